"""The calendar that a phone subscribes to: a window of days that moves with today."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from enum import StrEnum, auto
from hashlib import sha256

from django.utils.translation import gettext as _
from icalendar import Alarm, Calendar, Event, Timezone, vDuration, vText

from engine.terms import PRAYERS
from mosques.models import Mosque
from timetables.build import Day
from timetables.days.fasting import is_fast
from timetables.store import read_days
from timetables.wording import ESTIMATES, clock_text, expected, names_of
from timetables.wording.congregations import details_text, event_time_text, status_text, title_text
from timetables.wording.joining import labelled
from timetables.wording.local_names import TimeNames

PAST, AHEAD = timedelta(days=7), timedelta(days=60)
EVENT_LENGTH = timedelta(minutes=15)
REFRESH = timedelta(hours=6)
MAX_REMINDER_MINUTES = 180


class Times(StrEnum):
    BEGINS = auto()
    IQAMAH = auto()


@dataclass(frozen=True)
class _Item:
    key: str  # unique within its day, and the same whatever the time or the language
    at: datetime
    title: str
    note: str = ""
    place: str = ""
    cancelled: bool = False


def calendar_file(mosque: Mosque, today: date, times: Times, reminder: int | None) -> bytes:
    calendar = _empty_calendar(mosque, times)
    edited = mosque.revisions.values_list("made_at", flat=True).first()
    names, prayers_of = names_of(mosque), _begins if times is Times.BEGINS else _congregations
    for day in read_days(mosque, today - PAST, today + AHEAD):
        for item in (*prayers_of(day, names, mosque.clock), *_events(day, names, mosque.clock)):
            event = _event(item, reminder)
            event.add(
                "uid", f"{day.date:%Y%m%d}-{item.key}@{mosque.first_slug or mosque.slug}.waqt"
            )
            event.add("dtstamp", edited or datetime.fromtimestamp(0, UTC))
            event.add("sequence", mosque.revision)
            event.add("location", _text(", ".join(filter(None, (item.place, mosque.name)))))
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


def _event(item: _Item, reminder: int | None) -> Event:
    # In UTC, because a phone's or Outlook's own rules for the zone may be out of date.
    starts = item.at.astimezone(UTC)
    event = Event()
    event.add("summary", _text(item.title))
    event.add("dtstart", starts)
    event.add("dtend", starts + EVENT_LENGTH)
    event.add("transp", "TRANSPARENT")
    if item.note:
        event.add("description", _text(item.note))
    if item.cancelled:
        event.add("status", "CANCELLED")
    elif reminder is not None:
        alarm = Alarm()
        alarm.add("action", "DISPLAY")
        alarm.add("description", _text(item.title))
        alarm.add("trigger", -timedelta(minutes=reminder))
        event.add_component(alarm)
    return event


def _begins(day: Day, names: TimeNames, hours: int) -> Iterator[_Item]:
    """Yield the five beginnings, and in Ramadan an end of suhoor that comes before Fajr."""
    of_fast = {"fajr": _("Suhoor ends"), "maghrib": _("Iftar")} if is_fast(day) else {}
    shown: tuple[str, ...] = PRAYERS
    if of_fast and day.has_own_suhoor:
        shown = ("suhoor_ends", *PRAYERS)
        del of_fast["fajr"]
    for name in shown:
        time, title, notes = day.time(name), names.heading(name), [of_fast.get(name)]
        if day.calls_own_adhan(name) and (adhan := day.adhan[name].at):
            notes.append(f"{_('Adhan')} {clock_text(adhan, hours)}")
        if status := status_text(day, name, names):
            notes.append(labelled(_("Iqamah"), status))
        if name == "dhuhr" and (status := status_text(day, "jumuah", names)):
            notes.append(labelled(names.prayer("jumuah"), status))
        if time.estimate:
            title = _("%(prayer)s (estimated)") % {"prayer": title}
            notes.append(str(ESTIMATES[time.estimate]))
        if time.at:
            yield _Item(name, time.at, title, " · ".join(filter(None, notes)))


def _congregations(day: Day, names: TimeNames, hours: int) -> Iterator[_Item]:
    """Yield the congregations. One that is not held keeps its key, at its prayer's beginning."""
    for name in PRAYERS:
        title = _("%(prayer)s iqamah") % {"prayer": names.prayer(name)}
        at, status = day.congregation(name), status_text(day, name, names)
        if day.prayed_with(name) == "jumuah":
            at = day.jumuah[0].iqamah or day.jumuah[0].khutbah
        elif status and not at:
            at = day.begins[name].at
        if at:
            title = labelled(title, status) if status else title
            yield _Item(f"{name}-iqamah", at, title, cancelled=name in day.cancelled)
    if (status := status_text(day, "jumuah", names)) and (noon := day.begins["dhuhr"].at):
        yield _Item("jumuah-1", noon, labelled(names.prayer("jumuah"), status), cancelled=True)
    for number, held in enumerate(day.jumuah, 1):
        parts = ((_("Khutbah"), held.khutbah), (_("Iqamah"), held.iqamah))
        times = (f"{label} {clock_text(at, hours)}" for label, at in parts if at)
        note = " · ".join(filter(None, (*times, details_text(held))))
        yield _Item(f"jumuah-{number}", held.starts, names.prayer("jumuah"), note, held.place)
    for number, feast in enumerate(day.eid, 1):
        title = expected(names.prayer(feast.eid), day.hijri_forecast)
        yield _Item(f"eid-{number}", feast.at, title, details_text(feast), feast.place)


def _events(day: Day, names: TimeNames, hours: int) -> Iterator[_Item]:
    """Yield the mosque's events, keyed by title, so that a new one leaves the others their keys."""
    seen: Counter[str] = Counter()
    for event in day.events:
        seen[event.title] += 1
        key = f"event-{sha256(event.title.encode()).hexdigest()[:12]}-{seen[event.title]}"
        note = event_time_text(event, names, hours) if event.after_prayer else ""
        yield _Item(key, event.at, title_text(event), note, event.place)
