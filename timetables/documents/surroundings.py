"""The words around a page's tables: their headings, titles and notices."""

from collections.abc import Sequence

import numpy as np

from timetables.documents.found import Word
from timetables.documents.grid import Grid
from timetables.documents.words import (
    phrase_of,
)

_MAX_LINES_ABOVE = 14


def add_surroundings(grids: list[Grid], words: Sequence[Word]) -> None:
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
