"""What a table shows of its own dates: its weekdays, and how its times follow the Sun."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

import numpy as np

from engine.terms import Floats
from timetables.imports.cells.date_names import weekdays_in
from timetables.imports.dates.sequence import Dates
from timetables.imports.layout.grid import Grid
from timetables.imports.sun import DRIFT_TIMES, Sun

SUN_SAMPLE = 90  # rows, spread over the table, that are held against the Sun
# In minutes of `Sun.misfit`, summed: the first is more than rounding, the second than margins.
SLIGHTLY_BETTER, FAR_BETTER = 2, 8

_WEEKDAY_SAMPLE = 360  # rows, so that every month of a year is heard
_MIN_WEEKDAYS = 5  # rows; fewer abbreviations may be anything
_MIN_NAMED = 0.7  # of the rows, as a Friday or a feast may have another word
_NEARLY_THE_BEST = 0.9  # of the best count, as one abbreviation can stand for two weekdays

_MIN_DAYS_TO_DRIFT = 20  # in fewer, one month's curve is too like another's
# In minutes of `Sun.drift`. Rounding, the table's and ours, gives up to a half.
_STEADY = 0.7  # for most of the times, under the right dates
_DRIFTING = 0.8  # more than under those, summed over the times, under the wrong ones


class DateEvidence:
    """Tests a reading of the dates. `written` has each column that may follow the Sun."""

    def __init__(self, grid: Grid, written: Floats, sun: Sun) -> None:
        self.written, self.sun = written, sun
        self.weekdays = _weekday_column(grid)
        # In a table without one, January's Fajr would pass for March's sunrise.
        named = {grid.headers[at].time for at in grid.time_columns}
        self.may_have_sunrise = not named.isdisjoint({None, "sunrise"})

    def misfit(self, dates: Sequence[date | None], first: int = 0) -> Floats:
        """Return `Sun.misfit` for the rows from `first` on, if they had these dates."""
        known = [(at, day.toordinal()) for at, day in enumerate(dates, first) if day]
        if not known:
            return np.full(3, np.inf)
        rows, ordinals = np.array(known[:: len(known) // SUN_SAMPLE + 1]).T
        return self.sun.misfit(ordinals, self.written[:, rows], self.may_have_sunrise)

    def steadier_month(self, month: int, readings: dict[int, Dates], first: int) -> int | None:
        """Return another month whose Sun the rows follow clearly better, from day to day.

        Near the equator several months' times lie within the usual margins of one another, but
        only under the right month does each column keep the same distance from the Sun.
        `readings` has the dates of the rows from `first` on, under each month.
        """
        own = self._drift(readings[month], first)
        if np.nansum(own) <= _DRIFTING:
            return None
        gains = {}
        for other, dates in readings.items():
            drift = self._drift(dates, first)
            both = ~np.isnan(own) & ~np.isnan(drift)
            is_steady = both.sum() > 1 and np.median(drift[both]) <= _STEADY
            if is_steady and np.isnan(drift).sum() <= np.isnan(own).sum():
                gains[other] = (own - drift)[both].sum()
        best = max(gains, key=gains.__getitem__, default=None)
        return best if best and gains[best] > _DRIFTING else None

    def weekdays_agree(self, dates: Dates, first: int = 0) -> bool | None:
        """Whether the table's weekdays are those of the dates; None if it names none."""
        pairs = zip(dates, self.weekdays[first:], strict=False)
        named = [(day, names) for day, names in pairs if day]
        turns = Counter((name - day.weekday()) % 7 for day, names in named for name in names)
        if len(named) < _MIN_WEEKDAYS or max(turns.values(), default=0) < len(named) * _MIN_NAMED:
            return None
        return turns[0] >= max(turns.values()) * _NEARLY_THE_BEST

    def _drift(self, dates: Dates, first: int) -> Floats:
        known = [(at, day.toordinal()) for at, day in enumerate(dates, first) if day]
        if len(known) < _MIN_DAYS_TO_DRIFT:
            return np.full(len(DRIFT_TIMES), np.nan)
        rows, ordinals = np.array(known).T
        return self.sun.drift(ordinals, self.written[:, rows])


def _weekday_column(grid: Grid) -> list[frozenset[int]]:
    rows = grid.rows[:_WEEKDAY_SAMPLE]
    columns = [
        [weekdays_in(row.cells[at]) for row in rows]
        for at in range(len(grid.labels))
        if at not in grid.time_columns
    ]
    weekly = (column for column in columns if sum(map(bool, column)) > len(rows) * _MIN_NAMED)
    return max(weekly, key=lambda column: sum(a != b for a, b in pairwise(column)), default=[])
