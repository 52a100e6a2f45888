"""When the Sun crosses an altitude, for many places and days at once.

Angles are single precision, which is twice as fast and costs about 0.01 s; instants are double.
Every operation is cell by cell, so a time never depends on what was calculated with it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import pi, radians
from typing import Self

import numpy as np

from engine.crossings import PARALLAX, HourAngles, Parabola, Target, hour_angles
from engine.series import NOTES, Series
from engine.sun import daily_table
from engine.terms import DAY, Floats, Reason, SunModel

CLAMP = 1e-6

_TURN = 2 * pi
_SEMIDIAMETER = radians(16 / 60)
_HIGHEST_LATITUDE = 89.9999  # at the pole itself there is no hour angle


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
        noon = longitude_deg / -360
        sine = _from_noon(sines.astype(np.float32), noon.astype(np.float32))
        latitude_deg = np.minimum(np.maximum(latitude_deg, -_HIGHEST_LATITUDE), _HIGHEST_LATITUDE)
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
        zenith += PARALLAX * np.sin(zenith)
        # While the horizon cuts the Sun's disc, a shadow has no end to measure.
        zenith[zenith > pi / 2 - _SEMIDIAMETER] = np.nan
        if refracted:
            zenith -= _refraction(pi / 2 - zenith)
            altitude = np.arctan(1 / (shadow_lengths + np.tan(zenith)))
            return np.sin(altitude - _refraction(altitude))
        return 1 / np.sqrt(1 + (shadow_lengths + np.tan(zenith)) ** 2)

    def crossings(self, targets: Sequence[Target], stays_above: Sequence[Reason]) -> list[Series]:
        """When each target is crossed. `stays_above` has each one's reason for a Sun too high."""
        found = self.hour_angles(targets)
        at = self.instant(found.radians)
        notes = np.zeros(at.shape, np.uint8)
        cells = found.hard[~(np.abs(found.cosine.take(found.hard)) <= 1 + CLAMP)]
        if cells.size:
            too_high = np.array([NOTES[reason] for reason in stays_above])[cells // self.noon.size]
            is_above = found.cosine.take(cells) < 0
            notes.put(cells, np.where(is_above, too_high, NOTES[Reason.POLAR_NIGHT]))
            at.put(cells, np.nan)
        return [Series(at[row], notes[row]) for row in range(len(targets))]

    def hour_angles(self, targets: Sequence[Target]) -> HourAngles:
        return hour_angles(self.latitude_deg, self.sin_declination, targets)


def _from_noon(coefficients: Floats, noon: Floats) -> Parabola:
    """Move a parabola in turns from Greenwich's noon to one in radians from a place's own."""
    a, b, c = coefficients[:, None]
    noon = noon.repeat(c.size, axis=1)
    slope = c * noon
    chord = slope + b
    slope += chord
    slope *= 1 / _TURN
    chord *= noon
    chord += a
    bend = np.asarray(c * (1 / _TURN**2), np.float32).repeat(len(noon), axis=0)
    return Parabola(chord, np.asarray(slope, np.float32), bend)


def _refraction(altitude: Floats) -> Floats:
    """Radians by which the air lifts the Sun: Sæmundsson's formula, Meeus 16.4."""
    degrees = np.degrees(altitude)
    return radians(1.02 / 60) / np.tan(np.radians(degrees + 10.3 / (degrees + 5.11)))
