"""Columns of times that are written as numbers: 5.30, 5.3, 0530, or 0.229 of a day."""

import re
from dataclasses import replace
from itertools import pairwise
from statistics import median

from timetables.imports.cells.headers import read_header
from timetables.imports.cells.times import clock_of, clocks_in
from timetables.imports.cells.traced import with_text
from timetables.imports.cells.words import fold
from timetables.imports.files.sheets import Sheet

_POINTED = re.compile(r"(\d\d?)(?:[.,; ](\d\d?))?( ?[ap]\.?m\.?)?")
_FRACTION = re.compile(r"[01][.,]\d{3,}")
_COMPACT = re.compile(r"(\d\d?)([0-5]\d)")


def with_clock_times(sheet: Sheet) -> Sheet:
    """The sheet with such columns written with a colon."""
    columns = [list(column) for column in zip(*(row for _, row in sheet.lines), strict=True)]
    plain = sum(_share_of_clocks(column) > 0.5 for column in columns) >= 3
    # A spreadsheet drops the nought of 5.30; a person who writes 5.6 drops that of 5.06.
    tens = not any(
        sum(bool(re.fullmatch(r"\d\d?[.,][6-9]", cell)) for cell in column) > 2
        for column in columns
        if _notation(column, plain) is _POINTED
    )
    for column in columns:
        if notation := _notation(column, plain):
            column[:] = (with_text(cell, _rewritten(cell, notation, tens)) for cell in column)
    rows = zip(sheet.lines, zip(*columns, strict=True), strict=True)
    return replace(sheet, lines=[(number, list(row)) for (number, _), row in rows])


def _numeric(column: list[str]) -> list[str]:
    return [cell for cell in map(fold, column[:400]) if cell[:1].isdigit()]


def _share_of_clocks(column: list[str]) -> float:
    cells = _numeric(column)
    return sum(bool(clocks_in(cell)) for cell in cells) / max(len(cells), 1)


def _notation(column: list[str], beside_plain_times: bool) -> re.Pattern[str] | None:
    cells = _numeric(column)
    headers = [read_header(cell) for cell in column[:20] if not cell[:1].isdigit()]
    named = any(header.is_about_times for header in headers)
    if _share_of_clocks(column) > 0.5 or (not named and (beside_plain_times or len(cells) < 3)):
        return None
    if sum(bool(_FRACTION.fullmatch(cell)) for cell in cells) > len(cells) / 2:
        return _FRACTION
    for notation in (_POINTED, _COMPACT):
        found = list(filter(None, map(notation.fullmatch, cells)))
        if notation is _COMPACT:
            found = [match for match in found if int(match[1]) < 25]
        if len(found) <= len(cells) * 0.7 or not any(match[2] for match in found):
            continue
        if sum(bool(match[2]) for match in found) < len(found) / 10:
            continue
        steps = [abs(int(later[1]) - int(earlier[1])) for earlier, later in pairwise(found)]
        # Dates such as 01.03 move by an "hour" a row, and a year hardly moves at all.
        is_date = median(steps or [0]) >= 1 or _counts_days(found)
        is_year = notation is _COMPACT and _is_year(found)
        if not (is_date or is_year) or (named and not any(header.date for header in headers)):
            return notation
    return None


def _counts_days(found: list[re.Match[str]]) -> bool:
    """Month first, as in 03.01, or the day of the year."""
    seconds = [int(match[2] or 0) for match in found]
    return (
        len(found) > 20
        and min(seconds) == 1
        and 28 <= max(seconds) <= 31
        and (sum(later - earlier == 1 for earlier, later in pairwise(seconds)) > len(found) * 0.93)
    )


def _is_year(found: list[re.Match[str]]) -> bool:
    values = {int(match[0]) for match in found}
    return len(values) <= 2 and all(1430 < value < 1460 or 2010 < value < 2060 for value in values)


def _rewritten(cell: str, notation: re.Pattern[str], tens: bool) -> str:
    if notation is _FRACTION:
        if not re.fullmatch(r"[01]([.,]\d+)?", cell):
            return cell
        return clock_of(float(cell.replace(",", ".")) * 1440 + 0.5)
    if notation is _COMPACT and cell.isdecimal():
        cell = cell.zfill(3)
    if not (match := notation.fullmatch(fold(cell))):
        return cell
    minutes = match[2] or "00"
    half = (match[3] or "") if notation is _POINTED else ""
    return f"{match[1]}:{minutes.ljust(2, '0') if tens else minutes.zfill(2)}{half}"
