import numpy as np
import pytest

from benchmarks.scoring import sun_errors
from engine import meeus, sun

OCTOBER_1992 = 2448908.5  # Meeus's examples 25.a, 25.b and 28.a
APRIL_1987 = 2446895.5  # his examples 12.a and 22.a


def test_every_event_is_within_a_second_of_jpl_and_none_is_invented():
    errors = sun_errors("iau")
    assert len(errors) > 10_000
    assert np.abs(errors).max() < 0.5


@pytest.mark.parametrize("model", ["meeus", "usno"])
def test_the_short_models_are_within_a_quarter_minute_of_jpl(model):
    assert 1 < np.abs(sun_errors(model)).max() < 15


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        (meeus.mean_longitude, 201.80720),
        (meeus.mean_anomaly, 278.99397),
        (meeus.equation_of_centre, -1.89732),
        (meeus.apparent_longitude, 199.90895),
        (meeus.mean_obliquity, 23.44023),
        (meeus.apparent_obliquity, 23.43999),
    ],
)
def test_each_step_of_meeus_gives_the_books_figure(function, expected):
    assert function(meeus.julian_centuries(OCTOBER_1992)) == pytest.approx(expected, abs=1.5e-5)


def test_julian_dates_are_the_books():
    assert meeus.julian_date(1957, 10, 4.81) == 2436116.31
    assert meeus.julian_date(2000, 1, 1.5) == 2451545
    assert meeus.julian_date(1900, 1, 1) == 2415020.5
    assert meeus.julian_date(1992, 10, 13) == OCTOBER_1992


def test_nutation_and_sidereal_time_are_the_books():
    in_longitude, in_obliquity = meeus.nutation(meeus.julian_centuries(APRIL_1987))
    assert in_longitude * 3600 == pytest.approx(-3.788, abs=0.5)
    assert in_obliquity * 3600 == pytest.approx(9.443, abs=0.1)
    past_13h10 = 13 * 3600 + 10 * 60
    assert meeus.mean_sidereal_time(APRIL_1987) * 240 - past_13h10 == pytest.approx(
        46.3668, abs=1e-3
    )
    assert meeus.apparent_sidereal_time(APRIL_1987) * 240 - past_13h10 == pytest.approx(
        46.1351, abs=0.01
    )


@pytest.mark.parametrize(
    ("model", "right_ascension", "declination", "tolerance"),
    [
        (sun.meeus, 198.38083, -7.78507, 1e-5),
        (sun.iau, 198.378178, -7.783871, 1e-3),
        (sun.usno, 198.378178, -7.783871, 1 / 60),
    ],
)
def test_each_model_places_the_sun_as_the_book_does(model, right_ascension, declination, tolerance):
    position = model(np.array([OCTOBER_1992]))
    assert position.right_ascension_deg == pytest.approx([right_ascension], abs=tolerance)
    assert position.declination_deg == pytest.approx([declination], abs=tolerance)
    assert position.equation_of_time_min == pytest.approx([13.7094], abs=0.02)
