"""Every plain rule that might lie behind one prayer's iqamah column, with the times it would give.

Times here are whole minutes on the local clock, so that a few thousand rules are tried at once.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import time, timedelta
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.iqamah import Hold, LocalDays, Weekday
from engine.iqamah.fields import MAX_MINUTES, STEPS
from engine.terms import Floats

Minutes = NDArray[np.int16]

NONE = -9999
_MONTH_DAYS = ((1,), (1, 15), (1, 16), (1, 11, 21), (1, 10, 20), (1, 8, 15, 22))
_MAX_HOLDS = 4
_MAX_FIXED_TIMES = 60


@dataclass(frozen=True)
class Shapes:
    rules: list[dict[str, Any]]  # the keywords of a Rule
    costs: Floats  # how many days each must explain to be worth stating
    minutes: Minutes  # (rules, days), before any limit


def minutes_of(days: LocalDays, instants: Floats) -> Minutes:
    return np.nan_to_num(np.ceil(days.clock_of(instants) / 60), nan=NONE).astype(np.int16)


def as_time(minutes: int) -> time:
    return time(*divmod(int(minutes) % 1440, 60))


def shapes_for(prayer: str, days: LocalDays, times: Mapping[str, Minutes], seen: Minutes) -> Shapes:
    found = list(_fixed(seen))
    holds = [None, *_likely_holds(days, seen)]
    for hold in holds:
        found += _counted("after", times[prayer], seen, hold, days)
        if prayer == "fajr":
            found += _counted("before_sunrise", times["sunrise"], seen, hold, days)
    if prayer == "isha":
        found.append(({"with_maghrib": True}, 1.0, times["iqamah_maghrib"]))
    rules, costs, minutes = zip(*found, strict=True)
    return Shapes(list(rules), np.array(costs), np.array(minutes, dtype=np.int16))


_Shape = tuple[dict[str, Any], float, Minutes]


def _fixed(seen: Minutes) -> Iterator[_Shape]:
    for minutes, _ in Counter(seen[seen != NONE].tolist()).most_common(_MAX_FIXED_TIMES):
        yield {"at": as_time(minutes)}, 1.0, np.full_like(seen, minutes)


def _counted(
    key: str, origin: Minutes, seen: Minutes, hold: Hold | None, days: LocalDays
) -> Iterator[_Shape]:
    """Rules that count on from the beginning, or back from sunrise: the same with signs turned."""
    sign = 1 if key == "after" else -1
    start = np.where(origin == NONE, NONE, sign * origin)
    if hold:
        starts = hold.period_starts(days)
        start = np.maximum.reduceat(start, np.flatnonzero(starts))[np.cumsum(starts) - 1]
    known = (seen != NONE) & (origin != NONE)
    gaps = (sign * seen - start)[known]
    for step in (1, *STEPS):
        # A day allows every count that rounds to its time. Keep those that the most days allow.
        fitting = gaps[seen[known] % step == 0]
        counts = (fitting[:, None] - np.arange(step)).ravel()
        allowed = np.bincount(counts[(counts >= 0) & (counts <= MAX_MINUTES)])
        for count in np.flatnonzero(allowed >= max(2, allowed.max(initial=0) / 12)).tolist():
            rule = {key: count, "round_to": step if step > 1 else None, "hold": hold}
            cost = 1 + 0.4 * (step > 1) + 0.1 * (count % 5 > 0) + count / 1000
            cost += 0.8 + 0.3 * bool(hold.weeks) if hold else 0
            minutes = sign * (-(-(start + count) // step) * step)
            yield rule, cost, np.where(origin == NONE, NONE, minutes)


def _likely_holds(days: LocalDays, seen: Minutes) -> list[Hold]:
    """Those whose periods start on the days when the table's time changes."""
    known = (seen[1:] != NONE) & (seen[:-1] != NONE)
    changes = known & (np.diff(seen) != 0)
    if not changes.any():
        return []
    holds = [Hold(weekday) for weekday in Weekday]
    for ahead in range(14):
        day = days.first + timedelta(ahead)
        holds.append(Hold(list(Weekday)[day.weekday()], weeks=2, starting=day))
    holds += [Hold(days=month_days) for month_days in _MONTH_DAYS]
    usual = np.flatnonzero(np.bincount(days.month_days[1:][changes] % 100) >= 4).tolist()
    if 0 < len(usual) <= 6 and usual[0] <= 28:
        holds.append(Hold(days=tuple(usual)))

    def above_chance(hold: Hold) -> float:
        starts = hold.period_starts(days)[1:]
        return float(starts[changes].mean() - starts[known].mean())

    chances = {hold: above_chance(hold) for hold in holds}
    likeliest = sorted(chances, key=chances.__getitem__, reverse=True)[:_MAX_HOLDS]
    return [hold for hold in likeliest if chances[hold] > 0.05]
