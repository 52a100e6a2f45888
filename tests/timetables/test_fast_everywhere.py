"""A mosque's own end of suhoor and adhan, wherever congregants read them."""

from datetime import date, timedelta

import pytest

from mosques.plan import plan_of
from tests.editing import change
from tests.timetables.exports.reading import csv_rows, events, printed, printed_days, worksheet
from tests.timetables.pages.reading import at, shown
from timetables.imports import Options, read_table

HOME = "/m/east-street/"
# 10 February 2027 is 3 Ramadan.
ROW = {
    "begins": {"fajr": "05:30", "maghrib": "17:30"},
    "fast": {"suhoor_ends": "05:12"},
    "adhan": {"fajr": "05:41"},
    "iqamah": {"fajr": "05:55"},
}
DAYS = {str(date(2027, 2, 1) + timedelta(ahead)): ROW for ahead in range(40)}


@pytest.fixture
def own(make_mosque):
    with at("2027-02-10 05:00"):
        yield make_mosque(tables=[{"days": DAYS}])


@pytest.fixture
def at_imsak(make_mosque):
    calculation = {"method": "mwl", "madhab": "hanafi", "suhoor_ends": "imsak", "imsak_minutes": 18}
    days = {day: {"begins": ROW["begins"]} for day in DAYS}
    with at("2027-02-10 05:00"):
        yield make_mosque(calculation=calculation, own_times=days)


@pytest.mark.parametrize("mosque_kind", ["own", "at_imsak"])
def test_every_page_file_and_feed_ends_suhoor_at_the_same_minute(client, request, mosque_kind):
    request.getfixturevalue(mosque_kind)
    for path in ("", "embed/", "2027/02/10/", "ramadan/", "2027/02/"):
        text = shown(client.get(HOME + path))
        assert "Suhoor ends 05:12" in text
        assert "Suhoor ends 05:30" not in text
        assert "Imsak" not in text
    assert printed_days(client.get(f"{HOME}ramadan.pdf"))[3][:2] == ["05:12", "05:30"]
    assert "Suhoor ends" in printed(client.get(f"{HOME}2027/02.pdf"))
    assert csv_rows(client.get(f"{HOME}2027.csv"))[40]["suhoor_ends"] == "05:12"
    assert "suhoor_ends" in [cell.value for cell in worksheet(client.get(f"{HOME}2027.xlsx"))[1]]

    calendar = events(client.get(f"{HOME}calendar.ics"))
    that_day = {str(e["summary"]): e for e in calendar if e.start.date() == date(2027, 2, 10)}
    assert f"{that_day['Suhoor ends'].start:%H:%M}" == "05:12"
    assert "Suhoor" not in that_day["Fajr"].get("description", "")
    assert that_day["Maghrib"]["description"] == "Iftar"

    today = client.get("/api/v1/mosques/east-street/today/").json()["today"]
    assert today["fast"] == {
        "suhoor_ends": "2027-02-10T05:12:00+00:00",
        "iftar": "2027-02-10T17:30:00+00:00",
    }
    mawaqit = client.get("/compat/mawaqit/2.0/mosque/east-street/prayer-times").json()
    assert (mawaqit["times"][0], mawaqit["imsakNbMinBeforeFajr"]) == ("05:30", 18)


def test_a_countrys_heading_does_not_call_fajr_the_end_of_an_earlier_suhoor(client, at_imsak):
    change(at_imsak, time_names="tatar")
    assert "Suhoor ends 05:12 Fajr 05:30" in shown(client.get(HOME), "sheet")


def test_todays_page_counts_down_to_the_end_of_suhoor_and_then_to_fajr(client, own):
    assert shown(client.get(HOME), "next") == "Ramadan Suhoor ends 05:12 Fajr 05:30"
    with at("2027-02-10 05:12"):
        assert shown(client.get(HOME), "next") == "Next prayer Fajr 05:30 Adhan 05:41 Iqamah 05:55"


def test_an_own_end_of_suhoor_also_serves_a_fast_outside_ramadan(client, own):
    assert "Suhoor ends 05:12" in shown(client.get(f"{HOME}2027/02/01/"), "extras")


def test_an_own_adhan_stands_beside_the_beginning(client, own):
    assert "Begins Adhan Iqamah" in shown(client.get(HOME), "sheet")
    assert shown(client.get(HOME), "fajr") == "Fajr 05:30 05:41 05:55"
    assert "05:30 Adhan 05:41" in shown(client.get(f"{HOME}2027/02/"), "fajr")
    assert printed_days(client.get(f"{HOME}2027/02.pdf"))[10][1:4] == ["05:30", "05:41", "05:55"]
    row = csv_rows(client.get(f"{HOME}2027.csv"))[40]
    assert (row["fajr_adhan"], "isha_adhan" in row) == ("05:41", False)
    plugin = client.get("/compat/wordpress/east-street/wp-json/dpt/v1/prayertime?filter=today")
    assert plugin.json()[0]["next_prayer"]["azanTime"] == "05:41:00"


def test_a_mosque_with_neither_shows_nothing_of_them(client, make_mosque):
    make_mosque(own_times={day: {"begins": ROW["begins"]} for day in DAYS})
    with at("2027-02-10 05:00"):
        assert "Fajr Suhoor ends 05:30" in shown(client.get(HOME))
        for path in ("", "2027/02/"):
            assert "Adhan" not in shown(client.get(HOME + path))
        assert "Suhoor" not in shown(client.get(f"{HOME}2027/02/"))
        assert list(csv_rows(client.get(f"{HOME}2027.csv"))[0])[-1] == "estimated"


def test_a_screen_is_not_told_that_suhoor_ends_at_fajr_when_it_does_not(client, own):
    days = client.get(f"{HOME}display/data.json").json()["days"]
    (day,) = (day for day in days if day["date"] == "Wednesday 10 February 2027")
    assert (day["suhoor"][1], "fast" in day) == ("05:12", False)


def test_the_spreadsheet_brings_both_back_when_it_is_uploaded(client, own):
    sheet = client.get(f"{HOME}2027.csv").content
    day = read_table([("2027.csv", sheet)], plan_of(own), Options()).days["2027-02-10"]
    assert (day["fast"], day["adhan"]["fajr"], day["begins"]["fajr"]) == (
        ROW["fast"],
        "05:41",
        "05:30",
    )
