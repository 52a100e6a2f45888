"""Clock times that were written without am or pm."""

import json
from datetime import date

import pytest

from mosques.entry import check_entry
from mosques.models import Mosque
from mosques.mosque_file import BadMosqueFile, load_mosques
from mosques.plan import Plan, plan_of
from tests.examples import LONDON, REYKJAVIK
from timetables.build import build_days

FRIDAY = date(2027, 2, 12)  # in Ramadan
TROMSO = LONDON | {"latitude": 69.6492, "longitude": 18.9553, "timezone": "Europe/Oslo"}
KASHGAR = LONDON | {"latitude": 39.47, "longitude": 75.99, "timezone": "Asia/Shanghai"}


def loaded(entry):
    load_mosques(json.dumps([entry]).encode())
    return Mosque.objects.get(slug=entry["slug"])


def friday_of(plan):
    return build_days(plan, FRIDAY, FRIDAY)[0]


def test_every_clock_time_of_a_file_is_read_as_the_form_reads_it(db):
    row = {"begins": {"maghrib": "5:15"}, "adhan": {"isha": "7:20"}, "iqamah": {"isha": "7:30"}}
    mosque = loaded(
        LONDON
        | {
            "iqamah": [
                {"prayer": "fajr", "at": "6:15"},
                {"prayer": "dhuhr", "at": "1:30"},
                {"prayer": "asr", "after": 0, "earliest": "12:45", "latest": "3:10"},
            ],
            "calculation": {"method": "mwl", "madhab": "standard"},
            "jumuah": [{"khutbah": "12:45", "iqamah": "1:15"}],
            "taraweeh": [{"at": "8:00"}],
            "own_times": {str(FRIDAY): {"begins": {"asr": "3:00"}}},
            "tables": [{"days": {str(FRIDAY): row}}],
        }
    )
    day = friday_of(plan_of(mosque))
    names = ("iqamah_fajr", "iqamah_dhuhr", "iqamah_asr", "maghrib", "adhan_isha", "iqamah_isha")
    times = [*(day.time(name).at for name in names), day.jumuah[0].iqamah, day.taraweeh]
    assert {at.date() for at in times} == {FRIDAY}
    assert (
        " ".join(f"{at:%H:%M}" for at in times) == "06:15 13:30 15:00 17:15 19:20 19:30 13:15 20:00"
    )
    assert (mosque.iqamah[1]["at"], mosque.iqamah[2]["latest"]) == ("13:30", "15:10")


@pytest.mark.parametrize(
    ("place", "prayer", "written", "meant"),
    [
        (LONDON, "dhuhr", "01:30", "13:30"),
        (LONDON, "dhuhr", "11:55", "11:55"),
        (LONDON, "dhuhr", "12:30", "12:30"),
        (LONDON, "isha", "10:45", "22:45"),
        (LONDON, "isha", "12:15", "00:15"),
        (LONDON, "isha", "1:05", "01:05"),
        (LONDON, "isha", "02:30", "02:30"),
        (LONDON, "fajr", "12:55", "00:55"),
        (LONDON, "fajr", "23:55", "23:55"),
        (REYKJAVIK, "maghrib", "12:05", "00:05"),
        (TROMSO, "maghrib", "1:00", "01:00"),
        (TROMSO, "maghrib", "12:40", "12:40"),
        (KASHGAR, "fajr", "9:10", "09:10"),
        (KASHGAR, "maghrib", "10:30", "22:30"),
    ],
)
def test_a_time_that_can_be_meant_as_written_stays(db, place, prayer, written, meant):
    assert loaded(place | {"iqamah": [{"prayer": prayer, "at": written}]}).iqamah[0]["at"] == meant


def test_a_dhuhr_or_jumuah_that_is_stored_as_half_past_one_at_night_is_published_by_day():
    stored = {"iqamah": [{"prayer": "dhuhr", "at": "01:30"}], "jumuah": [{"khutbah": "01:10"}]}
    day = friday_of(Plan.from_entry(check_entry(LONDON | stored)))
    assert (
        f"{day.iqamah['dhuhr'].at:%d %H:%M} {day.jumuah[0].khutbah:%d %H:%M}" == "12 13:30 12 13:10"
    )


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"iqamah": [{"prayer": "dhuhr", "at": "1:75"}]}, r"iqamah\[0\].at"),
        ({"iqamah": [{"prayer": ["dhuhr"], "at": "1:30"}]}, r"iqamah\[0\].prayer"),
        ({"jumuah": ["1:30"]}, r"jumuah\[0\]"),
        ({"own_times": {"2027-02-12": {"iqamah": ["1:30"]}}}, "own_times"),
        ({"timezone": ["Europe/London"]}, "timezone"),
        ({"longitude": None}, "longitude"),
    ],
)
def test_a_malformed_file_is_still_refused_by_its_field(db, fields, named):
    with pytest.raises(BadMosqueFile, match=named):
        loaded(LONDON | fields)
