"""Which clock a table keeps: the local one, or winter's or summer's all year."""

from collections.abc import Mapping, Sequence

import numpy as np
from django.utils.translation import gettext as _

from engine.terms import Floats
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.options import Clock, Options
from timetables.imports.results import Remark
from timetables.imports.roles import Role
from timetables.imports.times.place import anchors
from timetables.imports.windows import Expected

# Minutes outside the times that any method gives.
_NEAR = 15  # on the right clock, with room for another town
_FAR = 30  # on the wrong one: half of the hour
_FORTNIGHT = 14  # days; fewer that are an hour out come from a clock change on the wrong date


class TableClock:
    """The clock of each row.

    `added` has the minutes that put each row on the local clock, `wrong` the rows that are an
    hour out for all that, and `expected` what the rows should read as they are written.
    """

    def __init__(
        self,
        roles: Mapping[TimeColumn, Role],
        local: Expected,
        sheets: Sequence[str],
        options: Options,
    ) -> None:
        self.local, self.given = local, options.clock
        self.behind = behind = _votes(roles, local, -local.summer)
        self.ahead = ahead = _votes(roles, local, local.winter)
        self.added = np.zeros(len(sheets))
        self.excused = np.zeros(len(sheets), dtype=bool)
        names = np.array(sheets)
        # Of a mosque's monthly files, some may be in standard time and some not.
        for sheet in dict.fromkeys(sheets):
            here = names == sheet
            standard, summer = np.sign(behind[here]).sum(), np.sign(ahead[here]).sum()
            if self.given is Clock.LOCAL:
                throughout = ((behind > 0) & (standard > 0)) | ((ahead > 0) & (summer > 0))
                self.excused |= here & throughout
            elif standard > 0 or (self.given is Clock.STANDARD and standard == 0):
                np.copyto(self.added, local.summer, where=here & (behind >= 0))
            if self.given is Clock.SUMMER and summer >= 0:
                np.copyto(self.added, -local.winter, where=here & (ahead >= 0) & (local.winter > 0))
        slipped = np.where(behind > 0, -local.summer, np.where(ahead > 0, local.winter, 0))
        self.wrong = (slipped != 0) & (self.added == 0) & ~self.excused & (not options.anyway)
        self.expected = local.moved(np.where(self.wrong | self.excused, slipped, -self.added))

    def notes(self) -> list[Remark]:
        texts = []
        if (self.added > 0).any():
            texts.append(_("The table is in standard time, so the summer hour is added to it."))
        if (self.added < 0).any():
            texts.append(_("The table is in summer time, so an hour is taken off in winter."))
        return list(map(Remark, texts))

    def warnings(self) -> list[Remark]:
        texts = []
        if self.given is Clock.STANDARD and self.local.summer.any() and not self.added.any():
            texts.append(_("The table already has summer time, so no hour is added."))
        if self.excused.any():
            texts.append(_("Some times are an hour from the Sun’s. They are kept as written."))
        if (self.ahead[self.wrong] > 0).sum() > max((self.local.winter > 0).sum() / 2, _FORTNIGHT):
            texts.append(
                _(
                    "The table seems to keep summer time all year. To use its winter days too, "
                    "set its clock to summer."
                )
            )
        return list(map(Remark, texts))


def _votes(roles: Mapping[TimeColumn, Role], expected: Expected, shift: Floats) -> Floats:
    """Return for each row how many anchors say that it is shifted, less those that deny it."""
    votes = np.zeros(len(shift))
    for column, window in anchors(roles, expected).values():
        local = window.distance(column.written)
        shifted = window.moved(shift).distance(column.written)
        votes += (local > _FAR) & (shifted < _NEAR)
        votes -= (local < _NEAR) & (shifted > _FAR)
    return votes
