"""Iqamahs that are written only on the days when they change."""

from collections.abc import Mapping
from datetime import date, timedelta
from itertools import pairwise
from statistics import median

from timetables.imports import limits
from timetables.imports.cells.times import is_blank, relative_in
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.roles import Role
from timetables.imports.times.checks import CellChecks
from timetables.imports.times.findings import Doubt

_LONGEST_PERIOD_DAYS = 31


def days_between(dates: list[date]) -> list[date]:
    """The days that a table with a row for each change leaves out. `dates` are in order."""
    gaps = [(later - day).days for day, later in pairwise(dates)]
    if not gaps or not 1 < median(gaps) <= _LONGEST_PERIOD_DAYS:
        return []
    # The last row holds for as long as the others do, but not into another month.
    longest = max(gap for gap in gaps if gap <= _LONGEST_PERIOD_DAYS)
    last = [dates[-1] + timedelta(step) for step in range(1, longest)]
    between = [
        day + timedelta(step)
        for day, gap in zip(dates, gaps, strict=False)
        for step in range(1, gap if gap <= _LONGEST_PERIOD_DAYS else longest)
    ]
    if len(dates) + len(between) > limits.MAX_ROWS:
        raise limits.too_many_cells()
    return between + [day for day in last if day.month == dates[-1].month]


def written_on_changes(roles: Mapping[TimeColumn, Role]) -> bool:
    """Whoever writes the same time on day after day means nothing by a blank."""
    repeats = gaps = 0
    for series, role in roles.items():
        if role.is_iqamah and not role.is_jumuah and role is not Role.MAGHRIB_IQAMAH:
            for cell, below in pairwise(series.cells):
                repeats += bool(cell) and below == cell
                gaps += bool(cell) and not below
    return gaps > repeats


def mostly_blank(series: TimeColumn) -> bool:
    return sum(map(is_blank, series.cells)) > len(series.cells) * 0.3


def carry_down(series: TimeColumn, checks: CellChecks) -> list[str]:
    """Fill blanks with the time above, for as long as that is within its prayer's time.

    Returns the cells, in which words such as `+10` are carried down too.
    """
    role, minutes, cells = checks.roles[series], checks.minutes[series], list(series.cells)
    window = checks.while_open(role.time)
    source, fits = None, False
    for at, cell in enumerate(series.cells):
        if cell:
            source, fits = (None if is_blank(cell) else at), True
        elif source is None or checks.skipped[at]:
            continue
        elif not series.filled[source] and relative_in(cells[source]):
            cells[at] = cells[source]
        elif fits and window.earliest[at] <= minutes[source] <= window.latest[at]:
            minutes[at], cells[at] = minutes[source], cells[source]
        else:
            fits = False
            checks.findings.add(Doubt.NOT_CARRIED, at, role.label)
    return cells
