"""A column of times as numbers."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from engine.terms import Flags, Floats
from timetables.imports.cells.headers import Header, Kind
from timetables.imports.cells.times import WHOLE_DAY, clocks_in, is_ditto, relative_in
from timetables.imports.layout.grid import Grid
from timetables.imports.windows import Window

ROUND_MINUTES = 5  # people set times to multiples of this
_MIN_ROUND = 0.7  # of the cells, where the Sun gives a fifth; an odd Maghrib or slip is allowed
_FEW_TIMES = 7  # a column with fewer different times than this, in more rows, was set by people
_MAX_CHANCE_TIMES = 3  # different round times that the Sun may give on a few days by chance
_OFF_ITS_WINDOW = 0.2  # of `misfit`: four minutes
_HELD_DAYS = 25
_FULL_MISFIT = 20  # minutes outside the window, at which a cell does not fit at all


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
        return cls._read(grid.labels[column], grid.headers[column], cells)

    def with_cells(self, cells: list[str]) -> Self:
        return self._read(self.label, self.header, cells)

    @classmethod
    def _read(cls, label: str, header: Header, cells: list[str]) -> Self:
        clocks = [next(iter(clocks_in(cell, True)), None) for cell in cells]
        return cls(
            label,
            header,
            cells,
            np.array([clock.minutes if clock else np.nan for clock in clocks], dtype=float),
            np.array([bool(clock and clock.marked) for clock in clocks]),
        )

    def at(self, rows: list[int | None]) -> "TimeColumn":
        """Return these rows, in this order; None makes an empty one."""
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
        return bool(self.filled.mean() > 1 / 2)

    @cached_property
    def in_words(self) -> bool:
        unclocked = (
            cell for cell, filled in zip(self.cells, self.filled, strict=True) if not filled
        )
        return sum(bool(cell and relative_in(cell)) for cell in unclocked) > self.filled.sum()

    @cached_property
    def is_round(self) -> bool:
        """Whether most of its times are multiples of five minutes, as people set them."""
        times = self.written[self.filled]
        # At a turning point the Sun may rest on a round time, but it leaves a minute at a time.
        steps = np.abs(np.diff(times))
        creeps = np.count_nonzero(steps) > 0 and steps.max() == 1
        return (
            len(times) > 0
            and not creeps
            and bool(np.mean(times % ROUND_MINUTES == 0) >= _MIN_ROUND)
        )

    @property
    def is_held(self) -> bool:
        """Whether it has one time for longer than dawn stays still, even at a solstice."""
        times = self.written[self.filled]
        return len(times) >= _HELD_DAYS and len(set(times)) == 1

    @property
    def may_follow_the_sun(self) -> bool:
        """Whether it can tell the date, as an iqamah that happens to lie near noon cannot."""
        is_iqamah = self.header.kind is Kind.IQAMAH and self.header.time != "maghrib"
        times = self.written[self.filled]
        return not is_iqamah and not (
            self.is_round and 1 < len(set(times)) < _FEW_TIMES < len(times)
        )

    def is_stepped(self, begins: Window) -> bool:
        """Whether it is round, and not by the chance of a few days when the time hardly moves."""
        times = self.written[self.filled]
        if not self.is_round:
            return False
        drift = np.ptp((begins.placed(self.written) - begins.middle)[self.filled])
        moves = drift > ROUND_MINUTES or len(set(times)) > _MAX_CHANCE_TIMES
        return bool(moves or self.misfit(begins) > _OFF_ITS_WINDOW)

    def misfit(self, window: Window) -> float:
        """Return how far it lies outside the window, from 0 to 1."""
        if not self.filled.any():
            return 0.0
        distances = window.distance(self.written)[self.filled]
        return float(np.minimum(distances / _FULL_MISFIT, 1).mean())

    def flips(self, window: Window) -> float:
        """Return the share of cells that say that they are in the other half of the day."""
        flipped = (window.placed(self.written) - self.written) % WHOLE_DAY != 0
        return float((flipped & self.marked).sum() / max(self.filled.sum(), 1))

    def after(self, other: "TimeColumn", window: Window) -> float:
        """Return the usual minutes from the other column to this one."""
        gaps = window.placed(self.written) - window.placed(other.written)
        return float(np.nanmedian(gaps)) if not np.isnan(gaps).all() else 0.0
