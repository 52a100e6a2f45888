"""Which lines of a sheet are days, which columns are times, and what stands above them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from statistics import median

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from timetables.imports import limits
from timetables.imports.cells.headers import Header, Kind, read_header
from timetables.imports.cells.times import clocks_in, has_date_too, is_blank, is_ditto, relative_in
from timetables.imports.cells.traced import with_text
from timetables.imports.files.sheets import Sheet
from timetables.imports.files.text import Lines
from timetables.imports.layout.number_cells import with_clock_times
from timetables.imports.layout.reshape import panels, upright
from timetables.imports.layout.titles import Heading, read_heading, says_iqamah
from timetables.imports.results import Unreadable

_MAX_LAYOUTS = 30
_MAX_COLUMNS_OF_A_DAY = 80
_LINES_ABOVE = 15
_SAMPLE = 400
_WITH_COMMA = re.compile(r"\d\d?,\d\d")


@dataclass(frozen=True, slots=True)
class Row:
    sheet: str
    number: int
    cells: list[str]
    heading: Heading
    mended: str = ""  # a time that was typed with a comma


@dataclass(eq=False)
class Grid:
    """The rows of an upload that share one layout."""

    headers: list[Header]
    titled_iqamah: bool  # a title or a tab's name says that these are iqamahs
    rows: list[Row] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    time_columns: list[int] = field(default_factory=list)

    def column(self, index: int) -> list[str]:
        return [row.cells[index] for row in self.rows]


def find_grids(sheets: Sequence[Sheet]) -> list[Grid]:
    grids: dict[object, Grid] = {}
    for sheet in filter(_may_hold_times, sheets):
        for panel in panels(upright(with_clock_times(sheet)) if sheet.lines else sheet):
            for key, grid in _blocks(panel):
                grids.setdefault(key, replace(grid, rows=[])).rows += grid.rows
                if len(grids) > _MAX_LAYOUTS or len(grid.headers) > _MAX_COLUMNS_OF_A_DAY:
                    raise no_timetable()
    if sum(len(grid.rows) for grid in grids.values()) > limits.MAX_ROWS:
        raise limits.too_many_cells()
    for position, grid in enumerate(grids.values(), 1):
        prefix = str(position) if position > 1 else ""
        _finish(grid, prefix)
    return [grid for grid in grids.values() if grid.time_columns]


def no_timetable() -> Unreadable:
    return Unreadable(_("No timetable was found: it needs a row for each day, with its times."))


def _may_hold_times(sheet: Sheet) -> bool:
    """A sample of a very long sheet spares us reading all of one that is no timetable."""
    if len(sheet.lines) < 5 * _SAMPLE:
        return True
    lines = sheet.lines[:_SAMPLE] + sheet.lines[_SAMPLE :: len(sheet.lines) // _SAMPLE]
    rows = (cells for _number, cells in with_clock_times(replace(sheet, lines=lines)).lines)
    timed = (column for column in zip(*rows, strict=True) if _holds_clocks(column))
    return any(sum(map(_is_time, filter(None, column))) > _SAMPLE / 20 for column in timed)


def _blocks(sheet: Sheet) -> Iterator[tuple[object, Grid]]:
    """Each run of days, with a key that is the same for runs of the same layout."""
    is_day = _days_among(sheet.lines)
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
        if grid is None or any(map(_names_prayers, texts)):
            sample = [cells for _number, cells in days[:_SAMPLE]]
            timed = [_holds_clocks(cells) for cells in zip(*sample, strict=True)]
            titles = [" ".join(cells) for cells in texts if sum(map(bool, cells)) == 1]
            headers = _headers(texts, timed)
            iqamah = any(map(says_iqamah, [*titles, sheet.tab]))
            if grid is None or headers != grid.headers or iqamah:
                grid = Grid(headers, iqamah)
            named = [(at, header) for at, header in enumerate(headers) if header.is_about_times]
            first_time = timed.index(True) if any(timed) else 0
            key = (
                tuple(named or timed),
                tuple(bool(re.search(r"\d", cell)) for cell in sample[0][:first_time]),
                grid.titled_iqamah or says_iqamah(sheet.file),
            )
        rows = [_row(sheet, number, cells, heading, timed) for number, cells in days]
        yield key, replace(grid, rows=rows)


def _days_among(lines: Lines) -> list[bool]:
    """A day has the usual number of times, or else a date of the same shape as the days have."""
    counts = [sum(map(_is_time, filter(None, cells))) for _number, cells in lines]
    if not any(counts):
        return [False] * len(lines)
    enough = median(filter(None, counts)) / 2
    sure = [cells for (_n, cells), count in zip(lines, counts, strict=True) if count > enough]
    shapes = {}
    for index, cells in enumerate(zip(*sure[:_SAMPLE], strict=True)):
        seen = Counter(_shape(cell) for cell in cells if not clocks_in(cell) or has_date_too(cell))
        numbered = {shape for shape in seen if "9" in shape}
        if sum(seen[shape] for shape in numbered) > len(cells) * 0.8 and len(set(cells)) > 1:
            shapes[index] = numbered

    def is_dated(cells: list[str]) -> bool:
        alike = sum(_shape(cells[index]) in shapes[index] for index in shapes)
        return alike > len(shapes) / 2 and not _names_prayers(cells)

    def is_note(cells: list[str]) -> bool:
        """Such as "Jumu'ah, 13:15, 14:00" under the table."""
        dates = (cells[index] for index in shapes if not clocks_in(cells[index]))
        undated = bool(shapes) and not any(re.search(r"\d", cell) for cell in dates)
        return undated and not clocks_in(next(filter(None, cells))) and not is_dated(cells)

    return [
        is_dated(cells) if count <= enough else count > 3 or not is_note(cells)
        for (_n, cells), count in zip(lines, counts, strict=True)
    ]


def _is_time(cell: str) -> bool:
    return bool(clocks_in(cell) or (cell[0] == "+" and relative_in(cell)))


def _shape(cell: str) -> str:
    """`Feb 1` and `March 31` are alike, but `March 2027` is not."""
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d{1,3}", "9", cell))


def _names_prayers(cells: list[str]) -> bool:
    return len({read_header(cell).time for cell in cells if len(cell) < 40} - {None}) >= 3


def _holds_clocks(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if not is_blank(cell) and not is_ditto(cell)]
    return sum(map(_is_time, filled)) > len(filled) * 0.3


def _headers(above: list[list[str]], timed: list[bool]) -> list[Header]:
    lines = [cells for cells in above if _is_header(cells, timed)][-3:]
    headers = [Header()] * len(timed)
    shift = _misalignment(lines, timed)
    for cells in reversed(lines):
        shifted = ([""] * shift + cells[max(-shift, 0) :] + [""] * -shift)[: len(timed)]
        group = Header()
        for index, cell in enumerate(shifted):
            # A heading reaches over the empty cells to its right, where there are words below.
            spans = (
                not cell
                and group.is_about_times
                and headers[index].text
                and not (group.time and headers[index].time)
            )
            group = read_header(cell) if cell else group
            if cell or spans:
                headers[index] = headers[index].under(group)
    return headers


def _is_header(cells: list[str], timed: list[bool]) -> bool:
    filled = [(index, read_header(cell)) for index, cell in enumerate(cells) if cell]
    if len(filled) == 1:
        index, header = filled[0]
        return timed[index] and header.all_known and header.is_about_times and index > 0
    if any(clocks_in(cell) for cell in cells):
        return False
    known = sum(header.is_about_times and len(header.text) < 40 for _index, header in filled)
    return (
        known >= 2
        or sum(timed[index] for index, _header in filled) > sum(timed) / 2
        or (known == 1 and any(header.date for _index, header in filled))
    )


def _misalignment(lines: list[list[str]], timed: list[bool]) -> int:
    """By how many columns the headings miss their times, when one heading is left out."""
    named = {index for cells in lines for index, cell in enumerate(cells) if read_header(cell).time}

    def hits(shift: int) -> int:
        return sum(0 <= index + shift < len(timed) and timed[index + shift] for index in named)

    best = max((0, 1, -1, 2, -2, 3), key=hits)
    reach = {index for cells in lines for index, cell in enumerate(cells) if cell}
    unheaded = any(is_timed and index not in reach for index, is_timed in enumerate(timed))
    return best if hits(best) == len(named) and unheaded and len(lines) == 1 else 0


def _row(sheet: Sheet, number: int, cells: list[str], heading: Heading, timed: list[bool]) -> Row:
    for index in range(len(cells) - 1):
        if timed[index] and len(cells[index]) <= 2 and len(cells[index + 1]) == 2:
            typed = f"{cells[index]},{cells[index + 1]}"
            if _WITH_COMMA.fullmatch(typed):
                joined = [*cells[:index], with_text(cells[index], typed), *cells[index + 2 :], ""]
                return Row(sheet.name, number, joined, heading, mended=typed)
    whole = (cell for cell, is_timed in zip(cells, timed, strict=True) if is_timed and "," in cell)
    return Row(sheet.name, number, cells, heading, next(filter(_WITH_COMMA.fullmatch, whole), ""))


def _finish(grid: Grid, prefix: str) -> None:
    width = max(len(row.cells) for row in grid.rows)
    for row in grid.rows:
        row.cells.extend([""] * (width - len(row.cells)))
    grid.headers = (grid.headers + [Header()] * width)[:width]
    grid.labels = [prefix + get_column_letter(index + 1) for index in range(width)]
    for index in reversed(range(width)):
        _split_pairs(grid, index)
    grid.time_columns = [index for index in range(len(grid.headers)) if _is_times(grid, index)]


def _split_pairs(grid: Grid, index: int) -> None:
    """A column of `5:30 / 5:45` throughout is two columns."""
    header = grid.headers[index]
    pairs = sum(len(clocks_in(cell)) == 2 for cell in grid.column(index))
    if pairs <= len(grid.rows) * 0.8 or header.time == "jumuah" or header.kind is Kind.IQAMAH:
        return
    for row in grid.rows:
        cell = row.cells[index]
        starts = [match.start() for match in re.finditer(r"(?<![\d:])\d\d? ?[:hH]", cell)]
        cut = starts[1] if len(starts) > 1 else len(cell)
        row.cells[index : index + 1] = [
            with_text(cell, half) for half in (cell[:cut].strip(" /-|,(&"), cell[cut:].strip(")"))
        ]
    grid.headers[index : index + 1] = [Header(header.text, header.time)] * 2
    grid.labels.insert(index + 1, grid.labels[index] + "2")


def _is_times(grid: Grid, index: int) -> bool:
    header, cells = grid.headers[index], grid.column(index)
    filled = [cell for cell in cells if not is_blank(cell) and not is_ditto(cell)]
    clocks = Counter(found[0].minutes for cell in filled if (found := clocks_in(cell)))
    if clocks[0] > len(filled) * 0.8:  # 00:00 stands for "not set"
        return False
    if filled and has_date_too(filled[0]) and not header.is_about_times:
        others = sum(map(has_date_too, grid.rows[0].cells))
        return others > 3 and not header.date and len(clocks) > 1
    if header.is_about_times and not (header.date and not header.time):
        if not clocks and all(map(str.isdecimal, filled)):
            # Minutes to the iqamah, or a setting such as "Fajr angle" or "Asr mithl"?
            is_minutes = read_header(header.text).all_known and not set(filled) <= {"1", "2"}
            return bool(filled) and (header.kind is Kind.IQAMAH or is_minutes)
        readable = sum(bool(clocks_in(cell, True) or relative_in(cell)) for cell in filled)
        return readable > len(filled) * 0.3
    plus = sum(cell.startswith("+") for cell in filled)
    return clocks.total() + plus > len(filled) * 0.3
