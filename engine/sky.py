"""When the Sun crosses an altitude, for many places and days at once.

Angles are single precision, which is twice as fast and costs about 0.01 s; instants are double.
Every operation is cell by cell, so a time never depends on what was calculated with it.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import pi, radians
from typing import NamedTuple, Self

import numpy as np

from engine.series import NOTES, Series
from engine.sun import daily_table
from engine.terms import DAY, Floats, Reason, SunModel

MORNING, EVENING = -1, 1
CLAMP = 1e-6

_TURN = 2 * pi
_PARALLAX = radians(8.794 / 3600)
_SEMIDIAMETER = radians(16 / 60)
_HIGHEST_LATITUDE = 89.9999  # at the pole itself there is no hour angle
_TOLERANCE = 0.1 * _TURN / DAY
_HALVINGS = 20


class Parabola(NamedTuple):
    """A quantity through a day, as a function of the hour angle in radians."""

    at_noon: Floats
    slope: Floats
    bend: Floats

    def __call__(self, hour_angle: Floats | float) -> Floats:
        change = self.bend * hour_angle + self.slope
        change *= hour_angle
        return self.at_noon + change

    def from_hour_angle(self, start: Floats | float) -> "Parabola":
        """The same curve, counted from another hour angle."""
        slope = (self.slope + 2 * self.bend * start).astype(self.slope.dtype)
        return Parabola(self(start).astype(self.at_noon.dtype), slope, self.bend)


class Target(NamedTuple):
    """The sine of an altitude seen from the ground, on the morning or evening side of noon."""

    sin_altitude: Floats | float
    side: int


@dataclass(frozen=True)
class Sky:
    """The Sun's course over places (rows) on consecutive days from 1970 (columns).

    Longitudes may pass ±180°, so that Samoa's noon falls on Samoa's date.
    """

    model: SunModel
    latitude_deg: Floats
    longitude_deg: Floats
    first_day: int
    sin_declination: Parabola
    instant: Parabola

    @classmethod
    def over(
        cls, model: SunModel, latitude_deg: Floats, longitude_deg: Floats, first_day: int, days: int
    ) -> Self:
        """Latitudes and longitudes are columns, of shape (places, 1)."""
        sines, instants = daily_table(model, first_day, days)
        noon = (longitude_deg / -360).repeat(days, axis=1)
        sine = _from_noon(sines.astype(np.float32), noon.astype(np.float32))
        latitude_deg = latitude_deg.clip(-_HIGHEST_LATITUDE, _HIGHEST_LATITUDE)
        return cls(model, latitude_deg, longitude_deg, first_day, sine, _from_noon(instants, noon))

    @property
    def noon(self) -> Floats:
        return self.instant.at_noon

    @property
    def days(self) -> int:
        return self.noon.shape[1]

    def held(self, declination_at: Floats | float, equation_at: Floats | float) -> Self:
        """With the declination and the equation of time read once a day, at two hour angles."""
        level = np.zeros(self.noon.shape, np.float32)
        sine = self.sin_declination(declination_at).astype(np.float32)
        noon = self.instant(equation_at) - equation_at * DAY / _TURN
        return replace(
            self,
            sin_declination=Parabola(sine, level, level),
            instant=Parabola(noon, level + DAY / _TURN, level),
        )

    def lagging(self, days: Floats | float) -> Self:
        """With the Sun as it stands a day or so later, and the dates unchanged."""
        later = self.instant.from_hour_angle(days * _TURN)
        return replace(
            self,
            sin_declination=self.sin_declination.from_hour_angle(days * _TURN),
            instant=later._replace(at_noon=later.at_noon - days * DAY),
        )

    def hour_angle_at_0h_ut(self) -> Floats:
        midnight = (self.first_day + np.arange(self.days)) * DAY
        return (midnight - self.noon) / self.instant.slope

    def sin_asr_altitude(self, shadow_lengths: int, refracted: bool = False) -> Floats:
        """Where a shadow is so much longer than at noon; NaN without a noon shadow."""
        latitude = np.radians(self.latitude_deg, dtype=np.float32)
        zenith = np.abs(latitude - np.arcsin(self.sin_declination.at_noon))
        zenith += _PARALLAX * np.sin(zenith)
        # While the horizon cuts the Sun's disc, a shadow has no end to measure.
        zenith[zenith > pi / 2 - _SEMIDIAMETER] = np.nan
        if refracted:
            zenith -= _refraction(pi / 2 - zenith)
            altitude = np.arctan(1 / (shadow_lengths + np.tan(zenith)))
            return np.sin(altitude - _refraction(altitude))
        return 1 / np.sqrt(1 + (shadow_lengths + np.tan(zenith)) ** 2)

    def crossing(self, target: Target, stays_above: Reason) -> Series:
        hour_angle, cosine = self.hour_angle(target)
        crossing = Series.exact(self.instant(hour_angle))
        if not np.abs(cosine).max() <= 1 + CLAMP:
            crossing.notes[~(cosine <= 1 + CLAMP)] = NOTES[Reason.POLAR_NIGHT]
            crossing.notes[cosine < -1 - CLAMP] = NOTES[stays_above]
            crossing.at[crossing.notes != 0] = np.nan
        return crossing

    def hour_angle(self, target: Target) -> tuple[Floats, Floats]:
        """The hour angle of a crossing and its cosine, which is beyond ±1 if there is none."""
        sine, side = target
        geocentric = np.asarray(sine + _PARALLAX * (1 - sine * sine), np.float32)
        secant, tilt, cos_declination = self._at_noon
        course = _Course(geocentric * secant, tilt, self.sin_declination, side)
        at_noon = (course.height - tilt * self.sin_declination.at_noon) / cos_declination
        cosine = course.cosine(_arccos(at_noon))
        from_noon = _arccos(cosine)
        # One refinement leaves an error of about (change of cos H)² / (H sin² H).
        unsure = (cosine - at_noon) ** 2 >= _TOLERANCE * from_noon * (1 - cosine * cosine)
        if np.count_nonzero(unsure):
            from_noon[unsure], cosine[unsure] = course.only(unsure).settle(from_noon[unsure])
        return side * from_noon, cosine

    @cached_property
    def _at_noon(self) -> tuple[Floats, Floats, Floats]:
        """sec φ, tan φ and cos δ, which every crossing shares."""
        latitude = np.radians(self.latitude_deg)
        secant, tilt = (
            column.astype(np.float32).repeat(self.days, axis=1)
            for column in (1 / np.cos(latitude), np.tan(latitude))
        )
        return secant, tilt, np.sqrt(1 - self.sin_declination.at_noon**2)


class _Course(NamedTuple):
    """The Sun's way from noon to one midnight, with `height` sin a / cos φ and `tilt` tan φ."""

    height: Floats
    tilt: Floats
    sin_declination: Parabola
    side: int

    def cosine(self, from_noon: Floats | float) -> Floats:
        """(sin a − sin φ sin δ) / (cos φ cos δ), with the δ of an hour angle."""
        sine = self.sin_declination(from_noon if self.side == EVENING else -from_noon)
        return (self.height - self.tilt * sine) / np.sqrt(1 - sine * sine)

    def only(self, cells: np.ndarray) -> "_Course":
        declination = Parabola(*(part[cells] for part in self.sin_declination))
        return _Course(self.height[cells], self.tilt[cells], declination, self.side)

    def settle(self, from_noon: Floats) -> tuple[Floats, Floats]:
        """Refine further; bisect where the Sun only skims the altitude and that is too slow."""
        for _ in range(3):
            before, cosine = from_noon, self.cosine(from_noon)
            from_noon = _arccos(cosine)
        unsettled = np.abs(from_noon - before) > 2 * _TOLERANCE
        if np.count_nonzero(unsettled):
            from_noon[unsettled], cosine[unsettled] = self.only(unsettled).bisect()
        return from_noon, cosine

    def bisect(self) -> tuple[Floats, Floats]:
        step = pi / 2
        from_noon = np.full(self.height.shape, step)
        for _ in range(_HALVINGS):
            step /= 2
            from_noon += np.copysign(step, np.cos(from_noon) - self.cosine(from_noon))
        at_noon, at_midnight = self.cosine(0), self.cosine(pi)
        cosine = np.where(at_midnight < -1, at_midnight, np.cos(from_noon))
        return from_noon, np.where(at_noon > 1, at_noon, cosine)


def _from_noon(coefficients: Floats, noon: Floats) -> Parabola:
    """Move a parabola in turns from Greenwich's noon to one in radians from a place's own."""
    a, b, c = coefficients[:, None].repeat(len(noon), axis=1)
    bent = c * noon
    chord = bent + b
    slope, bend = (chord + bent) * (1 / _TURN), c * (1 / _TURN**2)
    return Parabola(chord * noon + a, np.asarray(slope, np.float32), np.asarray(bend, np.float32))


def _refraction(altitude: Floats) -> Floats:
    """Radians by which the air lifts the Sun: Sæmundsson's formula, Meeus 16.4."""
    degrees = np.degrees(altitude)
    return radians(1.02 / 60) / np.tan(np.radians(degrees + 10.3 / (degrees + 5.11)))


def _arccos(cosine: Floats) -> Floats:
    return np.arccos(cosine.clip(-1, 1))
