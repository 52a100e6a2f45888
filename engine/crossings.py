"""The hour angles at which the Sun crosses altitudes, for several altitudes at once.

This is the engine's inner loop. It works in place, on one array with a row for each altitude,
because a call to NumPy or a new array costs as much as the arithmetic of a thousand cells.
"""

from collections.abc import Sequence
from math import pi, radians
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.terms import DAY, Floats

MORNING, EVENING = -1, 1
PARALLAX = radians(8.794 / 3600)

_TOLERANCE = 0.1 * 2 * pi / DAY
_HALVINGS = 20
# NumPy takes longer to convert a Python number than to work through a short array.
_ONE, _MINUS_ONE = np.array(1, np.float32), np.array(-1, np.float32)


class Parabola(NamedTuple):
    """A quantity through a day, as a function of the hour angle in radians."""

    at_noon: Floats
    slope: Floats
    bend: Floats

    def __call__(self, hour_angle: Floats | float) -> Floats:
        change = self.bend * hour_angle
        change += self.slope
        change *= hour_angle
        if change.itemsize < self.at_noon.itemsize:
            change = change.astype(self.at_noon.dtype)
        change += self.at_noon
        return change

    def from_hour_angle(self, start: Floats | float) -> "Parabola":
        """The same curve, counted from another hour angle."""
        slope = (self.slope + 2 * self.bend * start).astype(self.slope.dtype)
        return Parabola(self(start).astype(self.at_noon.dtype), slope, self.bend)


class Target(NamedTuple):
    """The sine of an altitude seen from the ground, on the morning or evening side of noon."""

    sin_altitude: Floats | float
    side: int


class HourAngles(NamedTuple):
    """Arrays of (targets, places, days). A cosine beyond ±1 means that there is no crossing.

    That happens only in the `hard` cells, which are given as flat indices.
    """

    radians: Floats
    cosine: Floats
    hard: NDArray[np.intp]


def hour_angles(
    latitude_deg: Floats, sin_declination: Parabola, targets: Sequence[Target]
) -> HourAngles:
    """Solve with the declination at noon, then again with that at the hour angle found."""
    noon_sine = sin_declination.at_noon
    latitude = np.radians(latitude_deg)
    secant = (1 / np.cos(latitude)).astype(np.float32).repeat(noon_sine.shape[1], axis=1)
    tilt = np.tan(latitude).astype(np.float32).repeat(noon_sine.shape[1], axis=1)
    height = np.empty((len(targets), *noon_sine.shape), np.float32)
    for row, (sine, _) in zip(height, targets, strict=True):
        np.multiply(secant, np.asarray(sine + PARALLAX * (1 - sine * sine), np.float32), out=row)
    sides = np.array([side for _, side in targets], np.float32)[:, None, None]

    rough = height - tilt * noon_sine
    rough /= np.sqrt(_ONE - noon_sine * noon_sine)
    from_noon = rough.clip(_MINUS_ONE, _ONE)
    solved: dict[float, Floats] = {}  # sunrise and sunset have one altitude
    for row, (sine, _) in zip(from_noon, targets, strict=True):
        if not isinstance(sine, float):
            np.arccos(row, out=row)
        elif sine in solved:
            row[:] = solved[sine]
        else:
            solved[sine] = np.arccos(row, out=row)
    course = _Course(height, tilt, sin_declination, sides)
    cosine = course.cosine(from_noon)
    with np.errstate(invalid="ignore"):
        np.arccos(cosine, out=from_noon)

    # One refinement leaves an error of about (change of cos H)² / (H sin² H).
    change = np.square(np.subtract(cosine, rough, out=rough), out=rough)
    allowed = np.square(cosine)
    np.subtract(_ONE, allowed, out=allowed)
    allowed *= _TOLERANCE * from_noon
    hard = (~(change < allowed)).ravel().nonzero()[0]
    if hard.size:
        settled, cosines = course.only(hard).settle(_arccos(cosine.take(hard)))
        from_noon.put(hard, settled)
        cosine.put(hard, cosines)
    from_noon *= sides
    return HourAngles(from_noon, cosine, hard)


class _Course(NamedTuple):
    """The Sun's way from noon to one midnight, with `height` sin a / cos φ and `tilt` tan φ."""

    height: Floats
    tilt: Floats
    sin_declination: Parabola
    side: Floats

    def cosine(self, from_noon: Floats | float) -> Floats:
        """(sin a − sin φ sin δ) / (cos φ cos δ), with the δ of an hour angle."""
        hour_angle = self.side * from_noon
        sine = self.sin_declination(hour_angle)
        cos_declination = np.square(sine, out=hour_angle)
        np.sqrt(np.subtract(_ONE, cos_declination, out=hour_angle), out=cos_declination)
        sine *= self.tilt
        cosine: Floats = np.subtract(self.height, sine, out=sine)
        cosine /= cos_declination
        return cosine

    def only(self, cells: NDArray[np.intp]) -> "_Course":
        """Some cells, by flat index. The tilt and the declination are shared by all targets."""
        shared = cells % self.tilt.size
        return _Course(
            self.height.take(cells),
            self.tilt.take(shared),
            Parabola(*[part.take(shared) for part in self.sin_declination]),
            self.side.take(cells // (self.height.size // self.side.size)),
        )

    def settle(self, from_noon: Floats) -> tuple[Floats, Floats]:
        """Refine further; bisect where the Sun only skims the altitude and that is too slow."""
        for _ in range(3):
            before, cosine = from_noon, self.cosine(from_noon)
            from_noon = _arccos(cosine)
        unsettled = (np.abs(from_noon - before) > 2 * _TOLERANCE).nonzero()[0]
        if unsettled.size:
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


def _arccos(cosine: Floats) -> Floats:
    return np.arccos(np.minimum(np.maximum(cosine, _MINUS_ONE), _ONE))
