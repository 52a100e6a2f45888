"""One reading of a table's dates, with what it leaves to ask."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import timedelta

from django.utils import timezone

from timetables.imports.dates.sequence import Dates
from timetables.imports.results import Question
from timetables.imports.roles import Role

ANY_YEAR = 2024  # a leap year, to try dates in while the year is unknown

_UPLOADED_AHEAD = timedelta(60)  # next year's table is uploaded from about November
_LIKELY_YEARS = (0, -1, 1, -2, -3, -4, -5)  # from that one; seven nearly cover the weekdays


@dataclass(frozen=True)
class FoundDates:
    dates: Dates  # None for a row that has none
    written: Dates  # before mending
    roles: Mapping[int, Role] = field(default_factory=dict)
    questions: tuple[Question, ...] = ()
    yearless: bool = False
    doubt: int = 0  # as in `Source`
    # Rows that follow the Sun of another month than the one that was taken, with that month.
    other_months: tuple[tuple[range, int], ...] = ()


def likely_years() -> list[int]:
    """Return the years that a table may be for, the likeliest first."""
    year = (timezone.now() + _UPLOADED_AHEAD).year
    return [year + step for step in _LIKELY_YEARS]
