"""A day's congregations as alerts compare them, and the lines that tell of a change."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from itertools import groupby

from django.utils.translation import gettext as _

from engine.iqamah import PRAYERS, Eid
from mosques.models import Mosque
from timetables.build import Day
from timetables.wording import NO_TIME, clock_text, day_text, names_of
from timetables.wording.congregations import dotted, with_text
from timetables.wording.joining import labelled, listed

EIDS = tuple(eid.value for eid in Eid)
NAMES = ("fajr", *EIDS, "jumuah", "dhuhr", "asr", "maghrib", "isha", "taraweeh")


@dataclass(frozen=True)
class Held:
    """When a congregation gathers on one day. Jumu'ah and Eid may be held several times."""

    times: tuple[datetime, ...] = ()
    khutbahs: tuple[datetime, ...] = ()
    cancelled: bool = False
    prayed_with: str = ""

    @property
    def on_the_clock(self) -> tuple[object, ...]:
        """What two days must share for people to find them the same."""
        clocks = ([at.time() for at in times] for times in (self.times, self.khutbahs))
        return (self.cancelled, self.prayed_with, *clocks)


@dataclass(frozen=True)
class Change:
    """A congregation's new time on `first`, and for how long it holds."""

    name: str
    before: Held
    after: Held
    first: date
    last: date | None  # None if no end is in sight
    varies: bool = False  # the later days have changed too, each to a time of its own


def held_on(day: Day, name: str) -> Held:
    if name in day.cancelled and not (name == "dhuhr" and day.jumuah):
        return Held(cancelled=True)
    if name == "jumuah":
        return Held(
            tuple(each.iqamah or each.starts for each in day.jumuah),
            tuple(each.khutbah for each in day.jumuah if each.khutbah and each.iqamah),
        )
    if name in EIDS:
        return Held(tuple(each.at for each in day.eid if each.eid == name))
    at = day.taraweeh if name == "taraweeh" else day.congregation(name)
    return Held((at,) if at else (), prayed_with=day.prayed_with(name))


def held_text(mosque: Mosque, name: str, held: Held, before: Held | None = None) -> str:
    """Return "Isha iqamah: 20:30", with the time that it replaces if that is given and differs."""
    names = names_of(mosque)
    label = names.prayer(name)
    if held.cancelled:
        return labelled(label, _("Not held"))
    if name in PRAYERS:
        label = _("%(prayer)s iqamah") % {"prayer": label}
    times, earlier = (
        clocks_text(mosque, held.times),
        clocks_text(mosque, before.times if before else ()),
    )
    joined = held.prayed_with and with_text(held.prayed_with, names)
    text = dotted(times, joined) or NO_TIME
    if earlier and earlier != times:
        text += f" ({_('instead of %(time)s') % {'time': earlier}})"
    khutbahs = held.khutbahs and labelled(_("Khutbah"), clocks_text(mosque, held.khutbahs))
    return dotted(labelled(label, text), khutbahs)


def change_lines(mosque: Mosque, changes: Iterable[Change]) -> list[str]:
    """Return the changes in order, under their dates. An alert may be read on a later day."""
    lines = []
    for dates, together in groupby(sorted(changes, key=_order), _dates_text):
        lines += [dates, *(held_text(mosque, c.name, c.after, c.before) for c in together)]
    return lines


def _order(change: Change) -> tuple[object, ...]:
    return change.first, change.varies, change.last or date.max, NAMES.index(change.name)


def _dates_text(change: Change) -> str:
    first = day_text(change.first)
    if change.varies:
        # Translators: above a new iqamah time. The days after it have new times of their own.
        return _("%(date)s (later days change too)") % {"date": first}
    if change.last is None:
        # Translators: above a new iqamah time, such as "From Friday 26 March".
        return _("From %(date)s") % {"date": first}
    return first if change.last == change.first else f"{first} – {day_text(change.last)}"


def clocks_text(mosque: Mosque, times: Iterable[datetime]) -> str:
    return listed(clock_text(at, mosque.clock) for at in times)
