"""Each time's definition, and how margins and rounding act on it."""

import numpy as np
import pytest
from pytest import approx

from engine import TIMES, Estimate
from tests.engine.places import LONDON, MAKKAH, REYKJAVIK, day, exact, table

MARCH = "2027-03-26"


def moved(before, after):
    """Minutes by which each time changed, leaving out those that did not."""
    changes = {name: round((after[name] - before[name]) / 60, 3) for name in TIMES}
    return {name: minutes for name, minutes in changes.items() if minutes}


def test_imsak_and_duha_follow_fajr_and_sunrise():
    times = exact(LONDON, MARCH)
    assert times["fajr"] - times["imsak"] == approx(600)
    assert times["duha"] - times["sunrise"] == approx((times["sunrise"] - times["fajr"]) / 3)
    times = exact(LONDON, MARCH, imsak_minutes=0, duha_minutes=15)
    assert times["imsak"] == times["fajr"]
    assert times["duha"] - times["sunrise"] == approx(900)


@pytest.mark.parametrize(("mode", "morning"), [("standard", "sunrise"), ("jafari", "fajr")])
def test_the_night_is_divided_from_sunset_to_the_next_morning(mode, morning):
    times = exact(LONDON, "2027-12-31", midnight_mode=mode, adjustments={"maghrib": 5})
    tomorrow = exact(LONDON, "2028-01-01")

    def share(name, end):
        return (times[name] - times["sunset"]) / (tomorrow[end] - times["sunset"])

    thirds = [share(name, morning) for name in ("first_third", "midnight", "last_third")]
    assert thirds == approx([1 / 3, 1 / 2, 2 / 3])
    assert share("sunnah_middle", "fajr") == approx(1 / 2)
    assert share("sunnah_last_third", "fajr") == approx(2 / 3)


def test_elevation_lowers_the_horizon_and_leaves_twilight_alone():
    high = exact(LONDON, MARCH, elevation=400)
    assert moved(high, exact(LONDON, MARCH, horizon_angle=0.8333 + 0.0347 * 20)) == {}
    changes = moved(exact(LONDON, MARCH), high)
    # Near an equinox the Sun sinks a degree in 4 / cos(latitude) minutes.
    assert changes["maghrib"] == approx(0.694 * 4 / np.cos(np.radians(51.5)), abs=0.05)
    assert changes["sunrise"] == approx(-changes["maghrib"], abs=0.05)
    assert not {"fajr", "dhuhr", "asr", "isha"} & set(changes)


def test_adjustments_add_to_the_methods_margins():
    times = exact(LONDON, MARCH, method="dubai", adjustments={"dhuhr": 1.5, "maghrib": -1})
    assert times["dhuhr"] - times["noon"] == approx(4.5 * 60)
    assert times["maghrib"] - times["sunset"] == approx(2 * 60)


@pytest.mark.parametrize("name", ["imsak", "duha", "dhuhr", "asr", "maghrib", "isha", "midnight"])
def test_an_adjustment_moves_only_its_own_time(name):
    assert moved(exact(LONDON, MARCH), exact(LONDON, MARCH, adjustments={name: 3})) == {name: 3}


def test_an_isha_by_interval_counts_from_the_published_maghrib():
    times = exact(MAKKAH, MARCH, method="qatar_calendar", adjustments={"maghrib": 1})
    assert times["maghrib"] - times["sunset"] == approx(3 * 60)
    assert times["isha"] - times["maghrib"] == approx(90 * 60)


def test_custom_settings_reach_seconds_and_intervals():
    custom = {"method": "custom", "fajr_angle": 16.7, "isha_angle": 15}
    times = exact(LONDON, MARCH, **custom, maghrib_interval=12)
    assert times["maghrib"] - times["sunset"] == approx(720)
    assert times["dhuhr"] == times["noon"]
    assert day(LONDON, MARCH, **custom)["fajr"].diagnostics.target_altitude_deg == approx(-16.7)
    times = exact(LONDON, MARCH, **custom, maghrib_interval=1, adjustments={"dhuhr": 65 / 60})
    assert times["dhuhr"] - times["noon"] == approx(65)
    assert times["maghrib"] - times["sunset"] == approx(60)


@pytest.mark.parametrize(
    ("rounding", "lowest", "highest"), [("nearest", -30, 30), ("up", 0, 60), ("down", -60, 0)]
)
def test_every_time_is_rounded_once(rounding, lowest, highest):
    year = (LONDON, "2027-01-01", "2027-12-31")
    given = {"method": "habous", "adjustments": {"fajr": 0.4, "asr": -0.7}}
    unrounded, rounded = (table(*year, **given, rounding=way) for way in ("none", rounding))
    for name in TIMES:
        change = rounded[name] - unrounded[name]
        assert (rounded[name] % 60 == 0).all()
        assert lowest - 0.002 <= change.min() <= change.max() <= highest + 0.002


@pytest.mark.parametrize("rounding", ["up", "down"])
def test_an_exact_minute_stays(rounding):
    asr = exact(LONDON, MARCH)["asr"]
    to_the_minute = {"asr": -(asr % 60) / 60}
    found = table(LONDON, MARCH, rounding=rounding, adjustments=to_the_minute)
    assert found["asr"].item() == asr // 60 * 60


def test_imsak_keeps_its_distance_where_fajr_has_its_own_rounding():
    year = table(LONDON, "2027-01-01", "2027-03-31", method="habous")
    assert (year["fajr"] - year["imsak"] == 600).all()


def test_a_shia_maghrib_waits_for_its_angle():
    times = exact(MAKKAH, MARCH, method="jafari")
    assert times["maghrib"] == exact(MAKKAH, MARCH, horizon_angle=4)["sunset"]
    assert times["midnight"] == times["sunnah_middle"]


@pytest.mark.parametrize("on", ["2027-06-21", "2027-05-20"])
def test_a_shia_maghrib_is_sunset_where_its_angle_is_not_reached_before_isha(on):
    found = day(REYKJAVIK, on, method="tehran", high_latitude_rule="seventh_of_night")
    assert found["maghrib"].at == found["sunset"].at < found["isha"].at
    assert found["maghrib"].estimate is Estimate.SUNSET


def test_a_maghrib_angle_above_the_horizon_means_sunset():
    found = day(MAKKAH, MARCH, method="jafari", maghrib_angle=0)
    assert (found["maghrib"].at, found["maghrib"].estimate) == (found["sunset"].at, None)
