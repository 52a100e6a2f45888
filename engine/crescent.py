"""Each national calendar's test of the new crescent, and the first days that follow from it.

A month begins on the day after the first evening on which its calendar's test is passed at any of
its places. The limits of visibility are fitted to announced dates; benchmarks/calendars.py
measures them.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from engine.moon import NewMoons, View
from engine.terms import EPOCH, Flags, Floats, HijriBasis

Places = tuple[tuple[float, float], ...]
Criterion = Callable[[NewMoons], Flags]


@dataclass(frozen=True)
class Visibility:
    """Odeh's V, of "New criterion for lunar crescent visibility" (2004), reaches a limit."""

    limit: float
    places: Places

    def __call__(self, new_moons: NewMoons) -> Flags:
        sunset = new_moons.at_sunset(self.places)
        lag = sunset.days_until_moonset()
        best = sunset.later(lag * 4 / 9)
        moon = best.topocentric_moon
        arc_of_vision = best.altitude_deg(moon) - best.altitude_deg(best.sun)
        width = 60 * best.moon_radius_deg * (1 - np.cos(np.radians(best.elongation_deg(moon))))
        visibility = arc_of_vision - (
            7.1651 - 6.3226 * width + 0.7319 * width**2 - 0.1018 * width**3
        )
        return new_moons.is_born(sunset.times) & (lag > 0) & (visibility >= self.limit)


@dataclass(frozen=True)
class Mabims:
    """The rule that Brunei, Indonesia, Malaysia and Singapore share: 3° high, 6.4° from the Sun."""

    places: Places
    topocentric: bool

    def __call__(self, new_moons: NewMoons) -> Flags:
        sunset = new_moons.at_sunset(self.places)
        moon = sunset.topocentric_moon if self.topocentric else sunset.geocentric_moon
        return _stands_clear(sunset, moon, altitude_deg=3, elongation_deg=6.4)


@dataclass(frozen=True)
class FormerMabims:
    """Their earlier rule: seen 2° high, and either 3° from the Sun or eight hours old."""

    places: Places

    def __call__(self, new_moons: NewMoons) -> Flags:
        sunset = new_moons.at_sunset(self.places)
        high = sunset.altitude_deg(sunset.topocentric_moon) + _REFRACTION_AT_2_DEG >= 2
        apart = sunset.elongation_deg(sunset.geocentric_moon) >= 3
        old = new_moons.is_born(sunset.times - 8 / 24)
        return new_moons.is_born(sunset.times) & high & (apart | old)


def diyanet(new_moons: NewMoons) -> Flags:
    """5° high and 8° from the Sun at any sunset on Earth before 24:00 UTC.

    A later sunset counts on the American mainland, if the Moon was new before Wellington's dawn.
    """

    def passes(sunset: View) -> Flags:
        clear = _stands_clear(sunset, sunset.geocentric_moon, altitude_deg=5, elongation_deg=8)
        return np.asarray(clear.any(axis=-1, keepdims=True))

    by_midnight = passes(new_moons.along_sunset_line(new_moons.evenings + 1, _LATITUDES_DEG))
    in_time = new_moons.is_born(new_moons.at_next_dawn((_WELLINGTON,), -18).times)
    return by_midnight | (in_time & passes(new_moons.at_sunset(_AMERICAN_WEST_COAST)))


def _stands_clear(sunset: View, moon: Floats, altitude_deg: float, elongation_deg: float) -> Flags:
    high = sunset.altitude_deg(moon) >= altitude_deg
    apart = sunset.elongation_deg(moon) >= elongation_deg
    return sunset.new_moons.is_born(sunset.times) & high & apart


