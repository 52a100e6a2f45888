"""A second reading of each cell, cut out by its row and column rather than by the finder.

It finds what the finder passed over, such as ditto marks. A time is certain only as far as both
readings agree.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

import cv2
import numpy as np

from timetables.documents.found import ILLEGIBLE, Word
from timetables.documents.grid import Grid
from timetables.documents.recognition.networks import Pixels, read_strip
from timetables.documents.words import is_number, is_time

DITTO = '"'

_STRIP_HEIGHTS = 0.9, 0.75, 1.05  # digits' heights above and below the middle, for each reading
_STRETCHES = 1.25, 1.0, 1.5
_SETTLED = 0.99  # two readings as certain as this need no more
_DISPUTED = 0.5  # the most certainty of what only one reading gives
_FEW_MARKS = 2
_MOSTLY_FILLED = 0.6
_INK = 0.3  # of the contrast that the table's digits have, in the same light
_SMUDGE = 0.4  # of that, for a blank among times to be a time past reading
_LOOKS_LIKE = str.maketrans("OoDIl|;,", "000111:.")
_TIME = re.compile(r"(\d\d?)([:.h]?)([0-5]\d)(?:([ap])\.?[mn]?\.?)?", re.IGNORECASE)


def read_cells_again(grid: Grid, picture: Pixels) -> Iterator[float]:
    """Correct the grid's cells in place, and yield the share that is done."""
    _add_missed_rows(grid)
    grey = cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY)
    timed = [at for at in range(len(grid.columns)) if grid.holds_times(at)]
    cuts = [_cut(grey, cell) for row in grid.cells for cell in row if cell]
    contrast = median(float(np.ptp(cut) / max(cut.max(), 1)) for cut in cuts if cut.size)
    for at in range(len(grid.columns)):
        column = grid.column(at)
        is_full = sum(map(bool, column)) > len(column) * _MOSTLY_FILLED
        is_numbered = sum(is_number(c.text) for c in column if c) > sum(map(bool, column)) / 2
        large = [
            c for c, y in zip(column, grid.levels, strict=True) if c and _is_merged(c, y, grid.size)
        ]
        for row, cell in enumerate(column):
            place = _place(grid, row, at, cell)
            if cell in large:
                grid.cells[row][at] = _large_again(picture, cell) if at in timed else cell
            elif at in timed and cell and sum(map(str.isdigit, cell.text)) > 2:
                grid.cells[row][at] = _time_again(picture, place, cell)
            elif any(abs(each.y - place.y) < each.height / 2 + grid.size for each in large):
                continue
            elif at in timed and not (cell and sum(map(str.isalnum, cell.text)) > 2):
                mark = _mark(picture, grey, place, contrast) or cell
                is_smudge = not mark and is_full and _ink(grey, place, contrast * _SMUDGE)
                grid.cells[row][at] = _illegible(place) if is_smudge else mark
            elif is_numbered and (not cell or len(cell.text) < 4):
                has_ink = cell or _ink(grey, place, contrast)
                grid.cells[row][at] = _number_again(picture, place, cell) if has_ink else None
            elif not cell and is_full:
                word = _read(picture, place, 0)
                grid.cells[row][at] = (
                    word if word.text and (word.certainty or 0) > _DISPUTED else None
                )
            yield (at + row / len(column)) / len(grid.columns)
        _add_faint_dittos(grid, at)
    _doubt_lone_dittos(grid)
    for row in reversed(range(len(grid.levels))):
        if not any(cell and cell.text != ILLEGIBLE for cell in grid.cells[row]):
            del grid.cells[row], grid.levels[row]


def _add_missed_rows(grid: Grid) -> None:
    """Add an empty row wherever there is room for just one."""
    pitch = grid.pitch
    for row, (level, below) in reversed(list(enumerate(pairwise(grid.levels), 1))):
        if abs((below - level) / pitch - 2) < 0.25:
            grid.levels.insert(row, (level + below) / 2)
            grid.cells.insert(row, [None] * len(grid.columns))


def _add_faint_dittos(grid: Grid, at: int) -> None:
    """Take the blanks in a column of ditto marks for marks that were too faint to see."""
    column = grid.column(at)
    if sum(cell.text == DITTO for cell in column if cell) > max(column.count(None), _FEW_MARKS):
        for row, cells in enumerate(grid.cells):
            if not cells[at] and sum(map(bool, cells)) > 2:
                cells[at] = _place(grid, row, at, None)._replace(text=DITTO, certainty=1.0)


def _doubt_lone_dittos(grid: Grid) -> None:
    """Take a mark for what is left of a time, in a table that has hardly any others."""
    marks = [
        (row, at, c) for row in grid.cells for at, c in enumerate(row) if c and c.text == DITTO
    ]
    for row, at, cell in marks if len(marks) <= _FEW_MARKS else ():
        row[at] = _illegible(cell)


def _is_merged(cell: Word, level: float, size: float) -> bool:
    """Tell whether a time is turned, large or between two rows, and so has a box of its own."""
    is_between = abs(cell.y - level) > size * 0.5
    return is_time(cell.text) and (cell.turned or cell.height > size * 1.6 or is_between)


def _place(grid: Grid, row: int, at: int, cell: Word | None) -> Word:
    """Return the box in which a cell's text stands, or would."""
    (left, right), edges, y = grid.columns[at], grid.edges, grid.levels[row]
    left, right = (
        max(left - grid.size * 0.55, edges[at]),
        min(right + grid.size * 0.55, edges[at + 1]),
    )
    if cell and is_time(cell.text):
        left, right = min(left, cell.left - grid.size / 5), max(right, cell.right + grid.size / 5)
        y = cell.y if abs(cell.y - y) > grid.size / 4 else (y + cell.y) / 2
    return Word("", left, y - grid.size / 2, right, y + grid.size / 2)


