from datetime import date

import numpy as np
import pytest
from pytest import approx

from engine import METHODS, TIMES, Estimate, InvalidInput, Location, calculate, prayer_zones
from tests.engine.places import LONDON, day, exact, settings, table

KUALA_LUMPUR = Location(3.14, 101.69, "Asia/Kuala_Lumpur")
PUTRAJAYA = Location(2.94, 101.69, "Asia/Kuala_Lumpur")
SINGAPORE = Location(1.35, 103.82, "Asia/Singapore")
KASSERINE = Location(35.17, 8.84, "Africa/Tunis")
KAZAN = Location(55.79, 49.12, "Europe/Moscow")
MALE = Location(4.17, 73.51, "Indian/Maldives")
WLY01 = {"method": "jakim", "zone": "WLY01"}
ZONES = [zone for method in METHODS for zone in prayer_zones(method).values()]


def test_malaysia_has_its_sixty_zones_and_sri_lanka_its_thirteen():
    assert [len(prayer_zones(method)) for method in ("jakim", "acju", "mwl")] == [60, 13, 0]
    assert len({zone.id.lower() for zone in ZONES}) == len(ZONES)


def test_every_place_in_a_zone_has_the_same_times_and_its_own_noon():
    places = [KUALA_LUMPUR, Location(2.94, 101.9, "Asia/Kuala_Lumpur")]
    found = calculate(places, date(2027, 1, 1), date(2028, 12, 31), settings(**WLY01))
    assert all(np.array_equal(*found[name]) for name in TIMES)
    assert found.noon[0] - found.noon[1] == approx(0.21 * 240, abs=0.1)


def test_a_zones_day_is_the_same_alone_and_in_a_long_span():
    span = table(PUTRAJAYA, "2026-01-01", "2028-12-31", **WLY01)
    alone = table(PUTRAJAYA, "2027-01-01", **WLY01)
    assert [span[name][0, 365] for name in TIMES] == [alone[name].item() for name in TIMES]


def test_every_zone_is_in_order_and_near_the_sun_at_its_centre():
    for zone in (zone for zone in ZONES if zone.centre):
        place = Location(*zone.centre, "UTC")
        year = (place, "2031-01-01", "2031-12-31")
        zoned, own = (table(*year, method=zone.method, zone=id) for id in (zone.id, None))
        times = np.array([zoned[name] for name in ("fajr", "sunrise", "dhuhr", "asr", "maghrib")])
        assert (np.diff(times, axis=0) > 0).all(), zone.id
        assert np.abs(zoned["maghrib"] - own["maghrib"]).max() <= 10 * 60, zone.id


def test_a_zone_takes_overrides_and_the_hanafi_asr():
    plain = exact(PUTRAJAYA, "2027-03-01", **WLY01)
    own = {"fajr_angle": 20, "madhab": "hanafi", "maghrib_angle": 4, "adjustments": {"isha": 3}}
    changed = exact(PUTRAJAYA, "2027-03-01", **WLY01, **own)
    minutes = {name: (changed[name] - plain[name]) / 60 for name in plain}
    # Near the equator the Sun sinks a degree in four minutes.
    assert [minutes["fajr"], minutes["maghrib"]] == approx([-8, 4 * (4 - 0.83)], abs=0.2)
    assert minutes["isha"] == approx(3)
    assert 55 < minutes["asr"] < 80


def test_a_zones_diagnostics_give_its_own_angle():
    found = day(Location(6.12, 102.24, "UTC"), "2027-03-01", method="jakim", zone="KTN01")
    assert found["isha"].diagnostics.target_altitude_deg == approx(-17)


def test_a_zone_is_read_in_either_case_and_kept_as_it_is_spelt():
    assert settings(method="jakim", zone="wly01").to_dict()["zone"] == "WLY01"
    assert settings(method="jakim", zone="") == settings(method="jakim")


@pytest.mark.parametrize(
    ("given", "problem"),
    [
        ({"method": "mwl", "zone": "WLY01"}, "cannot be given with the method mwl"),
        ({"method": "acju", "zone": "WLY01"}, "must be one of colombo"),
        ({"method": "jakim", "zone": ["WLY01"]}, "must be one of JHR01"),
        (WLY01, "WLY01 is more than 400 km from 51.5074"),
    ],
)
def test_a_wrong_zone_is_refused_with_its_cause(given, problem):
    with pytest.raises(InvalidInput, match=f"^zone: {problem}"):
        table(LONDON, "2027-01-01", **given)


def test_height_lowers_the_horizon_only_where_the_authority_does_so():
    def sunset_deg(method, **given):
        found = day(KASSERINE, "2027-03-01", method=method, **given)
        return -found["sunset"].diagnostics.target_altitude_deg

    assert sunset_deg("tunisia_inm", height_above_sea=900) == approx(0.8333 + 0.0321 * 30)
    assert sunset_deg("tunisia_inm", height_above_sea=-20) == approx(0.8333)
    assert sunset_deg("tunisia_inm", height_above_sea=900, horizon_angle=1) == approx(1)
    assert [sunset_deg("kemenag", height_above_sea=metres) for metres in (599, 600)] == approx(
        [1, 2]
    )
    assert sunset_deg("mwl", height_above_sea=900) == approx(0.8333)


def test_singapore_breaks_the_fast_a_minute_later_in_ramadan():
    def after_sunset(on):
        found = exact(SINGAPORE, on, method="muis", zone="singapore", hijri_calendar="sg")
        return found["maghrib"] - found["sunset"]

    # MUIS's Ramadan of 2026 ran from 19 February to 20 March.
    days = ("2026-02-18", "2026-02-19", "2026-03-20", "2026-03-21")
    assert list(map(after_sunset, days)) == approx([0, 60, 60, 0])


def test_tatarstan_counts_minutes_on_nights_without_dawn():
    summer = exact(KAZAN, "2027-06-21", method="dum_rt")
    assert summer["sunrise"] - summer["fajr"] == approx(120 * 60)
    assert summer["isha"] - summer["maghrib"] == approx(90 * 60)
    assert day(KAZAN, "2027-06-21", method="dum_rt")["fajr"].estimate is Estimate.FIXED_INTERVAL
    assert day(KAZAN, "2027-04-21", method="dum_rt")["fajr"].estimate is None


def test_a_perpetual_table_repeats_on_each_date_of_a_leap_year():
    def clocks(on):
        return [at % 86400 for at in exact(MALE, on, method="maldives").values()][:9]

    for month_day in ("02-28", "03-01", "09-20"):
        assert clocks(f"2028-{month_day}") == approx(clocks(f"2027-{month_day}"), abs=1)


def test_diyanet_eases_no_summer_south_of_45_degrees():
    rome = Location(41.9, 12.5, "Europe/Rome")
    abroad, europe = (
        exact(rome, "2027-06-21", method=f"diyanet_{id}") for id in ("abroad", "europe")
    )
    assert abroad == europe
