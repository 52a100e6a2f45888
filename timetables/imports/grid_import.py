"""One layout of an upload, read as far as it can be without the others."""

from calendar import FRIDAY
from collections.abc import Hashable
from dataclasses import replace
from datetime import date

import numpy as np
from django.utils.translation import gettext as _

from engine.terms import Flags
from engine.zones import get_zone
from mosques.plan import Plan
from timetables.imports.cells.dates import last_day_of_span
from timetables.imports.cells.times import is_blank
from timetables.imports.cells.traced import origin_of
from timetables.imports.columns.assigning import ColumnRoles
from timetables.imports.columns.by_prayer import ColumnsByPrayer
from timetables.imports.columns.grouping import group_columns, realigned
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.dates.evidence import DateEvidence
from timetables.imports.dates.finder import DateFinder
from timetables.imports.dates.hijri import hijri_column
from timetables.imports.dates.instants import with_local_dates
from timetables.imports.dates.sequence import Dates
from timetables.imports.dates.warnings import date_warnings
from timetables.imports.findings import Doubt, Findings
from timetables.imports.layout.grid import Grid, Row
from timetables.imports.layout.grids import no_timetable
from timetables.imports.merging import MergedDays
from timetables.imports.options import Blanks, Holds, Options
from timetables.imports.results import Column, Question, Remark
from timetables.imports.roles import Role
from timetables.imports.sun import Ordinals, Sun, fits
from timetables.imports.times.bare_numbers import with_whole_hours
from timetables.imports.times.blanks import (
    carry_down,
    mostly_blank,
    written_on_changes,
)
from timetables.imports.times.checks import CellChecks
from timetables.imports.times.clocks import TableClock
from timetables.imports.times.given_days import DayBuilder
from timetables.imports.times.periods import days_between
from timetables.imports.times.place import Distance, other_city
from timetables.imports.windows import Expected

_SAMPLE_CELLS = 3  # that the preview shows under each heading


