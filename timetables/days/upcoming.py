"""What comes next at an instant, and the Hijri date then.

Pass the days from yesterday on: an evening's Isha, and even its Maghrib, may fall after midnight.
"""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta, tzinfo
from enum import StrEnum, auto
from functools import lru_cache
from typing import NamedTuple

from engine import HijriDate
from engine.iqamah import PRAYERS
from engine.terms import HijriDayStart
from engine.zones import unix_time
from mosques.models import Mosque
from timetables.build import Day
from timetables.build.names import SUHOOR
from timetables.days.fasting import is_fast


class Stage(StrEnum):
    BEGINS = auto()
    KHUTBAH = auto()
    IQAMAH = auto()


class Moment(NamedTuple):
    """`name` is a key of `wording.NAMES`. `day` is the row that it stands in."""

    name: str
    stage: Stage
    at: datetime
    day: Day


def around(today: date) -> tuple[date, date]:
    """The span of days that the functions here need."""
    return today - timedelta(1), today + timedelta(1)


def moments(days: Iterable[Day], *, every_beginning: bool = False) -> list[Moment]:
    """Return every beginning and congregation in order, with Ramadan's earlier ends of suhoor.

    Jumu'ah takes the place of Dhuhr's iqamah. A prayer that was combined with the one before is
    not awaited again when it begins, except with `every_beginning`.
    """
    found = [
        Moment(name, stage, at, day)
        for day in days
        for name, stage, at in _times_of(day)
        if at and (every_beginning or stage is not Stage.BEGINS or not day.is_prayed_early(name))
    ]
    return sorted(found, key=lambda moment: unix_time(moment.at))


def moments_after(days: Iterable[Day], now: datetime) -> list[Moment]:
    return [moment for moment in moments(days) if moment.at.timestamp() > now.timestamp()]


def next_moment(days: Iterable[Day], now: datetime) -> Moment | None:
    """The next prayer's beginning; once that has passed, its iqamah."""
    return next(iter(moments_after(days, now)), None)


def next_congregation(days: Iterable[Day], now: datetime) -> Moment | None:
    """The next iqamah or khutbah."""
    return next((m for m in moments_after(days, now) if m.stage is not Stage.BEGINS), None)


def hijri_at(mosque: Mosque, days: Iterable[Day], now: datetime) -> HijriDate:
    return next(day.hijri for day in days if hijri_ends(mosque, day).timestamp() > now.timestamp())


def hijri_ends(mosque: Mosque, day: Day) -> datetime:
    """At Maghrib; at midnight where the mosque chose so, or the day has no Maghrib."""
    maghrib = day.begins["maghrib"].at
    if maghrib and mosque.settings.hijri_day_starts == HijriDayStart.MAGHRIB:
        return maghrib
    return day_ends(day.date, mosque.zone)


@lru_cache(maxsize=1024)
def day_ends(day: date, zone: tzinfo) -> datetime:
    """The first instant of the next date, which is 01:00 where the clocks skip midnight."""
    return datetime.fromtimestamp(
        datetime.combine(day + timedelta(1), time(), zone).timestamp(), zone
    )


def _times_of(day: Day) -> Iterator[tuple[str, Stage, datetime | None]]:
    if day.has_own_suhoor and is_fast(day):
        yield SUHOOR, Stage.BEGINS, day.fast[SUHOOR].at
    for prayer in PRAYERS:
        yield prayer, Stage.BEGINS, day.begins[prayer].at
        yield prayer, Stage.IQAMAH, day.congregation(prayer)
    for jumuah in day.jumuah:
        yield "jumuah", Stage.KHUTBAH, jumuah.khutbah
        yield "jumuah", Stage.IQAMAH, jumuah.iqamah
    for prayers in day.eid:
        yield prayers.eid.value, Stage.IQAMAH, prayers.at
    yield "taraweeh", Stage.IQAMAH, day.taraweeh
