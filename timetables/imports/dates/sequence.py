"""Dates as a sequence: filling in the year, and mending one that its neighbours contradict."""

import calendar
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import groupby, pairwise

from timetables.imports.cells.dates import FIRST_YEAR, LAST_YEAR, MONTH_NUMBERS, Parts
from timetables.imports.layout.grid import Row

Dates = list[date | None]

DAYS_OF_A_YEAR = _COMMON_YEAR, _LEAP_YEAR = (365, 366)

_LEAP_DAY = 59  # days after New Year
_LONGEST_SLIP_AT_AN_END = 3  # rows with a wrong year; more may be meant
_MAX_RUNS_IN_A_SLIP = 12  # as when each of a month's first twelve days is turned round
_MAX_OTHER_DAYS = 7  # rows in one slip whose day of the month is wrong too
_LONGEST_GAP = 15  # missing rows; a larger jump in the numbers is a typo
_FIRST_QUARTER, _LAST_QUARTER = (1, 2, 3), (10, 11, 12)  # a step between them crosses New Year


def with_years(parts: Sequence[Parts], rows: Sequence[Row], first_year: int, forced: bool) -> Dates:
    """Return the dates, where a row without a year follows its title or the rows above.

    With `forced`, `first_year` outranks a title that is not firm.
    """
    turns_year = _sheets_run_on(parts, rows)
    dates: Dates = []
    year, month, before = first_year, None, None
    for part, row in zip(parts, rows, strict=True):
        if not (part.day and part.month):
            dates.append(None)
            continue
        heading = row.heading
        is_new = before is None or heading is not before.heading
        other_sheet = before is not None and row.sheet != before.sheet
        if part.year:
            year = part.year
        elif is_new and heading.year and heading.month_of_year and (heading.firm or not forced):
            year = heading.year + _year_step(heading.month_of_year, part.month)
        elif (
            other_sheet and not forced and before and _year_of(row) not in (None, _year_of(before))
        ):
            year = _year_of(row) or year
        elif month and (turns_year or not other_sheet):
            year = max(year + _year_step(month, part.month), min(year, first_year))
        month, before = part.month, row
        dates.append(_date(year, part.month, part.day))
    return dates


def mended(dates: Dates) -> Dates:
    """Return the dates with those corrected that break a run of consecutive days."""
    dates = _unswapped(dates)
    # In a run of consecutive days, the date less the row's position stays the same.
    runs = [
        (key, [position for position, _ in run])
        for key, run in groupby(
            enumerate(dates), lambda row: row[1] and row[1].toordinal() - row[0]
        )
    ]
    fixed = list(dates)
    for at, (key, positions) in enumerate(runs):
        if key is None or fixed[positions[0]] != dates[positions[0]]:
            continue
        ahead = runs[at + 1 : at + 2 + _MAX_RUNS_IN_A_SLIP]
        if resumed := next((run for other, run in ahead if other == key), None):
            between = range(positions[-1] + 1, resumed[0])
            if len(between) < len(positions) + len(resumed):
                _mend(fixed, between, key)
    for (_, end), (key, beside) in (runs[:2], runs[:-3:-1]) if len(runs) > 1 else ():
        if key and len(end) <= _LONGEST_SLIP_AT_AN_END < len(beside):
            for position in end:
                written, implied = dates[position], date.fromordinal(key + position)
                if written and (written.month, written.day) == (implied.month, implied.day):
                    fixed[position] = implied
    return fixed


def counted_from(start: date, offsets: list[int]) -> Dates:
    """Return the dates so many days on. A year's rows keep to their days, leap year or not."""
    days = [start + timedelta(offset) for offset in offsets]
    dates: Dates = [day if FIRST_YEAR <= day.year <= LAST_YEAR else None for day in days]
    if (start.month, start.day) == (1, 1) and offsets[-1] + 1 == len(offsets):
        if len(dates) == _LEAP_YEAR and not calendar.isleap(start.year):
            return [*dates[:_LEAP_DAY], None, *dates[_LEAP_DAY:-1]]
        if len(dates) == _COMMON_YEAR and calendar.isleap(start.year):
            return [*dates[:_LEAP_DAY], *dates[_LEAP_DAY + 1 :], date(start.year, 12, 31)]
    return dates


def offsets_of(numbers: Sequence[int | None]) -> list[int]:
    """Return each row's days from the first. A gap in the numbers is a missing row, or a typo."""
    offsets = [0]
    for at in range(1, len(numbers)):
        before, number = numbers[at - 1] or 0, numbers[at] or 0
        is_typo = (
            before + 2 in numbers[at + 1 : at + 2] or number - 2 in numbers[max(at - 2, 0) : at - 1]
        )
        skips = before and 1 < number - before <= _LONGEST_GAP and not is_typo
        offsets.append(offsets[-1] + (number - before if skips else 1))
    return offsets


def share_of_next_days(dates: Dates) -> float:
    steps = [bool(a and b and abs((b - a).days) == 1) for a, b in pairwise(dates)]
    return sum(steps) / max(len(steps), 1)


def _mend(dates: Dates, positions: range, key: int) -> None:
    implied = [date.fromordinal(key + position) for position in positions]
    written = dates[positions.start : positions.stop]
    # A slip in many rows is in their month or year. Other days are another part of the table.
    other_days = sum(
        bool(a and b.day not in (a.day, a.month)) for a, b in zip(written, implied, strict=True)
    )
    if set(written) != set(implied) and other_days <= _MAX_OTHER_DAYS:
        dates[positions.start : positions.stop] = implied


def _unswapped(dates: Dates) -> Dates:
    """Turn back the dates that a spreadsheet turned round, as it can 02/01 but not 13/01."""
    fixed = list(dates)
    for positions in (range(len(dates)), range(len(dates) - 1, -1, -1)):
        key = None
        for position in positions:
            if not (day := fixed[position]):
                continue
            if day.day not in MONTH_NUMBERS:
                key = day.toordinal() - position
            elif (swapped := date(day.year, day.day, day.month)).toordinal() - position == key:
                fixed[position] = swapped
    return fixed


def _sheets_run_on(parts: Sequence[Parts], rows: Sequence[Row]) -> bool:
    """Whether each sheet follows on from the last, as only then can they cross New Year."""
    dated = [(row.sheet, part.month) for part, row in zip(parts, rows, strict=True) if part.month]
    return all(
        (later - month) % 12 <= 1
        for (sheet, month), (other, later) in pairwise(dated)
        if sheet != other
    )


def _year_of(row: Row) -> int | None:
    return row.heading.year or row.heading.named_year


def _year_step(month: int, next_month: int) -> int:
    forwards = month in _LAST_QUARTER and next_month in _FIRST_QUARTER
    return forwards - (month in _FIRST_QUARTER and next_month in _LAST_QUARTER)


def _date(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day) if year <= LAST_YEAR else None
    except ValueError:
        return None
