from tests.examples import LONDON, REYKJAVIK
from tests.timetables.pages.reading import TYPED_WEEK, at, shown


def test_a_month_marks_today_and_gives_jumuah_on_fridays(client, make_mosque):
    make_mosque(own_times=TYPED_WEEK, jumuah=[{"khutbah": "13:00"}])
    with at("2027-01-08 10:00"):
        page = client.get("/m/east-street/2027/01/")
    assert shown(page, "today") == (
        "8 Fri 30 Rajab 06:00 Iqamah 06:20 08:00 12:10 Jumu’ah 13:00 14:20 Iqamah 14:35 "
        "16:05 Iqamah 16:10 18:00 Iqamah 18:10"
    )
    assert shown(page, "friday").count("Fri") == 5


def test_february_has_its_own_number_of_days(client, mosque):
    for year, days in ((2027, 28), (2028, 29)):
        assert len(client.get(f"/m/east-street/{year}/02/").context["grid"].lines) == days


def test_changes_of_iqamah_and_of_the_clocks_are_marked(client, make_mosque):
    summer = {"prayer": "dhuhr", "at": "14:00", "when": {"from": "2027-03-01"}}
    make_mosque(iqamah=[{"prayer": "dhuhr", "at": "13:30"}, summer])
    march = client.get("/m/east-street/2027/03/")
    assert shown(march, "changed") == "New time Iqamah, New time 14:00"
    assert "Clocks go forward 28 Sun" in shown(march, "grid")
    assert "Clocks go back 31 Sun" in shown(client.get("/m/east-street/2027/10/"), "grid")


def test_times_after_midnight_are_marked(client, make_mosque):
    make_mosque(**REYKJAVIK)
    page = client.get("/m/harbour/2027/06/")
    assert "00:04 +1" in shown(page, "maghrib")
    assert shown(page, "footnotes").endswith("+1 After midnight.")


def test_a_hijri_month_follows_the_mosques_sighting(client, make_mosque):
    sighted = {"hijri_month_starts": {"1445-09": "2024-03-12"}}
    make_mosque(calculation=LONDON["calculation"] | sighted)
    page = client.get("/m/east-street/hijri/1445/09/")
    assert shown(page, "heading").startswith("Ramadan 1445 12 March – 9 April 2024")


def test_suhoor_ends_at_fajr_with_imsak_beside_it(client, make_mosque):
    day = {"begins": {"fajr": "04:20", "maghrib": "18:15", "isha": "19:45"}}
    make_mosque(own_times={"2024-03-20": day}, taraweeh=[{"at": "20:30"}], eid=[{"at": "08:00"}])
    with at("2024-03-20 12:00"):
        page = client.get("/m/east-street/ramadan/")
    assert shown(page, "thead") == "Date Imsak Suhoor ends Fajr Iftar Maghrib Isha Taraweeh"
    assert shown(page, "today") == "10 Wed 20 Mar 04:10 04:20 18:15 19:45 20:30"
    assert shown(page, "fast") == "Wednesday 20 March Suhoor ends 04:20 Iftar 18:15"
    assert shown(page, "eve") == "First Taraweeh · Sunday 10 March 20:30"
    assert shown(page, "eid").startswith("Eid al-Fitr Wednesday 10 April 2024 08:00")


def test_after_iftar_the_next_fast_is_shown(client, mosque):
    with at("2024-03-20 21:00"):
        assert shown(client.get("/m/east-street/ramadan/"), "fast").startswith("Thursday 21 March")


def test_before_ramadan_the_page_counts_the_days(client, mosque):
    with at("2024-03-01 12:00"):
        assert shown(client.get("/m/east-street/ramadan/"), "pills") == "Expected in 10 days"
