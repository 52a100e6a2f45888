"""Fitting a method's own margins and horizons, which serve the towns that have no zone."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.frozen import FrozenMapping
from engine.recipe import Dip, Method
from engine.terms import Floats
from scripts.fit_national.tables import COLUMNS, PrintedTable, settings_with

# The direction in which an error is safe: an earlier end of suhoor, and no prayer before its time.
_SAFE_SIDE = dict(zip(COLUMNS, (-1, -1, 1, 1, 1, 1), strict=True))
_FASTING = ("fajr", "maghrib")

_CANDIDATES = np.arange(-15, 15, 0.05)  # minutes, in steps of three seconds
# Towns' coordinates differ from their authority's by about this many minutes of time.
_BLUR = 0.1
# What a time costs, in exact ones, for a minute on the unsafe side, and for a second minute that
# cuts into the fast.
_COST_OF_ONE, _COST_OF_TWO = 0.1, 10
# Where towns differ by no rule, one that we have not seen may lie a minute beyond the rest.
_CUSHION = 1


def fit_margins(method: Method, tables: Sequence[PrintedTable]) -> dict[str, float]:
    """The margins that print most minutes exactly or, for an approximate method, none unsafely."""
    margins: dict[str, float] = {}
    for row, name in enumerate(COLUMNS):
        # One by one, since an Isha that is counted from Maghrib takes its margin along.
        bare = replace(method, margins=FrozenMapping(margins))
        side = _SAFE_SIDE[name]
        needed = [
            -side * table.errors(settings_with(bare, **table.calculation, rounding="none"))[row]
            for table in tables
        ]
        if method.approximate:
            cushion = _CUSHION if name in _FASTING and len(tables) > 1 else 0
            margins[name] = side * (_safe_margin(needed) + cushion)
        else:
            margins[name] = side * _likeliest(
                needed, _COST_OF_TWO if name in _FASTING else _COST_OF_ONE
            )
    return {name: round(minutes, 2) for name, minutes in margins.items() if abs(minutes) > 0.01}


def fit_dips(method: Method, tables: Sequence[PrintedTable]) -> dict[str, Dip]:
    """The horizon of sunrise and of sunset, as a straight line in the root of the town's height."""
    level = replace(method, margins=FrozenMapping(), dips=FrozenMapping())
    roots = [max(table.calculation["height_above_sea"], 0) ** 0.5 for table in tables]
    needed = []
    for table in tables:
        at_level, a_degree_lower = (
            table.errors(settings_with(level, horizon_angle=angle, rounding="none")).mean(axis=1)
            for angle in (method.horizon_angle, method.horizon_angle + 1)
        )
        rows = [COLUMNS.index("sunrise"), COLUMNS.index("maghrib")]
        needed.append(at_level[rows] / (at_level - a_degree_lower)[rows])
    slopes, degrees = np.polyfit(roots, needed, 1).round(4).tolist()
    return {name: Dip(degrees[n], slopes[n]) for n, name in enumerate(("sunrise", "sunset"))}


def _safe_margin(needed: Sequence[Floats]) -> int:
    """The fewest whole minutes that leave at most one day in a hundred short, in any one table."""
    return int(np.ceil(max(np.quantile(table, 0.99) for table in needed) - 0.5))


def _likeliest(needed: Sequence[Floats], cost_of_two: float) -> float:
    def worth(table: Floats) -> Floats:
        def short_by(minutes: int) -> Floats:
            return 1 - np.searchsorted(np.sort(table), _CANDIDATES + minutes - 0.5) / len(table)

        exact = short_by(0) - short_by(1)
        return exact - _COST_OF_ONE * short_by(1) - cost_of_two * short_by(2)

    blur = np.exp(-((np.arange(-6, 7) * 0.05 / _BLUR) ** 2) / 2)
    total = np.convolve(np.sum([worth(table) for table in needed], axis=0), blur, "same")
    return float(_CANDIDATES[total.argmax()])
