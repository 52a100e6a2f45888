"""An iqamah rule, and its form in the mosque file."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, time
from enum import StrEnum
from functools import partial
from typing import Any, Self

import numpy as np

from engine import checks
from engine.errors import InvalidInput
from engine.iqamah import fields
from engine.iqamah.by_date import ByDate
from engine.iqamah.days import HOURS_FROM_NOON, LocalDays
from engine.iqamah.when import Weekday, When, read_when
from engine.terms import EPOCH, PRAYERS, Flags, day_number

LONGEST_HOLD_DAYS = 31


class Prayer(StrEnum):
    FAJR = "fajr"
    DHUHR = "dhuhr"
    ASR = "asr"
    MAGHRIB = "maghrib"
    ISHA = "isha"


@dataclass(frozen=True)
class Hold:
    """Periods with one clock time: from a `weekday` for `weeks`, or from `days` of the month.

    Fortnights run on unbroken through the years. `starting`, any date within the first week of
    one, chooses which weeks they pair; without it that is 1 January 1970.
    """

    weekday: Weekday | None = None
    weeks: int | None = None
    starting: date | None = None
    days: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        fields.exactly_one({"weekday": self.weekday, "days": self.days or None})
        if self.days and (self.weeks or self.starting):
            raise InvalidInput("weeks" if self.weeks else "starting", "goes with `weekday` only")
        if self.days and min(self.days) > 28:
            raise InvalidInput("days", "must include a day that every month has, 1 to 28")

    @classmethod
    def from_dict(cls, given: Mapping[str, Any]) -> Self:
        return cls(**fields.read(given, _HOLD_READERS))

    def to_dict(self) -> dict[str, Any]:
        return fields.write(vars(self))

    def period_starts(self, days: LocalDays) -> Flags:
        if self.weekday:
            anchor = self.starting or date.fromordinal(EPOCH)
            first = day_number(anchor) - (anchor.weekday() - self.weekday.number) % 7
            starts = np.equal((days.numbers - first) % (7 * (self.weeks or 1)), 0)
        else:
            starts = np.isin(days.month_days % 100, self.days)
        starts[1:] |= days.noon_offsets[1:] != days.noon_offsets[:-1]
        starts[0] = True
        return starts


@dataclass(frozen=True)
class Rule:
    prayer: Prayer
    at: time | None = None
    after: int | None = None
    before_sunrise: int | None = None
    with_maghrib: bool | None = None
    round_to: int | None = None
    hold: Hold | None = None
    earliest: time | None = None
    latest: time | None = None
    when: When | None = None
    by_date: ByDate | None = None
    hanafi: bool | None = None  # `after` counts from the Hanafi Asr, whichever one is published
    before_begins: bool | None = None  # the mosque has confirmed that Isha may be prayed early
    with_dhuhr: bool | None = None
    before_iqamah: int | None = None  # in an `AdhanRule`

    def __post_init__(self) -> None:
        fields.exactly_one(
            {
                "after": self.after,
                "at": self.at,
                "before_sunrise": self.before_sunrise,
                "with_maghrib": self.with_maghrib or None,
            }
            | ({"by_date": self.by_date} if self.by_date else {})
            | ({"with_dhuhr": True} if self.with_dhuhr else {})
            | ({} if self.before_iqamah is None else {"before_iqamah": self.before_iqamah})
        )
        if self.with_dhuhr and self.prayer != Prayer.ASR:
            raise InvalidInput("with_dhuhr", "is for Asr only")
        if self.before_sunrise is not None and self.prayer != Prayer.FAJR:
            raise InvalidInput("before_sunrise", "is for Fajr only")
        if self.with_maghrib and self.prayer != Prayer.ISHA:
            raise InvalidInput("with_maghrib", "is for Isha only")
        if self.before_begins and self.prayer != Prayer.ISHA:
            raise InvalidInput("before_begins", "is for Isha only")
        if self.hanafi and (self.prayer != Prayer.ASR or self.after is None):
            raise InvalidInput("hanafi", "goes with `after`, for Asr only")
        if self.earliest and self.latest and self._rank(self.latest) < self._rank(self.earliest):
            raise InvalidInput(
                "latest", f"{self.latest:%H:%M} is before `earliest`, {self.earliest:%H:%M}"
            )

    @classmethod
    def from_dict(cls, given: Mapping[str, Any]) -> Self:
        read = fields.read_item(given, cls._readers())
        if "prayer" not in read:
            raise InvalidInput("prayer", f"is required: one of {', '.join(PRAYERS)}")
        return cls(**read)

    def to_dict(self) -> dict[str, Any]:
        return fields.write(vars(self))

    @property
    def joins(self) -> Prayer | None:
        """The earlier prayer with which this rule has its own prayed, if any."""
        return Prayer.MAGHRIB if self.with_maghrib else Prayer.DHUHR if self.with_dhuhr else None

    @property
    def counts_back(self) -> bool:
        """Whether its start is before another time, so that it rounds down."""
        return self.before_sunrise is not None or self.before_iqamah is not None

    @classmethod
    def _readers(cls) -> dict[str, fields.Reader]:
        return _RULE_READERS

    def _rank(self, limit: time) -> int:
        """Sorts clock times within this prayer's part of the day, across midnight."""
        return (limit.hour * 60 + limit.minute - HOURS_FROM_NOON[self.prayer] * 60) % (24 * 60)


@dataclass(frozen=True)
class AdhanRule(Rule):
    """When the adhan is called. It may start from `before_iqamah`, and joins no other prayer."""

    @classmethod
    def _readers(cls) -> dict[str, fields.Reader]:
        for_iqamahs = ("with_maghrib", "with_dhuhr", "before_begins")
        shared = {key: read for key, read in _RULE_READERS.items() if key not in for_iqamahs}
        return shared | {"before_iqamah": fields.minutes}


def _read_month_days(field: str, value: object) -> tuple[int, ...]:
    return tuple(checks.whole_number(field, day, 1, 31) for day in checks.items(field, value))


_HOLD_READERS: dict[str, fields.Reader] = {
    "weekday": partial(checks.choice, options=Weekday),
    "weeks": partial(checks.whole_number, low=1, high=LONGEST_HOLD_DAYS // 7),
    "starting": checks.civil_date,
    "days": _read_month_days,
}
_RULE_READERS: dict[str, fields.Reader] = {
    "prayer": partial(checks.choice, options=Prayer),
    "at": checks.clock_time,
    "after": fields.minutes,
    "before_sunrise": fields.minutes,
    "with_maghrib": checks.flag,
    "round_to": fields.step,
    "hold": fields.nested(Hold.from_dict),
    "earliest": checks.clock_time,
    "latest": checks.clock_time,
    "when": read_when,
    "by_date": ByDate.read,
    "hanafi": checks.flag,
    "before_begins": checks.flag,
    "with_dhuhr": checks.flag,
}
