"""Iqamahs that are written only on the days when they change."""

from collections.abc import Mapping
from itertools import pairwise

from timetables.imports.cells.times import is_blank, relative_in
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.findings import Doubt
from timetables.imports.roles import Role
from timetables.imports.times.checks import CellChecks

_MOSTLY_BLANK = 0.3  # of a column; fewer blanks are slips, or Fridays


def written_on_changes(roles: Mapping[TimeColumn, Role]) -> bool:
    """Whether a blank means "as above", which it does not where times are written out daily."""
    repeats = gaps = 0
    for column, role in roles.items():
        if role.is_set_by_mosque and role.time not in ("jumuah", "maghrib"):
            for cell, below in pairwise(column.cells):
                repeats += bool(cell) and below == cell
                gaps += bool(cell) and not below
    return gaps > repeats


def mostly_blank(column: TimeColumn) -> bool:
    return sum(map(is_blank, column.cells)) > len(column.cells) * _MOSTLY_BLANK


def carry_down(column: TimeColumn, checks: CellChecks) -> list[str]:
    """Fill blanks with the time above, for as long as that is within its prayer's time.

    Returns the cells, in which words such as `+10` are carried down too.
    """
    role, minutes, cells = checks.roles[column], checks.minutes[column], list(column.cells)
    window = checks.while_open(role.time)
    source, fits = None, False
    for at, cell in enumerate(column.cells):
        if cell:
            source, fits = (None if is_blank(cell) else at), True
        elif source is None or checks.skipped[at]:
            continue
        elif not column.filled[source] and relative_in(cells[source]):
            cells[at] = cells[source]
        elif fits and window.earliest[at] <= minutes[source] <= window.latest[at]:
            minutes[at], cells[at] = minutes[source], cells[source]
        else:
            fits = False
            checks.findings.add(Doubt.NOT_CARRIED, at, role.label)
    return cells
