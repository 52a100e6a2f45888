"""One day of a timetable, as every page, feed and export reads it."""

from calendar import FRIDAY
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum

from engine import Estimate, HijriDate, Reason
from engine.iqamah import Eid

BEGINS = ("imsak", "fajr", "sunrise", "duha", "dhuhr", "asr", "sunset", "maghrib", "isha")
# Those that every timetable prints.
MAIN_BEGINS = ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")


class Source(StrEnum):
    CALCULATED = "calculated"
    RULE = "rule"
    DERIVED = "derived"  # calculated from another time that was uploaded or typed
    TABLE = "table"
    OWN = "own"

    @property
    def is_given(self) -> bool:
        """Uploaded or typed."""
        return self in (Source.TABLE, Source.OWN)


@dataclass(frozen=True, slots=True)
class Time:
    """`at` is on the mosque's clock and may fall on the next date.

    Python compares and subtracts datetimes of one zone by their wall clock, which is wrong across
    a change of the clock: use `.timestamp()`.
    """

    at: datetime | None
    source: Source
    estimate: Estimate | None = None
    reason: Reason | None = None  # why a calculated time is undefined
    rule: int | None = None  # for an iqamah by rule, its position in the mosque's list
    raised: bool = False  # that rule asked for a time before the prayer begins


@dataclass(frozen=True, slots=True)
class JumuahTimes:
    khutbah: datetime | None
    iqamah: datetime | None

    @property
    def starts(self) -> datetime:
        """When to be there: the khutbah, or the iqamah where no khutbah is given."""
        first = self.khutbah or self.iqamah
        assert first is not None
        return first


@dataclass(frozen=True, slots=True)
class EidTimes:
    eid: Eid
    at: datetime


@dataclass(frozen=True, slots=True)
class Day:
    """`night`, `sunnah` and `taraweeh` are of the night that begins on this day's evening."""

    date: date
    hijri: HijriDate
    begins: Mapping[str, Time]
    iqamah: Mapping[str, Time]
    night: Mapping[str, Time]  # first_third, midnight, last_third
    sunnah: Mapping[str, Time]  # middle, last_third
    jumuah: tuple[JumuahTimes, ...]
    eid: tuple[EidTimes, ...]
    taraweeh: datetime | None
    hijri_forecast: bool = False  # its month waits on a sighting, and has not been announced

    @property
    def is_friday(self) -> bool:
        return self.date.weekday() == FRIDAY
