"""Consecutive days, which may cross New Year."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.terms import Flags, Floats, utc_midnights
from timetables.build.day import Day
from timetables.build.year import ESTIMATE, ROWS, Year


@dataclass(frozen=True, eq=False)
class Stretch:
    """The days from `first` to `last`, both one by one and as arrays with one column a day."""

    years: Sequence[Year]
    first: date
    last: date

    def __getitem__(self, name: str) -> Floats:
        """One time on each of the days, by its name in a `Year`."""
        return self.joined(year[name] for year in self.years)

    def is_estimated(self, name: str) -> Flags:
        return self.joined(year.notes[ESTIMATE, ROWS[name]] != 0 for year in self.years)

    @cached_property
    def days(self) -> list[Day]:
        return [day for year in self.years for day in year.days(self.first, self.last)]

    @property
    def midnights(self) -> Floats:
        """Of each date in UTC."""
        return utc_midnights(self.first, (self.last - self.first).days + 1)

    def joined(self, rows: Iterable[NDArray[Any]]) -> NDArray[Any]:
        """Return these days' columns, from an array for each of the years."""
        start, end = ((day - self.years[0].first).days for day in (self.first, self.last))
        return np.concatenate(list(rows), axis=-1)[..., start : end + 1]
