"""The Hijri calendar: Umm al-Qura, tabular or national, with a correction and announced starts."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np
from hijridate import ummalqura
from numpy.typing import NDArray

from engine import checks, crescent
from engine.errors import InvalidInput
from engine.frozen import FrozenMapping
from engine.terms import Flags, HijriBasis

RAMADAN = 9
LAST_YEAR = 1700
# Their authorities go by calculation alone, and never by a sighting.
FIXED_CALENDARS = (HijriBasis.FIQH_COUNCIL, HijriBasis.SINGAPORE, HijriBasis.TURKIYE)

Ints = NDArray[np.int64]

_TABULAR_EPOCH = date(622, 7, 19).toordinal()  # Friday 16 July 622 in the Julian calendar
_REDUCED_JULIAN_DAY_ZERO = date(1858, 11, 16).toordinal()
_FURTHEST_SIGHTING_DAYS = 3
_MEAN_YEAR_DAYS = 354 + 11 / 30
# No calendar, corrected or announced, begins a year further than this from the mean one.
_FURTHEST_FROM_MEAN_DAYS = 12
# The years that cover the engine's dates. Outside them a national calendar is tabular.
_MOON_YEARS = range(1315, 1631)

# Ramadan, Shawwal and Dhu al-Hijjah, which some countries announce on the eve though they print
# a calendar.
_FEAST_MONTHS = (RAMADAN, 10, 12)
_EVERY_MONTH = range(1, 13)
_FORECAST_MONTHS: Mapping[str, Collection[int]] = {
    HijriBasis.INDONESIA: _FEAST_MONTHS,
    HijriBasis.MALAYSIA: _FEAST_MONTHS,
    HijriBasis.SAUDI_ARABIA: _FEAST_MONTHS,
    **{
        basis: _EVERY_MONTH
        for basis, criterion in crescent.CRITERIA.items()
        if isinstance(criterion, crescent.Visibility)
    },
}

# Pairs of a month, counted from Muharram of the year 1, and the ordinal of its first day.
_Announced = tuple[tuple[int, int], ...]


@dataclass(frozen=True, order=True, slots=True)
class HijriDate:
    year: int
    month: int
    day: int

    def __post_init__(self) -> None:
        for name, highest in (("year", LAST_YEAR), ("month", 12), ("day", 30)):
            value = checks.whole_number(name, getattr(self, name), 1, highest)
            object.__setattr__(self, name, value)


@dataclass(frozen=True)
class HijriCalendar:
    """One community's calendar. A `correction` of 1 makes every date read one day later.

    `month_starts` maps a month, such as "1448-09", to the civil date of its first day. The
    months around it give way as little as they must to keep 29 or 30 days each.
    """

    basis: str = HijriBasis.UMM_AL_QURA
    correction: int = 0
    month_starts: Mapping[str, date | str] = field(default_factory=FrozenMapping)
    _announced: _Announced = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        basis = checks.choice("hijri_calendar", self.basis, HijriBasis)
        correction = checks.whole_number("hijri_correction", self.correction, -2, 2)
        given = checks.mapping("hijri_month_starts", self.month_starts)
        announced = sorted(
            (_read_month(month), checks.civil_date("hijri_month_starts", day).toordinal())
            for month, day in given.items()
        )
        _check_announced(basis, tuple(announced))
        days = {_label(month): date.fromordinal(day) for month, day in announced}
        object.__setattr__(self, "basis", basis)
        object.__setattr__(self, "correction", correction)
        object.__setattr__(self, "month_starts", FrozenMapping(days))
        object.__setattr__(self, "_announced", tuple(announced))

    def from_gregorian(self, day: date) -> HijriDate:
        """The Hijri date of a civil date's daytime."""
        return HijriDate(*self.span(day, day)[:, 0].tolist())

    def to_gregorian(self, day: HijriDate) -> date:
        if day.day > self.month_length(day.year, day.month):
            raise InvalidInput("day", f"month {day.month} of {day.year} has only 29 days")
        return date.fromordinal(int(self._starts(day.year, day.year)[day.month - 1]) + day.day - 1)

    def month_length(self, year: int, month: int) -> int:
        first = HijriDate(year, month, 1)
        starts = self._starts(first.year, first.year)
        return int(starts[first.month] - starts[first.month - 1])

    def span(self, first: date, last: date) -> Ints:
        """Rows of year, month and day, for each civil date from `first` to `last`."""
        first_year = _mean_year(first.toordinal() - _FURTHEST_FROM_MEAN_DAYS)
        last_year = _mean_year(last.toordinal() + _FURTHEST_FROM_MEAN_DAYS)
        starts = self._starts(first_year, max(first_year, last_year))
        if first.toordinal() < starts[0] or last.toordinal() >= starts[-1]:
            raise InvalidInput("date", f"must fall in the Hijri years 1 to {LAST_YEAR}")
        days = np.arange(first.toordinal(), last.toordinal() + 1)
        index = starts.searchsorted(days, side="right") - 1
        years, months = np.divmod(index + _index(first_year, 1), 12)
        return np.array([years, months, days - starts[index]]) + 1

    def is_announced(self, year: int, month: int) -> bool:
        """Whether the community has given this month's first day itself."""
        return _label(_index(year, month)) in self.month_starts

    def is_forecast(self, year: int, month: int) -> bool:
        """Whether this month's first day waits on a sighting, and has not been announced."""
        return month in _FORECAST_MONTHS.get(self.basis, ()) and not self.is_announced(year, month)

    def forecasts(self, span: Ints) -> Flags:
        """`is_forecast` for each day of a `span`."""
        marks = np.zeros(span.shape[1], dtype=bool)
        if self.basis in _FORECAST_MONTHS:
            months, positions = np.unique(span[0] * 12 + span[1] - 1, return_inverse=True)
            each = [self.is_forecast(month // 12, month % 12 + 1) for month in months.tolist()]
            marks[:] = np.take(each, positions)
        return marks

    def _starts(self, first_year: int, last_year: int) -> Ints:
        return _month_starts(self.basis, self.correction, self._announced, first_year, last_year)


def _mean_year(ordinal: int) -> int:
    return min(max(int((ordinal - _TABULAR_EPOCH) / _MEAN_YEAR_DAYS) + 1, 1), LAST_YEAR)


def _index(year: int, month: int) -> int:
    return (year - 1) * 12 + month - 1


def _label(index: int) -> str:
    return f"{index // 12 + 1:04}-{index % 12 + 1:02}"


def _read_month(text: object) -> int:
    match = re.fullmatch(r"([0-9]{4})-(0[1-9]|1[0-2])", text) if isinstance(text, str) else None
    if not match or not 1 <= int(match[1]) <= LAST_YEAR:
        raise InvalidInput(
            "hijri_month_starts",
            f"must name a Hijri month such as 1448-09, not {checks.shown(text)}",
        )
    return _index(int(match[1]), int(match[2]))


@lru_cache(maxsize=32)
def _check_announced(basis: HijriBasis, announced: _Announced) -> None:
    for month, day in announced:
        usual = int(_usual_starts(basis, month // 12 + 1)[month % 12])
        if abs(day - usual) > _FURTHEST_SIGHTING_DAYS:
            raise InvalidInput(
                "hijri_month_starts",
                f"{_label(month)} cannot begin on {date.fromordinal(day)}: it is expected within "
                f"{_FURTHEST_SIGHTING_DAYS} days of {date.fromordinal(usual)}",
            )
    for (month, day), (later_month, later_day) in pairwise(announced):
        if not 29 <= (later_day - day) / (later_month - month) <= 30:
            raise InvalidInput(
                "hijri_month_starts",
                f"{_label(month)} and {_label(later_month)} cannot begin {later_day - day} days "
                "apart: every month has 29 or 30 days",
            )


@lru_cache(maxsize=256)
def _month_starts(
    basis: HijriBasis, correction: int, announced: _Announced, first_year: int, last_year: int
) -> Ints:
    """The ordinal of each month's first day in these years, and of the next year's.

    Each is as near its usual day as months of 29 or 30 days from every announced one allow, so it
    does not depend on which years are asked for.
    """
    months = np.arange(_index(first_year, 1), _index(last_year + 1, 1) + 1)
    years = [_usual_starts(basis, year) for year in range(first_year, last_year + 2)]
    starts = np.concatenate(years)[: len(months)] - correction
    for month, day in announced:
        reach = day + np.outer((29, 30), months - month)
        starts = starts.clip(reach.min(axis=0), reach.max(axis=0))
    return starts


def _usual_starts(basis: HijriBasis, year: int) -> Ints:
    """The ordinal of each first day of a year, before any correction or announcement."""
    if basis in crescent.CRITERIA:
        return _national_starts(basis, year)
    starts = _tabular_starts() if basis is HijriBasis.TABULAR else _umm_al_qura_starts()
    return starts[_index(year, 1) : _index(year + 1, 1)]


@lru_cache(maxsize=1024)
def _national_starts(basis: HijriBasis, year: int) -> Ints:
    """The crescent's first days, but that a month ends after 30 days and never before 29.

    Such a move is made up within a few months, so the year before is all that can bear on these.
    """
    starts = np.concatenate(
        [
            crescent.first_days(basis, each)
            if each in _MOON_YEARS
            else _tabular_starts()[_index(each, 1) : _index(each + 1, 1)]
            for each in range(max(year - 1, 1), year + 1)
        ]
    )
    for month in range(1, len(starts)):
        starts[month] = min(max(starts[month], starts[month - 1] + 29), starts[month - 1] + 30)
    return starts[-12:]


@cache
def _tabular_starts() -> Ints:
    """The ordinal of each month's first day, from Muharram of the year 1."""
    years, months = np.divmod(np.arange((LAST_YEAR + 1) * 12), 12)
    return _TABULAR_EPOCH + 354 * years + (11 * years + 14) // 30 + (59 * months + 1) // 2


@cache
def _umm_al_qura_starts() -> Ints:
    """The printed calendar's first days, and the tabular ones before and after it."""
    starts = _tabular_starts().copy()
    end = ummalqura.HIJRI_OFFSET + len(ummalqura.MONTH_STARTS)
    starts[ummalqura.HIJRI_OFFSET : end] = ummalqura.MONTH_STARTS
    starts[ummalqura.HIJRI_OFFSET : end] += _REDUCED_JULIAN_DAY_ZERO
    _give_way(starts, end - 1, +1)
    # The printed calendar has a few months of 28 or 31 days, all before 1365 AH.
    lengths = np.diff(starts)
    for month in np.flatnonzero((lengths < 29) | (lengths > 30))[::-1]:
        _give_way(starts, int(month) + 1, -1)
    return starts


def _give_way(starts: Ints, fixed: int, step: int) -> None:
    """Move the starts on one side of a fixed one, until a month has 29 or 30 days as it is."""
    for month in range(fixed + step, len(starts) if step > 0 else -1, step):
        length = (starts[month] - starts[month - step]) * step
        if 29 <= length <= 30:
            return
        starts[month] = starts[month - step] + step * min(max(length, 29), 30)
