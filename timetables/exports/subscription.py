"""The calendar that a phone subscribes to: a window of days that moves with today."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from enum import StrEnum, auto

from django.utils.translation import gettext as _
from icalendar import Alarm, Calendar, Event, Timezone, vDuration, vText

from engine.terms import PRAYERS
from mosques.models import Mosque
from timetables.build import Day
from timetables.days.fasting import is_fast
from timetables.store import read_days
from timetables.wording import ESTIMATES, clock_text, expected, names_of
from timetables.wording.local_names import TimeNames

PAST, AHEAD = timedelta(days=7), timedelta(days=60)
EVENT_LENGTH = timedelta(minutes=15)
REFRESH = timedelta(hours=6)
MAX_REMINDER_MINUTES = 180


class Times(StrEnum):
    BEGINS = auto()
    IQAMAH = auto()


@dataclass(frozen=True)
class _Prayer:
    key: str  # unique within its day, and the same whatever the time or the language
    at: datetime
    title: str
    note: str = ""


def calendar_file(mosque: Mosque, today: date, times: Times, reminder: int | None) -> bytes:
    calendar = _empty_calendar(mosque, times)
    edited = mosque.revisions.values_list("made_at", flat=True).first()
    names, prayers_of = names_of(mosque), _begins if times is Times.BEGINS else _congregations
    for day in read_days(mosque, today - PAST, today + AHEAD):
        for prayer in prayers_of(day, names, mosque.clock):
            event = _event(prayer, reminder)
            event.add("uid", f"{day.date:%Y%m%d}-{prayer.key}@{mosque.slug}.waqt")
            event.add("dtstamp", edited or datetime.fromtimestamp(0, UTC))
            event.add("sequence", mosque.revision)
            event.add("location", _text(mosque.name))
            calendar.add_component(event)
    if not calendar.subcomponents:
        # RFC 5545 asks for at least one component, and a mosque may have set no iqamah yet.
        calendar.add_component(Timezone.from_tzinfo(UTC, "UTC", today, today + AHEAD))
    return calendar.to_ical()


def _empty_calendar(mosque: Mosque, times: Times) -> Calendar:
    name = f"{mosque.name} · {_('Prayer times') if times is Times.BEGINS else _('Iqamah')}"
    calendar = Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//Waqt//Prayer times//EN")
    calendar.add("method", "PUBLISH")
    # Each as RFC 7986 has it, and under the older name that most programs still go by.
    calendar.add("name", _text(name))
    calendar.add("x-wr-calname", _text(name))
    calendar.add("refresh-interval", vDuration(REFRESH), parameters={"value": "DURATION"})
    calendar.add("x-published-ttl", vDuration(REFRESH).to_ical().decode())
    return calendar


def _text(words: str) -> vText:
    """icalendar takes a backslash before a capital N for a line break, so the two are parted."""
    return vText(words.replace("\\N", "\\\N{WORD JOINER}N"))


def _event(prayer: _Prayer, reminder: int | None) -> Event:
    # In UTC, because a phone's or Outlook's own rules for the zone may be out of date.
    starts = prayer.at.astimezone(UTC)
    event = Event()
    event.add("summary", prayer.title)
    event.add("dtstart", starts)
    event.add("dtend", starts + EVENT_LENGTH)
    event.add("transp", "TRANSPARENT")
    if prayer.note:
        event.add("description", prayer.note)
    if reminder is not None:
        alarm = Alarm()
        alarm.add("action", "DISPLAY")
        alarm.add("description", prayer.title)
        alarm.add("trigger", -timedelta(minutes=reminder))
        event.add_component(alarm)
    return event


def _begins(day: Day, names: TimeNames, hours: int) -> Iterator[_Prayer]:
    """Yield the five beginnings, and in Ramadan an end of suhoor that comes before Fajr."""
    of_fast = {"fajr": _("Suhoor ends"), "maghrib": _("Iftar")} if is_fast(day) else {}
    shown: tuple[str, ...] = PRAYERS
    if of_fast and day.has_own_suhoor:
        shown = ("suhoor_ends", *PRAYERS)
        del of_fast["fajr"]
    for name in shown:
        time, title, notes = day.time(name), names.heading(name), [of_fast.get(name)]
        if day.has_own_adhan(name) and (adhan := day.adhan[name].at):
            notes.append(f"{_('Adhan')} {clock_text(adhan, hours)}")
        if time.estimate:
            title = _("%(prayer)s (estimated)") % {"prayer": title}
            notes.append(str(ESTIMATES[time.estimate]))
        if time.at:
            yield _Prayer(name, time.at, title, " · ".join(filter(None, notes)))


def _congregations(day: Day, names: TimeNames, hours: int) -> Iterator[_Prayer]:
    for name in PRAYERS:
        if (at := day.iqamah[name].at) and not (name == "dhuhr" and day.jumuah):
            title = _("%(prayer)s iqamah") % {"prayer": names.prayer(name)}
            yield _Prayer(f"{name}-iqamah", at, title)
    for number, held in enumerate(day.jumuah, 1):
        parts = ((_("Khutbah"), held.khutbah), (_("Iqamah"), held.iqamah))
        note = " · ".join(f"{label} {clock_text(at, hours)}" for label, at in parts if at)
        yield _Prayer(f"jumuah-{number}", held.starts, names.prayer("jumuah"), note)
    for number, feast in enumerate(day.eid, 1):
        yield _Prayer(
            f"eid-{number}", feast.at, expected(names.prayer(feast.eid), day.hijri_forecast)
        )
