"""One day of a timetable, as every page, feed and export reads it."""

from calendar import FRIDAY
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from engine import Estimate, HijriDate, Reason
from engine.iqamah import PRAYERS, Eid
from engine.zones import elapsed
from timetables.build.names import JOINS, SUHOOR, place_of

BEGINS = ("imsak", "fajr", "sunrise", "duha", "dhuhr", "asr", "sunset", "maghrib", "isha")
# Those that every timetable prints.
MAIN_BEGINS = ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")

_AT_ONCE, _MINUTE = timedelta(), timedelta(minutes=1)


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


class Time(NamedTuple):
    """`at` is on the mosque's clock and may fall on the next date.

    Python compares and subtracts datetimes of one zone by their wall clock, which is wrong across
    a change of the clock: use `.timestamp()`.
    """

    at: datetime | None
    source: Source
    estimate: Estimate | None = None
    reason: Reason | None = None  # why a calculated time is undefined
    rule: int | None = None  # for an iqamah by rule, its position in the mosque's list
    raised: bool = False  # the time asked for was out of bounds, as before the prayer begins


@dataclass(frozen=True, slots=True)
class JumuahTimes:
    khutbah: datetime | None
    iqamah: datetime | None
    khatib: str = ""
    language: str = ""
    place: str = ""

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
    khatib: str = ""
    language: str = ""
    place: str = ""


@dataclass(frozen=True, slots=True)
class EventTime:
    """With `after_prayer`, `at` is that prayer's iqamah. A funeral's title is who has died."""

    at: datetime
    title: str
    after_prayer: str = ""
    funeral: bool = False
    place: str = ""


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
    adhan: Mapping[str, Time] = field(default_factory=dict)  # the mosque's own, or the beginning
    fast: Mapping[str, Time] = field(default_factory=dict)  # suhoor_ends, iftar; on every day
    cancelled: tuple[str, ...] = ()  # not held: prayers, `jumuah` and `taraweeh`
    events: tuple[EventTime, ...] = ()  # in order of time

    def __post_init__(self) -> None:
        """Let the adhans and the fast follow the beginnings in a day that is made without them."""
        if not self.adhan:
            self._follow_begins("adhan", dict(zip(PRAYERS, PRAYERS, strict=True)))
        if not self.fast:
            self._follow_begins("fast", {SUHOOR: "fajr", "iftar": "maghrib"})

    @property
    def is_friday(self) -> bool:
        return self.date.weekday() == FRIDAY

    @property
    def combined(self) -> tuple[str, ...]:
        """Those of Asr and Isha that are prayed with the prayer before them."""
        return tuple([later for later, earlier in JOINS.items() if self._is_with(later, earlier)])

    @property
    def usually_has_jumuah(self) -> bool:
        """Whether Jumu'ah is either held or cancelled."""
        return bool(self.jumuah) or "jumuah" in self.cancelled

    def congregation(self, prayer: str) -> datetime | None:
        """Return the iqamah for which people gather.

        Jumu'ah takes the place of Dhuhr's, and so of an Asr's that is combined with it.
        """
        if self.jumuah and (prayer == "dhuhr" or (prayer == "asr" and "asr" in self.combined)):
            return None
        return self.iqamah[prayer].at

    def prayed_with(self, prayer: str) -> str:
        """Return the name of the congregation that a combined prayer follows, or nothing."""
        if prayer not in JOINS or not self._is_with(prayer, JOINS[prayer]):
            return ""
        return "jumuah" if prayer == "asr" and self.jumuah else JOINS[prayer]

    def is_prayed_early(self, prayer: str) -> bool:
        """Whether the prayer is combined with the one before, ahead of its own beginning."""
        if not self.prayed_with(prayer):
            return False
        begins, iqamah = self.begins[prayer].at, self.iqamah[prayer].at
        return bool(begins and iqamah and iqamah.timestamp() < begins.timestamp())

    @property
    def has_own_suhoor(self) -> bool:
        """Whether suhoor ends at another time than Fajr's beginning."""
        return self.fast[SUHOOR].at != self.begins["fajr"].at

    def has_own_adhan(self, name: str) -> bool:
        """Whether the named time has an adhan that is not at its beginning."""
        return name in self.adhan and self.adhan[name].at != self.begins[name].at

    def calls_own_adhan(self, name: str) -> bool:
        """Whether to tell people of an own adhan.

        A rule's may be timed for the weekday Dhuhr, and so come when Jumu'ah has already begun.
        """
        if not self.has_own_adhan(name):
            return False
        adhan = self.adhan[name]
        if not (adhan.at and adhan.source is Source.RULE and self.jumuah):
            return True
        is_replaced = name == "dhuhr" or self.prayed_with(name) == "jumuah"
        return not is_replaced or adhan.at.timestamp() <= self.jumuah[0].starts.timestamp()

    def time(self, name: str) -> Time:
        """Return a time by its name in a `Year`: `fajr`, `iqamah_fajr` or `suhoor_ends`."""
        group, key = place_of(name)
        times: Mapping[str, Time] = getattr(self, group)
        return times[key]

    def _is_with(self, later: str, earlier: str) -> bool:
        at, other = self.iqamah[later].at, self.iqamah[earlier].at or self.begins[earlier].at
        # Without an iqamah, the earlier prayer is prayed at the minute at which it begins.
        return bool(at and other and _AT_ONCE <= elapsed(other, at) < _MINUTE)

    def _follow_begins(self, group: str, origins: Mapping[str, str]) -> None:
        times = {key: self.begins[name] for key, name in origins.items() if name in self.begins}
        object.__setattr__(self, group, times)
