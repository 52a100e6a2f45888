from datetime import date, timedelta
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from engine import FIRST_DATE, METHODS, TIMES, Estimate, Location, Settings, calculate, terms
from tests.engine.places import LONDON, TROMSO, day, settings, table

SEQUENCES = (
    ("imsak", "fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha"),
    ("sunrise", "duha", "dhuhr"),
    ("sunset", "first_third", "midnight", "last_third"),
    ("sunset", "sunnah_middle", "sunnah_last_third"),
)
NAMED_METHODS = sorted(set(METHODS) - {"custom"})
RESOLVING = [
    {"high_latitude_rule": rule, "polar_rule": polar_rule, "high_latitude_scope": scope}
    for rule, polar_rule, scope in product(
        terms.HighLatitudeRule, terms.PolarRule, terms.HighLatitudeScope
    )
    if rule != "none" and polar_rule != "unresolved"
]
POLE_TO_POLE = [
    Location(sign * latitude, sign * 2 * latitude, "UTC")
    for sign in (1, -1)
    for latitude in (0, 48.6, 60, 65.7, 66, 67.4, 70, 78, 85, 89.7, 90)
]


def assert_in_order(found):
    for sequence in SEQUENCES:
        for earlier, later in combinations(sequence, 2):
            assert not (found[earlier] > found[later]).any(), (earlier, later)
    for evening, morning in product(("maghrib", "isha"), ("fajr", "sunrise")):
        assert not (found[evening][:, :-1] > found[morning][:, 1:]).any(), (evening, morning)
    rules = found.settings
    for name in TIMES:
        assert (np.isnan(found[name]) == (found.reasons(name) > 0)).all()
        if rules.high_latitude_rule != "none" and rules.polar_rule != "unresolved":
            assert not found.reasons(name).any(), name


@pytest.mark.parametrize("method", NAMED_METHODS)
def test_every_method_has_all_its_times_in_order_for_a_year_from_pole_to_pole(method):
    for rules in RESOLVING[NAMED_METHODS.index(method) % 3 :: 3]:
        chosen = settings(method=method, **rules)
        assert_in_order(calculate(POLE_TO_POLE, date(2027, 1, 1), date(2028, 1, 1), chosen))


ANY_SETTINGS = st.fixed_dictionaries(
    {
        "method": st.sampled_from(NAMED_METHODS),
        "madhab": st.sampled_from(terms.Madhab),
        "high_latitude_rule": st.sampled_from(terms.HighLatitudeRule),
        "high_latitude_scope": st.sampled_from(terms.HighLatitudeScope),
        "polar_rule": st.sampled_from(terms.PolarRule),
    },
    optional={
        "rounding": st.sampled_from(terms.Rounding),
        "fajr_angle": st.floats(1, 30),
        "isha_angle": st.floats(1, 30),
        "maghrib_angle": st.floats(0, 10),
        "horizon_angle": st.floats(0, 5),
        "elevation": st.floats(0, 9000),
        "reference_latitude": st.floats(0, 65),
        "adjustments": st.dictionaries(
            st.sampled_from((*terms.PRAYERS, "sunrise")), st.floats(-180, 180)
        ),
    },
).map(Settings.from_dict)
ANY_PLACE = st.builds(Location, st.floats(-90, 90), st.floats(-180, 180), st.just("UTC"))


@hypothesis_settings(max_examples=100)
@given(ANY_PLACE, st.sampled_from([1899, 1969, 2027, 2200]), st.integers(0, 365), ANY_SETTINGS)
def test_any_place_date_and_settings_give_times_in_order(place, year, days, chosen):
    first = FIRST_DATE.replace(year=year) + timedelta(days)
    assert_in_order(calculate([place, *POLE_TO_POLE], first, first + timedelta(90), chosen))


def test_a_time_that_gives_way_is_marked():
    found = day(LONDON, "2027-12-21", adjustments={"dhuhr": 120})
    assert found["asr"].at == found["dhuhr"].at
    assert (found["dhuhr"].estimate, found["asr"].estimate) == (None, Estimate.KEPT_IN_ORDER)


def test_margins_longer_than_the_night_never_break_a_fast_before_sunset():
    found = table(
        Location(65.72, 0, "UTC"),
        "2027-06-20",
        "2027-06-22",
        method="turkey",
        adjustments={"maghrib": 10},
    )
    assert (found["maghrib"] >= found["sunset"]).all()
    assert (found["maghrib"][:, :-1] == found["sunrise"][:, 1:]).all()
    assert found.estimates("maghrib").all()


def test_an_isha_by_interval_stops_at_the_next_fajr():
    found = table(TROMSO, "2027-05-15", "2027-05-16", method="qatar")
    assert found["isha"][0, 0] == found["fajr"][0, 1]
    assert found.day(0, found.first)["isha"].estimate is Estimate.KEPT_IN_ORDER


def test_imsak_never_passes_fajr():
    found = day(LONDON, "2027-03-01", adjustments={"imsak": 15})
    assert (found["imsak"].at, found["imsak"].estimate) == (found["fajr"].at, "kept_in_order")
