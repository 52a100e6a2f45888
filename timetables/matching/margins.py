"""The rounding and adjustments that best take unrounded times to a table's printed minutes.

Explanations are compared by their length in bits: those spent on stating the settings, and those
spent on correcting each time that they miss. So a setting is taken up only where it pays for
itself, and a short table gets a plain answer.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from engine import Method
from engine.flat import MAX_ADJUSTMENT_MINUTES
from engine.terms import Floats, Rounding

ROUNDING_BITS = 6
FRACTION_BITS = 7
UNDEFINED_BITS = 20
# Neighbouring days miss for the same cause, so a day weighs less than a fresh observation,
# and a long table no more than so many.
DAY_WEIGHT = 0.4
INDEPENDENT_DAYS = 70

# Rounding up is rounding to the nearest minute after adding half of one.
_LIFT_SECONDS = {Rounding.NEAREST: 0, Rounding.UP: 30, Rounding.DOWN: -30}
_FRACTION_SECONDS = 3
_REACH = 90  # seconds around the median gap within which offsets are tried
_NEAR = 300  # a gap further from the median costs much the same at any of them


def _miss_bits(seconds: Floats) -> Floats:
    """Nearly nothing within the printed minute, where the slope only centres a tie."""
    beyond = np.abs(seconds) - 30
    return np.where(beyond > 0, 3 + 2 * np.log2(1 + np.abs(beyond) / 10), (seconds / 100) ** 2)


_KERNEL = _miss_bits(np.arange(-_NEAR, _NEAR) + 0.5 - np.arange(-_REACH, _REACH + 1)[:, None])


class Misses:
    """What one time's misses cost, for each number of seconds added to it before rounding."""

    def __init__(self, printed: Floats, calculated: Floats, weight: float = 1) -> None:
        gaps = printed - calculated
        gaps = gaps[~np.isnan(gaps)]
        days = np.count_nonzero(~np.isnan(printed))
        undefined = days - len(gaps)
        self.centre = round(np.sort(gaps)[len(gaps) // 2]) if len(gaps) else 0
        gaps -= self.centre
        near = np.abs(gaps) < _NEAR
        counts = np.bincount((gaps[near] + _NEAR).astype(np.intp), minlength=2 * _NEAR)
        bits = _KERNEL @ counts + _miss_bits(gaps[~near]).sum() + undefined * UNDEFINED_BITS
        weight *= min(DAY_WEIGHT, INDEPENDENT_DAYS / days)
        self._bits: list[float] = (bits * weight).tolist()
        self.best = self.centre + int(bits.argmin()) - _REACH
        self._adjustments: dict[int, tuple[float, int]] = {}
        # The shares of the times that the best margin puts on the minute, and within one.
        left = np.abs(gaps + self.centre - self.best)
        self.exact, self.near = (np.count_nonzero(left <= most) / days for most in (30, 90))

    def bits(self, seconds: int) -> float:
        index = seconds - self.centre + _REACH
        return self._bits[index] if 0 <= index < len(self._bits) else math.inf

    def best_adjustment(self, start: int) -> tuple[float, int]:
        """The bits and seconds of the best adjustment on top of `start` seconds."""
        if start not in self._adjustments:
            wanted = self.best - start
            below = wanted // 60 * 60
            options = (below, below + 60, 0, round(wanted / _FRACTION_SECONDS) * _FRACTION_SECONDS)
            self._adjustments[start] = min(
                (self.bits(start + added) + _adjustment_bits(added), added) for added in options
            )
        return self._adjustments[start]


@dataclass(frozen=True)
class Margins:
    bits: float
    rounding: Rounding | None  # None is the method's own
    adjustments: Mapping[str, float]


def fit_margins(misses: Mapping[str, Misses], method: Method, shift: int = 0) -> Margins:
    """`shift` is seconds added to every time for free, as a move to the west would."""
    fits = []
    for rounding in (None, *_LIFT_SECONDS):
        bits = ROUNDING_BITS if rounding else 0.0
        seconds: dict[str, int] = {}
        for name, each in misses.items():
            start = shift + _LIFT_SECONDS[rounding or method.rounding_of(name)]
            if name == "isha" and method.isha_interval is not None:
                start += seconds.get("maghrib", 0)
            cost, seconds[name] = each.best_adjustment(start)
            bits += cost
        minutes = {name: round(added / 60, 2) for name, added in seconds.items() if added}
        fits.append(Margins(bits, rounding, minutes))
    return min(fits, key=lambda fit: fit.bits)


@cache
def _adjustment_bits(seconds: int) -> float:
    minutes = abs(seconds) / 60
    if not minutes:
        return 0
    if minutes > MAX_ADJUSTMENT_MINUTES:
        return math.inf
    return (
        3
        + 2 * math.log2(1 + minutes)
        + min(minutes, 12) * 1.5
        + minutes / 2
        + (FRACTION_BITS if seconds % 60 else 0)
    )
