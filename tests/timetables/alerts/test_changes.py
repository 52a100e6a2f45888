"""What a subscriber is told of edits, and of what rules change."""

import pytest

from mosques.actions import undo_revision
from tests.examples import LONDON
from tests.timetables.week import HOSTILE

TODAY, FRIDAY = "2027-01-05", "2027-01-08"
FUNERAL = {
    "title": "Amina Yusuf",
    "funeral": True,
    "after_prayer": "dhuhr",
    "place": "Yard",
    "when": {"from": TODAY, "to": TODAY},
}


def tonight(isha):
    return {TODAY: {"iqamah": {"isha": isha}}}


def test_a_change_gives_the_new_time_once(phone, edit, tick):
    edit(own_times=tonight("20:30"))
    tick(), tick()
    (push,) = phone.got
    assert push.lines == ["Tuesday 5 January", "Isha iqamah: 20:30 (instead of 20:00)"]
    assert (push.message["title"], push.message["url"]) == ("East Street Mosque", "/m/east-street/")
    assert push.message["tag"] == push.headers["Topic"]
    assert int(push.headers["TTL"]) <= 14 * 3600  # it is of no use tomorrow


def test_a_new_rule_is_told_with_its_start(phone, add_rule, tick):
    add_rule("fajr", "07:15")
    tick()
    assert phone.read() == [["From Wednesday 6 January", "Fajr iqamah: 07:15 (instead of 07:00)"]]
    tick(f"{TODAY} 19:00")
    assert phone.read() == []


def test_each_is_told_in_their_own_language(subscribe, edit, tick, client):
    edit(language="de")
    arabic, unsaid = subscribe(language="ar"), subscribe()
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "tr"
    turkish = subscribe()
    edit(own_times=tonight("20:30"))
    tick()
    for phone, word in ((arabic, "العشاء"), (turkish, "Yatsı"), (unsaid, "Dienstag")):
        assert word in phone.got[0].message["body"]
        assert "20:30" in phone.got[0].message["body"]
    assert [arabic.got[0].message[key] for key in ("lang", "dir")] == ["ar", "rtl"]


def test_an_alert_has_the_digits_that_the_mosque_chose(subscribe, edit, tick):
    phone = subscribe(language="bn")
    edit(own_digits=True, usual_clocks=False, own_times=tonight("20:30"))
    tick()
    assert "২০:৩০" in phone.got[0].message["body"]


def test_quick_edits_become_one_alert(phone, edit, tick):
    for isha in ("20:10", "20:20", "20:30"):
        edit(own_times=tonight(isha))
        tick(10)
    tick(30)
    assert phone.read() == [["Tuesday 5 January", "Isha iqamah: 20:30 (instead of 20:00)"]]


def test_edits_that_never_pause_are_still_told_within_two_minutes(phone, edit, tick):
    for minute in range(10, 20):
        edit(own_times=tonight(f"20:{minute}"))
        tick(10)
    assert len(phone.got) == 1


def test_what_changes_no_time_is_no_news(phone, edit, tick):
    undo_revision(edited := edit(own_times=tonight("20:30")), edited.revision)
    edit(notices=[{"text": "Tea after Isha."}], phone="020 7946 0000")
    edit(own_times={TODAY: {"iqamah": {"fajr": "07:10"}}})  # it has been prayed
    tick()
    assert phone.read() == []


def test_a_correction_takes_the_place_of_the_first_alert(phone, edit, tick):
    edit(own_times=tonight("20:30"))
    tick()
    edit(own_times={})
    tick()
    first, second = phone.got
    assert second.lines[1] == "Isha iqamah: 20:00 (instead of 20:30)"
    assert first.headers["Topic"] == second.headers["Topic"]


def test_only_those_who_asked_before_the_edit_are_told(subscribe, phone, edit, tick, make_mosque):
    reminded = subscribe(changes=False, before_iqamah={"fajr": 20})
    elsewhere = subscribe(slug=make_mosque(slug="other").slug)
    edit(own_times=tonight("20:30"))
    latecomer = subscribe()
    tick()
    assert [len(each.got) for each in (phone, reminded, elsewhere, latecomer)] == [1, 0, 0, 0]


