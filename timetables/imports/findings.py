"""The doubts about a table's rows and cells, with a run of the same doubt told once."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from enum import Enum, auto
from itertools import groupby

import numpy as np
from django.utils.translation import gettext_lazy as _

from engine.terms import Flags
from timetables.imports.cells.traced import origin_of
from timetables.imports.layout.grid import Row
from timetables.imports.results import Remark


class Doubt(Enum):
    NO_DATE = auto()
    DATE_MENDED = auto()
    DATE_OUT_OF_STEP = auto()
    DATE_TWICE = auto()
    WRONG_CLOCK = auto()
    WRONG_DAY = auto()
    UNREADABLE = auto()
    IMPOSSIBLE = auto()
    SHIFTED = auto()
    EMPTY = auto()
    COMMA = auto()
    TWO_TIMES = auto()
    FAR_FROM_SUN = auto()
    OUT_OF_STEP = auto()
    BEFORE_BEGINS = auto()
    AFTER_END = auto()
    ADHAN_OUT_OF_PLACE = auto()
    NOT_CARRIED = auto()


_LEFT_OUT = {
    Doubt.NO_DATE: _("The date is missing or impossible, so the row is left out."),
    Doubt.DATE_TWICE: _("This date came earlier with other times, which are used instead."),
    Doubt.WRONG_CLOCK: _(
        "The times are an hour out, as if the clocks changed on another date or not at all, "
        "so they are left out."
    ),
    Doubt.WRONG_DAY: _("These times are impossible on this date, so they are left out."),
    Doubt.UNREADABLE: _("This is not a time, so it is left out."),
    Doubt.IMPOSSIBLE: _("This time is impossible, so it is left out."),
    Doubt.SHIFTED: _("A missing or extra cell seems to have shifted this time, so it is left out."),
}
_KEPT = {
    Doubt.DATE_MENDED: _("The date does not fit between its neighbours, so it is corrected."),
    Doubt.DATE_OUT_OF_STEP: _("The date is far from its neighbours. Please check it."),
    Doubt.EMPTY: _("The time is missing, so it is calculated."),
    Doubt.COMMA: _("This time was typed with a comma. Please check it."),
    Doubt.TWO_TIMES: _("Only the first of these times is used."),
    Doubt.FAR_FROM_SUN: _("This time is far from the Sun’s. Please check it."),
    Doubt.OUT_OF_STEP: _("This time is out of step with the days around it. Please check it."),
    Doubt.BEFORE_BEGINS: _("This iqamah is before the prayer begins. Please check it."),
    Doubt.AFTER_END: _("This iqamah is after the prayer’s time has ended. Please check it."),
    Doubt.ADHAN_OUT_OF_PLACE: _(
        "This adhan is not between the prayer’s beginning and its iqamah. Please check it."
    ),
    Doubt.NOT_CARRIED: _(
        "The cell is blank and the time above no longer fits, so your rules apply."
    ),
}
_LONGEST_LISTED = 3  # a longer run is one remark


class Findings:
    """Gathers doubts by the position of their row, and words them as remarks."""

    def __init__(
        self, rows: Sequence[Row], dates: Sequence[date | None], name_sheets: bool
    ) -> None:
        self.rows, self.dates, self.name_sheets = rows, dates, name_sheets
        self._found: dict[tuple[Doubt, str], dict[int, str]] = defaultdict(dict)

    def add(self, doubt: Doubt, position: int, subject: str = "", cell: str = "") -> None:
        self._found[doubt, subject][position] = cell

    def add_where(
        self, doubt: Doubt, where: Flags, subject: str = "", cells: Sequence[str] = ()
    ) -> None:
        for position in np.flatnonzero(where).tolist():
            self.add(doubt, position, subject, cells[position] if cells else "")

    def remarks(self) -> list[Remark]:
        found = []
        for (doubt, subject), cells in self._found.items():
            for run in self._runs(sorted(cells)):
                for part in [run] if len(run) > _LONGEST_LISTED else ([at] for at in run):
                    found.append((part[0], self._remark(doubt, subject, part, cells[part[0]])))
        return [remark for _position, remark in sorted(found, key=lambda each: each[0])]

    def _runs(self, positions: list[int]) -> Iterable[list[int]]:
        runs = groupby(enumerate(positions), lambda at: (at[1] - at[0], self.rows[at[1]].sheet))
        return ([position for _count, position in run] for _key, run in runs)

    def _remark(self, doubt: Doubt, subject: str, run: list[int], cell: str) -> Remark:
        first, last = self.dates[run[0]], self.dates[run[-1]]
        numbers = [self.rows[at].number for at in run]
        return Remark(
            str((_LEFT_OUT | _KEPT)[doubt]),
            self.rows[run[0]].sheet if self.name_sheets else "",
            (min(numbers), max(numbers)),
            (first, last) if first and last else None,
            subject,
            str(cell) if len(run) == 1 else "",
            left_out=doubt in _LEFT_OUT,
            origin=origin_of(cell) if len(run) == 1 else None,
        )
