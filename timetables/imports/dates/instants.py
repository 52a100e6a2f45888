"""Dates that a program wrote as instants, such as 2027-06-01T23:00:00.000Z for 2 June."""

import re
from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from email.utils import parsedate_to_datetime

from timetables.imports.cells.dates import FIRST_YEAR, LAST_YEAR
from timetables.imports.cells.traced import with_text
from timetables.imports.layout.grid import Grid

_ISO = re.compile(r"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]*) ?(Z|UTC|GMT|[+-][\d:]{2,5})?")
_MAIL = re.compile(r"\w{3}, \d\d? \w{3} \d{4} [\d:]{8} (GMT|UTC|[+-]\d{4})")
_UNIX = re.compile(r"([12]\d{9})(\d{3})?")  # seconds or milliseconds, from 2001 to 2065
# A spreadsheet's own zone may lie a little east of the mosque's, so that its midnight comes early.
_MAX_EARLY_MIDNIGHT = timedelta(hours=3)
_QUARTER_HOUR = 15  # minutes; every zone's offset is a multiple


def with_local_dates(grid: Grid, zone: tzinfo) -> Grid:
    """Return the grid with each instant outside its times written as the mosque's own date."""
    rows = grid.rows
    for column in range(len(grid.labels)):
        if column in grid.time_columns:
            continue
        instants = _with_lost_zone([_instant(cell) for cell in grid.column(column)], zone)
        if not any(instant and instant.tzinfo for instant in instants):
            continue
        rows = [replace(row, cells=list(row.cells)) for row in rows]
        for row, instant in zip(rows, instants, strict=True):
            if instant and instant.tzinfo:
                row.cells[column] = with_text(row.cells[column], str(_day_meant(instant, zone)))
    return replace(grid, rows=rows)


def _instant(cell: str) -> datetime | None:
    try:
        if iso := _ISO.fullmatch(cell):
            instant = datetime.fromisoformat(iso[1] + re.sub("UTC|GMT", "Z", iso[2] or ""))
        elif unix := _UNIX.fullmatch(cell):
            instant = datetime.fromtimestamp(int(unix[1]), UTC)
        elif _MAIL.fullmatch(cell):
            instant = parsedate_to_datetime(cell)
        else:
            return None
    except ValueError:
        return None
    return instant if FIRST_YEAR <= instant.year <= LAST_YEAR else None


def _with_lost_zone(instants: list[datetime | None], zone: tzinfo) -> list[datetime | None]:
    """Mark as UTC a column of local midnights that has lost its Z, but shows the clock change."""
    naive = [each.replace(tzinfo=UTC) for each in instants if each and not each.tzinfo]
    changes = len({each.time() for each in naive}) > 1
    if changes and all(each.astimezone(zone).time() == time() for each in naive):
        return [each and each.replace(tzinfo=each.tzinfo or UTC) for each in instants]
    return instants


def _day_meant(instant: datetime, zone: tzinfo) -> date:
    """Return the date that was written as this instant, which is usually somebody's midnight."""
    if instant.time() == time():
        return instant.date()
    local = instant.astimezone(zone)
    may_be_midnight = not (local.minute % _QUARTER_HOUR or local.second or instant.utcoffset())
    return (local + may_be_midnight * _MAX_EARLY_MIDNIGHT).date()
