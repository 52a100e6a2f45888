"""The young Moon as it stands at sunset, on the evenings around each new Moon.

Times are days of universal time from 1970. Arrays are shaped (months, evenings, places).
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import erfa
import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import ArrayLike

from engine import sun
from engine.terms import DAY, Flags, Floats

SUNSET_DEG = -0.833
HORIZON_REFRACTION_DEG = 34 / 60

_J2000 = 2451545.0
_SYNODIC_MONTH_DAYS = 29.530588861
# The mean new Moon of 6 January 2000 (Meeus, chapter 49), which began Shawwal 1420.
_NEW_MOON_DAY, _NEW_MOON_MONTH = 10962.597, 1419 * 12 + 9
# Terrestrial less universal time. A minute of error in it moves the Moon by only 0.01°.
_DELTA_T_DAYS = 69.2 / DAY
_EARTH_RADIUS_KM, _MOON_RADIUS_KM = 6378.14, 1737.4
_OBLIQUITY = np.radians(23.44)
_SIDEREAL_RADIANS_A_DAY = 2 * np.pi * 1.00273790935

# From the day before the mean new Moon, which is up to 14 hours from the true one, until the
# crescent is plain to see everywhere.
_EVENINGS = np.arange(-1, 5)
# Polynomials through these days, counted from the mean new Moon's, hold to 0.001°.
_SAMPLE_DAYS = 2.5 + 3.5 * np.cos(np.pi * (np.arange(8) + 0.5) / 8)


@dataclass(frozen=True)
class NewMoons:
    """The paths of the Sun and Moon around some new Moons, as polynomials in time.

    Vectors are geocentric, on the true equator of the date, with x, y and z on the first axis.
    """

    days: Floats  # the mean new Moon's, at 0h
    sidereal_time: Floats  # at Greenwich then, in radians
    sun_path: Floats
    moon_path: Floats  # in Earth radii

    @classmethod
    def before(cls, months: ArrayLike) -> Self:
        """The new Moons that lead to these Hijri months, counted from Muharram of the year 1."""
        lunations = np.asarray(months) - _NEW_MOON_MONTH
        days = np.floor(_NEW_MOON_DAY + lunations * _SYNODIC_MONTH_DAYS)
        julian_dates = sun.UNIX_EPOCH_JD + days + _SAMPLE_DAYS[:, None]
        declination, _, right_ascension = sun.iau(julian_dates)
        suns = erfa.s2c(np.radians(right_ascension), np.radians(declination))
        terrestrial = julian_dates - _J2000 + _DELTA_T_DAYS
        moons = erfa.rxp(erfa.pnm00b(_J2000, terrestrial), erfa.moon98(_J2000, terrestrial)["p"])
        moons *= erfa.DAU / 1000 / _EARTH_RADIUS_KM
        sidereal_time = erfa.gst00b(sun.UNIX_EPOCH_JD, days)
        return cls(days[:, None, None], sidereal_time[:, None, None], _path(suns), _path(moons))

    @property
    def evenings(self) -> Floats:
        """The civil dates on which a month's last evening can fall."""
        return self.days + _EVENINGS[:, None]

    def sun(self, times: Floats) -> Floats:
        return polynomial.polyval(times - self.days, self.sun_path, tensor=False)

    def moon(self, times: Floats) -> Floats:
        return polynomial.polyval(times - self.days, self.moon_path, tensor=False)

    def is_born(self, times: Floats) -> Flags:
        """Whether the Moon has passed the Sun in ecliptic longitude."""
        _, y, z = np.cross(self.sun(times), self.moon(times), axis=0)
        return z * np.cos(_OBLIQUITY) - y * np.sin(_OBLIQUITY) > 0

    def local_sidereal_time(self, times: Floats, longitude: Floats) -> Floats:
        return self.sidereal_time + _SIDEREAL_RADIANS_A_DAY * (times - self.days) + longitude

    def at_sunset(self, places: ArrayLike) -> "View":
        """Each evening's sunset at these places, given as (latitude, longitude) in degrees."""
        return self._sun_at(places, SUNSET_DEG, side=+1)

    def at_next_dawn(self, places: ArrayLike, altitude_deg: float) -> "View":
        """The dawn that follows each evening."""
        return self._sun_at(places, altitude_deg, side=-1)

    def along_sunset_line(self, times: Floats, latitudes_deg: Floats) -> "View":
        """The places on these latitudes where the Sun is setting at these times."""
        latitude = np.radians(latitudes_deg)
        right_ascension, declination = _angles(self.sun(times))
        setting = right_ascension + _hour_angle(SUNSET_DEG, latitude, declination)
        return View(self, times, latitude, setting - self.local_sidereal_time(times, np.zeros(1)))

    def _sun_at(self, places: ArrayLike, altitude_deg: float, side: int) -> "View":
        latitude, longitude = np.radians(places).T
        times = self.evenings + 1 - side / 4 - longitude / (2 * np.pi)
        for _ in range(3):
            view = View(self, times, latitude, longitude)
            times = times + view.days_until(view.sun, altitude_deg, side)
        return View(self, times, latitude, longitude)