class GridImport:
    """Takes one grid through the stages. Making it finds the dates and sorts the columns by
    prayer; `finish` does the rest, once the other grids are known.
    """

    def __init__(self, grid: Grid, plan: Plan, options: Options, name_sheets: bool) -> None:
        grid = with_local_dates(_with_given_times(grid, options), get_zone(plan.location.timezone))
        self.grid, self.options, self.name_sheets = grid, options, name_sheets
        self.sun = Sun(plan.location, plan.settings)
        self.warnings: list[Remark] = []
        self.notes: list[Remark] = []
        self.roles: dict[str, Role] = {}
        self.origins: dict[tuple[str, Role], Hashable] = {}
        self.spans_say_all = False  # each row names its days, and has no blank of its own
        columns = [TimeColumn.of(grid, at) for at in grid.time_columns]
        solar = np.array([one.written for one in columns if one.may_follow_the_sun])
        self.evidence = DateEvidence(grid, solar.reshape(-1, len(grid.rows)), self.sun)
        self.found_dates = DateFinder(grid, self.evidence, options).find()
        self.questions = list(self.found_dates.questions)
        order = _in_order(grid, self.found_dates.dates)
        if not order:
            raise no_timetable()
        self.hijri = hijri_column(grid, self.found_dates, plan.settings.calendar, options)
        self.dates = [day for day, _at in order]
        self.rows = [grid.rows[at] for _day, at in order]
        self.columns = [one.at([at for _day, at in order]) for one in columns]
        fridays = np.array([day.weekday() == FRIDAY for day in self.dates])
        self.misfit = self.evidence.misfit(self.found_dates.dates)
        sun_fits = fits(self.misfit)
        expected = self.sun.on(self._ordinals())
        if sun_fits and (beyond := grid.headers[grid.time_columns[-1] + 1 :]):
            clock = group_columns(self.columns, expected, fridays, sun_fits).expected
            self.columns = realigned(self.columns, beyond[0], clock)
        grouping = group_columns(self.columns, expected, fridays, sun_fits)
        self.by_prayer = ColumnsByPrayer(self.columns, grouping, options)
        self.assigner = ColumnRoles(self.by_prayer, plan.settings.madhab, options)

    def is_timetable(self) -> bool:
        return any(one.header.time for one in self.columns) or fits(self.misfit)

    def finish(self, holds: Holds | None, merged: MergedDays) -> None:
        """Add this layout's times to the others, unless a question is open."""
        unsure = self.by_prayer.look_like_iqamahs() and not holds
        self.assigner.assign(Holds.IQAMAH if unsure else holds)
        if self._is_guesswork(holds) and not self.questions:
            self.questions.append(Question("anyway", other_city()))
        elif unsure and not self.grid.titled_iqamah:
            text = _("Are these the times when the prayers begin, or their iqamahs?")
            self.questions.append(Question("holds", text, Holds.IQAMAH))
        roles = {
            one: self.assigner.roles[one] for one in self.columns if one in self.assigner.roles
        }
        self.roles = {one.label: role for one, role in roles.items()}
        self.questions += self.assigner.questions
        self.warnings += self.assigner.warnings
        roles, questions = with_whole_hours(
            roles, self.by_prayer.expected, self.grid.decimal, self.options.numbers
        )
        self.questions += questions
        if self.questions:
            return
        if not roles:
            raise no_timetable()
        roles = self._with_days_between(roles)
        sheets = [row.sheet for row in self.rows]
        clock = TableClock(roles, self.sun.on(self._ordinals()), sheets, self.options)
        expected = self._check_place(roles, clock)
        if self.questions:
            return
        self.notes += clock.notes()
        self.warnings += clock.warnings()
        self.warnings += date_warnings(
            self.grid, self.found_dates, self.evidence, self.options, self.name_sheets
        )
        findings = Findings(self.rows, self.dates, self.name_sheets)
        checks = CellChecks(roles, expected, self._ordinals(), findings)
        checks.run(clock.wrong, self._overflowing())
        builder = DayBuilder(checks, self._with_blanks_filled(checks), clock.added)
        self._add_days(builder, merged, findings)
        merged.in_words += builder.worded
        self.origins = {
            (day.isoformat(), roles[column]): origin
            for column, cells in builder.cells.items()
            for day, cell in reversed(list(zip(self.dates, cells, strict=True)))
            if (origin := origin_of(cell)) is not None
        }
        self.warnings += findings.remarks()

    def described(self) -> list[Column]:
        """Return each column that is not empty, as the preview shows it."""
        columns = []
        for at, label in enumerate(self.grid.labels):
            filled = (row.cells[at] for row in self.grid.rows if not is_blank(row.cells[at]))
            samples = tuple(
                cell for cell, _count in zip(filled, range(_SAMPLE_CELLS), strict=False)
            )
            otherwise = Role.HIJRI if at == self.hijri.index else Role.UNUSED
            role = self.roles.get(label) or self.found_dates.roles.get(at, otherwise)
            if samples:
                columns.append(Column(label, self.grid.headers[at].text, samples, role))
        return columns

    def _is_guesswork(self, holds: Holds | None) -> bool:
        """Whether the Sun has named the columns of a table that may not be for this place."""
        unnamed = [
            one
            for one in self.columns
            if not one.header.time and one.label not in self.options.columns
        ]
        if len(unnamed) <= len(self.columns) / 2 or self.options.anyway:
            return False
        iqamahs = holds is Holds.IQAMAH or sum(one.is_round for one in unnamed) > len(unnamed) / 2
        return not (self.assigner.make_a_whole_day() and (iqamahs or fits(self.misfit)))

    def _check_place(self, roles: dict[TimeColumn, Role], clock: TableClock) -> Expected:
        """Ask about a table for another place. Returns what its cells are to be held against."""
        distance = Distance(roles, clock.expected)
        if distance.is_other_city and not self.options.anyway:
            self.questions.append(Question("anyway", other_city()))
        elif clock.wrong.all():
            text = _("Which clock does the table keep, as every row is an hour out?")
            self.questions.append(Question("clock", text))
        elif distance.doubt:
            self.warnings.append(Remark(distance.doubt))
        return clock.expected.widened(distance.furthest if self.options.anyway else 0)

    def _overflowing(self) -> Flags:
        """Return the rows with a time beyond the table's last column."""
        at, last = self.grid.time_columns[-1], self.columns[-1]
        is_beyond = not (last.header.text or last.is_mostly_filled or last.label in self.roles)
        return np.array([is_beyond and bool(row.cells[at]) for row in self.rows])

    def _ordinals(self) -> Ordinals:
        return np.array([day.toordinal() for day in self.dates])

    def _with_days_between(self, roles: dict[TimeColumn, Role]) -> dict[TimeColumn, Role]:
        """Return the columns with an empty row for each day that a period's row stands for."""
        if self.options.blanks is Blanks.RULES or not all(
            role.is_set_by_mosque for role in roles.values()
        ):
            return roles
        ends = filter(
            None, (last_day_of_span(self.rows[-1].cells[at]) for at in self.found_dates.roles)
        )
        last_day = next(ends, None)
        self.spans_say_all = bool(last_day) and all(all(one.cells) for one in roles)
        missing = [(day, None) for day in days_between(self.dates, last_day)]
        order = sorted(
            [*zip(self.dates, range(len(self.dates)), strict=True), *missing],
            key=lambda each: each[0],
        )
        rows: list[Row] = []
        for _day, at in order:
            rows.append(replace(rows[-1], mended="") if at is None else self.rows[at])
        self.rows, self.dates = rows, [day for day, _at in order]
        return {one.at([at for _day, at in order]): role for one, role in roles.items()}

    def _with_blanks_filled(self, checks: CellChecks) -> dict[TimeColumn, list[str]]:
        """Return each column's cells, with iqamahs carried down where blanks mean that."""
        cells = {one: one.cells for one in checks.roles}
        iqamahs = [one for one, role in checks.roles.items() if role.is_set_by_mosque]
        sparse = [one for one in iqamahs if mostly_blank(one)]
        answer = self.options.blanks
        if answer is Blanks.ABOVE or (not answer and sparse and written_on_changes(checks.roles)):
            cells |= {one: carry_down(one, checks) for one in (iqamahs if answer else sparse)}
            if self.spans_say_all:
                return cells
            text = _("A blank iqamah is taken to be the same as the one above it.")
        elif any(not checks.roles[one].is_jumuah for one in sparse):
            text = _("Many iqamahs are blank, so your rules apply on those days.")
        else:
            return cells
        (self.notes if answer else self.warnings).append(Remark(text))
        return cells

    def _add_days(self, builder: DayBuilder, merged: MergedDays, findings: Findings) -> None:
        for at, (day, row) in enumerate(zip(self.dates, self.rows, strict=True)):
            if row.mended:
                findings.add(Doubt.COMMA, at, cell=row.mended)
            if not merged.add(day.isoformat(), builder.day(at, day), row.sheet):
                findings.add(Doubt.DATE_TWICE, at)


def _with_given_times(grid: Grid, options: Options) -> Grid:
    """Return the grid with the columns of times that the admin's corrections leave."""
    given = [options.columns.get(label) for label in grid.labels]
    columns = [
        at
        for at, role in enumerate(given)
        if (role.is_time if role and role is not Role.UNUSED else at in grid.time_columns)
    ]
    if not columns:
        raise no_timetable()
    return replace(grid, time_columns=columns)


def _in_order(grid: Grid, dates: Dates) -> list[tuple[date, int]]:
    """Return each date with its row's position, but for empty dividers with another's date."""
    dated = [(day, at) for at, day in enumerate(dates) if day]
    filled = {at for _day, at in dated if any(grid.rows[at].cells[i] for i in grid.time_columns)}
    taken = {dates[at] for at in filled}
    return sorted((day, at) for day, at in dated if at in filled or day not in taken)
