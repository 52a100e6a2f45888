"""MosqueOS and WordPress, and what all the mosque feeds promise."""

import csv
from datetime import date, datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from mosques.actions import change_mosque
from tests.examples import REYKJAVIK
from timetables.compat import addresses
from timetables.store import read_days

MOSQUEOS = "/compat/mosqueos/east-street/"
WORDPRESS = "/compat/wordpress/east-street/wp-json/dpt/v1/prayertime"
MAWAQIT = "/compat/mawaqit/2.0/mosque/east-street/prayer-times"
TROMSO = {"latitude": 69.6492, "longitude": 18.9553, "timezone": "Europe/Oslo"}
JUMUAHS = [{"khutbah": "13:15", "iqamah": "13:35"}, {"iqamah": "14:15"}]


@pytest.fixture(autouse=True)
def friday_morning(time_machine):
    time_machine.move_to("2027-03-26 10:00+00:00", tick=False)


@pytest.fixture
def row(client):
    def read(month, day):
        rows = client.get(MOSQUEOS).json()["prayer_times"]
        return next(r for r in rows if (r["month"], r["day_of_month"]) == (str(month), str(day)))

    return read


@pytest.fixture
def wordpress(client):
    def read(name):
        [result] = client.get(WORDPRESS, {"filter": name}).json()
        return result

    return read


def dhuhrs(**by_date):
    return {day[1:].replace("_", "-"): {"iqamah": {"dhuhr": time}} for day, time in by_date.items()}


def test_mosqueos_gets_the_published_times_of_the_year_ahead(client, make_mosque):
    mosque = make_mosque(address="1 East Street", city="London", jumuah=JUMUAHS)
    feed = client.get(MOSQUEOS).json()
    assert feed["config"] == {}
    assert feed["metadata"]["address"] == "1 East Street, London"
    assert client.get(feed["metadata"]["logo_url"])["Content-Type"] == "image/png"
    assert [held["time"] for held in feed["jummah_times"]] == ["13:15", "14:15"]
    days = read_days(mosque, date(2027, 3, 26), date(2028, 3, 25))
    days.sort(key=lambda day: (day.date.month, day.date.day))
    for found, day in zip(feed["prayer_times"], days, strict=True):
        assert (found["month"], found["day_of_month"]) == (str(day.date.month), str(day.date.day))
        assert found["month_label"] == f"{day.date:%B}"
        assert found["sunrise_start"] == f"{day.begins['sunrise'].at:%H:%M}"
        for prayer, iqamah in day.iqamah.items():
            assert found[prayer.replace("dhuhr", "zuhr")] == {
                "start": f"{day.begins[prayer].at:%H:%M}",
                "congregation_start": f"{iqamah.at:%H:%M}",
            }


def test_new_years_eve_has_the_right_tomorrow_and_a_29_february(make_mosque, row, time_machine):
    time_machine.move_to("2026-12-31 12:00+00:00")
    make_mosque(own_times=dhuhrs(d2026_01_01="13:01", d2027_01_01="13:02", d2027_02_28="13:03"))
    assert row(1, 1)["zuhr"]["congregation_start"] == "13:02"
    assert row(2, 29)["zuhr"]["congregation_start"] == "13:03"


@pytest.mark.parametrize(("hour", "expected"), [(0, "13:01"), (9, "13:02")])
def test_yesterdays_row_stays_until_its_night_ends(make_mosque, row, time_machine, hour, expected):
    time_machine.move_to(f"2027-01-01 {hour:02}:05+00:00")
    make_mosque(own_times=dhuhrs(d2026_12_31="13:01", d2027_12_31="13:02"))
    assert row(12, 31)["zuhr"]["congregation_start"] == expected


def test_seconds_go_to_the_safe_side(make_mosque, row, wordpress):
    mosque = make_mosque(calculation={"method": "mwl", "madhab": "hanafi", "rounding": "none"})
    [day] = read_days(mosque, date(2027, 3, 26), date(2027, 3, 26))
    maghrib, sunrise = day.begins["maghrib"].at, day.begins["sunrise"].at
    assert maghrib.second and sunrise.second
    assert row(3, 26)["maghrib"]["start"] == f"{maghrib + timedelta(minutes=1):%H:%M}"
    assert row(3, 26)["sunrise_start"] == f"{sunrise:%H:%M}"
    assert wordpress("today")["maghrib_begins"] == f"{maghrib + timedelta(minutes=1):%H:%M}:00"


def test_no_iqamah_is_the_beginning_and_no_time_is_no_time(client, make_mosque, row, wordpress):
    make_mosque(**TROMSO, iqamah=[])
    assert row(6, 21)["maghrib"] == {"start": "", "congregation_start": ""}
    assert row(6, 21)["zuhr"]["congregation_start"] == row(6, 21)["zuhr"]["start"]
    assert wordpress("year")[171]["maghrib_begins"] == ""
    mawaqit = client.get(MAWAQIT).json()
    assert mawaqit["iqamaEnabled"] is False
    assert mawaqit["iqamaCalendar"][0]["1"] == ["+0"] * 5
    assert mawaqit["calendar"][5]["21"][4] == "--:--"


