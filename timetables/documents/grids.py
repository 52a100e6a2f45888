"""The tables among a page's words. Rows and columns are found from the times, not from rules."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

import numpy as np

from timetables.documents.found import Word
from timetables.documents.words import (
    are_times,
    is_bare_time,
    is_number,
    is_time,
    lines_of,
    phrase_of,
    runs_of,
    with_whole_times,
)

Span = tuple[float, float]

_MIN_TIMES = 2  # in a row: a Ramadan card may have only suhoor and iftar
_MIN_NUMBERS = 5  # in a row whose hours and minutes stand apart
_TALLEST = 1.7  # times the usual digit: anything larger is a title or a merged cell
_WIDEST_GAP = 12  # digits' heights between two rows of one table
_MIN_HEADINGS = 3  # different words over the times, for a line to start another table
_DENSE = 0.3  # the share of rows that makes a column; the others' words may cross its borders
_MOST = 0.6  # of a row's times, or of a column's rows
_EVERY_OTHER = 0.45  # of the rows have a date, where a day takes two lines
_IN_LINE = 0.4  # digits' heights from the middle of a row
_OWN_ROW = 0.7, 1.3  # the least and the most pitches between a row and the next
_MAX_LINES_ABOVE = 14
_STARTS_WITH_A_DAY = re.compile(r"\d\d?(?!\d)")


@dataclass
class Grid:
    """A table while it is being worked out."""

    size: float  # the height of a digit
    levels: list[float]  # the middle of each row
    columns: list[Span]  # as far as their text reaches
    cells: list[list[Word | None]]
    above: list[list[Word]] = field(default_factory=list)
    elsewhere: list[str] = field(default_factory=list)

    @property
    def pitch(self) -> float:
        return _pitch(self.levels, self.size)

    @property
    def edges(self) -> list[float]:
        inner = [(left[1] + right[0]) / 2 for left, right in pairwise(self.columns)]
        (first, first_end), (last, last_end) = self.columns[0], self.columns[-1]
        return [first - (inner[0] - first_end), *inner, last_end + (last - inner[-1])]

    def column(self, at: int) -> list[Word | None]:
        return [row[at] for row in self.cells]

    def holds_times(self, at: int) -> bool:
        return are_times(cell.text for cell in self.column(at) if cell)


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
    blocks = [_without_notes(block, words, size) for block in _blocks(words, size)]
    # One row alone on a page is the end of a table.
    tables = [each for each in blocks if len(each) > 1] or [
        each for each in blocks if each and sum(is_time(w.text) for w in each[0]) >= _MIN_NUMBERS
    ]
    grids = list(filter(None, (_grid(each, words, size) for each in tables)))
    _add_surroundings(grids, words)
    return grids


def _anchor_lines(words: Sequence[Word], size: float) -> list[list[Word]]:
    """Return the times of each line that may be a day, or else its bare numbers."""
    usual = [word for word in words if not word.turned and word.height < size * _TALLEST]
    timed, bare, numbered = (
        [
            line
            for line in lines_of((word for word in usual if test(word.text)), size)
            if len(line) >= least
        ]
        for test, least in (
            (is_time, _MIN_TIMES),
            (is_bare_time, _MIN_NUMBERS),
            (is_number, _MIN_NUMBERS),
        )
    )
    timed = max(timed, bare, key=len)
    return timed if len(timed) * 2 >= len(numbered) else numbered


def _blocks(words: Sequence[Word], size: float) -> Iterator[list[list[Word]]]:
    """Yield the runs of lines that share their columns. A line beside the table is passed over."""
    block: list[list[Word]] = []
    lines = _anchor_lines(words, size)
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        if block and _lines_up(line, block) and not _is_parted(block, line, words, size):
            block.append(line)
        elif not (
            len(block) > 1
            and following
            and _lines_up(following, block)
            and not _is_parted(block, following, words, size)
        ):
            yield block
            block = [line]
    yield block


def _without_notes(block: list[list[Word]], words: Sequence[Word], size: float) -> list[list[Word]]:
    """Return the block without a sentence above or below it that happens to hold times."""
    if len(block) <= 2:
        return block
    usual = sorted(block, key=len)[len(block) // 2]

    def is_note(line: list[Word]) -> bool:
        level, left, right = _level(line), usual[0].left, usual[-1].right
        beside = [w for w in words if abs(w.y - level) < size / 2 and left < w.x < right]
        worded = sum(word.text[0].isalpha() for word in beside)
        return len(line) < len(usual) * _MOST and worded >= len(line)

    while len(block) > 2 and is_note(block[0]):
        block = block[1:]
    while len(block) > 2 and is_note(block[-1]):
        block = block[:-1]
    return block


def _lines_up(line: list[Word], block: list[list[Word]]) -> bool:
    known = [word for earlier in block[-8:] for word in earlier]
    under = sum(any(_overlap(_span(word), _span(other)) > 0 for other in known) for word in line)
    return under >= max(_MIN_TIMES, min(len(line), len(block[-1])) * _MOST)


def _is_parted(
    block: list[list[Word]], line: list[Word], words: Sequence[Word], size: float
) -> bool:
    """Tell whether headings, or a wide gap, stand between the block and the line."""
    top, bottom = _level(block[-1]) + size, _level(line) - size
    if bottom - top > size * _WIDEST_GAP:
        return True
    left, right = line[0].left - size, line[-1].right + size
    between = [w for w in words if top < w.y < bottom and left < w.x < right and not w.turned]
    for each in lines_of(between, size):
        texts = {phrase_of(run).text for run in runs_of(each, size)}
        headings = [text for text in texts if sum(map(str.isalpha, text)) >= _MIN_HEADINGS]
        if len(headings) >= min(_MIN_HEADINGS, len(line)):
            return True
    return False


def _grid(block: list[list[Word]], words: Sequence[Word], size: float) -> Grid | None:
    levels = [_level(line) for line in block]
    pitch = _pitch(levels, size)
    reach = min(pitch / 2, size * 2)
    anchors = [word for line in block for word in line]
    timed = _dense([_span(word) for word in anchors], len(block))
    inside = [word for word in words if levels[0] - reach < word.y < levels[-1] + reach]
    pieces = [phrase_of(each) for line in _rows(inside, levels) for each in _phrases(line, size)]
    level = [piece for piece in pieces if _distance(piece.y, levels) < size * 0.6]
    columns = _with_others(timed, level, len(block))
    columns = _with_sparse(columns, pieces)
    if len(timed) < _MIN_TIMES:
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
            is_another = has_number and _STARTS_WITH_A_DAY.match(word.text)
            if is_time(before.text) or is_time(word.text) or is_another:
                pieces.append([])
            pieces[-1].append(word)
    return pieces


def _dense(spans: Sequence[Span], rows: int) -> list[Span]:
    """Return the stretches across the page that enough of the spans cover."""
    if not spans:
        return []
    # Each span is drawn in a little, so that cells which touch are still told apart.
    ends = np.array([(a + (b - a) / 20, b - (b - a) / 20) for a, b in spans]).T.ravel()
    order = np.argsort(ends, kind="stable")
    is_covered = np.cumsum(np.repeat([1, -1], len(spans))[order]) > rows * _DENSE
    changes = ends[order][np.flatnonzero(np.diff(is_covered, prepend=False))].tolist()
    return list(zip(changes[::2], changes[1::2], strict=False))


def _with_others(timed: list[Span], pieces: Sequence[Word], rows: int) -> list[Span]:
    """Return the columns of times with those of dates and other words."""
    free = [_span(each) for each in pieces if not _is_within(each, timed)]
    return sorted([*timed, *_dense(free, rows)])


def _with_sparse(columns: list[Span], pieces: Sequence[Word]) -> list[Span]:
    """Return the columns with those that few rows fill, such as iqamahs written once."""
    free = [each for each in pieces if not _is_within(each, columns)]
    sparse = _dense([_span(each) for each in free if is_time(each.text)], 0)
    rest = [_span(each) for each in free if not _is_within(each, sparse)]
    return sorted([*columns, *sparse, *_dense(rest, 0)])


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
        _level(line)
        for line in lines_of(free, size)
        if levels[0] < _level(line) < levels[-1] or _is_short_row(line, timed)
    ]
    return sorted([*levels, *more])


def _is_short_row(line: list[Word], timed: list[Span]) -> bool:
    """Tell a first or last day of ditto marks, or with one time, from a heading or a note."""
    under = [word.text for word in line if _is_within(word, timed)]
    is_dated = any(word.text[0].isdigit() for word in line if not _is_within(word, timed))
    return is_dated and bool(under) and not any(len(t) > 1 and t[0].isalpha() for t in under)


def _cells(phrases: list[list[Word]], columns: list[Span], timed: list[Span]) -> list[Word | None]:
    """Return a row's cells. A phrase over two columns, such as `Mon 6`, is parted between them."""
    found: list[list[Word]] = [[] for _ in columns]
    pieces = []
    for words in phrases:
        whole = phrase_of(words)
        over = [column for column in columns if _is_within(whole, [column])]
        is_note = len(over) > 1 and _is_within(whole, timed) and len(words) > len(over)
        pieces += words if len(over) > 1 and not is_note else [whole]
    for piece in pieces:
        overlaps = [_overlap(_span(piece), column) for column in columns]
        if (most := max(overlaps)) > -piece.height:
            found[overlaps.index(most)].append(piece)
    return [_cell(each) if each else None for each in found]


