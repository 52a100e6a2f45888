"""Which month each run of bare day numbers is for: by the words near it, and by the Sun."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from django.utils.translation import gettext as _

from engine.terms import Floats
from timetables.imports.cells.dates import MONTH_NUMBERS, Parts
from timetables.imports.dates.evidence import FAR_BETTER, SLIGHTLY_BETTER, DateEvidence
from timetables.imports.dates.sequence import with_years
from timetables.imports.layout.grid import Row
from timetables.imports.options import Holds, Options
from timetables.imports.results import Question
from timetables.imports.sun import CLOSE, fits

_MAX_MONTHS_BY_THE_SUN = 40  # each costs twelve trials; later ones follow on from these


@dataclass
class WithMonths:
    parts: list[Parts]
    questions: tuple[Question, ...] = ()
    other_months: list[tuple[range, int]] = field(default_factory=list)  # as in `FoundDates`


@dataclass(frozen=True)
class MonthFinder:
    rows: list[Row]
    evidence: DateEvidence
    options: Options
    year: int

    def fill_in(self, days: list[Parts]) -> WithMonths | None:
        """Return the days with their months; None if they fall back too often to be days."""
        found, month = WithMonths(list(days)), None
        runs = self._runs(days)
        if len(runs) > len(days) / 2 + 2:
            return None
        for count, run in enumerate(runs):
            named, weak = self._named_months(run, days, month)
            if count < _MAX_MONTHS_BY_THE_SUN:
                month = self._month_of(run, named, weak, found, alone=len(runs) == 1)
            else:
                month = named[0]
            for at in run:
                found.parts[at] = Parts(days[at].day, month, days[at].year)
        return found

    def _runs(self, parts: list[Parts]) -> list[range]:
        """Return the rows of each month: a new one starts where the days fall back."""
        rows, starts, last = self.rows, [0], 0
        for at, part in enumerate(parts):
            following = parts[at + 1].day if at + 1 < len(parts) else None
            is_typo = bool(last) and following == last + 2
            day = last + 1 if is_typo else part.day or last
            if at and (
                day < last or (rows[at].heading is not rows[at - 1].heading and day <= last)
            ):
                starts.append(at)
            last = day
        return [range(*ends) for ends in pairwise([*starts, len(parts)])]

    def _named_months(
        self, run: range, parts: list[Parts], before: int | None
    ) -> tuple[list[int], list[int]]:
        """Return the months that the run may be for, and those that only a file's name gives."""
        heading = self.rows[run.start].heading
        is_new = not run.start or heading is not self.rows[run.start - 1].heading
        written = [month for at in run if (month := parts[at].month)]
        named = [*written[:1], *(heading.months if is_new else ())]
        if before:
            named += [*filter(None, [is_new and heading.named_month]), before % 12 + 1]
        elif self.options.month:
            named.append(self.options.month)
        return named, [heading.named_month] if heading.named_month and not named else []

    def _month_of(
        self, run: range, named: list[int], weak: list[int], found: WithMonths, alone: bool
    ) -> int:
        """Return the run's month, and note in `found` any doubt about it."""
        rows, days = self.rows[run.start : run.stop], found.parts[run.start : run.stop]
        readings = {
            month: with_years([Parts(each.day, month) for each in days], rows, self.year, True)
            for month in MONTH_NUMBERS
        }
        misfits = {month: self.evidence.misfit(readings[month], run.start) for month in readings}
        month = self._fitting(misfits, named, weak)
        best = min(misfits, key=lambda each: misfits[each].sum())
        if not month:
            # Wide margins may bring another month nearer, but it will not be as steady.
            rivals = {each: readings[each] for each in named + weak if fits(misfits[each])}
            month = self.evidence.steadier_month(best, rivals | {best: readings[best]}, run.start)
        # Only months that are as near the Sun can be told apart by how steadily they follow it.
        limit = misfits[month or best].sum() + SLIGHTLY_BETTER
        near = {each: readings[each] for each in readings if misfits[each].sum() <= limit}
        steadier = self.evidence.steadier_month(month or best, near, run.start)
        is_first, answer = not run.start, self.options.month
        if month is None:
            month = steadier or best
            if is_first:
                found.questions = (month_question(month, was_named=bool(answer)),)
            elif month not in named:
                found.other_months.append((run, month))
        elif steadier in named:
            month = steadier or month
        elif steadier and alone and not answer:
            found.questions, month = (month_question(steadier, was_named=True),), steadier
        elif steadier:
            found.other_months.append((run, steadier))
        return month

    def _fitting(self, misfits: dict[int, Floats], named: list[int], weak: list[int]) -> int | None:
        """Return the first of the named months that the Sun allows."""
        best = min(misfits.values(), key=np.sum)
        for margin, months in ((SLIGHTLY_BETTER, named + weak), (FAR_BETTER, named)):
            for month in months:
                if misfits[month].sum() <= best.sum() + margin:
                    return month
        if agreed := [month for month in named + weak if self._fits_its_columns(misfits[month])]:
            return agreed[0]
        fits_no_month = np.sort(best)[1] > SLIGHTLY_BETTER  # as another place's table does
        return (named + weak)[0] if named + weak and fits_no_month else None

    def _fits_its_columns(self, misfit: Floats) -> bool:
        """Whether another month fits better only by a sunrise or noon that the table lacks."""
        sunrise, noon, sunset = misfit
        if self.options.holds is Holds.IQAMAH:
            return bool(sunset < CLOSE and not CLOSE < sunrise < FAR_BETTER)
        return bool(noon + sunset < SLIGHTLY_BETTER and sunrise > FAR_BETTER)


def month_question(likely: int, was_named: bool) -> Question:
    if was_named:
        text = _("Which month is it for, as its times do not fit that one?")
    else:
        text = _("Which month is the first row for?")
    return Question("month", text, str(likely))
