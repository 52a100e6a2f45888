"""Which clock a table keeps, and whether it is for this place at all."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from engine.terms import Flags, Floats
from timetables.imports.reading import Clock, Options, Question, Remark
from timetables.imports.roles import Role
from timetables.imports.series import Series
from timetables.imports.sun import Expected, Window

# Minutes outside the times that any method gives.
_NEAR, _FAR = 15, 30
_ODD_PLACE, _OTHER_PLACE, _FAR_PLACE = 3, 8, 20


@dataclass(frozen=True)
class Setting:
    """How to put the rows on the local clock."""

    added: Floats  # minutes
    wrong: Flags  # rows that are still an hour out
    expected: Expected  # what the rows should read as they are written
    notes: list[Remark]
    warnings: list[Remark]
    questions: list[Question]


def set_clock(
    roles: Mapping[Series, Role], expected: Expected, sheets: Sequence[str], options: Options
) -> Setting:
    anchors = _anchors(roles, expected)
    behind = _votes(anchors, -expected.summer)
    ahead = _votes(anchors, expected.winter)
    added = np.zeros(len(sheets))
    excused = np.zeros(len(sheets), dtype=bool)
    notes, warnings = [], []
    names = np.array(sheets)
    for sheet in dict.fromkeys(sheets):
        here = names == sheet
        standard, summer = np.sign(behind[here]).sum(), np.sign(ahead[here]).sum()
        if options.clock is Clock.LOCAL:
            excused |= here & (((behind > 0) & (standard > 0)) | ((ahead > 0) & (summer > 0)))
        elif standard > 0 or (options.clock is Clock.STANDARD and standard == 0):
            added = np.where(here & (behind >= 0), expected.summer, added)
        if options.clock is Clock.SUMMER and summer >= 0:
            added = np.where(here & (ahead >= 0), -expected.winter, added)
    slipped = np.where(behind > 0, -expected.summer, np.where(ahead > 0, expected.winter, 0))
    wrong = (slipped != 0) & (added == 0) & ~excused & (not options.anyway)
    as_written = expected.moved(np.where(wrong | excused, slipped, -added))

    if (added > 0).any():
        notes.append(_("The table is in standard time, so the summer hour is added to it."))
    elif options.clock is Clock.STANDARD and expected.summer.any():
        warnings.append(_("The table already has summer time, so no hour is added."))
    if (added < 0).any():
        notes.append(_("The table is in summer time, so an hour is taken off in winter."))
    if excused.any():
        warnings.append(
            _("Some of these times are an hour from the Sun’s. They are kept as written.")
        )

    questions = []
    offsets = sorted(_offset(series, window) for series, window in _anchors(roles, as_written))
    second, largest = [0.0, 0.0, *offsets][-2:]
    minutes = {"minutes": round(largest)}
    if second > _OTHER_PLACE or (
        largest > _FAR_PLACE and (len(offsets) < 3 or second > _ODD_PLACE)
    ):
        text = _(
            "The table is %(minutes)s minutes or more from the Sun at this mosque, so it seems "
            "to be for another city, time zone or date."
        )
        if options.anyway:
            warnings.append(text % minutes)
            spread = (_offset(one, window, 0.98) for one, window in _anchors(roles, as_written))
            as_written = as_written.widened(max(spread))
        else:
            questions.append(Question("anyway", text % minutes))
    elif second > _ODD_PLACE or largest > _OTHER_PLACE + _ODD_PLACE:
        text = _(
            "The table is %(minutes)s minutes from the Sun at this mosque. Is it for another town?"
        )
        warnings.append(text % minutes)
    if wrong.all() and not questions:
        questions.append(
            Question("clock", _("Which clock does the table keep, as every row is an hour out?"))
        )
    elif (ahead[wrong] > 0).sum() > max((expected.winter > 0).sum() / 2, 14):
        warnings.append(
            _(
                "The table seems to keep summer time all year. To use its winter days too, set "
                "its clock to summer."
            )
        )
    return Setting(
        added, wrong, as_written, list(map(Remark, notes)), list(map(Remark, warnings)), questions
    )


def _anchors(roles: Mapping[Series, Role], expected: Expected) -> list[tuple[Series, Window]]:
    """The times on which all methods agree, to a few minutes."""
    by_role = {role: series for series, role in roles.items() if series.filled.any()}
    noon = by_role.get(Role.DHUHR_BEGINS)
    if noon and noon.is_round and noon.is_stepped(expected.begins["dhuhr"]):
        del by_role[Role.DHUHR_BEGINS]
    evening = [
        (Role.SUNSET, expected.begins["sunset"]),
        (Role.MAGHRIB_BEGINS, expected.begins["maghrib"]),
        (Role.MAGHRIB_IQAMAH, expected.iqamah("maghrib")),
    ]
    day = [
        (Role.SUNRISE, expected.begins["sunrise"]),
        (Role.DHUHR_BEGINS, expected.begins["dhuhr"]),
    ]
    day += [each for each in evening if each[0] in by_role][:1]
    return [(by_role[role], window) for role, window in day if role in by_role]


def _votes(anchors: list[tuple[Series, Window]], shift: Floats) -> Floats:
    """For each row, how many anchors say that it is shifted, less those that say it is not."""
    votes = np.zeros(len(shift))
    for series, window in anchors:
        local, shifted = (
            window.distance(series.written),
            window.moved(shift).distance(series.written),
        )
        votes += (local > _FAR) & (shifted < _NEAR)
        votes -= (local < _NEAR) & (shifted > _FAR)
    return votes


def _offset(series: Series, window: Window, share: float = 0.75) -> float:
    return float(np.quantile(window.distance(series.written)[series.filled], share))
