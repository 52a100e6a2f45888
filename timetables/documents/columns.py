"""Where a table's columns lie: the stretches across the page that its words cover."""

from collections.abc import Sequence

import numpy as np

from timetables.documents.found import Word
from timetables.documents.words import is_time

Span = tuple[float, float]

_DENSE = 0.3  # the share of rows that makes a column; the others' words may cross its borders


def dense(spans: Sequence[Span], rows: int) -> list[Span]:
    """Return the stretches across the page that enough of the spans cover."""
    if not spans:
        return []
    # Each span is drawn in a little, so that cells which touch are still told apart.
    ends = np.array([(a + (b - a) / 20, b - (b - a) / 20) for a, b in spans]).T.ravel()
    order = np.argsort(ends, kind="stable")
    is_covered = np.cumsum(np.repeat([1, -1], len(spans))[order]) > rows * _DENSE
    changes = ends[order][np.flatnonzero(np.diff(is_covered, prepend=False))].tolist()
    return list(zip(changes[::2], changes[1::2], strict=False))


def with_others(timed: list[Span], pieces: Sequence[Word], rows: int) -> list[Span]:
    """Return the columns of times with those of dates and other words."""
    free = [span_of(each) for each in pieces if not is_within(each, timed)]
    return sorted([*timed, *dense(free, rows)])


def with_sparse(columns: list[Span], pieces: Sequence[Word]) -> list[Span]:
    """Return the columns with those that few rows fill, such as iqamahs written once."""
    free = [each for each in pieces if not is_within(each, columns)]
    sparse = dense([span_of(each) for each in free if is_time(each.text)], 0)
    rest = [span_of(each) for each in free if not is_within(each, sparse)]
    return sorted([*columns, *sparse, *dense(rest, 0)])


def span_of(word: Word) -> Span:
    return word.left, word.right


def overlap(one: Span, other: Span) -> float:
    return min(one[1], other[1]) - max(one[0], other[0])


def is_within(word: Word, columns: Sequence[Span]) -> bool:
    return any(
        overlap(span_of(word), column) > min(word.width, column[1] - column[0]) / 4
        for column in columns
    )
