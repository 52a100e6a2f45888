"""Which of a grid's columns hold times, with two times in one cell set apart."""

import re
from collections import Counter

from timetables.imports.cells.headers import Header, Kind, read_header
from timetables.imports.cells.times import clocks_in, has_date_too, is_blank, is_ditto, relative_in
from timetables.imports.cells.traced import with_text
from timetables.imports.layout.day_lines import MIN_TIMES
from timetables.imports.layout.grid import Grid

_THROUGHOUT = 0.8  # of a column's cells
_MIN_STAMPED = 4  # columns with a date and a time, if they are the prayers' and not "last changed"
_SETTINGS = {"1", "2"}  # under "Asr mithl", a school and no time
_HOURS = range(1, 24)
_MAX_HOURS = 4  # different ones in a column of iqamahs that are all on the hour


def split_pairs(grid: Grid, index: int) -> None:
    """Make two columns of one that holds `5:30 / 5:45` throughout."""
    header = grid.headers[index]
    pairs = sum(len(clocks_in(cell)) == 2 for cell in grid.column(index))
    is_one_kind = header.time == "jumuah" or header.kind is Kind.IQAMAH
    if pairs <= len(grid.rows) * _THROUGHOUT or is_one_kind:
        return
    for row in grid.rows:
        cell = row.cells[index]
        starts = [match.start() for match in re.finditer(r"(?<![\d:])\d\d? ?[:hH]", cell)]
        cut = starts[1] if len(starts) > 1 else len(cell)
        halves = cell[:cut].strip(" /-|,(&"), cell[cut:].strip(")")
        row.cells[index : index + 1] = [with_text(cell, half) for half in halves]
    grid.headers[index : index + 1] = [Header(header.text, header.time)] * 2
    grid.labels.insert(index + 1, grid.labels[index] + "2")


def time_columns(grid: Grid) -> list[int]:
    found = [index for index in range(len(grid.headers)) if _is_times(grid, index)]
    if grid.decimal and found:
        # Among times such as 6.3, a column of nothing but 1 is one o'clock.
        beside = range(found[0], min(found[-1] + 2, len(grid.headers)))
        found = [index for index in beside if index in found or _is_whole_hours(grid, index)]
    return found


def _filled(grid: Grid, index: int) -> list[str]:
    return [cell for cell in grid.column(index) if not is_blank(cell) and not is_ditto(cell)]


def _is_times(grid: Grid, index: int) -> bool:
    header, filled = grid.headers[index], _filled(grid, index)
    clocks = Counter(found[0].minutes for cell in filled if (found := clocks_in(cell)))
    if clocks[0] > len(filled) * _THROUGHOUT:  # 00:00 stands for "not set"
        return False
    if filled and has_date_too(filled[0]) and not header.is_about_times:
        stamped = sum(map(has_date_too, grid.rows[0].cells))
        return stamped >= _MIN_STAMPED and not header.date and len(clocks) > 1
    if header.is_about_times and not (header.date and not header.time):
        if not clocks and all(map(str.isdecimal, filled)):
            # Hours or minutes to the iqamah, or a setting such as "Fajr angle" or "Asr mithl"?
            is_setting = set(filled) <= _SETTINGS and header.time in ("asr", "isha", None)
            is_time = read_header(header.text).all_known and not is_setting
            return bool(filled) and (header.kind is Kind.IQAMAH or is_time)
        readable = sum(bool(clocks_in(cell, True) or relative_in(cell)) for cell in filled)
        return readable > len(filled) * MIN_TIMES
    plus = sum(cell.startswith("+") for cell in filled)
    return clocks.total() + plus > len(filled) * MIN_TIMES


def _is_whole_hours(grid: Grid, index: int) -> bool:
    header, filled = grid.headers[index], _filled(grid, index)
    hours = set(filled)
    is_few = 0 < len(hours) <= min(_MAX_HOURS, len(filled) / 2)
    are_hours = all(hour.isdecimal() and int(hour) in _HOURS for hour in hours)
    return is_few and are_hours and not header.text
