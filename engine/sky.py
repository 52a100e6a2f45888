"""When the Sun crosses an altitude, for many places and days at once."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from engine.series import NOTES, Series
from engine.sun import daily_table
from engine.terms import DAY, Floats, Reason, SunModel

MORNING, EVENING = -1, 1
CLAMP = 1e-6

_TURN = 2 * np.pi
_PARALLAX = np.radians(8.794 / 3600)
_SEMIDIAMETER = np.radians(16 / 60)
_HIGHEST_LATITUDE = 89.9999  # at the pole itself there is no hour angle
_TOLERANCE = 0.05 * _TURN / DAY
_HALVINGS = 20


class Parabola(NamedTuple):
    """A quantity through a day, as a function of the hour angle in radians."""

    at_noon: Floats
    slope: Floats
    bend: Floats

    def __call__(self, hour_angle: Floats | float) -> Floats:
        return (self.bend * hour_angle + self.slope) * hour_angle + self.at_noon


class Target(NamedTuple):
    """An altitude in radians, on the morning or the evening side of noon."""

    altitude: Floats | float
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
        noon = longitude_deg / -360
        sine, instant = (
            Parabola((c * noon + b) * noon + a, (c * (2 * noon) + b) / _TURN, c / _TURN**2)
            for a, b, c in daily_table(model, first_day, days)
        )
        latitude_deg = np.minimum(np.maximum(latitude_deg, -_HIGHEST_LATITUDE), _HIGHEST_LATITUDE)
        return cls(model, latitude_deg, longitude_deg, first_day, sine, instant)

    @property
    def noon(self) -> Floats:
        return self.instant.at_noon

    @property
    def days(self) -> int:
        return self.noon.shape[1]

    def held(self, declination_at: Floats | float, equation_at: Floats | float) -> Self:
        """With the declination and the equation of time read once a day, at two hour angles."""
        level = np.zeros(self.days)
        noon = self.instant(equation_at) - equation_at * DAY / _TURN
        return replace(
            self,
            sin_declination=Parabola(self.sin_declination(declination_at), level, level),
            instant=Parabola(noon, level + DAY / _TURN, level),
        )

    def hour_angle_at_0h_ut(self) -> Floats:
        midnight = (self.first_day + np.arange(self.days)) * DAY
        return (midnight - self.noon) / self.instant.slope

    def asr_altitude(self, shadow_lengths: int) -> Floats:
        """Where a shadow is so much longer than at noon; NaN without a noon shadow."""
        zenith = np.abs(np.radians(self.latitude_deg) - np.arcsin(self.sin_declination.at_noon))
        zenith += _PARALLAX * np.sin(zenith)
        # While the horizon cuts the Sun's disc, a shadow has no end to measure.
        zenith[zenith > np.pi / 2 - _SEMIDIAMETER] = np.nan
        return np.arctan(1 / (shadow_lengths + np.tan(zenith)))

    def crossing(self, target: Target, stays_above: Reason = Reason.POLAR_DAY) -> Series:
        hour_angle, cosine = self.hour_angle(target)
        missing = ~(np.abs(cosine) <= 1 + CLAMP)
        crossing = Series.exact(self.instant(hour_angle))
        if missing.any():
            crossing.at[missing] = np.nan
            crossing.notes[missing] = NOTES[Reason.POLAR_NIGHT]
            crossing.notes[cosine < -1 - CLAMP] = NOTES[stays_above]
        return crossing

    def hour_angle(self, target: Target) -> tuple[Floats, Floats]:
        """The hour angle of a crossing and its cosine, which is beyond ±1 if there is none."""
        latitude = np.radians(self.latitude_deg)
        geocentric = target.altitude + _PARALLAX * np.cos(target.altitude)
        height, tilt = np.sin(geocentric) / np.cos(latitude), np.tan(latitude)
        guess = target.side * _arccos(_cosine(height, tilt, self.sin_declination.at_noon))
        cosine = _cosine(height, tilt, self.sin_declination(guess))
        hour_angle = target.side * _arccos(cosine)
        # Each refinement shrinks the error by the same factor, about step / hour angle.
        step = hour_angle - guess
        unsure = step * step > _TOLERANCE * np.abs(hour_angle)
        unsure |= (np.abs(guess) < 0.05) & (cosine < 1 + CLAMP) | (np.abs(cosine) > 0.99) & (
            np.abs(cosine) < 1
        )
        if unsure.any():
            parts = [
                np.broadcast_to(part, unsure.shape)[unsure]
                for part in (height, tilt, *self.sin_declination)
            ]
            hour_angle[unsure], cosine[unsure] = _bisect(
                parts[0], parts[1], Parabola(*parts[2:]), target.side
            )
        return hour_angle, cosine


def _cosine(height: Floats, tilt: Floats, sin_declination: Floats) -> Floats:
    """(sin a − sin φ sin δ) / (cos φ cos δ), given sin a / cos φ and tan φ."""
    return (height - tilt * sin_declination) / np.sqrt(1 - sin_declination * sin_declination)


def _arccos(cosine: Floats) -> Floats:
    return np.arccos(np.minimum(np.maximum(cosine, -1), 1))


def _bisect(
    height: Floats, tilt: Floats, sin_declination: Parabola, side: int
) -> tuple[Floats, Floats]:
    """Search from noon to midnight, where the Sun skims the altitude and refining is slow."""
    step = side * np.pi / 2
    hour_angle = np.full(height.shape, step)
    for _ in range(_HALVINGS):
        step /= 2
        above = np.cos(hour_angle) > _cosine(height, tilt, sin_declination(hour_angle))
        hour_angle += np.where(above, step, -step)
    at_noon = _cosine(height, tilt, sin_declination.at_noon)
    at_midnight = _cosine(height, tilt, sin_declination(side * np.pi))
    cosine = np.where(at_midnight < -1, at_midnight, np.cos(hour_angle))
    return hour_angle, np.where(at_noon > 1, at_noon, cosine)
