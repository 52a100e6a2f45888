from datetime import date

import numpy as np
import pytest

from engine import Location, Reason, Undefined, calculate, sun
from tests.engine.places import LONDON, day, settings

BARE = settings(method="algeria", rounding="none", high_latitude_rule="none")


def altitude_deg(place, instants):
    """Straight from the Sun's position, with no table, interpolation or search."""
    declination, equation, _ = sun.iau(sun.UNIX_EPOCH_JD + instants / 86400)
    hour_angle = np.radians(instants / 240 - 180 + place.longitude + equation / 4)
    latitude, declination = np.radians(place.latitude), np.radians(declination)
    sine = np.sin(latitude) * np.sin(declination)
    altitude = np.arcsin(sine + np.cos(latitude) * np.cos(declination) * np.cos(hour_angle))
    return np.degrees(altitude) - 8.794 / 3600 * np.cos(altitude)


@pytest.mark.parametrize(
    ("latitude", "longitude", "year"),
    [(0, 0, 1900), (48.6, 179, 2027), (-65.8, -179, 2200), (78, 15, 2027), (-89.5, 100, 2027)],
)
def test_a_crossing_exists_when_the_sun_passes_the_altitude_and_lies_on_it(
    latitude, longitude, year
):
    place = Location(latitude, longitude, "UTC")
    table = calculate([place], date(year, 1, 1), date(year, 12, 31), BARE)
    noon = table.noon[0]
    before, at_noon, after = (altitude_deg(place, noon + side * 43200) for side in (-1, 0, 1))
    for name, altitude, at_midnight in (
        ("fajr", -18, before),
        ("sunrise", -0.8333, before),
        ("sunset", -0.8333, after),
        ("isha", -17, after),
    ):
        found = ~np.isnan(table[name][0])
        assert (found == ((at_midnight < altitude) & (altitude < at_noon))).all()
        assert np.abs(altitude_deg(place, table[name][0, found]) - altitude).max(initial=0) < 5e-4


def test_a_cosine_just_beyond_one_is_clamped_and_flagged():
    def fajr(angle):
        return day(LONDON, "2027-06-21", fajr_angle=angle, high_latitude_rule="none")["fajr"]

    shallow, deep = 15, 16
    for _ in range(24):
        middle = (shallow + deep) / 2
        shallow, deep = (shallow, middle) if isinstance(fajr(middle), Undefined) else (middle, deep)
    assert shallow == pytest.approx(90 - 51.5074 - 23.436, abs=0.01)
    assert fajr(shallow).diagnostics.clamped
    assert -1 - 1.1e-6 < fajr(shallow).diagnostics.cos_hour_angle < -1
    assert not fajr(shallow - 0.001).diagnostics.clamped
    assert fajr(deep).reason is Reason.TWILIGHT_ALL_NIGHT


def test_diagnostics_describe_the_day_and_each_crossing():
    found = day(Location(0, 0, "UTC"), "1992-10-13", method="umm_al_qura")
    # Meeus gives -7.784° and 13.71 minutes half a day earlier, and they change by -0.37 and 0.24.
    assert found.sun.declination_deg == pytest.approx(-7.97, abs=0.01)
    assert found.sun.equation_of_time_min == pytest.approx(13.83, abs=0.01)
    assert found.sun.noon.strftime("%H:%M:%S") == "11:46:10"
    assert found.sun.julian_date == pytest.approx(2448909 - 13.83 / 1440, abs=1e-5)
    fajr = found["fajr"].diagnostics
    assert fajr.target_altitude_deg == pytest.approx(-19)
    assert fajr.cos_hour_angle == pytest.approx(-0.32557 / 0.99059, abs=1e-4)
    assert found["asr"].diagnostics.target_altitude_deg == pytest.approx(41.26, abs=0.01)
    assert found["isha"].diagnostics.cos_hour_angle is None
