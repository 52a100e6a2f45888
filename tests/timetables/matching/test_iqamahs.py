"""Iqamah columns, judged on a later year of the same habits."""

from datetime import date, datetime, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mosques.entry import check_entry
from tests.examples import LONDON
from tests.timetables.matching.tables import (
    after,
    matched,
    minutes_out,
    plan_from,
    table_by,
    year_of,
)
from timetables.build import build_days
from timetables.review.checks import check
from timetables.review.findings import Kind

STANDARD = {"method": "mwl", "madhab": "standard"}
SUN = plan_from(calculation=STANDARD, iqamah=[])
# A committee's Asr for each month, which follows no rule.
ASR_BY_MONTH = [
    *("14:45", "15:30", "17:15", "18:00", "19:30", "19:00"),
    *("19:45", "18:30", "17:30", "16:45", "14:30", "14:15"),
]


def carried(prayer, habit, plan=SUN, later=2030):
    """The rules found in 2027, and the share of a later year that they get right."""
    table, then = (table_by(year_of(plan, y), iqamah={prayer: habit}) for y in (2027, later))
    found = matched(table, plan).plan
    right = np.mean(minutes_out(found, then, "iqamah", prayer) == 0)
    return [rule.to_dict() for rule in found.rules], right


def by_committee(day):
    return ASR_BY_MONTH[day.date.month - 1]


def test_times_that_follow_no_rule_are_repeated_as_one_rule():
    [rule], right = carried("asr", by_committee)
    assert (list(rule["by_date"].values()), right) == (ASR_BY_MONTH, 1)


def test_a_slip_of_one_day_is_not_repeated():
    [rule], _ = carried("asr", lambda d: "18:30" if str(d.date)[5:] == "05-12" else by_committee(d))
    assert list(rule["by_date"].values()) == ASR_BY_MONTH


def test_changes_on_fridays_stay_on_fridays():
    def each_friday(day):
        friday = day.date - timedelta((day.date.weekday() - 4) % 7)
        return f"13:{30 + 5 * ((friday + timedelta(3)).month % 3)}"

    [rule], right = carried("dhuhr", each_friday, later=2028)
    assert rule["hold"] == {"weekday": "fri"}
    assert right >= 0.9  # some of the changes fall a week apart


def test_ramadan_moves_with_the_hijri_calendar_and_leaves_no_trace_on_its_old_dates():
    rules, right = carried(
        "asr", lambda d: after("asr", 5)(d) if d.hijri.month == 9 else by_committee(d)
    )
    assert rules[1:] == [{"prayer": "asr", "after": 5, "when": {"ramadan": True}}]
    assert all(isinstance(given, str) for given in rules[0]["by_date"].values())
    assert right >= 0.9  # what Ramadan hid of February and March is a guess


def test_fridays_move_with_the_week():
    def dhuhr(day):
        return (("12:45", "13:00"), ("13:30", "13:45"))[bool(day.begins["dhuhr"].at.dst())][
            day.is_friday
        ]

    rules, right = carried("dhuhr", dhuhr)
    assert (len(rules), right) == (4, 1)


def test_an_asr_that_follows_the_hanafi_time_is_one_rule():
    hanafi = plan_from(calculation=STANDARD | {"madhab": "hanafi"})
    match = matched(table_by(year_of(hanafi, 2027), iqamah={"asr": after("asr", 15)}), SUN)
    assert [r.to_dict() for r in match.plan.rules] == [
        {"prayer": "asr", "after": 15, "hanafi": True}
    ]
    assert (match.plan.settings.madhab, match.iqamah["asr"].exact) == ("standard", 1)


def test_an_adhan_column_is_carried_on_by_rules_of_its_own():
    def adhan(day):
        return f"{datetime.strptime(by_committee(day), '%H:%M') - timedelta(minutes=10):%H:%M}"

    table = table_by(year_of(SUN, 2027), iqamah={"asr": by_committee}, adhan={"asr": adhan})
    match = matched(table, SUN)
    assert match.changes(SUN.location)["adhan"] == [{"prayer": "asr", "before_iqamah": 10}]
    assert match.fits_wholly


