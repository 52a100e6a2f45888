"""A year made from known settings and rules is matched back, and goes on the same the next year."""

from dataclasses import replace
from datetime import date

import numpy as np
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from engine import METHODS
from engine.iqamah import PRAYERS
from tests.examples import LONDON
from tests.timetables.matching.tables import plan_from
from timetables.build import MAIN_BEGINS, build_days, build_year
from timetables.matching import match_table

PLACES = [
    (51.5074, -0.1278, "Europe/London"),
    (24.8607, 67.0011, "Asia/Karachi"),
    (43.6532, -79.3832, "America/Toronto"),
    (-33.9249, 18.4241, "Africa/Johannesburg"),
    (-6.2088, 106.8456, "Asia/Jakarta"),
    (59.9139, 10.7522, "Europe/Oslo"),
    (-36.8485, 174.7633, "Pacific/Auckland"),
]
IQAMAHS = [f"iqamah_{prayer}" for prayer in PRAYERS]

angles = st.integers(120, 200).map(lambda tenths: tenths / 10)
calculations = st.fixed_dictionaries(
    {
        "method": st.sampled_from([name for name in METHODS if name != "custom"]),
        "madhab": st.sampled_from(["standard", "hanafi"]),
        "high_latitude_rule": st.sampled_from(
            ["middle_of_night", "seventh_of_night", "twilight_angle", "nearest_latitude"]
        ),
        "adjustments": st.dictionaries(
            st.sampled_from(MAIN_BEGINS), st.integers(-5, 7), max_size=3
        ),
    },
    optional={
        "fajr_angle": angles,
        "isha_angle": angles,
        "rounding": st.sampled_from(["up", "down", "nearest"]),
    },
)
shaping = {
    "round_to": st.sampled_from([5, 10, 15, 30]),
    "hold": st.sampled_from([{"weekday": "fri"}, {"weekday": "sun"}, {"days": [1, 11, 21]}]),
}


def rule(prayer, key, minutes, **optional):
    return st.fixed_dictionaries({"prayer": st.just(prayer), key: minutes}, optional=optional)


rules = st.tuples(
    rule("fajr", "after", st.integers(5, 30), **shaping)
    | rule("fajr", "before_sunrise", st.integers(20, 40), **shaping),
    rule("dhuhr", "at", st.sampled_from(["13:30", "13:45"])),
    rule("dhuhr", "at", st.just("14:00"), when=st.just({"summer_time": True})),
    rule("asr", "after", st.integers(0, 30), **shaping),
    rule("maghrib", "after", st.integers(0, 10)),
    rule("isha", "after", st.integers(0, 20), earliest=st.just("19:30"), **shaping),
)


def printed(plan, first, last):
    return {
        str(day.date): {
            "begins": {name: f"{day.begins[name].at:%H:%M}" for name in MAIN_BEGINS},
            "iqamah": {name: f"{t.at:%H:%M}" for name, t in day.iqamah.items() if t.at},
        }
        for day in build_days(plan, first, last)
    }


def share_alike(one, other, year, names):
    one, other = build_year(one, year), build_year(other, year)
    return np.mean([one[name] == other[name] for name in names])


@settings(max_examples=6, phases=[Phase.generate])
@given(st.sampled_from(PLACES), calculations, rules)
def test_a_year_from_random_settings_and_rules_is_matched_back(place, calculation, iqamah):
    where = dict(zip(["latitude", "longitude", "timezone"], place, strict=True))
    truth = plan_from(**where, calculation=calculation, iqamah=list(iqamah))
    mosque = plan_from(**where, iqamah=[])
    match = match_table(
        mosque, mosque.location, printed(truth, date(2027, 1, 1), date(2027, 12, 31))
    )
    assert match.fits_wholly
    assert share_alike(truth, match.plan, 2027, MAIN_BEGINS) >= 0.99
    assert share_alike(truth, match.plan, 2028, MAIN_BEGINS) >= 0.98
    assert share_alike(truth, match.plan, 2027, IQAMAHS) >= 0.98
    assert share_alike(truth, match.plan, 2028, IQAMAHS) >= 0.95


def test_the_simplest_explanation_is_preferred():
    truth = plan_from(calculation={"method": "isna", "madhab": "hanafi"})
    mosque = plan_from(iqamah=[])
    match = match_table(
        mosque, mosque.location, printed(truth, date(2027, 1, 1), date(2027, 1, 31))
    )
    assert match.changes(mosque.location) == {
        "calculation": {"method": "isna", "madhab": "hanafi"},
        "reference_point": None,
        "iqamah": LONDON["iqamah"],
    }


def test_a_table_made_for_a_nearby_point_finds_it():
    mosque = plan_from()
    truth = plan_from(reference_point={"latitude": 51.9074, "longitude": -0.4978})
    match = match_table(
        mosque, mosque.location, printed(truth, date(2027, 1, 1), date(2027, 12, 31))
    )
    point = match.changes(mosque.location)["reference_point"]
    assert abs(point["latitude"] - 51.9074) <= 0.02
    assert match.begins.exact >= 0.99


def test_a_winters_fixed_fajr_is_not_carried_on_past_a_summer_sunrise():
    mosque = plan_from(iqamah=[])
    table = printed(mosque, date(2027, 1, 1), date(2027, 1, 31))
    for day in table.values():
        day["iqamah"] = {"fajr": "06:45"}
    match = match_table(mosque, mosque.location, table)
    year = build_year(match.plan, 2027)
    assert match.iqamah["fajr"].exact == 1
    assert (year["iqamah_fajr"] < year["sunrise"]).all()


def test_a_ramadan_sheet_leaves_the_other_months_their_rules():
    mosque = plan_from()
    truth = plan_from(iqamah=[{"prayer": "fajr", "after": 7}])
    match = match_table(mosque, mosque.location, printed(truth, date(2027, 2, 8), date(2027, 3, 8)))
    assert [rule.to_dict() for rule in match.plan.rules if rule.prayer == "fajr"] == [
        {"prayer": "fajr", "after": 20},
        {"prayer": "fajr", "after": 7, "when": {"ramadan": True}},
    ]


def test_winter_and_summer_jumuahs_are_found():
    mosque = plan_from()
    fridays = [day.date for day in build_days(mosque, date(2027, 1, 1), date(2027, 6, 30))][::7]
    table = {
        str(day): {"jumuah": [{"khutbah": "13:15" if day > date(2027, 3, 28) else "12:30"}]}
        for day in fridays
    }
    match = match_table(mosque, mosque.location, table)
    assert [jumuah.to_dict() for jumuah in match.plan.jumuah] == [
        {"khutbah": "12:30", "when": {"summer_time": False}},
        {"khutbah": "13:15", "when": {"summer_time": True}},
    ]


def test_a_table_that_follows_no_formula_does_not_fit():
    mosque = replace(plan_from(), rules=())
    table = printed(mosque, date(2027, 1, 1), date(2027, 3, 31))
    random = np.random.default_rng(1)
    for day in table.values():
        day["begins"] = {n: f"{t[:3]}{random.integers(60):02}" for n, t in day["begins"].items()}
    match = match_table(mosque, mosque.location, table)
    assert (match.fits, match.changes(mosque.location), match.plan) == (False, {}, mosque)
