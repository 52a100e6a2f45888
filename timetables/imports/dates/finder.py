"""Which date each row is for. Every possible reading is tried against the Sun."""

import calendar
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import partial
from itertools import pairwise
from statistics import median

import numpy as np
from django.utils import timezone
from django.utils.translation import gettext as _

from engine.hijri import RAMADAN, HijriDate
from engine.terms import Floats
from timetables.imports.cells.date_names import weekdays_in
from timetables.imports.cells.dates import Parts
from timetables.imports.dates.sequence import (
    Dates,
    counted_from,
    mended,
    offsets_of,
    share_of_next_days,
    with_years,
)
from timetables.imports.dates.sources import Source, date_sources
from timetables.imports.layout.grids import Grid
from timetables.imports.options import Holds, Options
from timetables.imports.results import Question
from timetables.imports.roles import Role
from timetables.imports.sun import CLOSE, Sun, fits

_ANY_YEAR = 2024  # a leap year, to try dates in while the year is unknown
_SAMPLE = 90
_MAX_MONTHS_BY_THE_SUN = 40
# In minutes of `Sun.misfit`, summed.
_SLIGHTLY_BETTER, _FAR_BETTER = 2, 8


@dataclass(frozen=True)
class FoundDates:
    dates: Dates  # None for a row that has none
    written: Dates  # before mending
    roles: Mapping[int, Role] = field(default_factory=dict)
    questions: tuple[Question, ...] = ()
    yearless: bool = False
    doubt: int = 0


