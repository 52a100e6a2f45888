"""Rows without dates, or with the days of a Hijri month: a row a day from the first."""

import calendar
from dataclasses import dataclass
from datetime import date, timedelta

from django.utils.translation import gettext as _

from engine.hijri import RAMADAN, HijriDate
from timetables.imports.cells.dates import LONGEST_HIJRI_MONTH, MONTH_NUMBERS
from timetables.imports.dates.evidence import SUN_SAMPLE, DateEvidence
from timetables.imports.dates.found import FoundDates, likely_years
from timetables.imports.dates.months import month_question
from timetables.imports.dates.sequence import DAYS_OF_A_YEAR, counted_from, offsets_of
from timetables.imports.dates.sources import NOT_CIVIL, Source
from timetables.imports.layout.grid import Grid
from timetables.imports.options import Options
from timetables.imports.results import Question
from timetables.imports.sun import fits

_AS_GOOD = 1  # minute of `Sun.misfit`, summed, within which first dates cannot be told apart


@dataclass(frozen=True)
class DayCounter:
    grid: Grid
    evidence: DateEvidence
    options: Options
    year: int | None

    def count(self, source: Source | None) -> FoundDates:
        """Return dates from the first that is given, or else from a likely one, with a question."""
        count = len(self.grid.rows)
        offsets = offsets_of([part.day for part in source.parts] if source else [None] * count)
        roles = source.roles if source else {}
        start = self.options.start or self._first_of_its_month(source, offsets)
        if not start:
            likely = self._likeliest_start(offsets)
            question = Question("start", _("On which date is the first row?"), likely.isoformat())
            dates = counted_from(likely, offsets)
            return FoundDates(dates, dates, roles, (question,))
        dates = counted_from(start, offsets)
        if not (self.options.start or self.options.month or count in DAYS_OF_A_YEAR):
            readings = {m: counted_from(start.replace(month=m), offsets) for m in MONTH_NUMBERS}
            near = {m: days for m, days in readings.items() if fits(self.evidence.misfit(days))}
            if steadier := self.evidence.steadier_month(start.month, near, 0):
                return FoundDates(dates, dates, roles, (month_question(steadier, was_named=True),))
        return FoundDates(dates, dates, roles, yearless=count in DAYS_OF_A_YEAR)

    def days_from_ramadan(self, day: date) -> int:
        """Return how far the date is from the first of its Hijri year's Ramadan."""
        return abs((self._ramadan(day) - day).days)

    def _first_of_its_month(self, source: Source | None, offsets: list[int]) -> date | None:
        """Return the first of the month that is named, if the rows are that month or a year."""
        heading, count = self.grid.rows[0].heading, len(self.grid.rows)
        month = self.options.month or next(iter(heading.months), None) or heading.named_month
        month = month or (1 if count in DAYS_OF_A_YEAR else None)
        year = heading.year if heading.firm else self.year
        if not (month and year):
            return None
        first = date(year, month, 1)
        whole = count in DAYS_OF_A_YEAR or count == calendar.monthrange(year, month)[1]
        may_be_hijri = source and source.doubt == NOT_CIVIL and count <= LONGEST_HIJRI_MONTH
        civil = not heading.hijri and not may_be_hijri
        if self.options.month and (civil or self.days_from_ramadan(first) <= 1):
            return first
        fitting = whole and civil and fits(self.evidence.misfit(counted_from(first, offsets)))
        return first if fitting else None

    def _likeliest_start(self, offsets: list[int]) -> date:
        year, evidence = self.year or likely_years()[0], self.evidence
        offsets = offsets[:SUN_SAMPLE]
        starts = [date(year, 1, 1) + timedelta(day) for day in range(min(DAYS_OF_A_YEAR))]
        costs = {start: evidence.misfit(counted_from(start, offsets)).sum() for start in starts}
        near = [start for start in starts if costs[start] <= min(costs.values()) + _AS_GOOD]
        near = [day for day in near if evidence.weekdays_agree(counted_from(day, offsets))] or near
        fasts = self._ramadan(near[0])
        usual = [start for start in near if start == fasts or start.day == 1]
        return min(usual, key=lambda start: start != fasts) if usual else near[len(near) // 2]

    def _ramadan(self, near: date) -> date:
        hijri = self.evidence.sun.settings.calendar
        return hijri.to_gregorian(HijriDate(hijri.from_gregorian(near).year, RAMADAN, 1))
