"""Whether a table is for this place at all, judged by the times on which all methods agree."""

from collections.abc import Mapping

import numpy as np
from django.utils.translation import gettext as _

from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.roles import Role
from timetables.imports.sun import LATE_MAGHRIB
from timetables.imports.windows import Expected, Window

# Minutes outside the times that any method gives.
_RIGHT = 1  # which rounding explains
_ODD = 3  # some fifty kilometres east or west, beyond the margins
_OTHER = 8  # for two of the times, or for a Maghrib that is early
_FAR = 20  # for one alone
_FAR_WITH_ANOTHER = 15  # for one, where a second is odd
# Quantiles of a column's days.
_WORSE_DAYS = 0.75  # another latitude shows in some seasons only
_WORST_DAYS = 0.98  # all but the slips
_ANY_LATER = 180  # minutes, so that only a Maghrib that is early counts
_ALL_ANCHORS = 3  # sunrise, noon and sunset


class Distance:
    """How many minutes a table lies from the Sun, on its worse days."""

    def __init__(self, roles: Mapping[TimeColumn, Role], expected: Expected) -> None:
        found = anchors(roles, expected)
        offsets = {
            role: _offset(column, window, _WORSE_DAYS) for role, (column, window) in found.items()
        }
        self.furthest = max((_offset(*anchor, _WORST_DAYS) for anchor in found.values()), default=0)
        self.early_evening = 0.0
        for role in found.keys() - {Role.SUNRISE, Role.DHUHR_BEGINS}:
            column, window = found[role]
            self.early_evening = _offset(column, window.widened(0, _ANY_LATER), _WORSE_DAYS)
            if all(offset <= _RIGHT for other, offset in offsets.items() if other is not role):
                offsets[role] = _offset(column, window.widened(0, LATE_MAGHRIB), _WORSE_DAYS)
        self.second, self.largest = [0.0, 0.0, *sorted(offsets.values())][-2:]
        self.anchors = len(found)
        # Iqamahs are no anchors, but several that are out of their prayer's time tell as much.
        self.astray = sum(
            _offset(column, expected.possible_iqamah(role.time), 1 / 2) > _FAR
            for column, role in roles.items()
            if role.is_set_by_mosque and column.filled.any()
        )

    @property
    def is_other_city(self) -> bool:
        # One column that is far out, between two that are right, is that column's own fault.
        alone = self.anchors == _ALL_ANCHORS and self.second <= _RIGHT
        far = self.largest > (_FAR_WITH_ANOTHER if self.second > _ODD else _FAR) and not alone
        return (
            far
            or self.second > _OTHER
            or self.astray > 1
            or (self.early_evening > _OTHER and not alone)
        )

    @property
    def doubt(self) -> str:
        if self.is_other_city:
            return other_city()
        if self.largest <= _ODD:
            return ""
        return _("The table is some minutes from the Sun at this mosque. Is it for another town?")


def other_city() -> str:
    return _(
        "The table does not follow the Sun at this mosque, so it seems to be for another city, "
        "time zone or date."
    )


def anchors(
    roles: Mapping[TimeColumn, Role], expected: Expected
) -> dict[Role, tuple[TimeColumn, Window]]:
    """Return the columns on which all methods agree, each with its window."""
    by_role = {role: column for column, role in roles.items() if column.filled.any()}
    noon = by_role.get(Role.DHUHR_BEGINS)
    if noon and noon.is_stepped(expected.begins["dhuhr"]):
        del by_role[Role.DHUHR_BEGINS]
    day = [
        (Role.SUNRISE, expected.begins["sunrise"]),
        (Role.DHUHR_BEGINS, expected.begins["dhuhr"]),
    ]
    evening = [
        (Role.SUNSET, expected.begins["sunset"]),
        (Role.MAGHRIB_BEGINS, expected.begins["maghrib"]),
        (Role.MAGHRIB_ADHAN, expected.iqamah("maghrib")),
        (Role.MAGHRIB_IQAMAH, expected.iqamah("maghrib")),
    ]
    day += [each for each in evening if each[0] in by_role][:1]
    return {role: (by_role[role], window) for role, window in day if role in by_role}


def _offset(column: TimeColumn, window: Window, share: float) -> float:
    return float(np.quantile(window.distance(column.written)[column.filled], share))
