"""The direction of the Kaaba: by true north, by a compass and by the Sun."""

from dataclasses import dataclass
from datetime import date, datetime
from functools import cache
from math import atan2, cos, degrees, hypot, isnan, radians, sin
from threading import Lock

import numpy as np
from pygeomag import GeoMag, decimal_year_from_date

from engine import checks
from engine.calculation import supported_date
from engine.civil import stretches
from engine.location import Location
from engine.sky import Sky
from engine.terms import SunModel, day_number
from engine.zones import get_zone

KAABA_LATITUDE, KAABA_LONGITUDE = 21.4225, 39.8262

_EARTH_RADIUS_KM = 6371.0088
_NO_DIRECTION_KM = 0.01  # within the Kaaba's own walls
_MAGNETIC_MODELS = {2010: "2010", 2015: "2015v2", 2020: "2020", 2025: "2025"}
# Those of the newest model. Each serves for five.
MAGNETIC_MODEL_YEARS = range(max(_MAGNETIC_MODELS), max(_MAGNETIC_MODELS) + 5)
# A model keeps its coefficients and its working values on itself, so threads must take turns.
_MAGNETIC_LOCK = Lock()


@dataclass(frozen=True)
class SunAlignment:
    """An instant at which the Sun stands in the qibla's direction, or a shadow points to it."""

    at: datetime
    by_shadow: bool
    altitude_deg: float


def bearing(latitude: float, longitude: float) -> float | None:
    """Degrees clockwise from true north; None at the Kaaba and at its antipode."""
    east, north, _ = _towards_kaaba(latitude, longitude)
    if hypot(east, north) * _EARTH_RADIUS_KM < _NO_DIRECTION_KM:
        return None
    return (degrees(atan2(east, north)) + 360) % 360


def distance_km(latitude: float, longitude: float) -> float:
    east, north, up = _towards_kaaba(latitude, longitude)
    return _EARTH_RADIUS_KM * atan2(hypot(east, north), up)


def compass_bearing(latitude: float, longitude: float, on: date) -> float | None:
    """Degrees clockwise from magnetic north, by the World Magnetic Model.

    None outside the model's years, and near a magnetic pole, where a compass is of no use.
    """
    true_bearing = bearing(latitude, longitude)
    on = checks.civil_date("on", on)
    edition = _MAGNETIC_MODELS.get(on.year // 5 * 5)
    if true_bearing is None or edition is None:
        return None
    with _MAGNETIC_LOCK:
        field = _magnetic_model(edition).calculate(
            glat=float(latitude), glon=float(longitude), alt=0, time=decimal_year_from_date(on)
        )
    return None if field.in_blackout_zone else (true_bearing - field.d + 360) % 360


def sun_alignments(location: Location, on: date) -> tuple[SunAlignment, ...]:
    """The day's alignments with the Sun above the horizon, in order: none, one or two."""
    day = day_number(supported_date("on", on))
    qibla = bearing(location.latitude, location.longitude)
    longitude = stretches(location, day, day + 1)[0].longitude
    if qibla is None or isnan(longitude):
        return ()
    sky = Sky.over(SunModel.IAU, np.array([[location.latitude]]), np.array([[longitude]]), day, 1)
    hour_angle = np.linspace(-np.pi, np.pi, 1441)
    sin_declination = sky.sin_declination(hour_angle)[0]
    east, north, up = _local(radians(location.latitude), np.arcsin(sin_declination), -hour_angle)
    ahead = east * sin(radians(qibla)) + north * cos(radians(qibla))
    aside = east * cos(radians(qibla)) - north * sin(radians(qibla))
    found = []
    for minute in np.flatnonzero((aside[:-1] < 0) != (aside[1:] < 0)):
        position = minute + aside[minute] / (aside[minute] - aside[minute + 1])
        angle, height, forward = (
            float(np.interp(position, range(len(up)), values)) for values in (hour_angle, up, ahead)
        )
        if height > 0:
            at = datetime.fromtimestamp(
                round(sky.instant(angle).item()), get_zone(location.timezone)
            )
            found.append(SunAlignment(at, forward < 0, degrees(atan2(height, abs(forward)))))
    return tuple(found)


def _towards_kaaba(latitude: float, longitude: float) -> np.ndarray:
    latitude = checks.number("latitude", latitude, -90, 90)
    longitude = checks.number("longitude", longitude, -180, 180)
    return _local(radians(latitude), radians(KAABA_LATITUDE), radians(KAABA_LONGITUDE - longitude))


def _local(
    own_latitude: float, latitude: np.ndarray | float, east_by: np.ndarray | float
) -> np.ndarray:
    """A point of the sphere as a unit vector east, north and up of an observer, from radians."""
    in_meridian = np.cos(latitude) * np.cos(east_by)
    return np.array(
        [
            np.cos(latitude) * np.sin(east_by),
            cos(own_latitude) * np.sin(latitude) - sin(own_latitude) * in_meridian,
            sin(own_latitude) * np.sin(latitude) + cos(own_latitude) * in_meridian,
        ]
    )


@cache
def _magnetic_model(edition: str) -> GeoMag:
    return GeoMag(coefficients_file=f"wmm/WMM_{edition}.COF")
