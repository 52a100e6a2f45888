"""Where an instant stands among the prayers, across midnight."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta

from engine import checks
from engine.calculation import calculate
from engine.day import Day, Defined
from engine.errors import InvalidInput
from engine.hijri import HijriDate
from engine.location import Location
from engine.settings import Settings
from engine.terms import FIRST_DATE, LAST_DATE, PRAYERS, HijriDayStart
from engine.zones import get_zone

_BEHIND, _AHEAD = timedelta(2), timedelta(3)


@dataclass(frozen=True)
class Moment:
    """Undefined prayers are passed over. `current` is None from sunrise until Dhuhr."""

    current: Defined | None
    next: Defined
    following: Defined
    hijri: HijriDate


def prayers_at(location: Location, at: datetime, settings: Settings) -> Moment:
    """The prayers around an aware datetime, and the Hijri date then in force."""
    if not isinstance(at, datetime) or at.utcoffset() is None:
        raise InvalidInput("at", f"must be a datetime with a time zone, not {checks.shown(at)}")
    if not FIRST_DATE.year < at.year < LAST_DATE.year:
        raise InvalidInput("at", f"must be from {FIRST_DATE.year + 1} to {LAST_DATE.year - 1}")
    today = at.astimezone(get_zone(location.timezone)).date()
    table = calculate([location], today - _BEHIND, today + _AHEAD, settings)
    days = [table.day(0, table.first + timedelta(n)) for n in range((_BEHIND + _AHEAD).days + 1)]

    # Timestamps, because datetimes of one zone compare by the wall clock, which repeats an hour.
    now = at.timestamp()
    times = [
        begins
        for day in days
        for name, begins in day.times.items()
        if isinstance(begins, Defined) and name in (*PRAYERS, "sunrise")
    ]
    begun = [begins for begins in times if begins.at.timestamp() <= now][-1]
    coming = [begins for begins in times if begins.at.timestamp() > now and begins.name in PRAYERS]
    hijri = next(day.hijri for day in days if now < _end_of_hijri_day(day, settings).timestamp())
    return Moment(begun if begun.name in PRAYERS else None, coming[0], coming[1], hijri)


def _end_of_hijri_day(day: Day, settings: Settings) -> datetime:
    maghrib = day["maghrib"]
    if settings.hijri_day_starts is HijriDayStart.MAGHRIB and isinstance(maghrib, Defined):
        return maghrib.at
    return datetime.combine(day.date + timedelta(1), time(), get_zone(day.location.timezone))
