"""What a screen announces of its days: events, funerals, and who leads Jumu'ah and Eid.

A daily event would fill a year with its words. So each text, and each day's list of texts, is
sent once, and a day holds only the position of its list.
"""

from collections.abc import Iterator
from typing import Any

from engine.terms import utc_midnight
from engine.zones import unix_time
from mosques.models import Mosque
from timetables.build import Day
from timetables.days.events import STAYS_SECONDS
from timetables.wording import clock_text, names_of
from timetables.wording.congregations import details_text, dotted, event_time_text
from timetables.wording.direction import isolated

# A title, the line below it, and 1 for a funeral.
Text = tuple[str, str, int]
# Seconds after 00:00 UTC of the day's date, or the name of the prayer that it follows.
When = int | str


class Announcements:
    """Gathers them day by day, in the active language."""

    def __init__(self, mosque: Mosque) -> None:
        self._names, self._hours = names_of(mosque), mosque.clock
        self._texts: dict[Text, int] = {}
        self._lists: dict[tuple[tuple[int, When], ...], int] = {}

    def add(self, day: Day) -> int | None:
        """Return the position of the day's list, or None if it has nothing to announce."""
        if not (day.events or day.jumuah or day.eid):
            return None
        items = tuple(
            (self._texts.setdefault(text, len(self._texts)), when) for text, when in self._of(day)
        )
        return self._lists.setdefault(items, len(self._lists)) if items else None

    def json(self) -> dict[str, Any]:
        return {"texts": list(self._texts), "lists": list(self._lists), "stays": STAYS_SECONDS}

    def _of(self, day: Day) -> Iterator[tuple[Text, When]]:
        midnight = utc_midnight(day.date)
        for event in day.events:
            line = dotted(event_time_text(event, self._names, self._hours), isolated(event.place))
            when = event.after_prayer or unix_time(event.at) - midnight
            yield (isolated(event.title), line, int(event.funeral)), when
        led = [("jumuah", held.starts, details_text(held)) for held in day.jumuah]
        led += [(held.eid, held.at, details_text(held)) for held in day.eid]
        for name, at, details in led:
            if details:
                title = dotted(self._names.prayer(name), clock_text(at, self._hours))
                yield (title, details, 0), unix_time(at) - midnight