def _time_again(picture: Pixels, place: Word, first: Word) -> Word:
    """Return the time that most readings give, with the certainty that they leave."""
    readings = [_as_time(first), _as_time(_read(picture, place, 0))]
    is_agreed = _digits(readings[0]) == _digits(readings[1]) and is_time(readings[1].text)
    if not is_agreed or min(each.certainty or 0 for each in readings) < _SETTLED:
        readings += [_as_time(_read(picture, place, way)) for way in (1, 2)]
    times = [each for each in readings if is_time(each.text)]
    if not times:
        return first

    def support(time: Word) -> tuple[float, float]:
        alike = (each.certainty or 0 for each in times if _digits(each) == _digits(time))
        return sum(alike), len(time.text)

    best = max(times, key=support)
    alike = sorted(each.certainty or 0 for each in times if _digits(each) == _digits(best))
    rivals = [each.certainty or 0 for each in times if _digits(each) != _digits(best)]
    certainty = min(alike[-2:]) * (1 - sum(rivals) / len(alike) if alike[1:] else _DISPUTED)
    certainty = max(certainty, 0)
    return place._replace(text=best.text, certainty=certainty)


def _number_again(picture: Pixels, place: Word, first: Word | None) -> Word | None:
    """Return a day, an hour or a minute. The finder often passes over a lone digit."""
    second = _read(picture, place, 0)
    if not is_number(second.text):
        return first
    other = first if first and is_number(first.text) else _read(picture, place, 1)
    certainties = [second.certainty or 0, other.certainty or 0]
    if _digits(other) == _digits(second):
        return second._replace(certainty=min(certainties))
    best = other if is_number(other.text) and certainties[1] > certainties[0] else second
    return place._replace(text=best.text, certainty=max(certainties) * _DISPUTED)


def _large_again(picture: Pixels, first: Word) -> Word:
    """Return the time of a merged cell, in doubt unless a second reading agrees."""
    if not first.turned:
        margin = first.height / 2
        place = first._replace(left=first.left - margin, right=first.right + margin)
        return _time_again(picture, place, first)
    strip = _cut(picture, first, 0, first.width / 10)
    ways = [np.rot90(strip), np.rot90(strip, -1)]
    again = [_as_time(_word(way, first, _STRETCHES[0])) for way in ways]
    alike = [each.certainty or 0 for each in again if _digits(each) == _digits(first)]
    return _as_time(first)._replace(certainty=min(first.certainty or 0, max(alike, default=0)))


def _ink(grey: Pixels, place: Word, contrast: float) -> tuple[int, int] | None:
    """Return the width and height of what is printed in a cell; None if it is blank."""
    inside = _cut(grey, place, -place.height * 0.4, place.height * 0.15).astype(np.float32)
    if not inside.size:
        return None
    # A rule or a stripe is the same all along a line of points.
    marks = (
        np.abs(inside - np.median(inside, axis=1, keepdims=True)) > contrast * inside.max() * _INK
    )
    marks[:, marks.mean(axis=0) > 0.95] = False
    across, down = np.flatnonzero(marks.any(axis=0)), np.flatnonzero(marks.any(axis=1))
    if marks.sum() < place.height**2 / 60:
        return None
    return int(np.ptp(across)) + 1, int(np.ptp(down)) + 1


def _mark(picture: Pixels, grey: Pixels, place: Word, contrast: float) -> Word | None:
    """Return the ditto mark, dash or time in a cell where no time was found; None if blank."""
    if not (ink := _ink(grey, place, contrast)):
        return None
    width, height = ink
    if width < place.height * 1.2:
        return place._replace(text="-" if width > 1.8 * height else DITTO, certainty=1.0)
    word = _read(picture, place, 1)
    if sum(map(str.isdigit, word.text)) > 2:
        return _time_again(picture, place, word)
    return word if word.text and (word.certainty or 0) > _DISPUTED else _illegible(place)


def _illegible(place: Word) -> Word:
    return place._replace(text=ILLEGIBLE, certainty=0.0)


def _read(picture: Pixels, place: Word, way: int) -> Word:
    strip = _cut(picture, place, 0, place.height * (_STRIP_HEIGHTS[way] - 0.5))
    if strip.size:
        strip = cv2.normalize(strip, strip.copy(), 0, 255, cv2.NORM_MINMAX)
    return _word(strip, place, _STRETCHES[way])


def _word(strip: Pixels, place: Word, stretch: float) -> Word:
    letters = read_strip(np.ascontiguousarray(strip), stretch)
    counted = [each for each in letters if each.text.isdigit()] or letters
    text = "".join(letter.text for letter in letters).strip(" |")
    return place._replace(text=text, certainty=min((each.certainty for each in counted), default=0))


def _as_time(word: Word) -> Word:
    """Return the word as a tidy time, if it is one but for a lost colon or a letter O."""
    text = word.text.replace(" ", "").strip("|[]!_-'").translate(_LOOKS_LIKE)
    if not (match := _TIME.fullmatch(text)):
        return word
    half = f" {match[4].upper()}M" if match[4] else ""
    return word._replace(text=f"{match[1]}:{match[3]}{half}")


def _digits(word: Word) -> str:
    return "".join(filter(str.isdigit, word.text)).lstrip("0")


def _cut(picture: Pixels, box: Word, beside: float = 0, above: float = 0) -> Pixels:
    top, left = max(round(box.top - above), 0), max(round(box.left - beside), 0)
    return picture[
        top : max(round(box.bottom + above), 0), left : max(round(box.right + beside), 0)
    ]