def test_the_overview_does_not_say_that_a_table_runs_out_once_it_is_carried_on():
    table = table_by(year_of(SUN, 2027), iqamah={"asr": by_committee})
    uploaded = plan_from(calculation=STANDARD, iqamah=[], tables=[{"days": table}])
    for plan, runs_out in ((uploaded, True), (matched(table, uploaded).plan, False)):
        assert (Kind.TABLE_ENDS in {f.kind for f in check(plan, date(2027, 12, 1))}) == runs_out


def test_a_summer_of_isha_together_with_maghrib_is_found():
    def isha(day):
        return after("maghrib", 5)(day) if day.date.month in (6, 7) else after("isha", 10)(day)

    rules, right = carried("isha", isha, plan_from(iqamah=[{"prayer": "maghrib", "after": 5}]))
    assert rules[-1] == {
        "prayer": "isha",
        "with_maghrib": True,
        "when": {"from": "06-01", "to": "07-31"},
    }
    assert right == 1


@pytest.mark.parametrize("isha", [after("maghrib", 5), lambda day: "23:00"])
def test_a_june_sheets_early_isha_is_not_carried_into_winter(isha):
    plan = plan_from(iqamah=[{"prayer": "maghrib", "after": 5}])
    june = table_by(build_days(plan, date(2027, 6, 1), date(2027, 6, 30)), iqamah={"isha": isha})
    match = matched(june, plan, early_isha=True)
    [winter] = build_days(match.plan, date(2027, 12, 1), date(2027, 12, 1))
    assert match.iqamah["isha"].exact == 1
    assert timedelta(0) <= winter.iqamah["isha"].at - winter.begins["isha"].at <= timedelta(hours=1)


@pytest.mark.parametrize("confirmed", [False, True])
def test_an_isha_before_it_begins_is_published_and_counted_only_once_confirmed(confirmed):
    def isha(day):
        return "23:00" if day.date.month in (5, 6, 7) else after("isha", 10)(day)

    table = table_by(year_of(SUN, 2027), iqamah={"isha": isha})
    match = matched(table, SUN, early_isha=confirmed)
    right = minutes_out(match.plan, table, "iqamah", "isha") == 0
    assert date(2027, 6, 20) in match.early_isha
    assert right[170] == confirmed  # 20 June, when Isha begins at about 01:00
    assert match.iqamah["isha"].exact == pytest.approx(right.mean())


PLACES = [
    (69.65, 18.96, "Europe/Oslo"),
    (-33.9, 151.2, "Australia/Sydney"),
    (33.6, -7.6, "Africa/Casablanca"),
]


@settings(max_examples=15)
@given(
    st.sampled_from(PLACES),
    st.dates(date(2023, 1, 1), date(2028, 3, 1)),
    st.sampled_from([7, 12, 30, 150, 366, 500]),
    st.sampled_from([1, 2, 7]),
    st.sampled_from(["fajr", "dhuhr", "maghrib", "isha"]),
    st.lists(st.integers(-40, 200), min_size=1, max_size=5),
    st.sampled_from([1, 10, 45]),
)
def test_any_table_gives_findings_that_can_be_saved(place, first, count, step, prayer, waits, run):
    where = dict(zip(["latitude", "longitude", "timezone"], place, strict=True))
    printer = plan_from(**where, calculation=STANDARD | {"polar_rule": "nearest_latitude"})
    days = build_days(printer, first, first + timedelta(max(count, 7 * step)))[::step]

    def iqamah(day):
        return after(prayer, waits[day.date.toordinal() // run % len(waits)])(day)

    plan = plan_from(**where)
    match = matched(table_by(days, {prayer: after(prayer, 3)}, {prayer: iqamah}), plan)
    assert check_entry(LONDON | where | match.changes(plan.location))
