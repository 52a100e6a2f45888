"""From sheets to grids: the runs of days, joined where they are laid out alike."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from timetables.imports import limits
from timetables.imports.cells.headers import Header, names_prayers
from timetables.imports.cells.times import is_time
from timetables.imports.cells.traced import with_text
from timetables.imports.files.sheets import Sheet
from timetables.imports.files.text import Lines
from timetables.imports.layout.day_lines import SAMPLE, days_among, holds_clocks
from timetables.imports.layout.grid import Grid, Row
from timetables.imports.layout.header_lines import headers_in
from timetables.imports.layout.iqamah_lines import with_iqamahs_in_columns
from timetables.imports.layout.number_cells import with_clock_times
from timetables.imports.layout.reshape import panels, upright
from timetables.imports.layout.split_times import with_whole_times
from timetables.imports.layout.stacked import a_line_a_day
from timetables.imports.layout.time_columns import split_pairs, time_columns
from timetables.imports.layout.titles import read_heading, says_iqamah
from timetables.imports.results import Unreadable

_MAX_LAYOUTS = 30  # each is tried against the Sun; a year whose every month differs has twelve
_MAX_COLUMNS_OF_A_DAY = 80  # four times the widest real table
_LINES_ABOVE = 15  # a real table has had its title twelve lines above its headings
_LONG_SHEET = 5 * SAMPLE  # lines, from which sampling saves time
_MIN_SAMPLED_TIMES = SAMPLE / 20  # in one column, for a long sheet to be read through
_WITH_COMMA = re.compile(r"\d\d?,\d\d")


def find_grids(sheets: Sequence[Sheet]) -> list[Grid]:
    """Return a grid for each layout that has times. Raises Unreadable past the limits."""
    grids: dict[object, Grid] = {}
    for sheet in filter(_may_hold_times, sheets):
        for panel in panels(_straightened(sheet)):
            for key, grid in _blocks(panel):
                grids.setdefault(key, replace(grid, rows=[])).rows += grid.rows
                if len(grids) > _MAX_LAYOUTS or len(grid.headers) > _MAX_COLUMNS_OF_A_DAY:
                    raise no_timetable()
    if sum(len(grid.rows) for grid in grids.values()) > limits.MAX_ROWS:
        raise limits.too_many_cells()
    for position, grid in enumerate(grids.values(), 1):
        _finish(grid, prefix=str(position) if position > 1 else "")
    return [grid for grid in grids.values() if grid.time_columns]


def no_timetable() -> Unreadable:
    return Unreadable(_("No timetable was found: it needs a row for each day, with its times."))


def _straightened(sheet: Sheet) -> Sheet:
    """Return the sheet with a line for each day, and each time in one cell with a colon."""
    if not sheet.lines:
        return sheet
    sheet = upright(with_clock_times(with_whole_times(sheet)))
    return with_iqamahs_in_columns(a_line_a_day(sheet))


def _may_hold_times(sheet: Sheet) -> bool:
    """Judge a very long sheet by a sample, so as not to read all of one that is no timetable."""
    if len(sheet.lines) < _LONG_SHEET:
        return True
    lines = sheet.lines[:SAMPLE] + sheet.lines[SAMPLE :: len(sheet.lines) // SAMPLE]
    rows = (cells for _number, cells in with_clock_times(replace(sheet, lines=lines)).lines)
    timed = (column for column in zip(*rows, strict=True) if holds_clocks(column))
    return any(sum(map(is_time, column)) > _MIN_SAMPLED_TIMES for column in timed)


def _blocks(sheet: Sheet) -> Iterator[tuple[object, Grid]]:
    """Yield each run of days, with a key that is the same for runs of the same layout."""
    is_day = days_among(sheet.lines)
    runs: list[tuple[Lines, Lines]] = []
    for position, line in enumerate(sheet.lines):
        if not runs or (not is_day[position] and is_day[position - 1]):
            runs.append(([], []))
        runs[-1][is_day[position]].append(line)
    grid, key, heading = None, None, None
    for above, days in runs:
        if not days:
            continue
        texts = [cells for _number, cells in above[-_LINES_ABOVE:]]
        heading = read_heading([" ".join(filter(None, cells)) for cells in texts], sheet, heading)
        if grid is None or any(map(names_prayers, texts)):
            sample = [cells for _number, cells in days[:SAMPLE]]
            timed = [holds_clocks(cells) for cells in zip(*sample, strict=True)]
            cut = _may_be_cut(sample, timed)
            titles = [" ".join(cells) for cells in texts if sum(map(bool, cells)) == 1]
            headers = headers_in(texts, timed)
            iqamah = any(map(says_iqamah, [*titles, sheet.tab]))
            if grid is None or headers != grid.headers or iqamah:
                grid = Grid(headers, iqamah, sheet.decimal)
            named = [(at, header) for at, header in enumerate(headers) if header.is_about_times]
            first_time = timed.index(True) if any(timed) else 0
            key = (
                tuple(named or timed),
                tuple(bool(re.search(r"\d", cell)) for cell in sample[0][:first_time]),
                grid.titled_iqamah or says_iqamah(sheet.file),
            )
        rows = [Row(sheet.name, number, cells, heading) for number, cells in days]
        yield key, replace(grid, rows=[_with_comma_mended(row, timed, cut) for row in rows])


def _may_be_cut(sample: list[list[str]], timed: list[bool]) -> list[int]:
    """Return the columns of times that are not followed by one of numbers, such as Hijri days."""
    return [
        index
        for index in range(len(timed) - 1)
        if timed[index] and sum(row[index + 1].isdecimal() for row in sample) <= len(sample) / 2
    ]


def _with_comma_mended(row: Row, timed: list[bool], cut: list[int]) -> Row:
    """Return the row with a time such as 05,24, which its comma cut in two, joined again."""
    cells = row.cells
    for index in cut:
        if cells[index].isdecimal() and _WITH_COMMA.fullmatch(",".join(cells[index : index + 2])):
            typed = with_text(cells[index], ",".join(cells[index : index + 2]))
            return replace(
                row, cells=[*cells[:index], typed, *cells[index + 2 :], ""], mended=typed
            )
    whole = (cell for cell, is_timed in zip(cells, timed, strict=True) if is_timed and "," in cell)
    typed = next(filter(_WITH_COMMA.fullmatch, whole), "")
    return replace(row, mended=typed) if typed else row


def _finish(grid: Grid, prefix: str) -> None:
    """Make the rows equally long, label the columns, and find those that hold times."""
    width = max(len(row.cells) for row in grid.rows)
    for row in grid.rows:
        row.cells.extend([""] * (width - len(row.cells)))
    grid.headers = (grid.headers + [Header()] * width)[:width]
    grid.labels = [prefix + get_column_letter(index + 1) for index in range(width)]
    for index in reversed(range(width)):
        split_pairs(grid, index)
    grid.time_columns = time_columns(grid)
