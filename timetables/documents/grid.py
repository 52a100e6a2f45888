"""A table of a page while it is being worked out."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from timetables.documents.columns import Span
from timetables.documents.found import Word
from timetables.documents.words import are_times


@dataclass
class Grid:
    size: float  # the height of a digit
    levels: list[float]  # the middle of each row
    columns: list[Span]  # as far as their text reaches
    cells: list[list[Word | None]]
    above: list[list[Word]] = field(default_factory=list)
    elsewhere: list[str] = field(default_factory=list)

    @property
    def pitch(self) -> float:
        return pitch_of(self.levels, self.size)

    @property
    def edges(self) -> list[float]:
        inner = [(left[1] + right[0]) / 2 for left, right in pairwise(self.columns)]
        (first, first_end), (last, last_end) = self.columns[0], self.columns[-1]
        return [first - (inner[0] - first_end), *inner, last_end + (last - inner[-1])]

    def column(self, at: int) -> list[Word | None]:
        return [row[at] for row in self.cells]

    def holds_times(self, at: int) -> bool:
        return are_times(cell.text for cell in self.column(at) if cell)


def pitch_of(levels: list[float], size: float) -> float:
    return median([below - level for level, below in pairwise(levels)] or [2 * size])


def level_of(line: Sequence[Word]) -> float:
    return median(word.y for word in line)
