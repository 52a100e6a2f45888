"""Which lines of a page belong together as the days of one table."""

from collections.abc import Iterator, Sequence

from timetables.documents.columns import overlap, span_of
from timetables.documents.found import Word
from timetables.documents.grid import level_of
from timetables.documents.words import (
    is_bare_time,
    is_number,
    is_time,
    lines_of,
    phrase_of,
    runs_of,
)

MIN_TIMES = 2  # in a row: a Ramadan card may have only suhoor and iftar
_MIN_NUMBERS = 5  # in a row whose hours and minutes stand apart
_TALLEST = 1.7  # times the usual digit: anything larger is a title or a merged cell
_WIDEST_GAP = 12  # digits' heights between two rows of one table
_MIN_HEADINGS = 3  # different words over the times, for a line to start another table
_MOST = 0.6  # of a row's times


def find_blocks(words: Sequence[Word], size: float) -> list[list[list[Word]]]:
    """Return each table's lines of times, from the top. `size` is the height of a digit."""
    blocks = [_without_notes(block, words, size) for block in _blocks(words, size)]
    # One row alone on a page is the end of a table.
    return [each for each in blocks if len(each) > 1] or [
        each for each in blocks if each and sum(is_time(w.text) for w in each[0]) >= _MIN_NUMBERS
    ]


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
            (is_time, MIN_TIMES),
            (is_bare_time, _MIN_NUMBERS),
            (is_number, _MIN_NUMBERS),
        )
    )
    timed = max(timed, bare, key=len)
    if len(timed) * 2 >= len(numbered):
        return timed
    dates = _numbers_before_words(usual, size)
    return [[word for word in line if word not in dates] or line for line in numbered]


def _numbers_before_words(words: Sequence[Word], size: float) -> set[Word]:
    """Return the days of dates such as `18 March`, which are no hours or minutes."""
    runs = (run for line in lines_of(words, size) for run in runs_of(line, size))
    return {run[0] for run in runs if run[1:] and run[1].text[:3].isalpha() and run[1].text[2:]}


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
        level, left, right = level_of(line), usual[0].left, usual[-1].right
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
    under = sum(any(overlap(span_of(word), span_of(other)) > 0 for other in known) for word in line)
    return under >= max(MIN_TIMES, min(len(line), len(block[-1])) * _MOST)


def _is_parted(
    block: list[list[Word]], line: list[Word], words: Sequence[Word], size: float
) -> bool:
    """Tell whether headings, or a wide gap, stand between the block and the line."""
    top, bottom = level_of(block[-1]) + size, level_of(line) - size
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