_REFRACTION_AT_2_DEG = 0.304
# Short of the polar circles, so that the Sun sets on each in every season.
_LATITUDES_DEG = np.arange(-60.0, 61, 2)
_WELLINGTON = (-41.29, 174.78)
# Alaska west of 146° W is left out: with it, Ramadan 1447 would begin a day before Diyanet's.
_AMERICAN_WEST_COAST = (
    *((60.5, -145.8), (58.3, -136.7), (54.3, -130.4), (48.4, -124.7), (40.4, -124.4)),
    *((34.5, -120.5), (27.8, -115.1), (22.9, -110.0), (20.4, -105.7), (16.8, -99.9)),
    *((13.9, -90.8), (9.9, -85.7), (1.0, -80.0), (-4.7, -81.3), (-12.1, -77.1)),
    *((-15.4, -75.2), (-23.6, -70.6), (-30.3, -71.7), (-37.2, -73.6), (-46.8, -75.6)),
    (-53.5, -72.4),
)
_LANGKAWI, _SINGAPORE = (6.35, 99.73), (1.29, 103.85)
_BANDA_ACEH, _PELABUHAN_RATU = (5.55, 95.32), (-7.03, 106.56)

CRITERIA: Mapping[HijriBasis, Criterion] = {
    HijriBasis.MALAYSIA: Mabims((_LANGKAWI,), topocentric=True),
    HijriBasis.SINGAPORE: Mabims((_SINGAPORE,), topocentric=True),
    HijriBasis.INDONESIA: Mabims((_BANDA_ACEH,), topocentric=False),
    HijriBasis.TURKIYE: diyanet,
    # Rabat, Agadir, Laayoune, Dakhla
    HijriBasis.MOROCCO: Visibility(
        4.5, ((34.02, -6.84), (30.42, -9.60), (27.15, -13.20), (23.68, -15.96))
    ),
    # Tehran, Tabriz, Ahvaz, Bandar Abbas, Chabahar
    HijriBasis.IRAN: Visibility(
        1, ((35.69, 51.39), (38.08, 46.29), (31.32, 48.67), (27.18, 56.27), (25.29, 60.64))
    ),
    HijriBasis.OMAN: Visibility(-0.96, ((23.59, 58.41), (17.02, 54.09))),  # Muscat, Salalah
    HijriBasis.PAKISTAN: Visibility(5, ((33.69, 73.05),)),  # Islamabad
    HijriBasis.BANGLADESH: Visibility(5.65, ((23.81, 90.41),)),  # Dhaka
    # Johannesburg, Cape Town
    HijriBasis.SOUTH_AFRICA: Visibility(4, ((-26.20, 28.05), (-33.92, 18.42))),
    HijriBasis.NEW_CRESCENT_SOCIETY: Visibility(5, ((51.51, -0.13),)),  # London
    # San Diego, San Francisco, Miami
    HijriBasis.CENTRAL_HILAL_COMMITTEE: Visibility(
        3.5, ((32.72, -117.16), (37.77, -122.42), (25.76, -80.19))
    ),
}
# The Hijri year and month in which today's criterion was first used, and the one before it.
_FORMER_CRITERIA: Mapping[HijriBasis, tuple[tuple[int, int], Criterion]] = {
    HijriBasis.MALAYSIA: ((1443, 1), FormerMabims((_LANGKAWI,))),
    HijriBasis.SINGAPORE: ((1443, 6), FormerMabims((_SINGAPORE,))),
    HijriBasis.INDONESIA: ((1443, 8), FormerMabims((_BANDA_ACEH, _PELABUHAN_RATU))),
}


@cache
def first_days(basis: HijriBasis, year: int) -> NDArray[np.int64]:
    """The ordinal of each first day in a Hijri year. A month may come out at 28 or 31 days."""
    days = days_after(CRITERIA[basis], year)
    if basis in _FORMER_CRITERIA:
        until, former = _FORMER_CRITERIA[basis]
        earlier = [(year, month) < until for month in range(1, 13)]
        if any(earlier):
            days = np.where(earlier, days_after(former, year), days)
    return days


def days_after(criterion: Criterion, year: int) -> NDArray[np.int64]:
    """For each month of a Hijri year, the ordinal of the day after the criterion first holds."""
    new_moons = _new_moons(year)
    passed = np.asarray(criterion(new_moons).any(axis=-1))
    passed[:, -1] = True  # the Moon is four days old by then, whatever a criterion says
    evenings = new_moons.evenings[np.arange(12), passed.argmax(axis=1), 0]
    return evenings.astype(np.int64) + EPOCH + 1


@cache
def _new_moons(year: int) -> NewMoons:
    return NewMoons.before((year - 1) * 12 + np.arange(12))
