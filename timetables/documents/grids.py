"""The tables among a page's words. Rows and columns are found from the times, not from rules."""

import re
from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from timetables.documents.blocks import MIN_TIMES, find_blocks
from timetables.documents.columns import (
    Span,
    dense,
    is_within,
    overlap,
    span_of,
    with_others,
    with_sparse,
)
from timetables.documents.found import Word
from timetables.documents.grid import Grid, level_of, pitch_of
from timetables.documents.surroundings import add_surroundings
from timetables.documents.words import (
    is_number,
    is_time,
    lines_of,
    phrase_of,
    runs_of,
    with_whole_times,
)

_MOST = 0.6  # of a column's rows
_EVERY_OTHER = 0.45  # of the rows have a date, where a day takes two lines
_IN_LINE = 0.4  # digits' heights from the middle of a row
_OWN_ROW = 0.7, 1.3  # the least and the most pitches between a row and the next
_HAS_A_DAY = re.compile(r"(?:[^\W\d]+[.,]? )?\d\d?(?!\d)")  # first, or after its weekday
_UNTIL = re.compile(r"(?i)(?:[-–—]|^(?:to|till|until|thru|au|bis|tot))$")
_MONTHS = 12
_OVERLAID = 1.7  # times as tall as a time, for a word in its cell to be a watermark
_DAY_AND_NUMBER = re.compile(r"([A-Za-z]{3,})\d\d?|(\d\d?)[A-Za-z]{3,}")
_STARTS_WITH_A_DAY = re.compile(r"\d\d?(?!\d)")


def find_grids(words: Sequence[Word]) -> list[Grid]:
    """Return the tables from the top of the page down."""
    heights = [w.height for w in words if not w.turned and (is_time(w.text) or is_number(w.text))]
    if not heights or not (size := median(heights)):
        return []
    level = [word for word in words if not word.turned]
    words = [word for word in words if word.turned] + [
        word for line in lines_of(level, size) for word in with_whole_times(line, size)
    ]
    if times := [word.height for word in words if is_time(word.text) and not word.turned]:
        size = median(times) if len(times) > len(heights) / 4 else size
    grids = list(filter(None, (_grid(each, words, size) for each in find_blocks(words, size))))
    add_surroundings(grids, words)
    return grids


def _grid(block: list[list[Word]], words: Sequence[Word], size: float) -> Grid | None:
    levels = [level_of(line) for line in block]
    pitch = pitch_of(levels, size)
    reach = min(pitch / 2, size * 2)
    anchors = [word for line in block for word in line]
    timed = dense([span_of(word) for word in anchors], len(block))
    inside = [word for word in words if levels[0] - reach < word.y < levels[-1] + reach]
    pieces = [phrase_of(each) for line in _rows(inside, levels) for each in _phrases(line, size)]
    level = [piece for piece in pieces if _distance(piece.y, levels) < size * 0.6]
    columns = with_others(timed, level, len(block))
    columns = with_sparse(columns, pieces)
    if len(timed) < MIN_TIMES:
        return None
    levels = _with_other_rows(levels, pitch, columns, timed, words, size)
    inside = [word for word in words if levels[0] - reach < word.y < levels[-1] + reach]
    cells = [_cells(_phrases(line, size), columns, timed) for line in _rows(inside, levels)]
    return _without_margins(Grid(size, levels, columns, cells), timed)


def _rows(words: Sequence[Word], levels: list[float]) -> list[list[Word]]:
    borders = [(level + below) / 2 for level, below in pairwise(levels)]
    rows: list[list[Word]] = [[] for _ in levels]
    for word in words:
        rows[bisect(borders, word.y)].append(word)
    return rows


def _phrases(row: list[Word], size: float) -> list[list[Word]]:
    """Return a row's words in phrases. A time stands alone, and a second number starts another."""
    pieces: list[list[Word]] = []
    for run in (run for line in lines_of(row, size * 1.5) for run in runs_of(line, size)):
        pieces.append(run[:1])
        for before, word in pairwise(run):
            has_number = any(char.isdigit() for each in pieces[-1] for char in each.text)
            is_span = any(_UNTIL.search(each.text) for each in pieces[-1][-2:])
            is_another = has_number and not is_span and _STARTS_WITH_A_DAY.match(word.text)
            if is_time(before.text) or is_time(word.text) or is_another:
                pieces.append([])
            pieces[-1].append(word)
    return pieces


