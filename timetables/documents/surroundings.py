"""The words around a page's tables: their headings, titles and notices."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from timetables.documents.columns import is_within, span_of
from timetables.documents.found import Word
from timetables.documents.grid import Grid
from timetables.documents.words import joined, phrase_of, runs_of, runs_right_to_left

_MAX_LINES_ABOVE = 14
_MAIN = 0.6  # of a page's rows, or of a phrase's words
_MIN_SPACED_LETTERS = 2  # in DAY, where a pair of letters may touch
# In heights of a letter.
_WIDEST_LETTER_SPACING = 1.5
_WORD_SPACE = 0.25  # beyond the spacing of the letters


def add_surroundings(grids: list[Grid], words: Sequence[Word]) -> None:
    """Give each grid the lines above it, and the page's main one the lines beside and below it."""
    top = -np.inf
    for grid in grids:
        reach = min(grid.pitch / 2, grid.size * 2)
        start, end = grid.levels[0] - reach, grid.levels[-1] + reach
        edges = grid.edges
        is_main = len(grid.levels) > sum(len(each.levels) for each in grids) * _MAIN
        turned = [w for w in words if is_main and w.turned and not edges[0] < w.x < edges[-1]]
        above = [word for word in words if top < word.y <= start and word not in turned]
        grid.above = list(map(_without_letter_spacing, _text_lines(above)[-_MAX_LINES_ABOVE:]))
        _add_empty_columns(grid)
        top = end
        if is_main:
            beside = [w for w in words if w.y > end or not edges[0] < w.x < edges[-1]]
            level = _text_lines([word for word in beside if word.y > start and not word.turned])
            lines = [*map(_without_letter_spacing, level), *_turned_lines(turned)]
            grid.elsewhere = [phrase_of(line).text for line in lines]


def _add_empty_columns(grid: Grid) -> None:
    """Add each column that has only its heading, which would else be taken for its neighbour's."""
    line = grid.above[-1] if grid.above else []
    headings = [phrase_of(run) for run in runs_of(line, grid.size)]
    is_headed = [any(is_within(each, [column]) for each in headings) for column in grid.columns]
    for at in reversed(range(1, len(grid.columns))):
        left, right = grid.columns[at - 1][1], grid.columns[at][0]
        between = [each for each in headings if left < each.left and each.right < right]
        for heading in reversed(between) if is_headed[at - 1] and is_headed[at] else ():
            grid.columns.insert(at, span_of(heading))
            for row in grid.cells:
                row.insert(at, None)


def _without_letter_spacing(line: list[Word]) -> list[Word]:
    """Return a line with `M A Y  2 0 2 6` as two words."""
    words: list[Word] = []
    for run in runs_of(line, max(word.height for word in line) * _WIDEST_LETTER_SPACING):
        letters = sum(len(word.text) == 1 and word.text.isalnum() for word in run)
        gaps = [after.left - word.right for word, after in pairwise(run)]
        if letters < max(_MIN_SPACED_LETTERS, len(run) * _MAIN) or runs_right_to_left(run[0].text):
            words += run
            continue
        widest = median(gaps) + median(word.height for word in run) * _WORD_SPACE
        words.append(run[0])
        for gap, word in zip(gaps, run[1:], strict=True):
            words[-1:] = [joined([words[-1], word], "")] if gap < widest else [words[-1], word]
    return words


def _turned_lines(words: Sequence[Word]) -> list[list[Word]]:
    """Return the lines that run up or down the page, such as a title along the table's side."""
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.x):
        if not lines or word.x > lines[-1][0].right:
            lines.append([])
        lines[-1].append(word)
    return lines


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
