"""Every plain rule that might lie behind one prayer's iqamah column, with the times it would give.

Times here are whole minutes on the local clock, so that a few thousand rules are tried at once.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import time, timedelta
from typing import Any

import numpy as np

from engine.iqamah import Hold, LocalDays, Weekday
from engine.iqamah.fields import MAX_MINUTES, STEPS
from engine.iqamah.schedule import HANAFI_ASR
from engine.terms import Floats
from timetables.matching.column import NONE, Column, Minutes

_MONTH_DAYS = ((1,), (1, 15), (1, 16), (1, 11, 21), (1, 10, 20), (1, 8, 15, 22))
_MAX_HOLDS = 4
_MAX_FIXED_TIMES = 60
# What a rule costs, in the days that it must explain to be worth stating.
_RULE_COST = 1.0
_ROUNDING_COST = 0.4
_ODD_MINUTES_COST = 0.1
_HOLD_COST = 0.8
_FORTNIGHT_COST = 0.3
_HANAFI_COST = 0.8
# Tried whatever the table shows, for the seasons in which its fixed time could not be kept.
USUAL_WAIT = 10


@dataclass(frozen=True)
class Shapes:
    rules: list[dict[str, Any]]  # the keywords of a Rule
    costs: Floats  # how many days each must explain to be worth stating
    minutes: Minutes  # (rules, days), before any limit


def as_time(minutes: int) -> time:
    return time(*divmod(int(minutes) % 1440, 60))


def shapes_for(column: Column, seen: Minutes) -> Shapes:
    """`seen` is the part of the column that the rules are to explain."""
    days, times = column.days, column.times
    found = list(_fixed(seen))
    for hold in [None, *_likely_holds(days, seen)]:
        found += _counted("after", column.begins, seen, hold, days)
        if column.prayer == "fajr":
            found += _counted("before_sunrise", times["sunrise"], seen, hold, days)
        if column.is_adhan:
            found += _counted("before_iqamah", times[f"iqamah_{column.prayer}"], seen, hold, days)
        if column.prayer == "asr" and HANAFI_ASR in times:
            for rule, cost, minutes in _counted("after", times[HANAFI_ASR], seen, hold, days):
                found.append((rule | {"hanafi": True}, cost + _HANAFI_COST, minutes))
    if column.is_isha_iqamah:
        found.append(({"with_maghrib": True}, _RULE_COST, times["iqamah_maghrib"]))
    rules, costs, times_given = zip(*found, strict=True)
    return Shapes(list(rules), np.array(costs), np.array(times_given, dtype=np.int16))


_Shape = tuple[dict[str, Any], float, Minutes]


def _fixed(seen: Minutes) -> Iterator[_Shape]:
    for minutes, _ in Counter(seen[seen != NONE].tolist()).most_common(_MAX_FIXED_TIMES):
        yield {"at": as_time(minutes)}, _RULE_COST, np.full_like(seen, minutes)


def _counted(
    key: str, origin: Minutes, seen: Minutes, hold: Hold | None, days: LocalDays
) -> Iterator[_Shape]:
    """Rules that count on from the beginning, or back from a later time, with signs turned."""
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
        likely = np.flatnonzero(allowed >= max(2, allowed.max(initial=0) / 12)).tolist()
        for count in sorted({*likely, USUAL_WAIT} if key == "after" else likely):
            rule = {key: count, "round_to": step if step > 1 else None, "hold": hold}
            cost = _RULE_COST + _ROUNDING_COST * (step > 1) + _ODD_MINUTES_COST * (count % 5 > 0)
            cost += _HOLD_COST + _FORTNIGHT_COST * bool(hold.weeks) if hold else 0
            cost += count / 1000  # of two that do alike, the shorter wait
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
