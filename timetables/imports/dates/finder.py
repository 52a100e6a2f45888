"""Which date each row is for. Every possible reading is tried against the Sun."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from statistics import median

from django.utils.translation import gettext as _

from engine.hijri import RAMADAN, HijriDate
from timetables.imports.cells.dates import LONGEST_HIJRI_MONTH, LONGEST_MONTH, Parts
from timetables.imports.dates.counting import DayCounter
from timetables.imports.dates.evidence import FAR_BETTER, SLIGHTLY_BETTER, DateEvidence
from timetables.imports.dates.found import ANY_YEAR, FoundDates, likely_years
from timetables.imports.dates.hijri import hijri_column
from timetables.imports.dates.months import MonthFinder
from timetables.imports.dates.sequence import Dates, mended, share_of_next_days, with_years
from timetables.imports.dates.sources import NOT_CIVIL, Source, date_sources
from timetables.imports.layout.grid import Grid
from timetables.imports.options import Options
from timetables.imports.results import Question
from timetables.imports.sun import CLOSE, fits

# What counts against a reading, on the scale of `Sun.misfit`'s minutes. The first three are
# for a fault in every row, and are taken in proportion.
_UNDATED_COST = 40  # outweighs all else: the right reading dates nearly every row
_NOT_CONSECUTIVE_COST = 10
_MENDED_COST = 5
_WRONG_WEEKDAYS_COST = 5
_DOUBT_COST = 3  # for each step of `Source.doubt`
_YEARLESS_COST = 3
# Between two columns of day numbers. The first two decide alone, the others only together.
_NO_HIJRI_BESIDE_COST = 5  # under the right reading, the other column follows the Moon
_BROKEN_RUN_COST = 5  # Hijri days fall back to 1 before or after the civil month ends
_MID_MONTH_COST = 3  # a table under a civil month's name begins on the first
_NOT_FIRST_COLUMN_COST = 1.5

_MAX_USUAL_GAP = 186  # days between rows: an iqamah table may change only with the clocks


class DateFinder:
    def __init__(self, grid: Grid, evidence: DateEvidence, options: Options) -> None:
        self.grid, self.evidence, self.options = grid, evidence, options
        self.heading = grid.rows[0].heading
        self.given_year = options.year or (options.start and options.start.year)
        self.year = self.given_year or self.heading.year or self.heading.named_year
        self.counter = DayCounter(grid, evidence, options, self.year)

    def find(self) -> FoundDates:
        """Return the best of whole dates, day numbers with their months, and counted rows."""
        sources = date_sources(self.grid, self.options)
        days = [source for source in sources if not source.has_months]
        best = self._best([self._dated(source) for source in sources if source.has_months])
        if best and (fits(self.evidence.misfit(best.dates)) or not days):
            return best
        by_month = [self._by_month(source) for source in days if source.doubt < NOT_CIVIL]
        other = self._best([found for found in by_month if found])
        if best and not (other and self._cost(other) < self._cost(best) - FAR_BETTER):
            return best
        if other and not self._may_be_hijri(other, days):
            return other
        return self.counter.count(days[0] if days else None)

    def _best(self, readings: list[FoundDates]) -> FoundDates | None:
        """Return the likeliest reading, with a question if another is nearly as likely."""
        plausible = list(filter(_is_plausible, readings))
        if not plausible:
            return None
        # Where no column follows the Sun under any reading, its misfits are only noise.
        by_the_sun = any(self.evidence.misfit(found.dates).min() < CLOSE for found in plausible)
        columns = sorted({min(found.roles, default=0) for found in plausible})

        def cost(found: FoundDates) -> float:
            return self._cost(found, by_the_sun) + self._cost_of_its_column(found, columns)

        usable = sorted(plausible, key=cost)
        best, rivals = usable[0], [other for other in usable if other.dates != usable[0].dates]
        if not rivals:
            return best
        # Two columns of day numbers may be only a day or two apart, which the Sun hardly shows.
        alike = rivals[0].roles != best.roles and rivals[0].doubt == best.doubt
        if cost(rivals[0]) - cost(best) > (1 + alike) * SLIGHTLY_BETTER:
            return best
        if rivals[0].roles == best.roles:
            question = Question("order", _("Does the day or the month come first in the dates?"))
        else:
            question = Question("columns", _("Which column holds the date?"))
        return replace(best, questions=(*best.questions, question))

    def _cost(self, found: FoundDates, by_the_sun: bool = True) -> float:
        undated = found.written.count(None) / len(found.written)
        changed = sum(a != b for a, b in zip(found.dates, found.written, strict=True))
        wrong_weekdays = not found.questions and self.evidence.weekdays_agree(found.dates) is False
        return (
            by_the_sun * self.evidence.misfit(found.dates).sum()
            + _UNDATED_COST * undated
            + _MENDED_COST * changed / len(found.dates)
            + _NOT_CONSECUTIVE_COST * (1 - share_of_next_days(found.written))
            + _DOUBT_COST * found.doubt
            + _YEARLESS_COST * found.yearless
            + _WRONG_WEEKDAYS_COST * wrong_weekdays
        )

    def _cost_of_its_column(self, found: FoundDates, columns: list[int]) -> float:
        """Return what speaks against its column, where one of several may hold the Hijri day."""
        if len(columns) == 1 or len(found.roles) != 1:
            return 0
        calendar = self.evidence.sun.settings.calendar
        beside = hijri_column(self.grid, found, calendar, self.options).days
        first = next(filter(None, found.dates))
        is_one_month = len(self.heading.months) == 1 and not self.heading.ramadan
        return (
            _NO_HIJRI_BESIDE_COST * (not beside)
            + _BROKEN_RUN_COST * (len(found.written) > 1 and share_of_next_days(found.written) < 1)
            + _MID_MONTH_COST * (is_one_month and first.day != 1)
            + _NOT_FIRST_COLUMN_COST * (columns[0] not in found.roles)
        )

    def _may_be_hijri(self, found: FoundDates, days: list[Source]) -> bool:
        """Whether numbers that were read as days of a civil month are better counted instead."""
        no_month = any(question.option == "month" for question in found.questions)
        weekdays = self.evidence.weekdays_agree(found.dates)
        if self.options.start and (no_month or not self.heading.month_of_year or weekdays is False):
            return True
        first = next(filter(None, found.dates))
        lone_month = len(days) == 1 and first.day == 1 and len(found.dates) <= LONGEST_HIJRI_MONTH
        headed = self.grid.headers[days[0].column].date == "date"
        begins_ramadan = not self.counter.days_from_ramadan(first)
        confirmed = weekdays or self.options.month or (headed and begins_ramadan)
        return self.heading.hijri and (no_month or (lone_month and not confirmed))

    def _dated(self, source: Source, questions: tuple[Question, ...] = ()) -> FoundDates:
        """Return the dates of a source that has months, asking for the year if it must."""
        weekdays_agree = self.evidence.weekdays_agree

        def dates_in(year: int) -> Dates:
            return with_years(source.parts, self.grid.rows, year, bool(self.given_year))

        own = next((part.year for part in source.parts if part.year), None)
        year = own or self.year or self._year_of_its_ramadan(dates_in)
        written = dates_in(year or ANY_YEAR)
        if own and self.options.year and weekdays_agree(written) is False:
            # A spreadsheet gives "1 Jan" the year in which it is typed; the weekdays betray that.
            bare = [Parts(part.day, part.month) for part in source.parts]
            meant = with_years(bare, self.grid.rows, self.options.year, True)
            written = meant if weekdays_agree(meant) else written
        yearless = not (own or self.heading.month_of_year)
        if yearless and not self.given_year and (not year or weekdays_agree(written) is False):
            years = likely_years()
            year = next((year for year in years if weekdays_agree(dates_in(year))), years[0])
            question = Question("year", _("Which year is the first row for?"), str(year))
            questions = (question, *questions)
        return FoundDates(mended(written), written, source.roles, questions, yearless, source.doubt)

    def _year_of_its_ramadan(self, dates_in: Callable[[int], Dates]) -> int | None:
        """Return the civil year in which the rows reach into the Ramadan that the title names."""
        if not self.heading.ramadan_of:
            return None
        calendar = self.evidence.sun.settings.calendar
        middle = calendar.to_gregorian(HijriDate(self.heading.ramadan_of, RAMADAN, 15))
        return next((y for y in (middle.year, middle.year - 1) if middle in dates_in(y)), None)

    def _by_month(self, source: Source) -> FoundDates | None:
        """Return the dates of a source that has only days of the month."""
        finder = MonthFinder(self.grid.rows, self.evidence, self.options, self.year or ANY_YEAR)
        if not (months := finder.fill_in(source.parts)):
            return None
        found = self._dated(replace(source, parts=months.parts), months.questions)
        found = replace(found, other_months=tuple(months.other_months))
        # Several civil months that follow the Sun need no word on which is the first.
        days = [part.day for part in months.parts]
        is_civil = len(days) > LONGEST_MONTH and LONGEST_MONTH in days
        if is_civil and not self.options.month and fits(self.evidence.misfit(found.dates)):
            others = tuple(each for each in found.questions if each not in months.questions)
            return replace(found, questions=others)
        return found


def _is_plausible(found: FoundDates) -> bool:
    known = list(filter(None, found.dates))
    steps = [abs((later - day).days) for day, later in pairwise(known)]
    return len(known) >= len(found.dates) / 2 and median(steps or [1]) <= _MAX_USUAL_GAP
