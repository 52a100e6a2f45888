"""Aladhan's Day. `aladhan-py` fails on any extra key, so nothing of ours can be added."""

from datetime import datetime, time
from typing import Any

from django.utils.dates import MONTHS

from engine.zones import get_zone
from timetables.compat.aladhan.query import Query
from timetables.compat.aladhan.timings import Timings

NO_TIME = "-----"

# The clock times that `date.timestamp` stands for.
_SINGLE_DAY_STAMP, _CALENDAR_STAMP = time(7), time(9, 1, 1)


def day_json(query: Query, day: Timings, *, in_calendar: bool = False) -> dict[str, Any]:
    def written(at: datetime | None) -> str:
        if at is None:
            return NO_TIME
        if query.iso8601:
            return at.isoformat()
        clock = f"{at.hour:02}:{at.minute:02}"
        return f"{clock} ({at.tzname()})" if in_calendar else clock

    place = query.location
    stamp = _CALENDAR_STAMP if in_calendar else _SINGLE_DAY_STAMP
    instant = datetime.combine(day.date, stamp, get_zone(place.timezone)).timestamp()
    return {
        "timings": {name: written(at) for name, at in day.times.items()},
        "date": {
            "readable": f"{day.date.day:02} {MONTHS[day.date.month][:3]} {day.date.year}",
            "timestamp": str(int(instant)),
            **query.calendar.json(day.date, day.hijri),
        },
        "meta": {
            "latitude": place.latitude,
            "longitude": place.longitude,
            "timezone": place.timezone,
            "method": query.method.json(query.shafaq),
            "latitudeAdjustmentMethod": query.latitude_rule,
            "midnightMode": query.midnight_mode,
            "school": query.school,
            "offset": day.offsets,
        },
    }
