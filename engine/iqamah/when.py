"""The days on which a rule applies."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import Any, Self

import numpy as np

from engine import checks
from engine.errors import InvalidInput
from engine.iqamah import fields
from engine.iqamah.days import LocalDays
from engine.terms import Flags, day_number

LEAP_YEAR = 2000


class Weekday(StrEnum):
    MONDAY = "mon"
    TUESDAY = "tue"
    WEDNESDAY = "wed"
    THURSDAY = "thu"
    FRIDAY = "fri"
    SATURDAY = "sat"
    SUNDAY = "sun"

    @property
    def number(self) -> int:
        """As `date.weekday()`."""
        return _WEEKDAYS.index(self)


_WEEKDAYS = tuple(Weekday)


@dataclass(frozen=True)
class MonthDay:
    """A day that comes every year."""

    month: int
    day: int

    def __str__(self) -> str:
        return f"{self.month:02}-{self.day:02}"

    @property
    def number(self) -> int:
        return self.month * 100 + self.day


@dataclass(frozen=True)
class When:
    """Conditions, all of which must hold. `first` and `last` are the file's `from` and `to`."""

    first: date | MonthDay | None = None
    last: date | MonthDay | None = None
    weekdays: tuple[Weekday, ...] = ()
    summer_time: bool | None = None
    ramadan: bool | None = None

    def __post_init__(self) -> None:
        if self.first and self.last and type(self.first) is not type(self.last):
            raise InvalidInput("to", "give a year in both `from` and `to`, or in neither")
        if isinstance(self.first, date) and isinstance(self.last, date) and self.last < self.first:
            raise InvalidInput("to", f"{self.last} is before `from`, {self.first}")

    @classmethod
    def from_dict(cls, given: Mapping[str, Any]) -> Self:
        read = fields.read(given, _READERS)
        return cls(read.pop("from", None), read.pop("to", None), **read)

    def to_dict(self) -> dict[str, Any]:
        return fields.write(
            {
                "from": self.first and str(self.first),
                "to": self.last and str(self.last),
                "weekdays": self.weekdays,
                "summer_time": self.summer_time,
                "ramadan": self.ramadan,
            }
        )

    def holds_on(self, days: LocalDays, *, at_night: bool = False) -> Flags:
        """`at_night` counts an evening as part of the next Hijri day, as Isha is."""
        holds = self._in_dates(days)
        if self.weekdays:
            holds &= np.isin(days.weekdays, [weekday.number for weekday in self.weekdays])
        if self.summer_time is not None:
            holds &= days.summer_time == self.summer_time
        if self.ramadan is not None:
            holds &= (days.ramadan_nights if at_night else days.ramadan_days) == self.ramadan
        return holds

    def _in_dates(self, days: LocalDays) -> Flags:
        first, last = self.first, self.last
        if not (first or last):
            return np.ones(len(days), dtype=bool)
        started = _days_past(days, first) >= 0 if first else np.ones(len(days), dtype=bool)
        running = _days_past(days, last) <= 0 if last else np.ones(len(days), dtype=bool)
        wraps = (
            isinstance(first, MonthDay)
            and isinstance(last, MonthDay)
            and first.number > last.number
        )
        return started | running if wraps else started & running


def applies(when: When | None, days: LocalDays, *, at_night: bool = False) -> Flags:
    return when.holds_on(days, at_night=at_night) if when else np.ones(len(days), dtype=bool)


def _days_past(days: LocalDays, bound: date | MonthDay) -> Any:
    """Negative before `bound`, zero on it and positive after it."""
    if isinstance(bound, MonthDay):
        return days.month_days - bound.number
    return days.numbers - day_number(bound)


def _read_bound(field: str, value: object) -> date | MonthDay:
    if isinstance(value, str) and re.fullmatch(r"[0-9]{2}-[0-9]{2}", value):
        try:
            day = date.fromisoformat(f"{LEAP_YEAR}-{value}")
        except ValueError:
            raise InvalidInput(field, f"no year has a day {value}; the month comes first") from None
        return MonthDay(day.month, day.day)
    return checks.civil_date(field, value)


def _read_weekdays(field: str, value: object) -> tuple[Weekday, ...]:
    return tuple(checks.choice(field, name, Weekday) for name in checks.items(field, value))


_READERS: dict[str, fields.Reader] = {
    "from": _read_bound,
    "to": _read_bound,
    "weekdays": _read_weekdays,
    "summer_time": checks.flag,
    "ramadan": checks.flag,
}
read_when = fields.nested(When.from_dict)