class DateFinder:
    def __init__(self, grid: Grid, written: Floats, sun: Sun, options: Options) -> None:
        """`written` has the minutes of each column that may follow the Sun."""
        self.grid, self.written, self.sun, self.options = grid, written, sun, options
        self.heading = grid.rows[0].heading
        self.given_year = options.year or (options.start and options.start.year)
        self.year = self.given_year or self.heading.year or self.heading.named_year
        self.weekdays = self._weekday_column()
        # In a table without one, January's Fajr would pass for March's sunrise.
        named = {grid.headers[at].time for at in grid.time_columns}
        self.may_have_sunrise = not named.isdisjoint({None, "sunrise"})

    def find(self) -> FoundDates:
        sources = date_sources(self.grid, self.options)
        dated = [self._dated(source) for source in sources if source.has_months]
        days = [source for source in sources if not source.has_months]
        best = self._best(dated)
        if best and (fits(self.misfit(best.dates)) or not days):
            return best
        by_month = [self._by_month(source) for source in days if source.doubt < 2]
        other = self._best([dating for dating in by_month if dating])
        if best and not (other and self._cost(other) < self._cost(best) - _FAR_BETTER):
            return best
        if other and not self._may_be_hijri(other, days):
            return other
        return self._counted(days[0] if days else None)

    def misfit(self, dates: Sequence[date | None], first: int = 0) -> Floats:
        known = [(at, day.toordinal()) for at, day in enumerate(dates, first) if day]
        if not known:
            return np.full(3, np.inf)
        rows, ordinals = np.array(known[:: len(known) // _SAMPLE + 1]).T
        return self.sun.misfit(ordinals, self.written[:, rows], self.may_have_sunrise)

    def weekdays_agree(self, dates: Dates) -> bool | None:
        """None if the table names no weekdays."""
        named = [(day, names) for day, names in zip(dates, self.weekdays, strict=False) if day]
        turns = Counter((name - day.weekday()) % 7 for day, names in named for name in names)
        if len(named) < 5 or max(turns.values(), default=0) < len(named) * 0.7:
            return None
        return turns[0] >= max(turns.values()) * 0.9

    def _best(self, datings: list[FoundDates]) -> FoundDates | None:
        plausible = list(filter(_is_plausible, datings))
        if not plausible:
            return None
        # Where no column follows the Sun under any reading, its misfits are only noise.
        by_the_sun = any(self.misfit(dating.dates).min() < CLOSE for dating in plausible)
        cost = partial(self._cost, by_the_sun=by_the_sun)
        usable = sorted(plausible, key=cost)
        best, rivals = usable[0], [other for other in usable if other.dates != usable[0].dates]
        if not rivals:
            return best
        # Two columns of day numbers may be only a day or two apart, which the Sun hardly shows.
        alike = rivals[0].roles != best.roles and rivals[0].doubt == best.doubt
        if cost(rivals[0]) - cost(best) > (1 + alike) * _SLIGHTLY_BETTER:
            return best
        if rivals[0].roles == best.roles:
            question = Question("order", _("Does the day or the month come first in the dates?"))
        else:
            question = Question("columns", _("Which column holds the date?"))
        return replace(best, questions=(*best.questions, question))

    def _cost(self, dating: FoundDates, by_the_sun: bool = True) -> float:
        lost = dating.written.count(None) / len(dating.written)
        changed = sum(a != b for a, b in zip(dating.dates, dating.written, strict=True))
        return (
            by_the_sun * self.misfit(dating.dates).sum()
            + 40 * lost
            + 5 * changed / len(dating.dates)
            + 10 * (1 - share_of_next_days(dating.written))
            + 3 * dating.doubt
            + 3 * dating.yearless
            + 5 * (not dating.questions and self.weekdays_agree(dating.dates) is False)
        )

    def _may_be_hijri(self, dating: FoundDates, days: list[Source]) -> bool:
        """Whether numbers that were read as days of a civil month are better counted instead."""
        no_month = any(question.option == "month" for question in dating.questions)
        weekdays = self.weekdays_agree(dating.dates)
        if self.options.start and (no_month or not self.heading.month_of_year or weekdays is False):
            return True
        first = next(filter(None, dating.dates))
        lone_month = len(days) == 1 and first.day == 1 and len(dating.dates) <= 30
        headed = self.grid.headers[days[0].column].date == "date"
        confirmed = weekdays or self.options.month or (headed and self._is_near_ramadan(first, 0))
        return self.heading.hijri and (no_month or (lone_month and not confirmed))

    def _ramadan(self, near: date) -> date:
        hijri = self.sun.settings.calendar
        return hijri.to_gregorian(HijriDate(hijri.from_gregorian(near).year, RAMADAN, 1))

    def _is_near_ramadan(self, first: date, days: int) -> bool:
        return abs((self._ramadan(first) - first).days) <= days

    def _dated(self, source: Source, questions: tuple[Question, ...] = ()) -> FoundDates:
        def dates_in(year: int) -> Dates:
            return with_years(source.parts, self.grid.rows, year, bool(self.given_year))

        own = next((part.year for part in source.parts if part.year), None)
        written = dates_in(own or self.year or _ANY_YEAR)
        if own and self.options.year and self.weekdays_agree(written) is False:
            # A spreadsheet gives "1 Jan" the year in which it is typed; the weekdays betray that.
            bare = [Parts(part.day, part.month) for part in source.parts]
            meant = with_years(bare, self.grid.rows, self.options.year, True)
            written = meant if self.weekdays_agree(meant) else written
        yearless = not (own or self.heading.month_of_year)
        if (
            yearless
            and not self.given_year
            and (not self.year or self.weekdays_agree(written) is False)
        ):
            year = next((y for y in _likely_years() if self.weekdays_agree(dates_in(y))), None)
            questions = (_year_question(year), *questions)
        return FoundDates(
            mended(written), written, source.roles, questions, yearless, doubt=source.doubt
        )

    def _by_month(self, source: Source) -> FoundDates | None:
        """Days of the month alone: each run of them takes its month from what is near it."""
        parts = list(source.parts)
        questions: tuple[Question, ...] = ()
        month = None
        for count, run in enumerate(self._runs(parts)):
            if count > len(parts) / 2 + 1:
                return None
            month, sure = self._month_of(run, parts, month, count < _MAX_MONTHS_BY_THE_SUN)
            if not sure and not questions:
                text = _("Which month is the first row for?")
                if self.options.month and not count:
                    text = _("Which month is it for, as its times do not fit that one?")
                questions = (Question("month", text, str(month)),) if not count else ()
            for at in run:
                parts[at] = Parts(parts[at].day, month, parts[at].year)
        dating = self._dated(replace(source, parts=parts), questions)
        is_civil = len(parts) > 31 and any(part.day == 31 for part in parts)
        if questions and is_civil and fits(self.misfit(dating.dates)) and not self.options.month:
            return replace(dating, questions=tuple(set(dating.questions) - set(questions)))
        return dating

    def _runs(self, parts: list[Parts]) -> list[range]:
        rows, starts, last = self.grid.rows, [0], 0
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

    def _month_of(
        self, run: range, parts: list[Parts], before: int | None, ask_the_sun: bool
    ) -> tuple[int, bool]:
        """The month, and whether anything but the Sun names it."""
        rows = self.grid.rows
        heading = rows[run.start].heading
        is_new = not run.start or heading is not rows[run.start - 1].heading
        written = [month for at in run if (month := parts[at].month)]
        named = [*written[:1], *(heading.months if is_new else ())]
        if before:
            named += [*filter(None, [is_new and heading.named_month]), before % 12 + 1]
        elif self.options.month:
            named.append(self.options.month)
        weak = [heading.named_month] if heading.named_month and not named else []
        if not ask_the_sun:
            return named[0], True

        def misfit(month: int) -> Floats:
            days = [Parts(parts[at].day, month) for at in run]
            first_year = self.year or _ANY_YEAR
            dates = with_years(days, rows[run.start : run.stop], first_year, True)
            return self.misfit(dates, run.start)

        misfits = {month: misfit(month) for month in range(1, 13)}
        best = min(misfits, key=lambda month: misfits[month].sum())
        for margin, months in ((_SLIGHTLY_BETTER, named + weak), (_FAR_BETTER, named)):
            for month in months:
                if misfits[month].sum() <= misfits[best].sum() + margin:
                    return month, True
        if agreed := [month for month in named + weak if self._fits_its_columns(misfits[month])]:
            return agreed[0], True
        if named + weak and np.sort(misfits[best])[1] > 2:  # another place's table fits no month
            return (named + weak)[0], True
        return best, False

    def _fits_its_columns(self, misfit: Floats) -> bool:
        """Another month may fit better only by finding a sunrise or noon that the table lacks."""
        sunrise, noon, sunset = misfit
        if self.options.holds is Holds.IQAMAH:
            return bool(sunset < CLOSE and not CLOSE < sunrise < _FAR_BETTER)
        return bool(noon + sunset < _SLIGHTLY_BETTER and sunrise > _FAR_BETTER)

    def _counted(self, source: Source | None) -> FoundDates:
        """No dates, or days of a Hijri month: a row a day from the start."""
        count = len(self.grid.rows)
        days = [part.day for part in source.parts] if source else [None] * count
        offsets = offsets_of(days)
        roles = source.roles if source else {}
        start = self.options.start
        month = self.options.month or (self.heading.months[0] if self.heading.months else None)
        month = month or self.heading.named_month or (1 if count in (365, 366) else None)
        year = self.heading.year if self.heading.firm else self.year
        if not start and month and year:
            whole = count in (365, 366) or count == calendar.monthrange(year, month)[1]
            civil = not self.heading.hijri and not (source and source.doubt == 2 and count <= 30)
            first = date(year, month, 1)
            told = self.options.month and (civil or self._is_near_ramadan(first, 1))
            if told or (whole and civil and fits(self.misfit(counted_from(first, offsets)))):
                start = first
        if start:
            dates = counted_from(start, offsets)
            return FoundDates(dates, dates, roles, yearless=count in (365, 366))
        likely = self._likeliest_start(offsets)
        question = Question("start", _("On which date is the first row?"), likely.isoformat())
        dates = counted_from(likely, offsets)
        return FoundDates(dates, dates, roles, (question,))

    def _likeliest_start(self, offsets: list[int]) -> date:
        year = self.year or _likely_years()[0]
        offsets = offsets[:_SAMPLE]
        starts = [date(year, 1, 1) + timedelta(day) for day in range(365)]
        costs = {start: self.misfit(counted_from(start, offsets)).sum() for start in starts}
        near = [start for start in starts if costs[start] <= min(costs.values()) + 1]
        near = [
            start for start in near if self.weekdays_agree(counted_from(start, offsets))
        ] or near
        fasts = self._ramadan(near[0])
        usual = [start for start in near if start == fasts or start.day == 1]
        return min(usual, key=lambda start: start != fasts) if usual else near[len(near) // 2]

    def _weekday_column(self) -> list[frozenset[int]]:
        rows = self.grid.rows[: 4 * _SAMPLE]
        columns = [
            [weekdays_in(row.cells[at]) for row in rows]
            for at in range(len(self.grid.labels))
            if at not in self.grid.time_columns
        ]
        weekly = (column for column in columns if sum(map(bool, column)) > len(rows) * 0.7)
        return max(weekly, key=lambda column: sum(a != b for a, b in pairwise(column)), default=[])


def _is_plausible(dating: FoundDates) -> bool:
    known = list(filter(None, dating.dates))
    steps = [abs((later - day).days) for day, later in pairwise(known)]
    return len(known) >= len(dating.dates) / 2 and median(steps or [1]) <= 186


def _likely_years() -> list[int]:
    """Next year's table is uploaded from about November."""
    year = (timezone.now() + timedelta(60)).year
    return [year + step for step in (0, -1, 1, -2, -3, -4, -5)]


def _year_question(year: int | None) -> Question:
    return Question("year", _("Which year is the first row for?"), str(year or _likely_years()[0]))
