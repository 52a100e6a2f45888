"""Columns of times that are written as numbers: 5.30, 5.3, 0530, 5.5 hours or 0.229 of a day."""

import re
from dataclasses import replace
from itertools import pairwise
from statistics import median

from timetables.imports.cells.headers import read_header
from timetables.imports.cells.times import WHOLE_DAY, clock_of, clocks_in
from timetables.imports.cells.traced import with_text
from timetables.imports.cells.words import fold
from timetables.imports.files.sheets import Sheet

_POINTED = re.compile(r"(\d\d?)(?:[-.,; ](\d\d?))?(?:( ?[ap]\.?m\.?)| ?(?:uhr|uur|hrs?|h))?")
_DECIMAL_HOURS = re.compile(r"[12]?\d(?:[.,](\d+))?")
_FRACTION = re.compile(r"[01][.,]\d{3,}")
_COMPACT = re.compile(r"([01]?\d|2[0-4])([0-5]\d)")
_UNROUNDED = re.compile(r"[0-9]{1,2}\.[0-9]{3,}")  # 1.254, which the sheet shows as 1.25
_NO_TENS = re.compile(r"\d\d?[.,][6-9]")  # there is no 5:60, so 5.6 is 5:06

_OVER_59 = re.compile(r"\d\d?[.,][6-9]\d+")

_MIN_OVER_59 = 0.15  # of the cells: two in five of decimal hours, and only slips otherwise
_LARGEST_STEP = 0.1  # hours from day to day; a date such as 1.03 moves by a whole one
_SAMPLE = 400  # rows: a year with its headings
_HEADING_LINES = 20
_MIN_COLUMNS = 3  # in one notation, for that to be the sheet's own
_MIN_CELLS = 3  # to know a notation without a heading, or a habit from a slip
_MIN_MATCHING = 0.7  # of a column's numbers; the rest may be titles, dividers and footers
_MIN_WITH_MINUTES = 0.1  # of those, where other columns do not show that 7 is 7:00
_MIN_DAYS_OF_A_MONTH = 21  # rows, to show that the "minutes" count the days
_LAST_DAYS = range(28, 32)
_MIN_COUNTING = 0.93  # of the rows rise by one, as all do but each month's first
_YEARS = (range(1431, 1460), range(2011, 2060))  # Hijri and civil, which look like 14:47 and 20:26
_MAX_YEARS = 2  # in one column: a table may run over New Year


def with_clock_times(sheet: Sheet) -> Sheet:
    """Return the sheet with such columns written with a colon.

    A column of nothing but whole numbers stays, as only the Sun can tell hours from minutes.
    """
    columns = [list(column) for column in zip(*(row for _, row in sheet.lines), strict=True)]
    plain = sum(map(_is_clocks, columns)) >= _MIN_COLUMNS
    notations = [_notation(column, plain, _MIN_WITH_MINUTES) for column in columns]
    if decimal := notations.count(_POINTED) >= _MIN_COLUMNS:
        notations = [_notation(column, plain, 0) for column in columns]
    if _has_decimal_hours(columns):
        decimal = True
        notations = [_DECIMAL_HOURS if _is_decimal(each) else None for each in columns]
    # A spreadsheet drops the nought of 5.30; a person who writes 5.6 drops that of 5.06.
    tens = not any(
        sum(bool(_NO_TENS.fullmatch(cell)) for cell in column) >= _MIN_CELLS
        for column, notation in zip(columns, notations, strict=True)
        if notation is _POINTED
    )
    for column, notation in zip(columns, notations, strict=True):
        if notation:
            column[:] = (with_text(cell, _rewritten(cell, notation, tens)) for cell in column)
    rows = zip(sheet.lines, zip(*columns, strict=True), strict=True)
    return replace(sheet, lines=[(number, list(row)) for (number, _), row in rows], decimal=decimal)


def _is_decimal(column: list[str]) -> bool:
    """Whether it holds numbers of hours, some with a fraction, that hardly change by the row."""
    cells = _numeric(column)
    hours = [float(cell.replace(",", ".")) for cell in cells if _DECIMAL_HOURS.fullmatch(cell)]
    steps = [abs(later - earlier) for earlier, later in pairwise(hours)]
    is_timed = len(hours) > len(cells) * _MIN_MATCHING and median(steps or [1]) < _LARGEST_STEP
    return is_timed and any(hour % 1 for hour in hours)


