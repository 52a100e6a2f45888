"""Whether a table is for this place at all, judged by the times on which all methods agree."""

from collections.abc import Mapping

import numpy as np
from django.utils.translation import gettext as _

from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.roles import Role
from timetables.imports.sun import LATE_MAGHRIB, Expected, Window

# Minutes outside the times that any method gives.
_ODD, _OTHER, _FAR = 3, 8, 20


class Distance:
    """How many minutes a table lies from the Sun, on its worse days."""

    def __init__(self, roles: Mapping[TimeColumn, Role], expected: Expected) -> None:
        found = anchors(roles, expected)
        offsets = {role: _offset(series, window, 0.75) for role, (series, window) in found.items()}
        self.furthest = max((_offset(*anchor, 0.98) for anchor in found.values()), default=0)
        self.early_evening = 0.0
        for role in found.keys() - {Role.SUNRISE, Role.DHUHR_BEGINS}:
            series, window = found[role]
            self.early_evening = _offset(series, window.widened(0, 180), 0.75)
            if all(offset <= 1 for other, offset in offsets.items() if other is not role):
                offsets[role] = _offset(series, window.widened(0, LATE_MAGHRIB), 0.75)
        self.second, self.largest = [0.0, 0.0, *sorted(offsets.values())][-2:]
        self.anchors = len(found)
        # Iqamahs are no anchors, but several that are out of their prayer's time tell as much.
        self.astray = sum(
            _offset(series, expected.possible_iqamah(role.time), 0.5) > _FAR
            for series, role in roles.items()
            if role.is_set_by_mosque and series.filled.any()
        )

    @property
    def is_other_city(self) -> bool:
        # One column that is far out, between two that are right, is that column's own fault.
        alone = self.anchors == 3 and self.second <= 1
        far = self.largest > (_FAR - 5 if self.second > _ODD else _FAR) and not alone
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
    by_role = {role: series for series, role in roles.items() if series.filled.any()}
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


def _offset(series: TimeColumn, window: Window, share: float) -> float:
    return float(np.quantile(window.distance(series.written)[series.filled], share))
