"""A mosque's own curve of one beginning time, carried to any year.

The seasons fall a quarter of a day later each year until a leap day sets them back, which moves
a time by up to two minutes. So a curve is read at the same point of the seasons, between its days.
"""

from collections.abc import Mapping
from datetime import date
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from engine.iqamah import LocalDays
from engine.iqamah.by_date import noon_offsets_from, same_dates
from engine.terms import DAY, HOUR, Floats, day_number
from mosques.entry.curves import CALCULATED
from mosques.plan import Plan

TROPICAL_YEAR_DAYS = 365.2422

# A parabola through this many days either side averages away the rounding to whole minutes.
_REACH_DAYS = 5
# Rounding leaves a time half a minute from that parabola. One much further is at a corner of the
# curve, where there is no slope to follow, and its date's time is kept.
_CORNER_SECONDS = 72
_POWERS = np.vander(np.arange(-_REACH_DAYS, _REACH_DAYS + 1), 3, increasing=True)
_FIT = np.linalg.pinv(_POWERS)


def curve_times(curves: Mapping[str, Mapping[str, Any]], days: LocalDays) -> dict[str, Floats]:
    """The instants that each curve gives on `days`; NaN where it leaves a time to calculation."""
    return {name: _instants(name, curve, days) for name, curve in curves.items()}


def has_a_whole_year(plan: Plan) -> bool:
    """Whether a match has left the mosque its own times for every date of the year."""
    by_date = any(rule.by_date and not rule.when for rule in plan.rules)
    return by_date or any(CALCULATED not in curve["times"] for curve in plan.curves.values())


def _instants(name: str, curve: Mapping[str, Any], days: LocalDays) -> Floats:
    first = date.fromisoformat(curve["first"])
    printed, unrounded, slopes = _shape(curve["times"], first, days.timezone)
    written = np.minimum(same_dates(days, first), len(printed) - 1)
    if curve.get("by_date"):
        seconds = printed[written]
    else:
        apart = days.numbers - day_number(first) - written
        season_days = apart - np.rint(apart / TROPICAL_YEAR_DAYS) * TROPICAL_YEAR_DAYS
        seconds = np.rint((unrounded[written] + season_days * slopes[written]) / 60) * 60
    ramadan = days.ramadan_days * curve.get("in_ramadan", 0) * 60
    clock = days.clock_for(name, seconds + days.noon_offsets + ramadan)
    return days.numbers * float(DAY) + clock - days.noon_offsets


@lru_cache(maxsize=64)
def _shape(times: str, first: date, timezone: str) -> tuple[Floats, Floats, Floats]:
    """Each day's time of day in UTC as printed, as it was before rounding, and its daily change."""
    words = times.split()
    clocks = [
        np.nan if word == CALCULATED else int(word[:2]) * HOUR + int(word[3:]) * 60
        for word in words
    ]
    printed = np.array(clocks) - noon_offsets_from(first, timezone)[: len(words)]
    around = sliding_window_view(np.pad(printed, _REACH_DAYS, "wrap"), len(_POWERS))
    around = (around - printed[:, None] + DAY / 2) % DAY - DAY / 2
    parabolas = around @ _FIT.T
    smooth = np.abs(around - parabolas @ _POWERS.T).max(axis=1) <= _CORNER_SECONDS
    # Kept within the printed minute, so that the curve's own year comes out as it was printed.
    unrounded = printed + np.where(smooth, np.clip(parabolas[:, 0], -29, 29), 0)
    return printed, unrounded, np.where(smooth, parabolas[:, 1], 0)