@pytest.mark.parametrize(
    ("madhab", "own", "other", "column"),
    [
        ("hanafi", "asr_mithl_2", "standard", "asr_mithl_1"),
        ("standard", "asr_mithl_1", "hanafi", "asr_mithl_2"),
    ],
)
def test_wordpress_has_both_asrs(make_mosque, wordpress, madhab, own, other, column):
    make_mosque(
        calculation={"method": "mwl", "madhab": madhab},
        own_times={"2027-03-26": {"begins": {"asr": "16:00"}}},
    )
    twin = make_mosque(slug="twin", calculation={"method": "mwl", "madhab": other})
    [day] = read_days(twin, date(2027, 3, 26), date(2027, 3, 26))
    assert wordpress("today")[own] == "16:00:00"
    assert wordpress("today")[column] == f"{day.begins['asr'].at:%H:%M:%S}"


def test_wordpress_filters(client, make_mosque, wordpress):
    fixed = {"fajr": "05:00", "dhuhr": "13:30", "asr": "17:30", "maghrib": "19:00", "isha": "21:00"}
    make_mosque(
        iqamah=[{"prayer": prayer, "at": at} for prayer, at in fixed.items()],
        own_times={"2027-03-27": {"iqamah": {"fajr": "04:45"}}},
        jumuah=JUMUAHS,
    )
    today = wordpress("today")
    assert today["hijri_date_convert"] == "18 Shawwal 1448"
    assert today["tomorrow"]["d_date"] == "2027-03-27"
    assert today["jumuah"] == ["13:15", "14:15"]
    assert today["jamah_changes"] == wordpress("iqamah_changes") == {"fajr_jamah": "04:45:00"}
    assert wordpress("tomorrow_fajr") == "04:45:00"
    assert wordpress("iqamah")["zuhr"] == "13:15:00"
    assert [row["d_date"] for row in wordpress("month")[::30]] == ["2027-03-01", "2027-03-31"]
    assert [row["d_date"] for row in wordpress("ramadan")[::28]] == ["2027-02-08", "2027-03-08"]
    assert "&filter=today" in wordpress("other")["arguments"]
    download = client.get(WORDPRESS + "/", {"filter": "download_timetable"})
    assert list(csv.DictReader(download.text.splitlines())) == wordpress("year")


@pytest.mark.parametrize(
    ("now", "zuhr", "name", "left"),
    [
        ("13:00:30", "13:15:00", "jumuah", 15),
        ("13:20:00", "14:15:00", "jumuah", 55),
        ("23:00:00", "14:15:00", "fajr", None),
    ],
)
def test_wordpress_follows_a_friday(make_mosque, wordpress, time_machine, now, zuhr, name, left):
    time_machine.move_to(f"2027-03-26 {now}+00:00", tick=False)
    make_mosque(jumuah=JUMUAHS)
    today = wordpress("today")
    assert today["zuhr_jamah"] == zuhr
    assert (today["next_prayer"]["prayerName"], today["next_prayer"]["timeLeft"]) == (name, left)


def test_wordpress_counts_down_to_an_isha_after_midnight(make_mosque, wordpress, time_machine):
    time_machine.move_to(datetime.fromisoformat("2027-06-22 00:10+00:00"), tick=False)
    night = {"begins": {"isha": "00:30"}, "iqamah": {"isha": "00:40"}}
    make_mosque(**REYKJAVIK | {"slug": "east-street", "own_times": {"2027-06-21": night}})
    assert wordpress("today")["next_prayer"] == {
        "prayerName": "isha",
        "timeLeft": 30,
        "iqamahTime": "00:40:00",
        "azanTime": "00:30:00",
    }


@pytest.mark.parametrize("address", [MOSQUEOS, MAWAQIT, f"{WORDPRESS}?filter=today"])
def test_a_feed_is_open_conditional_cheap_and_never_stale(client, mosque, address):
    first = client.get(address)
    assert first["Access-Control-Allow-Origin"] == "*"
    assert not first.cookies
    with CaptureQueriesContext(connection) as queries:
        assert client.get(address, headers={"If-None-Match": first["ETag"]}).status_code == 304
    assert len(queries) <= 3
    change_mosque(mosque, {"iqamah": []}, action="iqamah")
    assert client.get(address, headers={"If-None-Match": first["ETag"]}).status_code == 200


def test_the_addresses_to_copy_work(client, mosque):
    mosqueos, wordpress, mawaqit, uuid, aladhan = (found.value for found in addresses(mosque))
    for address in (mosqueos, wordpress, f"{mawaqit}/3.0/mosque/{uuid}", f"{aladhan}/methods"):
        assert client.get(address).status_code == 200


@pytest.mark.parametrize(
    "day", ["2027-02-28", "2027-03-01", "2028-02-29", "2028-03-01", "2029-01-01"]
)
@pytest.mark.parametrize("hour", ["00", "12"])
def test_the_calendar_is_whole_around_a_leap_day(client, mosque, time_machine, day, hour):
    time_machine.move_to(f"{day} {hour}:00+00:00")
    feed = client.get(MAWAQIT).json()
    today = mosque.today()
    assert sum(map(len, feed["calendar"])) == 366
    fajr, sunrise, *later = feed["calendar"][today.month - 1][str(today.day)]
    assert ([fajr, *later], sunrise) == (feed["times"], feed["shuruq"])
