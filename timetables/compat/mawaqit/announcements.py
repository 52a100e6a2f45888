"""Mawaqit's announcements: the notices, and in words what its calendars have no place for."""

from collections.abc import Iterator, Sequence
from datetime import datetime, time, timedelta
from typing import Any

from django.utils import translation

from mosques.entry.display import Display
from mosques.entry.notices import current_notices
from mosques.models import Mosque
from timetables.build import Day
from timetables.compat.mawaqit.identity import uuid_of
from timetables.days.events import STAYS_SECONDS, series_in
from timetables.wording import day_text, names_of
from timetables.wording.congregations import dotted, event_time_text, status_text, title_text
from timetables.wording.joining import labelled


def announcements(mosque: Mosque, week: Sequence[Day]) -> list[dict[str, Any]]:
    def written(local: datetime | None) -> str | None:
        return f"{local:%Y-%m-%d %H:%M}" if local else None

    said = [(notice.text, notice.starts, notice.ends) for notice in current_notices(mosque)]
    today = datetime.combine(week[0].date, time())
    with translation.override(mosque.language):
        said += [(text, today, ends) for text, ends in _news(mosque, week)]
    seconds = Display.model_validate(mosque.display).notice_seconds
    return [
        {
            "id": number,
            "uuid": uuid_of(mosque.slug),
            "content": text,
            "startDate": written(starts),
            "endDate": written(ends),
            "duration": seconds,
            "tvOrientation": "LANDSCAPE",
            "isMobile": True,
            "isDesktop": True,
            **dict.fromkeys(("title", "image", "video", "updated")),
        }
        for number, (text, starts, ends) in enumerate(said, 1)
    ]


def _news(mosque: Mosque, week: Sequence[Day]) -> Iterator[tuple[str, datetime]]:
    """Yield the week's cancellations and events, and today's combined prayers, with their ends."""
    names = names_of(mosque)
    for day in week:
        for name in (*day.cancelled, *(day.combined if day is week[0] else ())):
            if status := status_text(day, name, names):
                text = dotted(labelled(names.prayer(name), status), day_text(day.date))
                yield text, datetime.combine(day.date, time.max)
    for series in series_in(week):
        event = series.event
        at = event_time_text(event, names, mosque.clock)
        text = dotted(title_text(event), day_text(series.dates[0]), at, event.place)
        yield text, event.at + timedelta(seconds=STAYS_SECONDS)
