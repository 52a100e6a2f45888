"""A mosque's own curve, in its own year and in others."""

from datetime import date, timedelta

import numpy as np
import pytest

from engine import InvalidInput
from mosques.entry import check_entry
from mosques.plan import Plan
from tests.examples import LONDON
from timetables.build import Source, build_days, build_year
from timetables.review.reasons import explain_day

FIRST = date(2025, 1, 1)
TWELVE_DEGREES = {"method": "france", "madhab": "standard", "adjustments": {"maghrib": 4}}


def plan_with(**fields):
    return Plan.from_entry(check_entry(LONDON | fields))


def curve(name, **more):
    """2025 by another calculation than the mosque's, which also says what other years should be."""
    days = build_days(plan_with(calculation=TWELVE_DEGREES), FIRST, date(2025, 12, 31))
    times = " ".join(f"{day.begins[name].at:%H:%M}" for day in days)
    return {name: {"first": str(FIRST), "times": times, **more}}


def clock(plan, name, day):
    return f"{build_days(plan, day, day)[0].begins[name].at:%H:%M}"


@pytest.mark.parametrize(("year", "exact"), [(2025, 1), (2027, 0.85), (2028, 0.85), (2060, 0.8)])
def test_a_curve_follows_the_sun_through_leap_years_and_clock_changes(year, exact):
    ours = build_year(plan_with(curves=curve("maghrib")), year)["maghrib"]
    truth = build_year(plan_with(calculation=TWELVE_DEGREES), year)["maghrib"]
    assert np.abs(ours - truth).max() <= 60
    assert np.mean(ours == truth) >= exact


def test_a_curve_by_date_repeats_each_date_and_gives_29_february_the_28th():
    plan = plan_with(curves=curve("fajr", by_date=True))
    for day in (date(2028, 2, 28), date(2028, 2, 29), date(2028, 9, 9)):
        written = day.replace(year=2025, day=min(day.day, 28))
        assert clock(plan, "fajr", day) == clock(plan, "fajr", written)


def test_minutes_added_in_ramadan_move_with_it():
    usual, longer = (
        build_year(plan_with(curves=curve("isha", in_ramadan=minutes)), 2030) for minutes in (0, 30)
    )
    assert ((longer["isha"] - usual["isha"]) == 1800 * (usual.hijri[1] == 9)).all()


def test_tables_and_typed_times_win_over_a_curve_and_a_dash_leaves_a_day_to_calculation():
    times = " ".join(["05:00"] * 3 + ["-"] * 362)
    plan = plan_with(
        curves={"fajr": {"first": str(FIRST), "times": times}},
        tables=[{"repeat": True, "days": {"2020-01-02": {"begins": {"fajr": "05:10"}}}}],
        own_times={"2027-01-03": {"begins": {"fajr": "05:20"}}},
    )
    first = date(2027, 1, 1)
    fajrs = [day.begins["fajr"] for day in build_days(plan, first, first + timedelta(3))]
    assert [f"{fajr.at:%H:%M}" for fajr in fajrs[:3]] == ["05:00", "05:10", "05:20"]
    assert fajrs[3].source is Source.CALCULATED
    [fajr] = [each for each in explain_day(plan, first) if each.name == "fajr"]
    assert "own times, following leap years" in fajr.steps[0].text


def test_an_iqamah_counts_from_the_hanafi_asr_while_the_standard_one_is_published():
    standard, hanafi = ({"method": "mwl", "madhab": madhab} for madhab in ("standard", "hanafi"))
    rules = [{"prayer": "asr", "after": 10, "hanafi": True}]
    year = build_year(plan_with(calculation=standard, iqamah=rules), 2027)
    later = build_year(plan_with(calculation=hanafi), 2027)["asr"]
    assert (year["iqamah_asr"] == later + 600).all()
    assert (year["asr"] < later).all()


@pytest.mark.parametrize(
    ("times", "message"),
    [("05:00", "must be 365 or 366 times"), ("5.00 " * 365, "such as 05:30, not '5.00'")],
)
def test_a_faulty_curve_is_refused_by_name(times, message):
    with pytest.raises(InvalidInput, match=f"curves.fajr.times.*{message}"):
        plan_with(curves={"fajr": {"first": str(FIRST), "times": times}})