@pytest.mark.parametrize(
    ("day", "typed", "told"),
    [
        (TODAY, {"cancelled": ["isha"]}, ["Isha: Not held"]),
        (FRIDAY, {"cancelled": ["jumuah"]}, ["Jumu’ah: Not held", "Dhuhr iqamah: 13:30"]),
        (
            FRIDAY,
            {"jumuah": [{"khutbah": "13:15", "iqamah": "13:40"}]},
            ["Jumu’ah: 13:40 (instead of 13:20) · Khutbah: 13:15"],
        ),
    ],
)
def test_cancellations_and_jumuah_are_told(phone, edit, tick, day, typed, told):
    edit(own_times={day: typed})
    tick()
    assert [lines[1:] for lines in phone.read()] == [told]


def test_a_change_that_rules_make_is_told_the_evening_before(add_rule, subscribe, tick):
    add_rule("fajr", "06:45", **{"from": "2027-01-20", "to": "2027-02-20"})
    phone = subscribe()
    tick("2027-01-18 19:00"), tick("2027-01-19 18:59")
    assert phone.read() == []
    tick("2027-01-19 19:00"), tick(), tick("2027-01-19 23:00"), tick("2027-01-20 19:00")
    (push,) = phone.got
    assert push.lines == ["Wednesday 20 January", "Fajr iqamah: 06:45 (instead of 07:00)"]
    assert int(push.headers["TTL"]) == 11.75 * 3600  # until that Fajr


def test_the_evening_is_the_mosques_own(make_mosque, subscribe, tick):
    rules = [
        {"prayer": "dhuhr", "at": "13:30"},
        {"prayer": "dhuhr", "at": "13:45", "when": {"from": "2027-01-20", "to": "2027-02-20"}},
    ]
    place = {"latitude": 3.14, "longitude": 101.69, "timezone": "Asia/Kuala_Lumpur"}
    phone = subscribe(slug=make_mosque(slug="kl", iqamah=rules, clock=12, **place).slug)
    tick("2027-01-19 10:59")
    assert phone.read() == []
    tick("2027-01-19 11:00")
    assert "1:45" in phone.read()[0][1]


def test_an_iqamah_that_follows_the_sun_is_news_only_when_the_clocks_change(
    make_mosque, subscribe, tick
):
    phone = subscribe(slug=make_mosque(slug="sun").slug)
    for day in range(22, 27):
        tick(f"2027-03-{day} 19:00")
    assert phone.read() == []
    tick("2027-03-27 19:00")
    ((date, *lines),) = phone.read()
    assert date == "Sunday 28 March"
    assert [line.split()[0] for line in lines] == ["Fajr", "Asr", "Maghrib", "Isha"]


def test_ramadan_and_eid_are_told_when_announced(phone, edit, tick):
    def announce(starts):
        edit(calculation=LONDON["calculation"] | {"hijri_month_starts": starts})
        tick()
        return phone.read()

    edit(eid=[{"at": "08:30"}])
    tick("2027-02-07 18:00"), phone.read()
    starts = {"1448-09": "2027-02-08"}  # as expected, and still news
    assert announce(starts) == [["Ramadan: the first fast is on Monday 8 February"]]
    tick("2027-03-09 18:00"), phone.read()
    starts["1448-10"] = "2027-03-10"
    assert announce(starts) == [["Eid al-Fitr: Wednesday 10 March · 08:30"]]


def test_a_funeral_is_told_and_so_is_its_calling_off(phone, edit, tick):
    edit(events=[FUNERAL, {"title": "Tafsir", "at": "19:00"}])
    tick()
    ((title, details),) = phone.read()
    assert "Amina Yusuf" in title
    assert all(part in details for part in ("Tuesday 5 January", "13:30", "Yard"))
    edit(events=[])
    tick()
    assert phone.read() == [[title, "Tuesday 5 January · Not held"]]


def test_a_long_alert_is_cut_to_what_services_take_and_its_text_stays_text(phone, edit, tick):
    funerals = [FUNERAL | {"title": f"{n} {HOSTILE}", "place": "ব" * 60} for n in range(30)]
    edit(events=funerals)
    tick()
    (lines,) = phone.read()
    assert HOSTILE in lines[0]
    assert lines[-1] == "…"


def test_a_private_mosque_sends_nothing_not_even_what_was_waiting(subscribe, edit, tick):
    phone = subscribe(before_iqamah={"dhuhr": 10})
    phone.answers = [(429, {"Retry-After": "30"})]
    edit(own_times=tonight("20:30"))
    tick()
    edit(public=False, own_times=tonight("20:45"))
    tick(), tick(f"{TODAY} 13:20"), tick(f"{TODAY} 19:00")
    assert (phone.requests, phone.got) == (1, [])