def _cell(pieces: list[Word]) -> Word:
    """Return the cell, in doubt where one time has been pasted over another."""
    times = [piece for piece in pieces if is_time(piece.text)]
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
        days = sum(bool(_STARTS_WITH_A_DAY.match(cell.text)) for cell, _y in cells)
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
    """Tell whether a column holds a word or two, as that of a month's name does."""
    return 0 < sum(len(cell.text.split()) for cell in column if cell) <= 2


def _add_surroundings(grids: list[Grid], words: Sequence[Word]) -> None:
    top = -np.inf
    for grid in grids:
        reach = min(grid.pitch / 2, grid.size * 2)
        above = [word for word in words if top < word.y <= grid.levels[0] - reach]
        grid.above = _text_lines(above)[-_MAX_LINES_ABOVE:]
        top = grid.levels[-1] + reach
    if len(grids) == 1:
        edges, start = grid.edges, grid.levels[0] - reach
        rest = [w for w in words if w.y > top or (w.y > start and not edges[0] < w.x < edges[-1])]
        grid.elsewhere = [phrase_of(line).text for line in _text_lines(rest)]


def _text_lines(words: Sequence[Word]) -> list[list[Word]]:
    """Return lines of words of any size."""
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.y):
        first = lines[-1][0] if lines else word
        heights = [
            min(each.width, each.height) if each.turned else each.height for each in (first, word)
        ]
        if lines and word.y - first.y < max(heights) * 0.5:
            lines[-1].append(word)
        else:
            lines.append([word])
    return [sorted(line, key=lambda word: word.x) for line in lines]


def _pitch(levels: list[float], size: float) -> float:
    return median([below - level for level, below in pairwise(levels)] or [2 * size])


def _level(line: Sequence[Word]) -> float:
    return median(word.y for word in line)


def _distance(y: float, levels: list[float]) -> float:
    at = bisect(levels, y)
    return min(abs(y - level) for level in levels[max(at - 1, 0) : at + 1])


def _span(word: Word) -> Span:
    return word.left, word.right


def _overlap(one: Span, other: Span) -> float:
    return min(one[1], other[1]) - max(one[0], other[0])


def _is_within(word: Word, columns: Sequence[Span]) -> bool:
    return any(
        _overlap(_span(word), column) > min(word.width, column[1] - column[0]) / 4
        for column in columns
    )
