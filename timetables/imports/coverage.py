"""Which dates a table covers, and which it leaves to calculation."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Self

from timetables.days.months import Span


@dataclass(frozen=True)
class Coverage:
    covered: list[Span]
    missing: list[Span]  # from New Year before its first day to New Year after its last
    lacks_leap_day: bool  # so that, repeated, its 28 February serves for the 29th

    @classmethod
    def of(cls, keys: Iterable[str]) -> Self:
        days = sorted(map(date.fromisoformat, keys))
        known = {day.toordinal() for day in days}
        covered: list[Span] = []
        missing: list[Span] = []
        if days:
            first, last = date(days[0].year, 1, 1), date(days[-1].year, 12, 31)
            for is_known, run in groupby(
                range(first.toordinal(), last.toordinal() + 1), known.__contains__
            ):
                numbers = list(run)
                span = date.fromordinal(numbers[0]), date.fromordinal(numbers[-1])
                (covered if is_known else missing).append(span)
        february = {day.day for day in days if day.month == 2}
        return cls(covered, missing, 28 in february and 29 not in february)

    @property
    def first(self) -> date:
        return self.covered[0][0]

    @property
    def last(self) -> date:
        return self.covered[-1][1]
