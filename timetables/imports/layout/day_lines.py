"""Which lines of a sheet are days, and which are titles, headings, dividers or notes."""

import re
from collections import Counter
from collections.abc import Sequence
from statistics import median

from timetables.imports.cells.headers import names_prayers
from timetables.imports.cells.times import clocks_in, has_date_too, is_blank, is_ditto, is_time
from timetables.imports.files.text import Lines

SAMPLE = 400  # rows, a year's and more, that show what a column holds
MIN_TIMES = 0.3  # of a column's cells; the others may be words, as in Ramadan or white nights

_MIN_NUMBERED = 0.8  # of a column's cells have a number, if it holds the dates
_MAX_TIMES_IN_A_NOTE = 3  # such as three Jumu'ahs


def days_among(lines: Lines) -> list[bool]:
    """Return for each line whether it has the usual number of times, or a date like the days'."""
    counts = [sum(map(is_time, cells)) for _number, cells in lines]
    if not any(counts):
        return [False] * len(lines)
    enough = median(filter(None, counts)) / 2
    sure = [cells for (_n, cells), count in zip(lines, counts, strict=True) if count > enough]
    shapes = _date_shapes(sure[:SAMPLE])

    def is_dated(cells: list[str]) -> bool:
        alike = sum(_shape(cells[index]) in shapes[index] for index in shapes)
        return alike > len(shapes) / 2 and not names_prayers(cells)

    def is_note(cells: list[str]) -> bool:
        """Whether it is a line such as "Jumu'ah, 13:15, 14:00" under the table."""
        dates = (cells[index] for index in shapes if not clocks_in(cells[index]))
        undated = bool(shapes) and not any(re.search(r"\d", cell) for cell in dates)
        return undated and not clocks_in(next(filter(None, cells))) and not is_dated(cells)

    return [
        is_dated(cells) if count <= enough else count > _MAX_TIMES_IN_A_NOTE or not is_note(cells)
        for (_n, cells), count in zip(lines, counts, strict=True)
    ]


def holds_clocks(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if not is_blank(cell) and not is_ditto(cell)]
    return sum(map(is_time, filled)) > len(filled) * MIN_TIMES


def _date_shapes(days: list[list[str]]) -> dict[int, set[str]]:
    """Return the shapes of the cells in each column that may hold the dates."""
    shapes = {}
    for index, cells in enumerate(zip(*days, strict=True)):
        seen = Counter(_shape(cell) for cell in cells if not clocks_in(cell) or has_date_too(cell))
        numbered = {shape for shape in seen if "9" in shape}
        is_numbered = sum(seen[shape] for shape in numbered) > len(cells) * _MIN_NUMBERED
        if is_numbered and len(set(cells)) > 1:
            shapes[index] = numbered
    return shapes


def _shape(cell: str) -> str:
    """Return the cell's pattern: `Feb 1` and `March 31` are alike, but `March 2027` is not."""
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d{1,3}", "9", cell))
