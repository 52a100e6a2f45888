import numpy as np
import pytest
from pytest import approx

from engine import Estimate, Location, Reason, Undefined
from tests.engine.places import LONDON, OSLO, TROMSO, day, exact, settings, table

MIDSUMMER, MIDWINTER = "2027-06-21", "2027-12-21"


def at_45(place):
    return Location(45, place.longitude, place.timezone)


@pytest.mark.parametrize(
    ("rule", "fajr", "isha"),
    [
        ("middle_of_night", 1 / 2, 1 / 2),
        ("seventh_of_night", 1 / 7, 1 / 7),
        ("twilight_angle", 18 / 60, 17 / 60),
    ],
)
def test_fajr_takes_its_share_of_the_night_before_and_isha_of_the_night_after(rule, fajr, isha):
    eve, today, morrow = (
        exact(OSLO, f"2027-05-{n}", high_latitude_rule=rule) for n in (10, 11, 12)
    )
    assert today["sunrise"] - today["fajr"] == approx(fajr * (today["sunrise"] - eve["sunset"]))
    assert today["isha"] - today["sunset"] == approx(isha * (morrow["sunrise"] - today["sunset"]))
    assert settings(high_latitude_rule=rule).night_portions == {"fajr": fajr, "isha": isha}


def test_what_is_made_from_an_estimate_is_marked_too():
    found = day(OSLO, MIDSUMMER, high_latitude_rule="seventh_of_night")
    marked = {name for name, time in found.times.items() if time.estimate == "seventh_of_night"}
    assert marked == {"imsak", "fajr", "duha", "isha", "sunnah_middle", "sunnah_last_third"}


def test_a_cap_limits_a_twilight_that_exists_so_times_never_jump():
    def largest_step(scope):
        given = {"high_latitude_rule": "seventh_of_night", "high_latitude_scope": scope}
        year = table(LONDON, "2027-01-01", "2027-12-31", **given)
        return np.abs(np.diff(year["fajr"]) - 86400).max() / 60

    assert largest_step("cap") <= 3
    assert largest_step("when_undefined") > 120


def test_without_a_rule_a_failed_twilight_is_undefined_with_its_reason():
    found = day(LONDON, MIDSUMMER, high_latitude_rule="none")
    reasons = {
        name: time.reason for name, time in found.times.items() if isinstance(time, Undefined)
    }
    lost = ("imsak", "fajr", "duha", "isha", "sunnah_middle", "sunnah_last_third")
    assert reasons == dict.fromkeys(lost, Reason.TWILIGHT_ALL_NIGHT)
    assert found["fajr"].diagnostics.cos_hour_angle < -1


@pytest.mark.parametrize("sign", [1, -1])
def test_nearest_latitude_lends_the_length_of_its_twilight(sign):
    on = MIDSUMMER if sign > 0 else MIDWINTER
    given = {"high_latitude_rule": "nearest_latitude", "reference_latitude": 42}
    here = exact(Location(sign * 52, 0, "UTC"), on, **given)
    there = exact(Location(sign * 42, 0, "UTC"), on)
    assert here["sunrise"] - here["fajr"] == approx(there["sunrise"] - there["fajr"])
    assert here["isha"] - here["sunset"] == approx(there["isha"] - there["sunset"])


def test_a_lent_twilight_is_at_most_half_of_the_night():
    place = Location(65, 0, "UTC")
    times = exact(place, MIDSUMMER, high_latitude_rule="nearest_latitude")
    assert times["isha"] == approx(times["midnight"], abs=0.01)


@pytest.mark.parametrize(
    ("place", "names", "given"),
    [
        (LONDON, ["fajr"], {"high_latitude_rule": "nearest_day"}),
        (TROMSO, ["sunrise", "sunset"], {"polar_rule": "nearest_day"}),
    ],
)
def test_nearest_day_keeps_the_distance_from_noon_of_the_nearest_whole_day(place, names, given):
    summer = table(place, "2027-05-01", "2027-08-15", rounding="none", **given)
    run = np.flatnonzero(np.any([summer.estimates(name)[0] for name in names], axis=0))
    assert len(run) > 50
    for name in names:
        from_noon = (summer[name] - summer.noon)[0]
        assert from_noon[run[20]] == approx(from_noon[run[0] - 1])
        assert from_noon[run[-20]] == approx(from_noon[run[-1] + 1])


def test_an_unresolved_polar_day_keeps_only_dhuhr_and_asr():
    found = day(TROMSO, MIDSUMMER)
    reasons = {
        name: time.reason for name, time in found.times.items() if isinstance(time, Undefined)
    }
    assert set(found.times) - set(reasons) == {"dhuhr", "asr"}
    assert set(reasons.values()) == {Reason.POLAR_DAY}


def test_an_unresolved_polar_night_keeps_its_true_twilight():
    found = day(TROMSO, MIDWINTER)
    assert (found["fajr"].estimate, found["isha"].estimate) == (None, None)
    for name in ("sunrise", "asr", "maghrib", "midnight"):
        assert found[name].reason is Reason.POLAR_NIGHT


def test_nearest_latitude_lends_a_polar_night_its_whole_day():
    here = day(TROMSO, MIDWINTER, polar_rule="nearest_latitude")
    there = day(at_45(TROMSO), MIDWINTER)
    for name in ("fajr", "sunrise", "asr", "maghrib", "isha"):
        assert (here[name].at, here[name].estimate) == (there[name].at, Estimate.NEAREST_LATITUDE)


def test_a_polar_rule_changes_nothing_on_days_with_sunrise_and_sunset():
    assert exact(TROMSO, "2027-04-20", polar_rule="nearest_latitude") == exact(TROMSO, "2027-04-20")


def test_a_true_asr_is_kept_in_a_polar_day():
    found = day(TROMSO, MIDSUMMER, polar_rule="nearest_latitude")
    assert (found["asr"].at, found["asr"].estimate) == (day(TROMSO, MIDSUMMER)["asr"].at, None)


def test_without_a_noon_shadow_asr_is_halfway_to_sunset():
    times = exact(TROMSO, "2026-01-17")
    assert times["asr"] - times["noon"] == approx((times["sunset"] - times["noon"]) / 2)
    assert day(TROMSO, "2026-01-17")["asr"].estimate is Estimate.MID_AFTERNOON
