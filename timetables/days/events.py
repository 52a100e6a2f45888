"""The events of a run of days, each listed once, and how long one stays announced."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from timetables.build import Day, EventTime

# An event after a prayer is timed by that prayer's iqamah, so it has not even begun at its time.
STAYS_SECONDS = 30 * 60


@dataclass(frozen=True)
class Series:
    """The first of the events that have the same words and time, and the dates of them all."""

    event: EventTime
    dates: list[date]


def series_in(days: Iterable[Day]) -> list[Series]:
    """Return the days' events in the order in which they first come."""
    found: dict[tuple[object, ...], Series] = {}
    for day in days:
        for event in day.events:
            key = (event.title, event.funeral, event.place, event.after_prayer or event.at.time())
            dates = found.setdefault(key, Series(event, [])).dates
            if day.date not in dates[-1:]:
                dates.append(day.date)
    return list(found.values())
