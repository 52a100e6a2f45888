"""Which of the Sun's transits belongs to a civil date."""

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


def stretches(location: Location, start: int, stop: int) -> list[Stretch]:
    """Nearly always one. Mean noon decides, so the equation of time never skips a date."""
    longitude, zone = location.longitude, location.timezone
    noon_ut = DAY / 2 - longitude * DAY / 360
    offsets = offset_history(zone, (start - 2) * DAY, (stop + 2) * DAY)[1].tolist()
    days_ahead = (noon_ut + min(offsets)) // DAY
    if days_ahead == (noon_ut + max(offsets)) // DAY:
        return [Stretch(start, stop, longitude + 360 * days_ahead)]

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
