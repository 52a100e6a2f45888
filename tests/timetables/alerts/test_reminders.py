import pytest

TODAY = "2027-01-05"


@pytest.fixture
def phone(subscribe):
    return subscribe(changes=False, before_iqamah={"isha": 20})


def test_a_reminder_comes_once_a_day_at_the_chosen_minute(phone, subscribe, tick):
    later = subscribe(before_iqamah={"isha": 5})
    for day in (TODAY, "2027-01-06"):
        tick(f"{day} 19:39:59")
        assert phone.read() == []
        tick(1), tick(10), tick()
        assert (phone.read(), later.read()) == ([["Isha iqamah: 20:00"]], [])
        tick(f"{day} 19:55")
        assert (phone.read(), later.read()) == ([], [["Isha iqamah: 20:00"]])


def test_a_reminder_expires_at_the_service_when_it_would_be_late(phone, subscribe, tick):
    last_minute = subscribe(before_iqamah={"isha": 1})
    tick(f"{TODAY} 19:40:30"), tick(f"{TODAY} 19:59:10")
    assert (phone.got[0].headers["TTL"], phone.got[0].headers["Urgency"]) == ("150", "high")
    assert last_minute.got[0].headers["TTL"] == "50"


def test_a_reminder_is_dropped_if_the_site_was_down(phone, tick):
    tick(f"{TODAY} 19:00"), tick(f"{TODAY} 19:50")
    assert phone.requests == 0


def test_a_reminder_is_dropped_if_the_service_puts_it_off_too_long(phone, tick):
    phone.answers = [(429, {"Retry-After": "600"})]
    tick(f"{TODAY} 19:40"), tick(601)
    assert phone.requests == 1


def test_a_reminder_follows_a_moved_iqamah_and_a_waiting_one_is_withdrawn(phone, edit, tick):
    phone.answers = [(503, {})]
    tick(f"{TODAY} 19:40")
    edit(own_times={TODAY: {"iqamah": {"isha": "20:30"}}})
    tick(15), tick()
    assert phone.read() == []
    tick(f"{TODAY} 20:10")
    assert phone.read() == [["Isha iqamah: 20:30"]]


def test_a_cancelled_prayer_has_no_reminder(phone, edit, tick):
    edit(own_times={TODAY: {"cancelled": ["isha"]}})
    tick(f"{TODAY} 19:40")
    assert phone.read() == []


def test_on_friday_dhuhrs_reminder_comes_before_the_khutbah(subscribe, tick):
    dhuhr = subscribe(before_iqamah={"dhuhr": 10})
    both = subscribe(before_iqamah={"dhuhr": 10, "jumuah": 45})
    jumuah = [["Jumu’ah: 13:20 · Khutbah: 13:00"]]
    tick("2027-01-08 12:15")
    assert (dhuhr.read(), both.read()) == ([], jumuah)
    tick("2027-01-08 12:50"), tick("2027-01-08 13:20")
    assert (dhuhr.read(), both.read()) == (jumuah, [])


def test_a_prayer_without_an_iqamah_is_timed_by_its_beginning(phone, edit, tick):
    edit(iqamah=[], own_times={TODAY: {"begins": {"isha": "18:10"}}})
    tick(f"{TODAY} 17:50")
    assert phone.read() == [["Isha · Begins: 18:10"]]


def test_a_reminder_keeps_to_the_mosques_clock_when_it_changes(subscribe, tick):
    phone = subscribe(changes=False, before_iqamah={"dhuhr": 10})
    tick("2027-03-27 13:20"), tick("2027-03-28 12:20"), tick("2027-03-28 13:20")
    assert phone.read() == [["Dhuhr iqamah: 13:30"]] * 2


def test_an_isha_after_midnight_has_its_reminder(phone, edit, tick):
    edit(own_times={"2027-06-21": {"begins": {"isha": "00:20"}, "iqamah": {"isha": "00:30"}}})
    tick("2027-06-21 23:10")  # ten past midnight in London
    assert phone.read() == [["Isha iqamah: 00:30"]]


def test_an_edit_that_cannot_be_compared_stops_no_reminder(mosque, subscribe, add_rule, tick):
    phone = subscribe(before_iqamah={"isha": 20})
    add_rule("isha", "20:30")
    mosque.revisions.filter(number=1).delete()
    tick(f"{TODAY} 20:10")
    assert phone.read()[-1] == ["Isha iqamah: 20:30"]
