"""Congregations beyond the five: Jumu'ah, the Eid prayers and Taraweeh."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import time
from enum import StrEnum
from functools import partial
from typing import Any, Self

import numpy as np

from engine import checks
from engine.errors import InvalidInput, inside
from engine.iqamah import fields
from engine.iqamah.days import LocalDays
from engine.iqamah.when import Weekday, When, applies, read_when
from engine.terms import Floats

DETAILS = ("khatib", "language", "place")


@dataclass(frozen=True, kw_only=True)
class Detailed:
    """Who gives a congregation's khutbah, in which language, and where."""

    khatib: str | None = None
    language: str | None = None
    place: str | None = None

    @property
    def details(self) -> dict[str, str]:
        return {key: text for key in DETAILS if (text := getattr(self, key))}


@dataclass(frozen=True)
class Jumuah(Detailed):
    """One Friday congregation. Each time is a clock time, or minutes after Dhuhr begins.

    A clock time stands as given even before Dhuhr, which the Hanbali school allows.
    """

    khutbah: time | int | None = None
    iqamah: time | int | None = None
    round_to: int | None = None
    when: When | None = None

    def __post_init__(self) -> None:
        khutbah, iqamah = self.khutbah, self.iqamah
        if khutbah is None and iqamah is None:
            raise InvalidInput("khutbah", "give the time of the khutbah, the iqamah or both")
        if type(khutbah) is type(iqamah) and iqamah < khutbah:  # type: ignore[operator]
            raise InvalidInput("iqamah", "is before the khutbah")

    @classmethod
    def from_dict(cls, given: Mapping[str, Any]) -> Self:
        return cls(**fields.read_item(given, _JUMUAH_READERS))

    def to_dict(self) -> dict[str, Any]:
        following = {
            key: {"after": value}
            for key, value in (("khutbah", self.khutbah), ("iqamah", self.iqamah))
            if isinstance(value, int)
        }
        return fields.write(vars(self) | following)

    def times(self, days: LocalDays, dhuhr: Floats) -> tuple[Floats, Floats]:
        """Khutbah and iqamah; NaN on the days without this congregation."""
        held = applies(self.when, days) & (days.weekdays == Weekday.FRIDAY.number)

        def resolve(given: time | int | None) -> Floats:
            if given is None:
                return np.full(len(days), np.nan)
            if isinstance(given, time):
                return np.where(held, days.at("dhuhr", given), np.nan)
            return np.where(held, days.minutes_after(dhuhr, given, self.round_to), np.nan)

        return resolve(self.khutbah), resolve(self.iqamah)


class Eid(StrEnum):
    FITR = "fitr"
    ADHA = "adha"

    @property
    def hijri_month_and_day(self) -> tuple[int, int]:
        return (10, 1) if self is Eid.FITR else (12, 10)


EIDS_BY_MONTH_AND_DAY = {eid.hijri_month_and_day: eid for eid in Eid}


@dataclass(frozen=True)
class EidPrayer(Detailed):
    """One congregation on the morning of an Eid, or of both where `eid` is not given."""

    eid: Eid | None = None
    at: time | None = None
    after_sunrise: int | None = None
    round_to: int | None = None
    when: When | None = None

    def __post_init__(self) -> None:
        fields.exactly_one({"at": self.at, "after_sunrise": self.after_sunrise})

    @classmethod
    def from_dict(cls, given: Mapping[str, Any]) -> Self:
        return cls(**fields.read_item(given, _EID_READERS))

    def to_dict(self) -> dict[str, Any]:
        return fields.write(vars(self))

    def times(self, days: LocalDays, sunrise: Floats) -> Floats:
        is_eid = np.zeros(len(days), dtype=bool)
        for eid in [self.eid] if self.eid else Eid:
            month, day = eid.hijri_month_and_day
            is_eid |= (days.hijri[1] == month) & (days.hijri[2] == day)
        if self.at is not None:
            times = days.at("duha", self.at)
        else:
            times = days.minutes_after(sunrise, self.after_sunrise or 0, self.round_to)
        return np.where(is_eid & applies(self.when, days), times, np.nan)


@dataclass(frozen=True)
class Taraweeh:
    """On the nights of Ramadan: at a clock time, or minutes after Isha's congregation."""

    at: time | None = None
    after: int | None = None
    round_to: int | None = None
    when: When | None = None

    def __post_init__(self) -> None:
        fields.exactly_one({"at": self.at, "after": self.after})

    @classmethod
    def from_dict(cls, given: Mapping[str, Any]) -> Self:
        return cls(**fields.read_item(given, _TARAWEEH_READERS))

    def to_dict(self) -> dict[str, Any]:
        return fields.write(vars(self))

    def times(self, days: LocalDays, isha: Floats) -> Floats:
        """Never before `isha`, which Taraweeh follows."""
        if self.at is not None:
            times = np.fmax(days.at("isha", self.at), days.minutes_after(isha, 0))
        else:
            times = days.minutes_after(isha, self.after or 0, self.round_to)
        held = days.ramadan_nights & applies(self.when, days, at_night=True)
        return np.where(held, times, np.nan)


def _read_fixed_or_following(field: str, value: object) -> time | int:
    if not isinstance(value, Mapping):
        return checks.clock_time(field, value)
    with inside(field):
        checks.known_keys(value, ["after"])
        return int(fields.minutes("after", value.get("after")))


_SHARED_READERS: dict[str, fields.Reader] = {"round_to": fields.step, "when": read_when}
_JUMUAH_READERS: dict[str, fields.Reader] = {
    "khutbah": _read_fixed_or_following,
    "iqamah": _read_fixed_or_following,
    **dict.fromkeys(DETAILS, fields.line),
    **_SHARED_READERS,
}
_EID_READERS: dict[str, fields.Reader] = {
    "eid": partial(checks.choice, options=Eid),
    "at": checks.clock_time,
    "after_sunrise": fields.minutes,
    **dict.fromkeys(DETAILS, fields.line),
    **_SHARED_READERS,
}
_TARAWEEH_READERS = {"at": checks.clock_time, "after": fields.minutes, **_SHARED_READERS}
