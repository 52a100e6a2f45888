"""Iqamah times that change on set dates of one year, and serve every other year too."""

from dataclasses import dataclass
from datetime import date, time
from typing import Self

import numpy as np

from engine import checks
from engine.errors import InvalidInput, inside
from engine.iqamah import fields
from engine.iqamah.days import Integers, LocalDays, round_up
from engine.terms import DAY, HOUR, Flags, Floats, day_number
from engine.zones import utc_offsets

_LEAP_YEAR_DAYS = 366
# Clocks change on a Sunday, so up to a week from last year's date; Morocco's move by 11 days.
_CLOCK_CHANGE_DAYS = 14


@dataclass(frozen=True)
class ByDate:
    """From each date on, a clock time or minutes after the prayer begins.

    The dates keep their year, which tells whether each time was written in summer time.
    """

    changes: tuple[tuple[date, time | int], ...]

    @classmethod
    def read(cls, field: str, value: object) -> Self:
        given = checks.mapping(field, value)
        if not given:
            raise InvalidInput(field, "must give a time for at least one date")
        with inside(field):
            changes = {
                checks.civil_date(str(key), key): _read_time(str(key), given[key]) for key in given
            }
        first, last = min(changes), max(changes)
        if (last.year - 1, last.month, last.day) >= (first.year, first.month, first.day):
            raise InvalidInput(field, f"must lie within one year, not from {first} to {last}")
        return cls(tuple(sorted(changes.items())))

    def to_dict(self) -> dict[str, str | int]:
        return fields.write({str(day): given for day, given in self.changes})

    def clocks(self, prayer: str, days: LocalDays, begins: Floats, starts: Flags | None) -> Floats:
        """Each day's wall clock. With `starts`, a period has the time of its middle day.

        So changes that fell on Fridays move to the nearest Friday of each year. A period in which
        that would be before the prayer begins has its latest time instead.
        """
        first = self.changes[0][0]
        written, clock_shift = _on_the_same_clock(days, first)
        positions = np.searchsorted(
            [(day - first).days for day, _ in self.changes], written, side="right"
        )
        beginning = days.clock_of(round_up(begins, 1))
        fixed = np.array([isinstance(given, time) for _, given in self.changes])
        seconds = np.array([_seconds(given) for _, given in self.changes], dtype=float)

        def clocks_as_on(columns: Integers | slice) -> Floats:
            change = positions[columns] - 1
            at = days.clock_for(prayer, seconds[change] + clock_shift[columns])
            return np.where(fixed[change], at, beginning + seconds[change])

        daily = clocks_as_on(np.s_[:])
        if starts is None:
            return daily
        firsts, period = np.flatnonzero(starts), np.cumsum(starts) - 1
        middles = (firsts + np.append(firsts[1:], len(days))) // 2
        held = clocks_as_on(middles[period])
        too_early = np.logical_or.reduceat(held < beginning, firsts)[period]
        return np.where(too_early, np.fmax.reduceat(daily, firsts)[period], held)


def same_dates(days: LocalDays, first: date) -> Integers:
    """For each day, how long after `first` its month and day first come round.

    29 February counts as the 28th where the year from `first` has none.
    """
    year = LocalDays(first, np.zeros(_LEAP_YEAR_DAYS), days.timezone, days.calendar)
    month_days, positions = np.unique(year.month_days, return_index=True)
    return positions[month_days.searchsorted(days.month_days, side="right") - 1]


def noon_offsets_from(first: date, timezone: str) -> Floats:
    """The zone's offset at noon on each day of a leap year's length from `first`."""
    noons = (day_number(first) + np.arange(_LEAP_YEAR_DAYS) + 0.5) * DAY
    return utc_offsets(timezone, noons - utc_offsets(timezone, noons)).astype(float)


def _on_the_same_clock(days: LocalDays, first: date) -> tuple[Integers, Floats]:
    """For each day, the written day that it copies and the seconds to add to its clock time.

    Between that year's clock change and this year's, it is the nearest day on the same clock.
    Where there is none, as when a country gives up summer time, the time moves with the clock.
    """
    written = same_dates(days, first)
    offsets = noon_offsets_from(first, days.timezone)
    steps = np.array(sorted(range(-_CLOCK_CHANGE_DAYS, _CLOCK_CHANGE_DAYS + 1), key=abs))
    astray = np.flatnonzero(offsets[written] != days.noon_offsets)
    near = (written[astray, None] + steps) % (_LEAP_YEAR_DAYS - 1)
    alike = offsets[near] == days.noon_offsets[astray, None]
    written[astray] = near[np.arange(len(astray)), alike.argmax(axis=1)]
    return written, days.noon_offsets - offsets[written]


def _read_time(field: str, value: object) -> time | int:
    if isinstance(value, int):
        return int(fields.minutes(field, value))
    return checks.clock_time(field, value)


def _seconds(given: time | int) -> int:
    return given.hour * HOUR + given.minute * 60 if isinstance(given, time) else given * 60
