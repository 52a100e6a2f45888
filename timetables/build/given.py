"""The times that a mosque gives outright, from its curves, tables and own entries, as instants."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache
from typing import Any

import numpy as np

from engine.iqamah import LocalDays
from engine.terms import Floats
from mosques.plan import GivenDays, Plan, UploadedTable
from timetables.build.curves import curve_times
from timetables.build.day import Source
from timetables.build.giving_way import ceded_days, without_ceded
from timetables.build.names import PREFIXES, beginning_of
from timetables.build.year import SOURCE_CODES

Items = list[Mapping[str, str]]


@dataclass(frozen=True)
class GivenRow:
    """One time on each day; NaN on the days for which it is not given."""

    instants: Floats
    source_codes: Floats


@dataclass(frozen=True)
class Given:
    rows: Mapping[str, GivenRow]  # by the names of `Year`: `fajr`, `iqamah_fajr`
    jumuah: Floats  # (congregations, khutbah and iqamah, days)
    eid: Floats  # (congregations, days)
    # For `jumuah` and `eid`, each day's items as they were given, by its column.
    congregations: Mapping[str, Mapping[int, Items]]
    # For `cancelled` and `combined`, the columns of the days on which each name is so.
    marks: Mapping[str, Mapping[str, list[int]]]


@dataclass(frozen=True, slots=True)
class _Entry:
    column: int
    times: Mapping[str, Any]
    source: Source
    days_back: int = 0  # from the day that it serves to the day for which it was written


def given_times(plan: Plan, days: LocalDays) -> Given:
    # For each name: the clock reading, the source's code and the days back.
    cells: dict[str, Floats] = defaultdict(lambda: np.full((len(days), 3), np.nan))
    congregations: dict[str, dict[int, Items]] = {"jumuah": {}, "eid": {}}
    marks: dict[str, dict[str, list[int]]] = {"cancelled": {}, "combined": {}}
    for entry in _weakest_first(plan, days):
        for group, prefix in PREFIXES.items():
            for name, clock in entry.times.get(group, {}).items():
                cells[prefix + name][entry.column] = (
                    _seconds(clock),
                    SOURCE_CODES[entry.source],
                    entry.days_back,
                )
        # These belong to one date, and do not come again with a table that repeats.
        if not entry.days_back:
            for kind, by_day in congregations.items():
                if entry.times.get(kind):
                    by_day[entry.column] = entry.times[kind]
            for mark, columns in marks.items():
                for name in entry.times.get(mark, ()):
                    columns.setdefault(name, []).append(entry.column)

    rows = {}
    for name, cell in cells.items():
        readings, source_codes, days_back = cell.T
        clocks = days.clock_for(beginning_of(name), readings)
        rows[name] = GivenRow(days.instant_of(clocks, days_back), source_codes)
    for name, instants in curve_times(plan.curves, days).items():
        rows[name] = _over_curve(rows.get(name), instants)
    jumuah = _instants(congregations["jumuah"], ("khutbah", "iqamah"), "dhuhr", days)
    eid = _instants(congregations["eid"], ("at",), "duha", days)[:, 0]
    return Given(rows, jumuah, eid, congregations, marks)


def _over_curve(row: GivenRow | None, curve: Floats) -> GivenRow:
    """The row with its gaps filled from the mosque's curve, which counts as its table's."""
    codes = np.full(len(curve), float(SOURCE_CODES[Source.TABLE]))
    if row is None:
        return GivenRow(curve, codes)
    gaps = np.isnan(row.instants)
    return GivenRow(np.where(gaps, curve, row.instants), np.where(gaps, codes, row.source_codes))


def _weakest_first(plan: Plan, days: LocalDays) -> Iterator[_Entry]:
    """Repeated tables, then tables on their own dates, each oldest first; then own entries."""
    if not plan.tables and not plan.own_times:
        return
    dates = [days.first + timedelta(column) for column in range(len(days))]
    for table in plan.tables:
        if table.repeat:
            yield from _unless_ceded(_repeated(table, dates), table, plan, days)
    keys = [day.isoformat() for day in dates]
    for table in plan.tables:
        yield from _unless_ceded(_dated(table.days, keys, Source.TABLE), table, plan, days)
    yield from _dated(plan.own_times, keys, Source.OWN)


def _dated(given: GivenDays, keys: list[str], source: Source) -> Iterator[_Entry]:
    return (_Entry(column, given[key], source) for column, key in enumerate(keys) if key in given)


def _unless_ceded(
    entries: Iterator[_Entry], table: UploadedTable, plan: Plan, days: LocalDays
) -> Iterator[_Entry]:
    """A table's entries without the times for which it gives way to a rule."""
    if not table.gives_way_to:
        return entries
    ceded = ceded_days(table, plan, days)
    return (replace(each, times=without_ceded(each.times, ceded, each.column)) for each in entries)


def _repeated(table: UploadedTable, dates: list[date]) -> Iterator[_Entry]:
    latest = {key[5:]: key for key in sorted(table.days)}
    if "02-28" in latest:
        latest.setdefault("02-29", latest["02-28"])
    for column, day in enumerate(dates):
        if key := latest.get(day.isoformat()[5:]):
            days_back = (day - date.fromisoformat(key)).days
            yield _Entry(column, table.days[key], Source.TABLE, days_back)


def _instants(
    by_day: Mapping[int, Items], parts: tuple[str, ...], near: str, days: LocalDays
) -> Floats:
    """Congregations' times, shaped (congregations, parts, days). They fall near the named time."""
    readings = np.full((max(map(len, by_day.values()), default=0), len(parts), len(days)), np.nan)
    for column, congregations in by_day.items():
        for position, congregation in enumerate(congregations):
            for row, part in enumerate(parts):
                if clock := congregation.get(part):
                    readings[position, row, column] = _seconds(clock)
    return days.at(near, readings) if by_day else readings


@cache
def _seconds(clock: str) -> int:
    return int(clock[:2]) * 3600 + int(clock[3:]) * 60
