"""The Hijri calendar: Umm al-Qura or tabular, with a correction and announced month starts."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np
from hijridate import ummalqura
from numpy.typing import NDArray

from engine import checks
from engine.errors import InvalidInput
from engine.frozen import FrozenMapping
from engine.terms import HijriBasis

RAMADAN = 9
LAST_YEAR = 1700

Ints = NDArray[np.int64]

_TABULAR_EPOCH = date(622, 7, 19).toordinal()  # Friday 16 July 622 in the Julian calendar
_REDUCED_JULIAN_DAY_ZERO = date(1858, 11, 16).toordinal()
_FURTHEST_SIGHTING_DAYS = 3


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
    _starts: Ints = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        basis = checks.choice("hijri_calendar", self.basis, HijriBasis)
        correction = checks.whole_number("hijri_correction", self.correction, -2, 2)
        given = checks.mapping("hijri_month_starts", self.month_starts)
        announced = sorted(
            (_read_month(month), checks.civil_date("hijri_month_starts", day).toordinal())
            for month, day in given.items()
        )
        days = {_label(month): date.fromordinal(day) for month, day in announced}
        object.__setattr__(self, "basis", basis)
        object.__setattr__(self, "correction", correction)
        object.__setattr__(self, "month_starts", FrozenMapping(days))
        object.__setattr__(self, "_starts", _month_starts(basis, correction, tuple(announced)))

    def from_gregorian(self, day: date) -> HijriDate:
        """The Hijri date of a civil date's daytime."""
        return HijriDate(*self.span(day, day)[:, 0].tolist())

    def to_gregorian(self, day: HijriDate) -> date:
        if day.day > self.month_length(day.year, day.month):
            raise InvalidInput("day", f"month {day.month} of {day.year} has only 29 days")
        return date.fromordinal(int(self._starts[_index(day.year, day.month)]) + day.day - 1)

    def month_length(self, year: int, month: int) -> int:
        first = HijriDate(year, month, 1)
        index = _index(first.year, first.month)
        return int(self._starts[index + 1] - self._starts[index])

    def span(self, first: date, last: date) -> Ints:
        """Rows of year, month and day, for each civil date from `first` to `last`."""
        if first.toordinal() < self._starts[0] or last.toordinal() >= self._starts[-1]:
            raise InvalidInput("date", f"must fall in the Hijri years 1 to {LAST_YEAR}")
        days = np.arange(first.toordinal(), last.toordinal() + 1)
        index = self._starts.searchsorted(days, side="right") - 1
        years, months = np.divmod(index, 12)
        return np.array([years, months, days - self._starts[index]]) + 1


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


@cache
def _usual_starts(basis: HijriBasis) -> Ints:
    """The ordinal of each month's first day, from Muharram of the year 1."""
    years, months = np.divmod(np.arange(LAST_YEAR * 12 + 1), 12)
    starts = _TABULAR_EPOCH + 354 * years + (11 * years + 14) // 30 + (59 * months + 1) // 2
    if basis is HijriBasis.UMM_AL_QURA:
        end = ummalqura.HIJRI_OFFSET + len(ummalqura.MONTH_STARTS)
        starts[ummalqura.HIJRI_OFFSET : end] = ummalqura.MONTH_STARTS
        starts[ummalqura.HIJRI_OFFSET : end] += _REDUCED_JULIAN_DAY_ZERO
        _give_way(starts, end - 1, +1)
        # The printed calendar has a few months of 28 or 31 days, all before 1365 AH.
        lengths = np.diff(starts)
        for month in np.flatnonzero((lengths < 29) | (lengths > 30))[::-1]:
            _give_way(starts, int(month) + 1, -1)
    return starts


@lru_cache(maxsize=32)
def _month_starts(
    basis: HijriBasis, correction: int, announced: tuple[tuple[int, int], ...]
) -> Ints:
    usual = _usual_starts(basis)
    for month, day in announced:
        if abs(day - usual[month]) > _FURTHEST_SIGHTING_DAYS:
            raise InvalidInput(
                "hijri_month_starts",
                f"{_label(month)} cannot begin on {date.fromordinal(day)}: it is expected within "
                f"{_FURTHEST_SIGHTING_DAYS} days of {date.fromordinal(int(usual[month]))}",
            )
    for (month, day), (later_month, later_day) in pairwise(announced):
        if not 29 <= (later_day - day) / (later_month - month) <= 30:
            raise InvalidInput(
                "hijri_month_starts",
                f"{_label(month)} and {_label(later_month)} cannot begin {later_day - day} days "
                "apart: every month has 29 or 30 days",
            )
    starts = usual - correction
    for month, day in announced:
        starts[month] = day
        _give_way(starts, month, -1)
        _give_way(starts, month, +1)
    return starts


def _give_way(starts: Ints, fixed: int, step: int) -> None:
    """Move the starts on one side of a fixed one, until a month has 29 or 30 days as it is."""
    for month in range(fixed + step, len(starts) if step > 0 else -1, step):
        length = (starts[month] - starts[month - step]) * step
        if 29 <= length <= 30:
            return
        starts[month] = starts[month - step] + step * min(max(length, 29), 30)
