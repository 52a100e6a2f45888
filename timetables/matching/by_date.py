"""An iqamah column as a rule by date: the days on which its time changes, without the slips."""

from dataclasses import replace
from datetime import time, timedelta

import numpy as np

from engine.iqamah import ByDate, Hold, Rule, Weekday, When
from engine.iqamah.fields import MAX_MINUTES
from engine.terms import Flags
from timetables.matching.column import NONE, Column, Minutes
from timetables.matching.curves import gaps_in
from timetables.matching.shapes import as_time

# A change must explain most of a day. So one day out of line, which takes two, counts as a slip.
_CHANGE_COST = 0.9
# Where a time stands still while its beginning does, it is the clock time that was meant.
_FOLLOWING_COST = 0.001
# A weekend is carried over. A longer gap is filled by the plain rules, and a season left to them.
_CARRIED_OVER_DAYS = 3
_SEASON_DAYS = 62
_ROUND_MINUTES = 5
# Changes are weekly if this share of them, and at least so many, fall on one weekday.
_WEEKLY_SHARE = 0.6
_MIN_WEEKLY_CHANGES = 4
_MAX_LOST_TO_WEEKS = 0.05  # the share of days that moving the other changes may spoil


def find_by_date(column: Column, on: Flags, guessed: Minutes, when: When | None = None) -> Rule:
    """The rule that repeats the days `on`, with `guessed` times for the others."""
    year = np.flatnonzero(column.year)
    first = column.days.first + timedelta(int(year[0]))
    minutes = np.where(on, column.seen, NONE)[year]
    gaps = gaps_in(column.known[year])
    longest = max(gaps, key=len, default=year[:0])
    if len(longest) > _SEASON_DAYS:
        opens, closes = column.month_days_of(
            year.take([longest[-1] + 1, longest[0] - 1], mode="wrap")
        )
        when = replace(when or When(), first=opens, last=closes)
    wanted = column.scope(when)[year]
    for gap in gaps_in(on[year]):
        if wanted[gap].sum() > _CARRIED_OVER_DAYS:
            filled = _between_its_edges(column, year, gap, guessed[year][gap])
            minutes[gap] = np.where(wanted[gap], filled, NONE)

    starts, times = _stretches(minutes, column.begins[year], column.days.noon_offsets[year])
    changes = tuple(zip((first + timedelta(start) for start in starts), times, strict=True))
    seen_starts = [year[start] for start in starts[1:] if on[year[start - 1 : start + 1]].all()]
    daily = Rule(column.prayer, by_date=ByDate(changes), when=when)
    weekly = replace(daily, hold=None if when and when.weekdays else _weekly(column, seen_starts))
    lost = column.share_right([daily], on) - column.share_right([weekly], on)
    return weekly if lost <= _MAX_LOST_TO_WEEKS else daily


def _between_its_edges(
    column: Column, year: np.ndarray, gap: np.ndarray, guessed: Minutes
) -> Minutes:
    """Guesses held between the times on either side, where the prayer moves one way meanwhile."""
    edges = year.take([gap[0] - 1, gap[-1] + 1], mode="wrap")
    begins, (before, after) = column.begins[year[gap]], column.begins[edges]
    one_way = min(before, after) <= begins.min() and begins.max() <= max(before, after)
    on_round_times = not (column.seen[edges] % _ROUND_MINUTES).any()
    one_clock = not np.ptp(column.days.noon_offsets[edges])
    if len(gap) > _SEASON_DAYS or not (one_way and on_round_times and one_clock):
        return guessed
    return np.clip(guessed, column.seen[edges].min(), column.seen[edges].max())


def _stretches(
    minutes: np.ndarray, begins: Minutes, offsets: np.ndarray
) -> tuple[list[int], list[time | int]]:
    """The first day and the time of each stretch: a clock time, or minutes after the beginning.

    The fewest changes and misses are found by dynamic programming over the days.
    """
    known = minutes != NONE
    waits = minutes - begins
    clocks = np.unique(minutes[known])
    follows = np.unique(waits[known & (waits >= 0) & (waits <= MAX_MINUTES)])
    misses = np.concatenate(
        [minutes[:, None] != clocks, (waits[:, None] != follows) + _FOLLOWING_COST], axis=1
    )
    misses[~known] = 0
    # Among unknown days a change is put where the clock changes, or else as late as it can be.
    prices = np.where(np.diff(offsets, prepend=offsets[0]), _CHANGE_COST / 2, _CHANGE_COST)
    prices = prices - np.arange(len(minutes)) * 1e-6

    totals, came_from = misses[0].copy(), []
    for miss, price in zip(misses[1:], prices[1:], strict=True):
        cheapest = int(totals.argmin())
        changed = totals[cheapest] + price
        came_from.append((cheapest, changed < totals))
        totals = np.minimum(totals, changed) + miss

    state, stretches = int(totals.argmin()), []
    for day, (cheapest, changes) in reversed(list(enumerate(came_from, 1))):
        if changes[state]:
            stretches.append((day, state))
            state = cheapest
    stretches.append((0, state))
    times: list[time | int] = [*map(as_time, clocks.tolist()), *follows.tolist()]
    return [day for day, _ in stretches[::-1]], [times[state] for _, state in stretches[::-1]]


def _weekly(column: Column, starts: list[int]) -> Hold | None:
    offsets = column.days.noon_offsets
    chosen = [start for start in starts if offsets[start] == offsets[start - 1]]
    counts = np.bincount(column.days.weekdays[chosen], minlength=7)
    if counts.max() < max(_MIN_WEEKLY_CHANGES, _WEEKLY_SHARE * len(chosen)):
        return None
    return Hold(list(Weekday)[counts.argmax()])
