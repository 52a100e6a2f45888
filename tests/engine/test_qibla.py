import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime

import pytest
from pytest import approx

from engine import InvalidInput, Location, qibla
from tests.engine.places import LONDON, MAKKAH, TROMSO


@pytest.mark.parametrize(
    ("latitude", "longitude", "expected"),
    [(51.5074, -0.1278, 118.99), (40.7128, -74.006, 58.48), (0, 39.8262, 0), (50, 39.8262, 180)],
)
def test_the_bearing_follows_the_great_circle(latitude, longitude, expected):
    assert qibla.bearing(latitude, longitude) == approx(expected, abs=0.005)


def test_there_is_no_bearing_at_the_kaaba_or_its_antipode():
    assert qibla.bearing(21.4225, 39.8262) is None
    assert qibla.bearing(-21.4225, 39.8262 - 180) is None
    assert qibla.bearing(21.4225, 39.8272) == approx(270, abs=0.01)


def test_the_distance_is_along_the_surface():
    assert qibla.distance_km(21.4225, 39.8262) == approx(0, abs=1e-6)
    assert qibla.distance_km(31.4225, 39.8262) == approx(1112, abs=1)
    assert qibla.distance_km(-21.4225, 39.8262 - 180) == approx(20015, abs=1)


def test_a_compass_in_new_york_reads_twelve_and_a_half_degrees_more():
    assert qibla.compass_bearing(40.7128, -74.006, date(2025, 6, 1)) == approx(58.5 + 12.5, abs=0.3)


def test_a_compass_has_no_answer_beyond_its_model_or_at_a_magnetic_pole():
    assert qibla.compass_bearing(40, -74, date(2029, 12, 31)) is not None
    assert qibla.compass_bearing(40, -74, date(2010, 1, 1)) is not None
    assert qibla.compass_bearing(40, -74, date(2030, 1, 1)) is None
    assert qibla.compass_bearing(86, 140, date(2025, 6, 1)) is None


@pytest.mark.parametrize("place", [LONDON, TROMSO, Location(-6.2, 106.8, "Asia/Jakarta")])
def test_the_sun_over_the_kaaba_shows_the_qibla_everywhere(place):
    overhead = datetime(2027, 5, 28, 9, 18, tzinfo=UTC)
    (found,) = [
        alignment
        for alignment in qibla.sun_alignments(place, overhead.date())
        if not alignment.by_shadow
    ]
    assert abs((found.at - overhead).total_seconds()) < 90
    away_deg = qibla.distance_km(place.latitude, place.longitude) / 111.195
    assert found.altitude_deg == approx(90 - away_deg, abs=0.3)


def test_the_sun_over_the_antipode_casts_shadows_towards_the_kaaba():
    overhead = datetime(2027, 1, 13, 21, 30, tzinfo=UTC)
    (found,) = qibla.sun_alignments(
        Location(34.05, -118.24, "America/Los_Angeles"), overhead.date()
    )
    assert found.by_shadow
    assert abs((found.at - overhead).total_seconds()) < 90


def test_there_is_no_alignment_without_a_sun_or_a_direction():
    assert qibla.sun_alignments(TROMSO, date(2027, 12, 21)) == ()
    assert qibla.sun_alignments(MAKKAH, date(2027, 5, 28)) == ()


def test_a_bad_place_is_named():
    with pytest.raises(InvalidInput, match=r"^latitude:"):
        qibla.bearing(91, 0)


def test_compass_bearings_are_the_same_when_many_threads_ask_at_once():
    places = [
        (latitude, longitude) for latitude in (-40, 10, 55) for longitude in range(-170, 180, 20)
    ]

    def compass(place):
        return qibla.compass_bearing(*place, date(2027, 1, 1))

    one_by_one = list(map(compass, places))
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as threads:
            assert list(threads.map(compass, places * 4)) == one_by_one * 4
    finally:
        sys.setswitchinterval(usual)
