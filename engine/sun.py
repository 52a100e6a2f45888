"""Where the Sun is: three models with one signature, and a daily table cached by year."""

from functools import lru_cache
from typing import NamedTuple

import erfa
import numpy as np

from engine import meeus as book
from engine.terms import DAY, Floats, SunModel

UNIX_EPOCH_JD = 2440587.5
_J2000 = 2451545.0
_PAGE_DAYS = 366

# Terrestrial less universal time, observed. It is held after the last year: each minute of
# error in it moves a prayer time by about 0.2 s.
_DELTA_T_YEARS = (1900, 1920, 1940, 1960, 1980, 2000, 2020)
_DELTA_T_SECONDS = (-2.7, 21.2, 24.3, 33.2, 50.5, 63.8, 69.4)


class SunPosition(NamedTuple):
    """Apparent and geocentric. The equation of time is sundial less clock."""

    declination_deg: Floats
    equation_of_time_min: Floats
    right_ascension_deg: Floats


def iau(julian_dates: Floats) -> SunPosition:
    """By the IAU's standard routines, through ERFA."""
    days = np.asarray(julian_dates, dtype=np.float64) - _J2000
    terrestrial = days + np.interp(2000 + days / 365.25, _DELTA_T_YEARS, _DELTA_T_SECONDS) / DAY
    # The bare ufunc does not warn outside 1900-2100, where its error only doubles by 2200.
    heliocentric, barycentric, _ = erfa.ufunc.epv00(_J2000, terrestrial)
    distance, direction = erfa.pn(-heliocentric["p"])
    velocity = barycentric["v"] / erfa.DC
    seen = erfa.ab(direction, velocity, distance, np.sqrt(1 - erfa.pdp(velocity, velocity)))
    right_ascension, declination = erfa.c2s(erfa.rxp(erfa.pnm00b(_J2000, terrestrial), seen))
    sidereal_time = np.degrees(erfa.gst00b(_J2000, days))
    return _position(days, np.degrees(right_ascension), np.degrees(declination), sidereal_time)


def meeus(julian_dates: Floats) -> SunPosition:
    """By Meeus's chapter 25, good to 0.01°. Dates are used as given, with no ΔT."""
    centuries = book.julian_centuries(julian_dates)
    right_ascension, declination = book.equatorial(
        book.apparent_longitude(centuries), book.apparent_obliquity(centuries)
    )
    sidereal_time = book.apparent_sidereal_time(julian_dates)
    return _position(julian_dates - _J2000, right_ascension, declination, sidereal_time)


def usno(julian_dates: Floats) -> SunPosition:
    """By the US Naval Observatory's approximation, good to about 1′ within two centuries."""
    days = julian_dates - _J2000
    anomaly = np.radians(357.529 + 0.98560028 * days)
    mean_longitude = 280.459 + 0.98564736 * days
    longitude = mean_longitude + 1.915 * np.sin(anomaly) + 0.020 * np.sin(2 * anomaly)
    right_ascension, declination = book.equatorial(longitude, 23.439 - 0.00000036 * days)
    return _position(days, right_ascension, declination, mean_longitude + 360 * days)


MODELS = {SunModel.IAU: iau, SunModel.MEEUS: meeus, SunModel.USNO: usno}


def daily_table(model: SunModel, first_day: int, days: int) -> Floats:
    """The Sun on consecutive days from 1970, as parabolas through three Greenwich transits.

    The shape is (2, 3, days): the sine of the declination and the Unix instant, each as the
    coefficients of 1, x and x², where x is the Sun's hour angle at Greenwich in turns. Taking
    the hour angle as the variable puts the equation of time into the table.
    """
    page, start = divmod(first_day, _PAGE_DAYS)
    pages = [_page(model, page + n) for n in range((start + days - 1) // _PAGE_DAYS + 1)]
    return (np.concatenate(pages, axis=2) if pages[1:] else pages[0])[..., start : start + days]


@lru_cache(maxsize=64)
def _page(model: SunModel, page: int) -> Floats:
    mean_noon = np.arange(page * _PAGE_DAYS - 2, (page + 1) * _PAGE_DAYS + 2) + 0.5
    declination, equation, _ = MODELS[model](UNIX_EPOCH_JD + mean_noon)
    # Transit is within 17 minutes of mean noon: near enough to go there along the slope.
    lag = -equation / 1440
    lag += lag * np.gradient(lag)
    sine = np.sin(np.radians(declination))
    sine += lag * np.gradient(sine)
    at_transit = np.array([sine, (mean_noon + lag) * DAY])[:, 1:-1]
    before, now, after = at_transit[:, :-2], at_transit[:, 1:-1], at_transit[:, 2:]
    table = np.stack([now, (after - before) / 2, (after + before) / 2 - now], axis=1)
    table.flags.writeable = False
    return table


def _position(
    days: Floats, right_ascension: Floats, declination: Floats, sidereal_time: Floats
) -> SunPosition:
    ahead_of_clock = (sidereal_time - right_ascension - 360 * (days % 1) + 180) % 360 - 180
    return SunPosition(declination, 4 * ahead_of_clock, right_ascension % 360)