def _with_other_rows(
    levels: list[float],
    pitch: float,
    columns: list[Span],
    timed: list[Span],
    words: Sequence[Word],
    size: float,
) -> list[float]:
    """Return the levels with those of rows that have few times or none, such as a divider."""
    left, right = columns[0][0], columns[-1][1]
    nearest, furthest = (pitch * share for share in _OWN_ROW)
    free = [
        word
        for word in words
        if levels[0] - furthest < word.y < levels[-1] + furthest
        and left < word.x < right
        and not word.turned
        and _distance(word.y, levels) > max(nearest, size)
    ]
    more = [
        level_of(line)
        for line in lines_of(free, size)
        if levels[0] < level_of(line) < levels[-1] or _is_short_row(line, timed)
    ]
    return sorted([*levels, *more])


def _is_short_row(line: list[Word], timed: list[Span]) -> bool:
    """Tell a first or last day of ditto marks, or with one time, from a heading or a note."""
    under = [word.text for word in line if is_within(word, timed)]
    is_dated = any(word.text[0].isdigit() for word in line if not is_within(word, timed))
    return is_dated and bool(under) and not any(len(t) > 1 and t[0].isalpha() for t in under)


def _cells(phrases: list[list[Word]], columns: list[Span], timed: list[Span]) -> list[Word | None]:
    """Return a row's cells. A phrase over two columns, such as `Mon 6`, is parted between them."""
    found: list[list[Word]] = [[] for _ in columns]
    pieces = []
    for words in phrases:
        whole = phrase_of(words)
        over = [column for column in columns if is_within(whole, [column])]
        is_note = len(over) > 1 and is_within(whole, timed) and len(words) > len(over)
        is_parted = len(over) > 1 and not is_note
        pieces += [half for word in words for half in _halves(word)] if is_parted else [whole]
    for piece in pieces:
        overlaps = [overlap(span_of(piece), column) for column in columns]
        if (most := max(overlaps)) > -piece.height:
            found[overlaps.index(most)].append(piece)
    return [_cell(each) if each else None for each in found]


def _halves(word: Word) -> list[Word]:
    """Return a weekday and its number apart, where they touch: `Mon13`."""
    if not (touching := _DAY_AND_NUMBER.fullmatch(word.text)):
        return [word]
    at = touching.end(touching.lastindex or 0)
    edge = word.left + word.width * at / len(word.text)
    return [
        word._replace(text=word.text[:at], right=edge),
        word._replace(text=word.text[at:], left=edge),
    ]


def _cell(pieces: list[Word]) -> Word:
    """Return the cell, in doubt where one time has been pasted over another."""
    times = [piece for piece in pieces if is_time(piece.text)]
    if times:
        tallest = max(time.height for time in times) * _OVERLAID
        pieces = [piece for piece in pieces if piece.height <= tallest]
    if len(times) == 1 and len(pieces) == 2 and is_time(phrase_of(pieces).text):
        return times[0]._replace(text=phrase_of(pieces).text)  # AM has wrapped to a second line
    for one, other in pairwise(times):
        if abs(one.x - other.x) < one.width / 2 and abs(one.y - other.y) < one.height / 2:
            return other._replace(certainty=0.0)
    return phrase_of(pieces)


def _without_margins(grid: Grid, timed: list[Span]) -> Grid:
    """Return the grid without the notices and advertisements that stand beside it."""

    def is_full(at: int) -> bool:
        cells = [(cell, y) for cell, y in zip(grid.column(at), grid.levels, strict=True) if cell]
        in_line = sum(abs(cell.y - y) < grid.size * _IN_LINE for cell, y in cells)
        days = sum(bool(_HAS_A_DAY.match(cell.text)) for cell, _y in cells)
        return in_line > len(grid.levels) * _MOST or days > len(grid.levels) * _EVERY_OTHER

    def belongs(at: int) -> bool:
        return is_full(at) or grid.holds_times(at)

    first, last = grid.columns.index(timed[0]), grid.columns.index(timed[-1])
    first = min([first, *filter(is_full, range(first))])
    after = range(last + 1, len(grid.columns))
    last = max([last, *(at for at in after if is_full(at) and not grid.holds_times(at))])
    while last + 1 < len(grid.columns) and belongs(last + 1):
        last += 1
    while first and (belongs(first - 1) or _is_label(grid.column(first - 1))):
        first -= 1
    kept = slice(first, last + 1)
    return Grid(grid.size, grid.levels, grid.columns[kept], [row[kept] for row in grid.cells])


def _is_label(column: list[Word | None]) -> bool:
    """Tell whether a column holds a word or two, or one here and there, as that of months does."""
    cells = list(filter(None, column))
    if not cells or any(cell.turned for cell in cells):  # a title up the side
        return False
    are_names = len(cells) <= _MONTHS and all(cell.text.isalpha() for cell in cells)
    return are_names or sum(len(cell.text.split()) for cell in cells) <= 2


def _distance(y: float, levels: list[float]) -> float:
    at = bisect(levels, y)
    return min(abs(y - level) for level in levels[max(at - 1, 0) : at + 1])
