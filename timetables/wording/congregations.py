"""What is said of a congregation or an event besides its time, on every page, screen and sheet."""

from collections.abc import Callable

from django.utils.text import capfirst
from django.utils.translation import get_language_bidi
from django.utils.translation import gettext as _

from timetables.build import Day, EidTimes, EventTime, JumuahTimes
from timetables.wording.dates import clock_text
from timetables.wording.direction import isolated
from timetables.wording.joining import labelled
from timetables.wording.local_names import TimeNames
from timetables.wording.speaking import dot

# Makes users' text fit to stand among ours.
Quote = Callable[[str], str]


def status_text(day: Day, name: str, names: TimeNames) -> str:
    """Return "Not held" or "With Maghrib" for a congregation, or nothing if it is as usual."""
    if name in day.cancelled and not (name == "dhuhr" and day.jumuah):
        return _("Not held")
    earlier = day.prayed_with(name)
    return earlier and with_text(earlier, names)


def with_text(earlier: str, names: TimeNames) -> str:
    return _("With %(prayer)s") % {"prayer": names.prayer(earlier)}


def details_text(held: JumuahTimes | EidTimes, quote: Quote = isolated) -> str:
    """Return "Khatib: Yusuf · Urdu · Main hall", or as much of it as is known."""
    khatib = held.khatib and labelled(_("Khatib"), quote(held.khatib))
    return dotted(khatib, quote(held.language), quote(held.place))


def title_text(event: EventTime, quote: Quote = isolated) -> str:
    return event_title(event.title, funeral=event.funeral, quote=quote)


def event_title(title: str, *, funeral: bool, quote: Quote = isolated) -> str:
    return _("Funeral prayer for %(name)s") % {"name": quote(title)} if funeral else quote(title)


def event_time_text(event: EventTime, names: TimeNames, hours: int) -> str:
    """Return "19:00", or "After Isha"."""
    if not event.after_prayer:
        return clock_text(event.at, hours)
    return capfirst(_("after %(prayer)s") % {"prayer": names.prayer(event.after_prayer)}) or ""


def dotted(*parts: object) -> str:
    """Return the parts that are not empty, with dots between them."""
    # The mark keeps the parts in order from the right, even those in Latin letters.
    mark = "\N{RIGHT-TO-LEFT MARK}" if get_language_bidi() else ""
    return f" {mark}{dot()} ".join(str(part) for part in parts if part)
