"""A table's own Hijri dates: which column has them, and when they make each month begin."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from typing import Any

import numpy as np

from engine import InvalidInput
from engine.hijri import HijriCalendar, HijriDate
from timetables.imports.cells.date_names import names_hijri_month
from timetables.imports.cells.dates import HIJRI_YEARS, LONGEST_HIJRI_MONTH
from timetables.imports.cells.headers import Header
from timetables.imports.cells.words import words
from timetables.imports.dates.found import FoundDates
from timetables.imports.dates.sequence import Dates
from timetables.imports.layout.grid import Grid
from timetables.imports.options import Options
from timetables.imports.roles import Role

HijriDays = dict[date, int]  # the day of the Hijri month that a table gives for each date
MonthStarts = Mapping[tuple[int, int], date]  # by Hijri year and month

_FAST_AND_FEASTS = (9, 10, 12)  # Ramadan, Shawwal and Dhu al-Hijjah
_MAX_DISAGREEMENT = 2  # days by which one community's month begins before or after another's
_MIN_AGREEING = 0.8  # of the rows; the others may hold a month's name, "Eid" or a slip
_MID_MONTH = timedelta(14)
_SAMPLE = 60  # rows that show whether a column is worth reading through


@dataclass(frozen=True)
class HijriColumn:
    index: int | None = None
    days: HijriDays = field(default_factory=dict)


def hijri_column(
    grid: Grid, found: FoundDates, calendar: HijriCalendar, options: Options
) -> HijriColumn:
    """Return the first column that follows the Moon, or the one that the admin names."""
    dates, given = found.dates, [options.columns.get(label) for label in grid.labels]
    for column, header in enumerate(grid.headers):
        if given[column] is Role.HIJRI:
            header = Header(date="hijri")
        elif Role.HIJRI in given or given[column] is Role.UNUSED:
            continue
        if column in grid.time_columns or header.date == "count" or header.text == "#":
            continue
        cells = grid.column(column)
        says_so = header.date == "hijri" or any(map(_looks_hijri, cells[:_SAMPLE]))
        if column in found.roles and not says_so:
            continue
        for place in (0, 1, -1):  # as in 5/9/1447, 1447-09-05 or "Mon 23 Feb, 5 Ramadan"
            if not _following_the_moon(cells[:_SAMPLE], dates, place, calendar):
                continue
            days = _following_the_moon(cells, dates, place, calendar)
            # Near a month's start, the civil days or the rows' numbers follow the Moon by chance.
            is_civil = all(number == day.day for day, number in days.items())
            counts_rows = all(number == at for at, number in enumerate(days.values(), 1))
            by_chance = (is_civil and header.date != "hijri") or (
                counts_rows and not says_so and not grid.rows[0].heading.hijri
            )
            if days and not by_chance:
                return HijriColumn(column, days)
    return HijriColumn()


def month_starts(
    days: HijriDays, dates: Sequence[date], calendar: HijriCalendar
) -> tuple[MonthStarts, int]:
    """Return the first days that a table's Hijri days give, and how many `dates` they move.

    There are none if the calendar agrees already, or if the months are not of 29 or 30 days.
    """
    votes: dict[tuple[int, int], Counter[date]] = defaultdict(Counter)
    for first, count in Counter(day - timedelta(n - 1) for day, n in days.items()).items():
        month = calendar.from_gregorian(first + _MID_MONTH)
        votes[month.year, month.month][first] += count
    starts = {month: firsts.most_common(1)[0][0] for month, firsts in sorted(votes.items())}
    try:
        theirs = replace(calendar, month_starts={**calendar.month_starts, **_as_setting(starts)})
    except InvalidInput:
        return {}, 0
    first, last = min(dates), max(dates)
    differs = (theirs.span(first, last) != calendar.span(first, last)).any(axis=0)
    differing = int(np.sum(differs[[(day - first).days for day in dates]]))
    return (starts, differing) if differing else ({}, 0)


def telling_start(starts: MonthStarts, calendar: HijriCalendar) -> tuple[int, date, date] | None:
    """Return a month that shows the difference, with its first day by the table and by us.

    It is one of the fast or the feasts if it can be, as those matter most.
    """
    found = [
        (month, first, calendar.to_gregorian(HijriDate(year, month, 1)))
        for (year, month), first in starts.items()
    ]
    moved = [(month, theirs, ours) for month, theirs, ours in found if theirs != ours]
    return min(moved, key=lambda each: each[0] not in _FAST_AND_FEASTS, default=None)


def _as_setting(starts: MonthStarts) -> dict[str, str]:
    """Return the months as an entry's `hijri_month_starts` holds them."""
    return {f"{year}-{month:02}": day.isoformat() for (year, month), day in starts.items()}


def with_month_starts(calculation: Mapping[str, Any], starts: MonthStarts) -> dict[str, Any]:
    """Return an entry's `calculation` with these months beginning as the table says."""
    announced = {**calculation.get("hijri_month_starts", {}), **_as_setting(starts)}
    return {**calculation, "hijri_month_starts": announced} if starts else dict(calculation)


def _looks_hijri(cell: str) -> bool:
    return names_hijri_month(cell) or any(number in HIJRI_YEARS for number in _numbers(cell))


def _numbers(cell: str) -> Iterator[int]:
    return (int(word) for word in words(cell) if word.isdecimal())


def _following_the_moon(
    cells: Sequence[str], dates: Dates, place: int, calendar: HijriCalendar
) -> HijriDays:
    """Return each cell's number at that place, if nearly all of them are their date's Hijri day."""
    rows = [(day, cell) for day, cell in zip(dates, cells, strict=False) if day]
    is_first: dict[date, bool] = {}
    days = {}
    for day, cell in rows:
        numbers = [number for number in _numbers(cell) if 1 <= number <= LONGEST_HIJRI_MONTH]
        if len(numbers) <= max(place, 0):
            continue
        first = day - timedelta(numbers[place] - 1)
        if first not in is_first:
            is_first[first] = _may_begin_a_month(first, calendar)
        if is_first[first]:
            days[day] = numbers[place]
    return days if len(days) >= len(rows) * _MIN_AGREEING else {}


def _may_begin_a_month(first: date, calendar: HijriCalendar) -> bool:
    month = calendar.from_gregorian(first + _MID_MONTH)
    usual = calendar.to_gregorian(HijriDate(month.year, month.month, 1))
    return abs((usual - first).days) <= _MAX_DISAGREEMENT
