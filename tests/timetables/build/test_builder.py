from datetime import date

import pytest

from mosques.entry import check_entry
from mosques.plan import Plan
from tests.examples import LONDON, REYKJAVIK
from timetables.build import Source, Year, build_days, build_year


def plan(base=LONDON, **fields):
    return Plan.from_entry(check_entry(base | fields))


def day_of(day, base=LONDON, **fields):
    day = date.fromisoformat(day)
    return build_days(plan(base, **fields), day, day)[0]


def shown(time):
    return f"{time.at:%d %H:%M}"


def test_an_own_entry_beats_a_table_which_beats_rules_and_calculation():
    uploaded = {"begins": {"fajr": "06:00", "asr": "14:30"}, "iqamah": {"dhuhr": "12:45"}}
    day = day_of(
        "2027-01-05",
        tables=[{"days": {"2027-01-05": uploaded}}],
        own_times={"2027-01-05": {"begins": {"fajr": "06:11"}}},
    )
    assert (shown(day.begins["fajr"]), day.begins["fajr"].source) == ("05 06:11", Source.OWN)
    assert (shown(day.begins["asr"]), day.begins["asr"].source) == ("05 14:30", Source.TABLE)
    assert day.begins["dhuhr"].source == Source.CALCULATED
    assert shown(day.iqamah["dhuhr"]) == "05 12:45"
    assert (shown(day.iqamah["fajr"]), day.iqamah["fajr"].rule) == ("05 06:31", 0)


def test_imsak_and_duha_follow_a_given_fajr_and_sunrise():
    given = {"begins": {"fajr": "05:30", "sunrise": "08:00"}}
    day = day_of("2027-01-05", own_times={"2027-01-05": given})
    assert (shown(day.begins["imsak"]), shown(day.begins["duha"])) == ("05 05:20", "05 08:50")


def test_the_night_is_divided_from_a_sunset_after_midnight():
    own = {
        "2027-06-21": {"begins": {"sunset": "00:05", "maghrib": "00:05"}},
        "2027-06-22": {"begins": {"fajr": "02:13"}},
    }
    day = day_of("2027-06-21", REYKJAVIK, own_times=own)
    assert shown(day.begins["maghrib"]) == "22 00:05"
    assert [shown(time) for time in day.sunnah.values()] == ["22 01:09", "22 01:30"]


def test_a_given_time_is_no_estimate():
    assert day_of("2027-06-21").begins["isha"].estimate == "middle_of_night"
    own = {"2027-06-21": {"begins": {"isha": "22:45"}}}
    assert day_of("2027-06-21", own_times=own).begins["isha"].estimate is None


def test_a_repeated_table_follows_each_years_clock_and_fills_29_february():
    """British Summer Time starts on 29 March in 2026 and on 26 March in 2028."""
    days = {
        "2026-02-28": {"begins": {"dhuhr": "12:18"}},
        "2026-03-27": {"begins": {"dhuhr": "12:11"}},
    }
    tables = [{"repeat": True, "days": days}]
    assert shown(day_of("2028-03-27", tables=tables).begins["dhuhr"]) == "27 13:11"
    assert shown(day_of("2028-02-29", tables=tables).begins["dhuhr"]) == "29 12:18"
    assert day_of("2028-02-28", tables=[{"days": days}]).begins["dhuhr"].source == "calculated"


def test_a_held_iqamah_is_the_same_on_both_sides_of_new_year():
    rules = [{"prayer": "asr", "after": 0, "hold": {"weekday": "mon"}}]
    week = build_days(plan(iqamah=rules), date(2026, 12, 28), date(2027, 1, 3))
    assert {day.iqamah["asr"].at.time() for day in week} == {week[-1].begins["asr"].at.time()}


def test_given_jumuahs_replace_the_usual_ones():
    fields = {
        "jumuah": [{"khutbah": "14:00"}, {"khutbah": "13:00", "iqamah": "13:20"}],
        "own_times": {"2027-01-08": {"jumuah": [{"khutbah": "12:30"}]}},
    }
    starts = {
        day: [f"{held.starts:%H:%M}" for held in day_of(f"2027-01-0{day}", **fields).jumuah]
        for day in (1, 2, 8)
    }
    assert starts == {1: ["13:00", "14:00"], 2: [], 8: ["12:30"]}


@pytest.mark.parametrize("year", [1900, 2028, 2200])
def test_a_year_is_stored_whole_and_small(year):
    busy = plan(
        latitude=69.6492,
        jumuah=[{"khutbah": {"after": 5}, "iqamah": "13:30"}] * 3,
        eid=[{"at": "08:00"}],
        taraweeh=[{"after": 10}],
    )
    built = build_year(busy, year)
    assert Year.unpack(year, "Europe/London", built.pack()).days() == built.days()
    assert len(built.pack()) < 25_000
