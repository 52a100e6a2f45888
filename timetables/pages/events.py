"""Events as a page lists them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.utils.dateformat import format as format_date
from django.utils.translation import gettext as _

from mosques.models import Mosque
from timetables.build import Day, EventTime
from timetables.days.events import series_in
from timetables.wording import day_text, names_of
from timetables.wording.congregations import event_time_text, title_text
from timetables.wording.joining import listed

WEEK = 7


@dataclass(frozen=True)
class Listing:
    title: str
    days: str
    time: str
    place: str
    funeral: bool


def listing_of(mosque: Mosque, event: EventTime, days: str = "") -> Listing:
    time = event_time_text(event, names_of(mosque), mosque.clock)
    return Listing(title_text(event), days, time, event.place, event.funeral)


def week_of_events(mosque: Mosque, days: Sequence[Day]) -> list[Listing]:
    """Return the events of the week from the first of `days`, but for funerals, each once."""
    return [
        listing_of(mosque, series.event, _days_text(series.dates, days[0].date))
        for series in series_in(days[:WEEK])
        if not series.event.funeral
    ]


def _days_text(dates: Sequence[date], today: date) -> str:
    if len(dates) == WEEK:
        return _("Every day")
    if dates[0] != today and len(dates) == 1:
        return day_text(dates[0])
    return listed(_("Today") if day == today else format_date(day, "l") for day in dates)
