"""A column of times as numbers."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from engine.terms import Flags, Floats
from timetables.imports.cells.headers import Header, Kind
from timetables.imports.cells.times import clocks_in, is_ditto, relative_in
from timetables.imports.layout.grids import Grid
from timetables.imports.sun import Window


@dataclass(frozen=True, eq=False)
class TimeColumn:
    label: str
    header: Header
    cells: list[str]  # with ditto marks written out
    written: Floats  # minutes, in either half of the day; NaN for a cell without a time
    marked: Flags

    @classmethod
    def of(cls, grid: Grid, column: int) -> Self:
        cells, above = grid.column(column), ""
        for at, cell in enumerate(cells):
            cells[at] = above if above and is_ditto(cell) else cell
            above = cells[at] or above
        clocks = [next(iter(clocks_in(cell, True)), None) for cell in cells]
        return cls(
            grid.labels[column],
            grid.headers[column],
            cells,
            np.array([clock.minutes if clock else np.nan for clock in clocks], dtype=float),
            np.array([bool(clock and clock.marked) for clock in clocks]),
        )

    def at(self, rows: list[int | None]) -> "TimeColumn":
        """These rows, in this order; None makes an empty one."""
        index = np.array([-1 if row is None else row for row in rows], dtype=int)
        return TimeColumn(
            self.label,
            self.header,
            ["" if row is None else self.cells[row] for row in rows],
            np.where(index < 0, np.nan, self.written[index]),
            self.marked[index] & (index >= 0),
        )

    @cached_property
    def filled(self) -> Flags:
        return ~np.isnan(self.written)

    @cached_property
    def is_mostly_filled(self) -> bool:
        return bool(self.filled.mean() > 0.5)

    @cached_property
    def in_words(self) -> bool:
        unclocked = (
            cell for cell, filled in zip(self.cells, self.filled, strict=True) if not filled
        )
        return sum(bool(cell and relative_in(cell)) for cell in unclocked) > self.filled.sum()

    @cached_property
    def is_round(self) -> bool:
        """Set by people: the Sun gives a multiple of five minutes on one day in five."""
        times = self.written[self.filled]
        return len(times) > 0 and bool(np.mean(times % 5 == 0) >= 0.7)

    @property
    def may_follow_the_sun(self) -> bool:
        """An iqamah at 13:00 that happens to lie near noon says nothing about the date."""
        is_iqamah = self.header.kind is Kind.IQAMAH and self.header.time != "maghrib"
        times = self.written[self.filled]
        return not is_iqamah and not (self.is_round and 1 < len(set(times)) < 7 < len(times))

    def is_stepped(self, begins: Window) -> bool:
        """Round, and not by the chance of a few days on which the time hardly moves."""
        times = self.written[self.filled]
        if not self.is_round:
            return False
        drift = np.ptp((begins.placed(self.written) - begins.middle)[self.filled])
        return bool(drift > 5 or len(set(times)) > 3 or self.misfit(begins) > 0.2)

    def misfit(self, window: Window) -> float:
        """From 0, for a column that lies in the window, to 1."""
        if not self.filled.any():
            return 0.0
        return float(np.minimum(window.distance(self.written)[self.filled] / 20, 1).mean())

    def flips(self, window: Window) -> float:
        """The share of cells that say that they are in the other half of the day."""
        flipped = (window.placed(self.written) - self.written) % 1440 != 0
        return float((flipped & self.marked).sum() / max(self.filled.sum(), 1))

    def after(self, other: "TimeColumn", window: Window) -> float:
        """The usual minutes from the other column to this one."""
        gaps = window.placed(self.written) - window.placed(other.written)
        return float(np.nanmedian(gaps)) if not np.isnan(gaps).all() else 0.0
