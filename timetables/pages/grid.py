"""A run of days as a table, with a line for each day and a column for each prayer."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

from mosques.models import Mosque
from timetables.build import MAIN_BEGINS, Day
from timetables.days.changes import clock_change, iqamah_changes
from timetables.days.fasting import lists_suhoor
from timetables.days.upcoming import day_ends
from timetables.pages.marks import Footnote, Marked, footnotes
from timetables.wording import names_of
from timetables.wording.congregations import status_text


class Cell(NamedTuple):
    """On a Friday, Dhuhr's cell has the start of each Jumu'ah in place of an iqamah."""

    name: str
    begins: Marked
    iqamah: Marked | None
    changed: bool
    jumuah: list[Marked]
    # Each only where it is not at the beginning.
    adhan: Marked | None = None
    suhoor: Marked | None = None
    status: str = ""  # in place of the iqamah of a prayer that is combined or not held


@dataclass(frozen=True)
class Line:
    day: Day
    cells: list[Cell]
    clock_change: timedelta
    ends: int  # Unix seconds


@dataclass(frozen=True)
class Grid:
    lines: list[Line]
    columns: tuple[str, ...] = MAIN_BEGINS

    @cached_property
    def cells(self) -> list[Cell]:
        return [cell for line in self.lines for cell in line.cells]

    @property
    def has_iqamah(self) -> bool:
        return any(cell.iqamah for cell in self.cells)

    @property
    def has_adhan(self) -> bool:
        return any(cell.adhan for cell in self.cells)

    @property
    def has_suhoor(self) -> bool:
        return any(cell.suhoor for cell in self.cells)

    @property
    def has_changes(self) -> bool:
        return any(cell.changed for cell in self.cells)

    @property
    def has_jumuah(self) -> bool:
        return any(cell.jumuah for cell in self.cells)

    @property
    def has_seconds(self) -> bool:
        return any(cell.begins.at and cell.begins.at.second for cell in self.cells)

    @property
    def footnotes(self) -> list[Footnote]:
        return footnotes(
            (cell.name, time)
            for cell in self.cells
            for time in (cell.suhoor, cell.begins, cell.adhan, cell.iqamah)
            if time
        )


def grid_of(mosque: Mosque, days: Sequence[Day], first: date) -> Grid:
    """The days from `first` on. Those before it only serve to tell what has changed."""
    changed = {(change.day.date, change.prayer) for change in iqamah_changes(days)}
    names = names_of(mosque)

    def cell(day: Day, name: str) -> Cell:
        jumuah = [Marked(held.starts, day.date) for held in day.jumuah] if name == "dhuhr" else []
        status = status_text(day, name, names)
        iqamah = day.congregation(name) if name in day.iqamah and not status else None
        has_suhoor = name == "fajr" and lists_suhoor(day)
        return Cell(
            name,
            Marked.of(day.begins[name], day.date),
            Marked(iqamah, day.date) if iqamah else None,
            (day.date, name) in changed,
            jumuah,
            Marked.of(day.adhan[name], day.date) if day.calls_own_adhan(name) else None,
            Marked.of(day.fast["suhoor_ends"], day.date) if has_suhoor else None,
            status,
        )

    return Grid(
        [
            Line(
                day,
                [cell(day, name) for name in MAIN_BEGINS],
                clock_change(day.date, mosque.zone),
                int(day_ends(day.date, mosque.zone).timestamp()),
            )
            for day in days
            if day.date >= first
        ]
    )
