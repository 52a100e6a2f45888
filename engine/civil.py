"""Which of the Sun's transits belongs to a civil date."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.location import Location
from engine.terms import DAY
from engine.zones import offset_history, utc_offsets


class Stretch(NamedTuple):
    """Days from 1970, `stop` excluded, on which a place stays on one side of the date line.

    The longitude is taken past ±180° where the zone lies across that meridian. It is NaN for a
    date whose noon the clocks skipped.
    """

    start: int
    stop: int
    longitude: float


def steady_longitude(location: Location, start: int, stop: int) -> float | None:
    """The longitude of a place whose days make one stretch for sure, as nearly all do."""
    noon_ut = _mean_noon_ut(location.longitude)
    least, greatest = _offset_range(location.timezone, start, stop)
    days_ahead = (noon_ut + least) // DAY
    is_steady = days_ahead == (noon_ut + greatest) // DAY
    return location.longitude + 360 * days_ahead if is_steady else None


def stretches(location: Location, start: int, stop: int) -> list[Stretch]:
    """Nearly always one. Mean noon decides, so the equation of time never skips a date."""
    if (steady := steady_longitude(location, start, stop)) is not None:
        return [Stretch(start, stop, steady)]

    longitude, zone = location.longitude, location.timezone
    noon_ut = _mean_noon_ut(longitude)
    days = np.arange(start, stop)
    longitudes = np.full(len(days), np.nan)
    for ahead in (-1, 0, 1):
        noon = (days - ahead) * DAY + noon_ut
        longitudes[(noon + utc_offsets(zone, noon)) // DAY == days] = longitude + 360 * ahead
    firsts = [0, *(np.flatnonzero(longitudes[1:] != longitudes[:-1]) + 1).tolist()]
    return [
        Stretch(start + first, start + after, float(longitudes[first]))
        for first, after in zip(firsts, [*firsts[1:], len(days)], strict=True)
    ]


def _mean_noon_ut(longitude: float) -> float:
    return DAY / 2 - longitude * DAY / 360


@lru_cache(maxsize=2048)
def _offset_range(zone: str, start: int, stop: int) -> tuple[int, int]:
    offsets = offset_history(zone, (start - 2) * DAY, (stop + 2) * DAY)[1].tolist()
    return min(offsets), max(offsets)