def _has_decimal_hours(columns: list[list[str]]) -> bool:
    """Whether 5.75 is a quarter to six here, as a calculation leaves it: no minute is 75."""
    cells = [cell for column in columns if _is_decimal(column) for cell in _numeric(column)]
    if sum(bool(_FRACTION.fullmatch(cell)) for cell in cells) > len(cells) / 2:
        return False
    impossible = sum(bool(_OVER_59.fullmatch(cell)) for cell in cells)
    return impossible >= max(len(cells) * _MIN_OVER_59, _MIN_CELLS)


def _numeric(column: list[str]) -> list[str]:
    return [cell for cell in map(fold, column[:_SAMPLE]) if cell[:1].isdigit()]


def _is_clocks(column: list[str]) -> bool:
    cells = _numeric(column)
    return sum(bool(clocks_in(cell)) for cell in cells) > len(cells) / 2


def _notation(
    column: list[str], beside_plain_times: bool, min_with_minutes: float
) -> re.Pattern[str] | None:
    """Return the pattern of the column's times, if they are written as numbers."""
    cells = _numeric(column)
    headers = [read_header(cell) for cell in column[:_HEADING_LINES] if not cell[:1].isdigit()]
    named = any(header.is_about_times for header in headers)
    if _is_clocks(column) or (not named and (beside_plain_times or len(cells) < _MIN_CELLS)):
        return None
    if sum(bool(_FRACTION.fullmatch(cell)) for cell in cells) > len(cells) / 2:
        return _FRACTION
    for notation in (_POINTED, _COMPACT):
        found = list(filter(None, map(notation.fullmatch, cells)))
        with_minutes = sum(bool(match[2]) for match in found)
        if len(found) <= len(cells) * _MIN_MATCHING or not with_minutes:
            continue
        if with_minutes < len(found) * min_with_minutes:
            continue
        steps = [abs(int(later[1]) - int(earlier[1])) for earlier, later in pairwise(found)]
        # Dates such as 01.03 move by an "hour" a row, and a year hardly moves at all.
        is_date = median(steps or [0]) >= 1 or _counts_days(found)
        is_year = notation is _COMPACT and _is_year(found)
        if not (is_date or is_year) or (named and not any(header.date for header in headers)):
            return notation
    return None


def _counts_days(found: list[re.Match[str]]) -> bool:
    """Whether the second numbers are the days of months, as in 03.01 with the month first."""
    days = [int(match[2] or 0) for match in found]
    rises = sum(later - earlier == 1 for earlier, later in pairwise(days))
    is_a_month = len(days) >= _MIN_DAYS_OF_A_MONTH and min(days) == 1 and max(days) in _LAST_DAYS
    return is_a_month and rises > len(days) * _MIN_COUNTING


def _is_year(found: list[re.Match[str]]) -> bool:
    values = {int(match[0]) for match in found}
    return len(values) <= _MAX_YEARS and all(any(v in years for years in _YEARS) for v in values)


def _rewritten(cell: str, notation: re.Pattern[str], tens: bool) -> str:
    if notation is _DECIMAL_HOURS:
        if not notation.fullmatch(cell):
            return cell
        return clock_of(float(cell.replace(",", ".")) * 60 + 1 / 2)
    if notation is _FRACTION:
        if not re.fullmatch(r"[01]([.,]\d+)?", cell):
            return cell
        return clock_of(float(cell.replace(",", ".")) * WHOLE_DAY + 1 / 2)
    if notation is _COMPACT and cell.isdecimal():
        cell = cell.zfill(len("005"))
    if notation is _POINTED and _UNROUNDED.fullmatch(cell):
        cell = f"{float(cell):.2f}"
    if not (match := notation.fullmatch(fold(cell))):
        return cell
    half = (match[3] or "") if notation is _POINTED else ""
    minutes = match[2] or "00"
    return f"{match[1]}:{minutes.ljust(2, '0') if tens else minutes.zfill(2)}{half}"
