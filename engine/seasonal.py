"""The Moonsighting Committee's twilight, whose length follows latitude and season."""

import numpy as np

from engine.events import Events
from engine.series import Series
from engine.terms import Estimate, Floats, Shafaq

# Minutes at the equator, and what 55° of latitude adds at four points from winter to summer.
_DAWN = (75, (28.65, 19.44, 32.74, 48.10))
_DUSK = {
    Shafaq.GENERAL: (75, (25.60, 2.05, -9.21, 6.14)),
    Shafaq.AHMER: (62, (17.40, -7.16, 5.12, 19.44)),
    Shafaq.ABYAD: (75, (25.60, 7.16, 36.84, 81.84)),
}
_DAYS_FROM_WINTER = (0, 91, 137, 183, 229, 275, 366)
_SEVENTH_FROM_DEG = 55


def seasonal_twilight(
    events: Events, name: str, time: Series, edge: Series, far_edge: Series
) -> Series:
    """Fajr or Isha: the angle's time or the season's, whichever is nearer to `edge`."""
    length = 60 * _minutes(events, name)
    by_season = edge.plus(-length if name == "fajr" else length)
    if events.settings.resolved.seasonal_only:
        return by_season
    high = np.abs(events.sky.latitude_deg) >= _SEVENTH_FROM_DEG
    if high.any():
        seventh = edge.towards(far_edge, 1 / 7)
        marked = seventh.estimated(high, seventh.at, Estimate.SEVENTH_OF_NIGHT)
        time = time.replaced(high, marked)
    return time.replaced(~(np.abs(time.at - edge.at) <= length), by_season)


def _minutes(events: Events, name: str) -> Floats:
    sky = events.sky
    base, (a, b, c, d) = _DAWN if name == "fajr" else _DUSK[events.settings.shafaq]
    days = np.arange(sky.first_day, sky.first_day + sky.days).astype("datetime64[D]")
    years = days.astype("datetime64[Y]")
    day_of_year = (days - years).astype(int) + 1
    length = ((years + 1).astype("datetime64[D]") - years).astype(int)
    north, south = (
        np.interp(from_winter % length, _DAYS_FROM_WINTER, (a, b, c, d, c, b, a))
        for from_winter in (day_of_year + 10, day_of_year - 172 - (length - 365))
    )
    return base + np.where(sky.latitude_deg >= 0, north, south) * np.abs(sky.latitude_deg) / 55
