"""Times whose hour stands apart: in a column of its own, or only where it changes."""

import re
from dataclasses import replace

from timetables.imports.cells.headers import MIN_NAMED_TIMES, read_header
from timetables.imports.cells.times import clocks_in
from timetables.imports.cells.traced import with_text
from timetables.imports.cells.words import fold
from timetables.imports.files.sheets import Sheet

_HOUR = re.compile(r"[01]?[0-9]|2[0-4]")
_MINUTES = re.compile(r"[:.]?([0-5]?[0-9])")
_HEADING_LINES = 20
_LAST_DAY = 31
_MAX_STEP = 5  # minutes from one day to the next, in a column that follows the Sun
_MIN_CREEPING = 0.9  # of the bare minutes; the others may follow a clock change
_MIN_VALUES = 3  # different ones, as an iqamah's wait of 10 or 15 minutes is always the same


def with_whole_times(sheet: Sheet) -> Sheet:
    """Return the sheet with the hour and its minutes in one cell, in the hour's column."""
    columns = [list(column) for column in zip(*(row for _, row in sheet.lines), strict=True)]
    pairs: list[int] = []
    for at in range(len(columns) - 1):
        if at - 1 not in pairs and _are_hours_and_minutes(columns[at], columns[at + 1]):
            pairs.append(at)
    for at in pairs if len(pairs) >= MIN_NAMED_TIMES else ():
        _join(columns[at], columns[at + 1])
    rows = zip(sheet.lines, zip(*map(_with_hours, columns), strict=True), strict=True)
    return replace(sheet, lines=[(number, list(row)) for (number, _), row in rows])


def _are_hours_and_minutes(left: list[str], right: list[str]) -> bool:
    tops = zip(left[:_HEADING_LINES], right, strict=False)
    if not any(read_header(one).time and not read_header(other).time for one, other in tops):
        return False
    if any(read_header(cell).kind for cell in right[:_HEADING_LINES]):
        return False
    rows = [(fold(a), fold(b)) for a, b in zip(left, right, strict=True) if b[:1].isdigit()]
    fitting = sum(bool((not a or _HOUR.fullmatch(a)) and _MINUTES.fullmatch(b)) for a, b in rows)
    return fitting > len(rows) * _MIN_CREEPING and bool(rows[0][0])


def _join(hours: list[str], minutes: list[str]) -> None:
    hour = ""
    for at, (left, right) in enumerate(zip(hours, minutes, strict=True)):
        hour = fold(left) if _HOUR.fullmatch(fold(left)) else hour
        if hour and (found := _MINUTES.fullmatch(fold(right))):
            hours[at], minutes[at] = with_text(right, f"{hour}:{found[1]:0>2}"), ""


def _with_hours(column: list[str]) -> list[str]:
    """Return the column with each "45" under "5:43" written out, if that is its habit."""
    if sum(0 < len(cell) <= len(":45") for cell in column) < _MIN_VALUES:
        return column
    whole, above, steps, values = list(column), None, [], set()
    for at, cell in enumerate(column):
        if clocks := clocks_in(cell):
            above = clocks[0].minutes
        elif above is not None and (found := _MINUTES.fullmatch(fold(cell))):
            step = (int(found[1]) - above + 60 // 2) % 60 - 60 // 2
            above += step
            whole[at] = with_text(cell, f"{above // 60}:{above % 60:02}")
            steps.append(abs(step))
            values.add(found[1])
    creeping = sum(step <= _MAX_STEP for step in steps) >= len(steps) * _MIN_CREEPING
    # Days of the month, under a note that holds a time, creep too.
    counts_days = all(1 <= int(value) <= _LAST_DAY for value in values) and (
        steps.count(1) >= len(steps) * _MIN_CREEPING
    )
    return whole if creeping and not counts_days and len(values) >= _MIN_VALUES else column
