"""Iqamahs written as a bare number: one o'clock, or one minute after the prayer begins?"""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from timetables.imports.cells.times import HALF_DAY
from timetables.imports.cells.traced import with_text
from timetables.imports.cells.words import fold
from timetables.imports.columns.time_column import ROUND_MINUTES, TimeColumn
from timetables.imports.options import Numbers
from timetables.imports.results import Question
from timetables.imports.roles import Role
from timetables.imports.windows import Expected

# The columns whose numbers show the table's habit.
_TELLING = {Role.FAJR_IQAMAH, Role.DHUHR_IQAMAH, Role.ASR_IQAMAH, Role.ISHA_IQAMAH}
_LAST_HOUR = 23
_MIN_FITTING = 0.8  # of a number's rows; an iqamah may be left a few days too long
_SLACK = 10  # minutes outside the prayer's usual time, for the same reason
_NEAR_ITS_NEIGHBOUR = 45  # minutes; an iqamah seldom changes by more


@dataclass(frozen=True)
class _Number:
    """One bare number, with the rows of one column that hold it."""

    column: TimeColumn
    role: Role
    value: int
    rows: list[int]


def with_whole_hours(
    roles: Mapping[TimeColumn, Role], expected: Expected, decimal: bool, answer: Numbers | None
) -> tuple[dict[TimeColumn, Role], list[Question]]:
    """Return the columns with those numbers written as times that are hours, and any question.

    `decimal` says that the table writes 6:30 as 6.3, and so would write 7:00 as 7.
    """
    numbers = [each for column, role in roles.items() for each in _numbers_in(column, role)]
    meant = [_meaning(number, expected) for number in numbers]
    # A number that could be either follows the others. Maghrib's minutes say nothing about those.
    pairs = list(zip(numbers, meant, strict=True))
    others = {meaning for number, meaning in pairs if number.role in _TELLING}
    usual = answer or next(
        (each for each in (Numbers.MINUTES, Numbers.HOURS) if each in others), None
    )
    usual = usual or (Numbers.HOURS if decimal else None)
    all_minutes = Numbers.MINUTES in others and not any(
        column.filled.any() for column, role in roles.items() if role.is_iqamah
    )
    cells = {column: list(column.cells) for column in roles}
    questions = []
    for number, meaning in pairs:
        if not (meaning or usual):
            text = _("Is “%(number)s” under %(role)s the hour, or minutes after the beginning?")
            questions.append(
                Question("numbers", text % {"number": number.value, "role": number.role.label})
            )
        is_overruled = number.role.is_iqamah and (
            answer is Numbers.MINUTES or (all_minutes and not decimal and not answer)
        )
        if (meaning or usual) is Numbers.HOURS and not is_overruled:
            for at in number.rows:
                cells[number.column][at] = with_text(number.column.cells[at], f"{number.value}:00")
    changed = {
        column if cells[column] == column.cells else column.with_cells(cells[column]): role
        for column, role in roles.items()
    }
    return changed, questions[:1]


def _numbers_in(column: TimeColumn, role: Role) -> list[_Number]:
    rows: dict[int, list[int]] = {}
    for at in np.flatnonzero(~column.filled).tolist():
        if re.fullmatch(r"[0-9]{1,2}", text := fold(column.cells[at])):
            rows.setdefault(int(text), []).append(at)
    return [_Number(column, role, value, at) for value, at in rows.items()]


def _meaning(number: _Number, expected: Expected) -> Numbers | None:
    """Return what the number must be, or None if it could be either."""
    column, role, minutes = number.column, number.role, number.value * 60
    if role.is_set_by_mosque:
        window = expected.possible_iqamah(role.time)
        if role.time in ("asr", "isha") and not number.value % ROUND_MINUTES:
            window = expected.iqamah(role.time)  # joined prayers are rarer than such a wait
    else:
        window = expected.begins[role.time]
    distances = window.distance(np.full(len(column.cells), float(minutes)))[number.rows]
    if not 1 <= number.value <= _LAST_HOUR or np.mean(distances <= _SLACK) < _MIN_FITTING:
        return Numbers.MINUTES
    beside = [
        at + step for at in number.rows for step in (-1, 1) if 0 <= at + step < len(column.cells)
    ]
    gaps = (column.written[beside] - minutes + HALF_DAY / 2) % HALF_DAY - HALF_DAY / 2
    if role.is_jumuah or not role.is_set_by_mosque or (np.abs(gaps) <= _NEAR_ITS_NEIGHBOUR).any():
        return Numbers.HOURS
    if role.time == "maghrib":  # which moves every day, and is seldom held to a whole hour
        return Numbers.MINUTES
    return Numbers.HOURS if number.value % ROUND_MINUTES else None