@dataclass(frozen=True)
class View:
    """The Sun and Moon at some places and times. Angles are to centres, without refraction."""

    new_moons: NewMoons
    times: Floats
    latitude: Floats  # radians, as is the longitude
    longitude: Floats

    @cached_property
    def sun(self) -> Floats:
        return self.new_moons.sun(self.times)

    @cached_property
    def geocentric_moon(self) -> Floats:
        return self.new_moons.moon(self.times)

    @cached_property
    def topocentric_moon(self) -> Floats:
        return self.geocentric_moon - self._zenith

    @property
    def moon_radius_deg(self) -> Floats:
        distance_km = np.linalg.norm(self.topocentric_moon, axis=0) * _EARTH_RADIUS_KM
        return np.degrees(_MOON_RADIUS_KM / distance_km)

    def altitude_deg(self, body: Floats) -> Floats:
        return 90 - _separation_deg(body, self._zenith)

    def elongation_deg(self, moon: Floats) -> Floats:
        return _separation_deg(moon, self.sun)

    def later(self, days: Floats) -> "View":
        return View(self.new_moons, self.times + days, self.latitude, self.longitude)

    def days_until(self, body: Floats, altitude_deg: ArrayLike, side: int = +1) -> Floats:
        """The wait, were the body to move as the Sun does, until it sets (or rises, for -1)."""
        right_ascension, declination = _angles(body)
        turn = right_ascension + side * _hour_angle(altitude_deg, self.latitude, declination)
        return ((turn - self._sidereal_time) / (2 * np.pi) + 0.5) % 1 - 0.5

    def days_until_moonset(self) -> Floats:
        """The wait until the Moon's upper limb sets. It is negative if that has happened."""
        wait = np.zeros(1)
        for _ in range(3):
            view = self.later(wait)
            horizon_deg = -HORIZON_REFRACTION_DEG - view.moon_radius_deg
            wait = wait + view.days_until(view.topocentric_moon, horizon_deg)
        return wait

    @cached_property
    def _sidereal_time(self) -> Floats:
        return self.new_moons.local_sidereal_time(self.times, self.longitude)

    @cached_property
    def _zenith(self) -> Floats:
        return np.moveaxis(erfa.s2c(self._sidereal_time, self.latitude), -1, 0)


def _path(samples: Floats) -> Floats:
    """Coefficients shaped (powers, 3, months, 1, 1), from vectors shaped (samples, months, 3)."""
    powers = polynomial.polyvander(_SAMPLE_DAYS, len(_SAMPLE_DAYS) - 1)
    return np.einsum("ps,smx->pxm", np.linalg.inv(powers), samples)[..., None, None]


def _angles(vector: Floats) -> tuple[Floats, Floats]:
    """Right ascension and declination, in radians."""
    x, y, z = vector
    return np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))


def _hour_angle(altitude_deg: ArrayLike, latitude: Floats, declination: Floats) -> Floats:
    height = np.sin(np.radians(altitude_deg)) - np.sin(latitude) * np.sin(declination)
    return np.arccos(np.clip(height / (np.cos(latitude) * np.cos(declination)), -1, 1))


def _separation_deg(one: Floats, other: Floats) -> Floats:
    lengths = np.linalg.norm(one, axis=0) * np.linalg.norm(other, axis=0)
    return np.degrees(np.arccos(np.clip((one * other).sum(axis=0) / lengths, -1, 1)))
