"""Begins columns that no formula explains, carried into years that the table does not cover."""

import math
from datetime import date, timedelta

import numpy as np

from tests.timetables.matching.tables import (
    after,
    matched,
    minutes_out,
    plan_from,
    table_by,
    year_of,
)
from timetables.build import MAIN_BEGINS, build_days, build_year

SUN = plan_from(iqamah=[])
AS_CALCULATED = {name: after(name) for name in MAIN_BEGINS}


def observed_dawn(day):
    """A committee's own Fajr, from 85 to 125 minutes before sunrise, as no angle gives it."""
    turn = 2 * math.pi * day.date.timetuple().tm_yday / 365
    return after("sunrise", -round(105 - 12 * math.cos(turn) + 8 * math.sin(3 * turn)))(day)


def test_only_the_column_without_a_formula_keeps_its_curve_and_it_serves_a_leap_year():
    habits = AS_CALCULATED | {"fajr": observed_dawn}
    match = matched(table_by(year_of(SUN, 2027), habits))
    assert (list(match.plan.curves), match.plan.settings.method) == (["fajr"], "mwl")
    assert match.begins.exact == 1
    later = minutes_out(match.plan, table_by(year_of(SUN, 2028), habits), "begins", "fajr")
    assert np.abs(later).max() <= 1


def test_slips_and_a_clock_changed_a_week_late_are_not_carried_on():
    habits = {"fajr": observed_dawn, "sunrise": after("sunrise")}
    right = table_by(year_of(SUN, 2027), habits)
    late = {
        name: lambda day, h=habit: h(day) - timedelta(hours=1) for name, habit in habits.items()
    }
    table = right | table_by(build_days(SUN, date(2027, 3, 28), date(2027, 4, 3)), late)
    table["2027-08-10"] = {"begins": right["2027-08-10"]["begins"] | {"fajr": "04:58"}}
    match = matched(table)
    assert np.abs(minutes_out(match.plan, right, "begins", "fajr")).max() <= 1
    assert date(2027, 8, 10) in [miss.date for miss in match.begins.differences]


def test_a_table_that_was_made_for_another_year_is_repeated_date_by_date():
    karachi = plan_from(latitude=40, longitude=67, timezone="Asia/Karachi", iqamah=[])
    made = table_by(year_of(karachi, 2025), {n: after(n) for n in ("sunrise", "maghrib")})
    reused, again = ({f"{year}{day[4:]}": made[day] for day in made} for year in (2027, 2029))
    assert not minutes_out(matched(reused, karachi).plan, again, "begins", "maghrib").any()


def test_half_an_hour_added_to_a_curve_in_ramadan_moves_with_ramadan():
    habits = {"isha": lambda day: after("maghrib", 110 if day.hijri.month == 9 else 80)(day)}
    match = matched(table_by(year_of(SUN, 2027), habits))
    later = minutes_out(match.plan, table_by(year_of(SUN, 2030), habits), "begins", "isha")
    assert np.abs(later).max() <= 1


def test_no_time_jumps_where_a_months_table_ends():
    march = build_days(SUN, date(2027, 3, 1), date(2027, 3, 31))
    match = matched(table_by(march, {"fajr": after("fajr", 25)}))
    later = (build_year(match.plan, 2027)["fajr"] - build_year(SUN, 2027)["fajr"]) / 60
    assert (later[59:91] == 25).all()  # March, and 1 April
    assert np.abs(np.diff(later)).max() <= 2  # a minute a day, and a minute of rounding
    assert later[171] == 0  # midsummer, of which the table says nothing


def test_no_time_jumps_at_new_year_where_the_mosque_changed_its_way_in_the_spring():
    habits = {"maghrib": lambda day: after("maghrib", 2 if day.date.month < 5 else 7)(day)}
    plan = matched(table_by(year_of(SUN, 2027), habits)).plan
    turn = {"2027-12-31": 7, "2028-01-01": 6, "2028-01-02": 5}
    table = table_by(build_days(SUN, date(2027, 12, 31), date(2028, 1, 2)), AS_CALCULATED)
    assert np.abs(minutes_out(plan, table, "begins", "maghrib") - [*turn.values()]).max() <= 1


def test_suhoor_goes_on_ending_as_early_as_the_table_says():
    for suhoor, slack in ((after("fajr", -15), 0), (after("sunrise", -130), 1)):
        isna = plan_from(calculation={"method": "isna", "madhab": "standard"}, latitude=30)
        table, later = (
            table_by(year_of(isna, year), {"fajr": after("fajr")}, fast={"suhoor_ends": suhoor})
            for year in (2027, 2028)
        )
        plan = matched(table, isna).plan
        assert np.abs(minutes_out(plan, later, "fast", "suhoor_ends")).max() <= slack


def test_an_irish_table_is_not_named_after_an_arabian_authority():
    ireland = {"latitude": 52.27, "longitude": -9.7, "timezone": "Europe/Dublin", "iqamah": []}
    angles = {"method": "custom", "madhab": "hanafi", "fajr_angle": 18.5, "isha_interval": 90}
    autumn = build_days(
        plan_from(**ireland, calculation=angles), date(2027, 9, 1), date(2027, 11, 1)
    )
    match = matched(table_by(autumn, AS_CALCULATED), plan_from(**ireland))
    assert match.plan.settings.method in ("custom", "mwl")
    assert match.begins.exact >= 0.98


def test_a_later_month_mends_an_adopted_year_and_leaves_its_other_months():
    def asr(day):
        return f"{15 + day.date.month * 7 % 3}:30" if day.date.month in (1, 2, 11, 12) else "19:45"

    whole = matched(table_by(year_of(SUN, 2027), {"fajr": observed_dawn}, {"asr": asr})).plan
    january = build_days(SUN, date(2028, 1, 1), date(2028, 1, 31))
    earlier = {"fajr": lambda day: observed_dawn(day) - timedelta(minutes=5)}
    match = matched(table_by(january, earlier, {"asr": lambda day: "15:15"}), whole)
    assert (match.begins.exact, match.iqamah["asr"].exact) == (1, 1)
    summer = build_days(SUN, date(2028, 4, 10), date(2028, 7, 31))
    kept = table_by(summer, {"fajr": observed_dawn}, {"asr": asr})
    assert np.abs(minutes_out(match.plan, kept, "begins", "fajr")).max() <= 1
    assert not minutes_out(match.plan, kept, "iqamah", "asr").any()
