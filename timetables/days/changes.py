"""The days on which a congregant must take note: an iqamah moves, or the clocks do."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, tzinfo

from engine.iqamah import PRAYERS
from engine.terms import DAY, utc_midnight
from engine.zones import elapsed, get_zone, transitions
from timetables.build import Day
from timetables.build.names import JOINS

# Less than this from one day to the next, under one rule, is the Sun's own drift.
_NOTICEABLE = timedelta(minutes=5)
_MINUTE, _DAY = timedelta(minutes=1), timedelta(days=1)


@dataclass(frozen=True, slots=True)
class IqamahChange:
    day: Day
    prayer: str
    before: datetime
    after: datetime


def iqamah_changes(days: Sequence[Day]) -> list[IqamahChange]:
    """In order. An iqamah that only follows the Sun has none, until the clocks change.

    Start two days early: Saturday's Dhuhr is compared with Thursday's where Jumu'ah is held.
    A day on which a prayer is cancelled is passed over likewise, as is a single day on which it is
    combined. The end of a longer run of those is a change.
    """
    changes = []
    latest: dict[str, Day] = {}
    for yesterday, day in zip([*days[:1], *days], days, strict=False):
        for prayer in PRAYERS:
            if (prayer == "dhuhr" and day.jumuah) or prayer in day.cancelled:
                continue
            if prayer in JOINS and day.prayed_with(prayer):
                if yesterday.prayed_with(prayer):
                    latest[prayer] = day
                continue
            earlier, latest[prayer] = latest.get(prayer, day), day
            before, after = earlier.iqamah[prayer].at, day.iqamah[prayer].at
            if before and after and _is_news(prayer, earlier, before, day, after):
                changes.append(IqamahChange(day, prayer, before, after))
    return changes


def clock_change(day: date, zone: tzinfo) -> timedelta:
    """How far the clocks went forward between noon of the day before and noon of this one."""
    noon = datetime.combine(day, time(12), zone)
    return _DAY - elapsed(noon - _DAY, noon)


def clock_changes(first: date, last: date, timezone: str) -> dict[date, timedelta]:
    """Return the `clock_change` of those days from `first` to `last` that have one."""
    zone = get_zone(timezone)
    found = transitions(timezone, utc_midnight(first) - 2 * DAY, utc_midnight(last) + 2 * DAY)
    dates = [datetime.fromtimestamp(instant, zone).date() for instant, _ in found]
    near = [day + timedelta(step) for day in dates for step in (-1, 0, 1)]
    return {day: by for day in near if first <= day <= last and (by := clock_change(day, zone))}


def _is_news(prayer: str, earlier: Day, before: datetime, day: Day, after: datetime) -> bool:
    on_the_clock = after - before  # as they are of one zone
    moved = abs(on_the_clock - (day.date - earlier.date))
    if not moved:
        return False
    if before.utcoffset() != after.utcoffset():
        return moved >= _NOTICEABLE
    for was, now in zip(_anchors(prayer, earlier), _anchors(prayer, day), strict=True):
        if was and now and abs(elapsed(was, now) - on_the_clock) < _MINUTE:
            return False
    return moved >= _NOTICEABLE or earlier.iqamah[prayer].rule != day.iqamah[prayer].rule


def _anchors(prayer: str, day: Day) -> list[datetime | None]:
    """The times that an iqamah may keep its distance from."""
    other = {"fajr": day.begins["sunrise"].at, "isha": day.begins["maghrib"].at}
    return [day.begins[prayer].at, other.get(prayer)]
