"""From checked columns to the days of an uploaded table."""

import math
import re
from calendar import FRIDAY
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby
from typing import Any

from engine.terms import Floats
from mosques.entry.times import MAX_JUMUAHS
from mosques.plan import Plan, UploadedTable
from timetables.build import build_year
from timetables.imports.cells.headers import read_header
from timetables.imports.cells.times import (
    HALF_DAY,
    Relative,
    clock_of,
    clocks_in,
    is_blank,
    relative_in,
)
from timetables.imports.cells.words import fold
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.findings import Doubt
from timetables.imports.roles import Role
from timetables.imports.times.checks import CellChecks

Days = dict[str, dict[str, Any]]

# Holds a Sehri that stands for Fajr, until it is known whether another sheet gives Fajr itself.
LONE_SUHOOR = "lone_suhoor"
_IFTAR = re.compile("ift[ao]+r|افطار|ইফতার")


@dataclass(frozen=True)
class IqamahInWords:
    """An iqamah that waits for the time that it is counted from."""

    day: date
    prayer: str
    relative: Relative
    group: str  # "adhan" for an adhan that is given in the same way


class DayBuilder:
    """Makes a given day of each row. Iqamahs in words are gathered in `worded`, for later."""

    def __init__(
        self, checks: CellChecks, cells: Mapping[TimeColumn, list[str]], added: Floats
    ) -> None:
        self.checks, self.cells, self.added = checks, cells, added
        self.worded: list[IqamahInWords] = []
        self.positions = _jumuah_positions(checks.roles)
        # The end of suhoor stands for Fajr, or else for Imsak, where no column gives that.
        lacking = (
            name for name in ("fajr", "imsak") if Role.begins(name) not in checks.roles.values()
        )
        self.suhoor_is_also = next(lacking, None)
        # Iftar is when Maghrib begins, even where it stands among the congregations.
        self.iqamah_is_iftar = Role.MAGHRIB_BEGINS not in checks.roles.values() and any(
            role is Role.MAGHRIB_IQAMAH and _IFTAR.search(fold(column.header.text))
            for column, role in checks.roles.items()
        )

    def day(self, at: int, day: date) -> dict[str, Any]:
        times: dict[str, Any] = {}
        fridays: dict[int, dict[str, str]] = {}
        for column, role in () if self.checks.skipped[at] else self.checks.roles.items():
            if role.is_jumuah and day.weekday() != FRIDAY:
                continue
            clocks = self._clocks(column, at, day)
            if role.is_jumuah:
                for position, clock in enumerate(clocks, self.positions[column]):
                    fridays.setdefault(position, {})[role.key] = clock
            elif clocks:
                is_lone = role is Role.FAJR_BEGINS and column.header.time in ("suhoor", "imsak")
                times.setdefault(LONE_SUHOOR if is_lone else role.group, {})[role.key] = clocks[0]
                if role is Role.DHUHR_IQAMAH and day.weekday() == FRIDAY and clocks[1:]:
                    for position, clock in enumerate(clocks if not self.positions else ()):
                        fridays[position] = {"iqamah": clock}
                elif clocks[1:]:
                    self.checks.findings.add(Doubt.TWO_TIMES, at, role.label, column.cells[at])
        if "fast" in times and self.suhoor_is_also:
            times.setdefault("begins", {})[self.suhoor_is_also] = times["fast"]["suhoor_ends"]
        if self.iqamah_is_iftar and "maghrib" in times.get("iqamah", {}):
            times.setdefault("begins", {})["maghrib"] = times["iqamah"]["maghrib"]
        if fridays:
            times["jumuah"] = [fridays[position] for position in sorted(fridays)][:MAX_JUMUAHS]
        return times

    def _clocks(self, column: TimeColumn, at: int, day: date) -> list[str]:
        role, cell = self.checks.roles[column], self.cells[column][at]
        minutes = self.checks.minutes[column][at]
        if not math.isnan(minutes):
            more = [
                minutes + (clock.minutes - minutes + HALF_DAY / 2) % HALF_DAY - HALF_DAY / 2
                for clock in clocks_in(cell, True)[1:]
            ]
            return [clock_of(each + self.added[at]) for each in (minutes, *more)]
        if column.filled[at]:
            return []
        if is_blank(cell):
            if not role.is_set_by_mosque and column.is_mostly_filled:
                self.checks.findings.add(Doubt.EMPTY, at, role.label)
        elif (
            role.is_set_by_mosque
            and not role.is_jumuah
            and (relative := _relative(cell, role.time))
        ):
            self.worded.append(IqamahInWords(day, role.time, relative, role.group))
        elif not (role.time == "dhuhr" and read_header(cell).time == "jumuah"):
            self.checks.findings.add(Doubt.UNREADABLE, at, role.label, cell)
        return []


def resolve_words(days: Days, worded: Sequence[IqamahInWords], plan: Plan) -> bool:
    """Add the iqamahs in words to the days, counted from the times that will be published.

    Return whether the table lacked one of those, so that it was calculated.
    """
    lacked = False
    plan = replace(plan, tables=(*plan.tables, UploadedTable(days)))
    in_order = sorted(worded, key=lambda each: (each.day, each.prayer == "isha"))
    for number, group in groupby(in_order, lambda each: each.day.year):
        year = None
        for each in group:
            times = days.setdefault(each.day.isoformat(), {})
            origin = each.relative.origin or each.prayer
            clock = times.get("begins", {}).get(origin)
            if (origin, each.prayer) == ("maghrib", "isha") and not each.relative.minutes:
                clock = times.get("iqamah", {}).get(origin, clock)
            if clock:
                minutes = clocks_in(clock)[0].minutes
            else:
                year = year or build_year(plan, number)
                if not (at := year.days(each.day, each.day)[0].begins[origin].at):
                    continue
                minutes, lacked = at.hour * 60 + at.minute + (at.second > 0), True
            minutes += each.relative.minutes
            times.setdefault(each.group, {})[each.prayer] = clock_of(minutes)
    return lacked


def _relative(cell: str, prayer: str) -> Relative | None:
    relative = relative_in(cell)
    allowed = (None, prayer, {"fajr": "sunrise", "asr": "dhuhr", "isha": "maghrib"}.get(prayer))
    if not relative or relative.origin not in allowed:
        return None
    return None if relative.origin == "sunrise" and relative.minutes >= 0 else relative


def _jumuah_positions(roles: Mapping[TimeColumn, Role]) -> dict[TimeColumn, int]:
    """Return which Jumu'ah each column is for: by its heading's number, or else in order."""
    columns = [column for column, role in roles.items() if role.is_jumuah]
    numbered = {(column.header.number, roles[column]) for column in columns}
    if len(numbered) == len(columns) and all(number for number, _ in numbered):
        return {column: column.header.number or 0 for column in columns}
    seen: Counter[Role] = Counter()
    positions = {}
    for column in columns:
        positions[column] = seen[roles[column]]
        seen[roles[column]] += 1
    return positions
