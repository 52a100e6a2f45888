"""What the admin is told about how the columns were understood."""

from collections.abc import Collection, Mapping

from django.utils.translation import gettext as _

from engine.terms import PRAYERS
from timetables.imports.cells.headers import OTHER, Header, Kind
from timetables.imports.columns.by_prayer import ColumnsByPrayer
from timetables.imports.columns.grouping import group_of, named_group
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.results import Remark
from timetables.imports.roles import Role


def column_warnings(
    table: ColumnsByPrayer, roles: Mapping[TimeColumn, Role], settled: Collection[TimeColumn]
) -> list[Remark]:
    """Return a warning for each column that is unused or surprising, but for the `settled`."""
    warnings, by_the_sun = [], False
    for column in table.columns:
        role, header = roles.get(column), column.header
        if column in settled:
            continue
        if role is None:
            text = "" if named_group(column) == OTHER else _("This column is not used.")
        elif _is_against_heading(role, header):
            text = _("Its times do not fit its heading, so it is read as %(role)s.")
        elif _is_beginning(role) and table.is_set_by_hand(column, role.time):
            text = _("It is read as %(role)s, but its times look like an iqamah’s.")
        else:
            by_the_sun |= not header.time and header.kind not in (Kind.IQAMAH, Kind.ADHAN)
            text = ""
        if text:
            subject = _("Column %(label)s") % {"label": column.label}
            text %= {"role": role and role.label}
            warnings.append(Remark(text, subject=subject, cell=header.text))
    if by_the_sun:
        text = _("Columns without a known heading were recognised by the Sun. Please check them.")
        warnings.append(Remark(text))
    return warnings


def _is_beginning(role: Role) -> bool:
    return role.time in PRAYERS and not role.is_set_by_mosque


def _is_against_heading(role: Role, header: Header) -> bool:
    if role.is_jumuah:
        return False
    if header.moved or (header.time and group_of(header.time) != group_of(role.time)):
        return True
    if role.is_iqamah:
        return header.kind in (Kind.BEGINS, Kind.ADHAN)
    return header.kind is Kind.IQAMAH and role.time in PRAYERS
