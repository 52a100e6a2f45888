"""A day's adhans, and the two ends of its fast."""

from dataclasses import fields
from datetime import date

import pytest

from mosques.entry import check_entry
from mosques.plan import Plan
from tests.examples import LONDON
from timetables.api.shapes import day_json
from timetables.build import Day, Source, build_days

DAY = date(2027, 2, 10)
AT_IMSAK = LONDON["calculation"] | {"suhoor_ends": "imsak"}


def day_with(typed=None, on=DAY, **entry):
    given = {"begins": {"fajr": "06:00"}} | (typed or {})
    plan = Plan.from_entry(check_entry(LONDON | {"own_times": {str(DAY): given}} | entry))
    return build_days(plan, on, on)[0]


def shown(time):
    return f"{time.at:%H:%M}"


@pytest.mark.parametrize("on", [DAY, date(2027, 6, 21)])
def test_the_adhans_and_the_fast_follow_the_beginnings_on_every_day(on):
    day = day_json(day_with(on=on))
    assert day["fast"] == {"suhoor_ends": day["begins"]["fajr"], "iftar": day["begins"]["maghrib"]}
    assert day["adhan"] == {prayer: day["begins"][prayer] for prayer in day["iqamah"]}
    assert set(day["given"]) <= {"fajr"}


def test_an_estimated_or_missing_fajr_is_so_for_suhoor_too():
    midsummer = date(2027, 6, 21)
    assert day_with(on=midsummer).fast["suhoor_ends"].estimate == "middle_of_night"
    no_rule = AT_IMSAK | {"high_latitude_rule": "none"}
    suhoor = day_with(on=midsummer, calculation=no_rule).fast["suhoor_ends"]
    assert (suhoor.at, suhoor.reason) == (None, "twilight_all_night")


@pytest.mark.parametrize(
    ("typed", "calculation", "suhoor", "imsak"),
    [
        ({}, LONDON["calculation"], "06:00", "05:50"),
        ({"begins": {"fajr": "06:00", "imsak": "05:40"}}, LONDON["calculation"], "06:00", "05:40"),
        ({"fast": {"suhoor_ends": "05:55"}}, LONDON["calculation"], "05:55", "05:50"),
        ({"fast": {"suhoor_ends": "05:39"}}, LONDON["calculation"], "05:39", "05:39"),
        ({"fast": {"suhoor_ends": "06:21"}}, LONDON["calculation"], "06:00", "05:50"),
        ({}, AT_IMSAK, "05:50", "05:50"),
        ({"begins": {"fajr": "06:00", "imsak": "05:40"}}, AT_IMSAK, "05:40", "05:40"),
        ({"begins": {"fajr": "06:00", "imsak": "06:10"}}, AT_IMSAK, "06:00", "06:10"),
        ({"fast": {"suhoor_ends": "05:55"}}, AT_IMSAK, "05:55", "05:50"),
        ({"fast": {"suhoor_ends": "06:00"}}, AT_IMSAK, "05:50", "05:50"),
    ],
)
def test_suhoor_ends_as_the_mosque_says_but_never_after_fajr(typed, calculation, suhoor, imsak):
    day = day_with(typed, calculation=calculation)
    assert (shown(day.fast["suhoor_ends"]), shown(day.begins["imsak"])) == (suhoor, imsak)
    assert shown(day.begins["fajr"]) == "06:00"


@pytest.mark.parametrize(
    ("adhan", "published"), [("06:10", "06:10"), ("05:50", "06:00"), ("06:30", "06:20")]
)
def test_an_adhan_stays_between_the_beginning_and_the_iqamah(adhan, published):
    time = day_with({"adhan": {"fajr": adhan}}).adhan["fajr"]
    assert (shown(time), time.raised) == (published, adhan != published)


def test_the_iqamah_wins_over_the_adhan_where_prayers_are_combined():
    typed = {"adhan": {"isha": "19:30"}, "iqamah": {"maghrib": "17:15", "isha": "17:25"}}
    assert shown(day_with(typed).adhan["isha"]) == "17:25"


def test_a_repeated_table_carries_both_into_other_years():
    row = {"adhan": {"dhuhr": "13:15"}, "fast": {"suhoor_ends": "05:20"}}
    day = day_with(on=date(2029, 2, 10), tables=[{"repeat": True, "days": {str(DAY): row}}])
    assert (shown(day.adhan["dhuhr"]), shown(day.fast["suhoor_ends"])) == ("13:15", "05:20")
    assert day.adhan["dhuhr"].source is Source.TABLE
    assert day_json(day)["given"] == {"adhan_dhuhr": "table", "suhoor_ends": "table"}


def test_a_day_made_without_them_takes_them_from_its_beginnings():
    built = day_with()
    day = Day(*(getattr(built, field.name) for field in fields(Day)[:9]))
    assert (shown(day.fast["suhoor_ends"]), shown(day.adhan["fajr"])) == ("06:00", "06:00")
