"""Sheets that do not run a day to a row: turned sideways, or with months side by side."""

from dataclasses import replace

from engine.terms import PRAYERS
from timetables.imports.cells.headers import MIN_NAMED_TIMES, read_header
from timetables.imports.cells.times import clocks_in
from timetables.imports.files.sheets import Sheet

_TOP = 30  # lines in which to look for the headings
_SIDE = 2  # columns in which to look for them: the prayer, and perhaps "Begins" or "Iqamah"
_MIN_DAYS_ACROSS = 3  # fewer times beside a prayer's name are its beginning and its iqamah
_MIN_PRAYERS_DOWN = 4  # Maghrib may be in words
_MIN_MONTHS_ACROSS = 4  # on one column of days; up to three are begins, adhans and iqamahs


def upright(sheet: Sheet) -> Sheet:
    """Return the sheet turned, if the prayers are named down its side. "Rows" are then columns."""
    named = {
        read_header(cell).time
        for _, row in sheet.lines[:_TOP]
        for cell in row[:_SIDE]
        if not clocks_in(cell) and sum(bool(clocks_in(each)) for each in row) >= _MIN_DAYS_ACROSS
    }
    if len(named.intersection(PRAYERS)) < _MIN_PRAYERS_DOWN or len(sheet.lines) > _TOP:
        return sheet
    titles = [line for line in sheet.lines if sum(map(bool, line[1])) == 1]
    columns = zip(*(row for _, row in sheet.lines if sum(map(bool, row)) > 1), strict=True)
    turned = [(number, list(cells)) for number, cells in enumerate(columns, 1) if any(cells)]
    padding = [""] * (len(turned[0][1]) - 1)
    return replace(sheet, lines=[(0, ["".join(row), *padding]) for _, row in titles] + turned)


def panels(sheet: Sheet) -> list[Sheet]:
    """Return one sheet for each time that the same headings come again across the page."""
    for position, (_, row) in enumerate(sheet.lines[:_TOP]):
        named = [index for index, cell in enumerate(row) if read_header(cell).time in PRAYERS]
        if len({read_header(row[index]).time for index in named}) < MIN_NAMED_TIMES:
            continue
        starts = [index for index in named if row[index] == row[named[0]]]
        starts = [index for index in starts if index - 1 not in starts]
        body = [row for _, row in sheet.lines[position + 1 : position + _TOP]]
        timed = [any(clocks_in(cell) for cell in cells) for cells in zip(*body, strict=True)]
        if len(starts) > 1 and timed and (spans := _spans(row, starts, timed, body)):
            return [
                replace(sheet, lines=[(n, [cells[i] for i in span]) for n, cells in sheet.lines])
                for span in spans
            ]
        break
    return [sheet]


def _spans(
    header: list[str], starts: list[int], timed: list[bool], body: list[list[str]]
) -> list[list[int]]:
    """Return the columns of each panel, where `starts` has the first prayer of each."""
    period = starts[1] - starts[0]
    first = starts[0]
    while first and timed[first - 1]:
        first -= 1
    times = [index for index in range(first, first + period) if index < len(timed) and timed[index]]
    if not times or starts[-1] - starts[0] + times[-1] >= len(header):
        return []
    shifts = [start - starts[0] for start in starts]
    if any(header[index + shift] != header[index] for index in times for shift in shifts):
        return []
    between = range(times[-1] + 1, first + period)
    own_dates = any(any(map(str.isdigit, row[index])) for row in body for index in between)
    if own_dates:
        left = max(times[-1] + 1 - period, 0)
        return [[index + shift for index in range(left, times[-1] + 1)] for shift in shifts]
    # With one column of days, two panels are far more often begins and iqamah than two months.
    if len(starts) < _MIN_MONTHS_ACROSS:
        return []
    return [[*range(first), *(index + shift for index in times)] for shift in shifts]
