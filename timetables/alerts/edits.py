"""The news in a mosque's edits: funerals, the start of Ramadan or an Eid, and changed times.

It compares the timetable as subscribers last knew it with today's, so edits that follow one another
make one alert, and one that was undone makes none.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from itertools import groupby, pairwise

from django.utils.translation import gettext as _

from engine import HijriCalendar, HijriDate
from engine.iqamah import Eid
from mosques.actions import entry_at
from mosques.models import Mosque
from mosques.plan import Plan, plan_digest
from timetables.alerts.alert import Alert
from timetables.alerts.congregations import (
    EIDS,
    NAMES,
    Change,
    Held,
    change_lines,
    clocks_text,
    held_on,
)
from timetables.build import Day, EventTime, build_days
from timetables.days.events import STAYS_SECONDS
from timetables.days.upcoming import day_ends
from timetables.store import read_days
from timetables.wording import day_text, expected, names_of
from timetables.wording.congregations import dotted, event_time_text, title_text
from timetables.wording.direction import isolated
from timetables.wording.joining import labelled

# A time that changes later than this is told on the evening before.
DAYS_OF_NEWS = 7
# How far we look for the end of a change, and for funerals.
DAYS_COMPARED = 45
# The Sun moves no prayer by as much from one day to the next, outside the far north.
DRIFT = timedelta(minutes=5)
# For so long a push service keeps the alert for a phone that is off.
KEPT = timedelta(days=2)

RAMADAN = "ramadan"
_FEASTS = {RAMADAN: (9, 1), **{eid.value: eid.hijri_month_and_day for eid in Eid}}


@dataclass(frozen=True)
class Funeral:
    on: date
    event: EventTime
    cancelled: bool = False


@dataclass(frozen=True)
class Feast:
    name: str
    on: date
    withdrawn: bool  # the announcement was taken back, so the date is the calendar's again
    prayers: Held


@dataclass(frozen=True)
class News:
    mosque: Mosque
    funerals: list[Funeral]
    feasts: list[Feast]
    changes: list[Change]

    def alert(self, now: datetime) -> Alert:
        subjects = [
            *(f"funeral {funeral.event.title}" for funeral in self.funerals),
            *(feast.name for feast in self.feasts),
            *(f"{change.name} {change.first} {change.last}" for change in self.changes),
        ]
        last = max(
            *(each.on for each in self.funerals),
            *(each.on for each in self.feasts),
            *(date.max if c.varies or not c.last else c.last for c in self.changes),
            now.astimezone(self.mosque.zone).date(),
        )
        ends = now + KEPT
        if last < ends.date():
            # An Isha may fall after its date's midnight.
            late = [at for change in self.changes for at in change.after.times]
            ends = max(at.astimezone(UTC) for at in (day_ends(last, self.mosque.zone), *late))
        return Alert("\n".join(subjects), self._lines, ends)

    def told_of(self, *days: date) -> Iterator[tuple[str, date]]:
        """Yield each congregation whose time the alert gives for one of these days."""
        yield from ((feast.name, feast.on) for feast in self.feasts if feast.on in days)
        for change in self.changes:
            last = change.last or date.max
            yield from ((change.name, day) for day in days if change.first <= day <= last)

    def _lines(self) -> list[str]:
        return [
            *(line for each in self.funerals for line in _funeral_lines(self.mosque, each)),
            *(line for each in self.feasts for line in _feast_lines(self.mosque, each)),
            *change_lines(self.mosque, self.changes),
        ]


def news_since(mosque: Mosque, revision: int, now: datetime) -> News | None:
    """Return what to tell someone who knew that revision, if anything. `now` is the mosque's."""
    entry = entry_at(mosque, revision)
    if plan_digest(entry) == mosque.plan_digest:
        return None
    plan, today = Plan.from_entry(entry), now.date()
    span = today - timedelta(1), today + timedelta(DAYS_COMPARED)
    before, after = build_days(plan, *span), read_days(mosque, *span)
    funerals = _funerals(before, after, now)
    feasts = list(_feasts(mosque, plan.settings.calendar, today))
    changes = [
        change
        for name in NAMES
        if name not in (feast.name for feast in feasts)
        for change in _changes(name, before, after, now)
        if (change.first - today).days <= DAYS_OF_NEWS
    ]
    return News(mosque, funerals, feasts, changes) if funerals or feasts or changes else None


def _changes(
    name: str, before: Sequence[Day], after: Sequence[Day], now: datetime
) -> Iterator[Change]:
    days = [
        Change(name, held_on(old, name), held_on(new, name), new.date, new.date)
        for old, new in zip(before, after, strict=True)
        if _has_place(name, old, new)
    ]
    coming = [day for day in days if _is_to_come(day, now)]
    for differs, run in groupby(
        coming, lambda day: day.before.on_the_clock != day.after.on_the_clock
    ):
        if not differs:
            continue
        for stretch in _stretches(list(run)):
            first, last = stretch[0], stretch[-1]
            if any(day.after.on_the_clock != first.after.on_the_clock for day in stretch):
                yield replace(first, varies=True)
            else:
                endless = last is coming[-1] and last is not first
                yield replace(first, last=None if endless else last.first)


def _has_place(name: str, old: Day, new: Day) -> bool:
    """Whether the day counts for this congregation. A Friday does not end a change of Dhuhr."""
    if name == "jumuah":
        return new.is_friday
    if name == "dhuhr" or (name == "asr" and "asr" in old.combined and "asr" in new.combined):
        return not new.jumuah
    return True


def _is_to_come(day: Change, now: datetime) -> bool:
    if times := day.before.times + day.after.times:
        return max(at.timestamp() for at in times) > now.timestamp()
    return day.first >= now.date()


def _stretches(run: list[Change]) -> list[list[Change]]:
    """Split changed days wherever the new time jumps."""
    stretches = [run[:1]]
    for earlier, day in pairwise(run):
        if _jumps(earlier, day):
            stretches.append([])
        stretches[-1].append(day)
    return stretches


def _jumps(earlier: Change, day: Change) -> bool:
    was, held, between = earlier.after, day.after, day.first - earlier.first
    if (was.cancelled, was.prayed_with) != (held.cancelled, held.prayed_with):
        return True
    return len(was.times) != len(held.times) or any(
        abs(at.replace(tzinfo=None) - then.replace(tzinfo=None) - between) >= DRIFT
        for then, at in zip(was.times, held.times, strict=True)
    )


def _funerals(before: Sequence[Day], after: Sequence[Day], now: datetime) -> list[Funeral]:
    old, new = _coming_funerals(before, now), _coming_funerals(after, now)
    told = [funeral for title, funeral in new.items() if funeral != old.get(title)]
    # Beside a new name, one that is gone has more likely been corrected than called off.
    if new.keys() <= old.keys():
        told += [
            replace(funeral, cancelled=True)
            for title, funeral in old.items()
            if title not in new and funeral.event.at.timestamp() > now.timestamp()
        ]
    return told


def _coming_funerals(days: Sequence[Day], now: datetime) -> dict[str, Funeral]:
    """Return the next funeral prayer for each name."""
    found: dict[str, Funeral] = {}
    for day in days:
        for event in day.events:
            if event.funeral and event.at.timestamp() + STAYS_SECONDS > now.timestamp():
                found.setdefault(event.title, Funeral(day.date, event))
    return found


def _feasts(mosque: Mosque, old: HijriCalendar, today: date) -> Iterator[Feast]:
    new = mosque.settings.calendar
    this_year = new.from_gregorian(today).year
    for name, (month, day) in _FEASTS.items():
        # One that was expected today may now be tomorrow, or have been yesterday.
        hijri = next(
            each
            for each in (HijriDate(year, month, day) for year in (this_year, this_year + 1))
            if max(old.to_gregorian(each), new.to_gregorian(each)) >= today
        )
        on, was_on = new.to_gregorian(hijri), old.to_gregorian(hijri)
        announced, was = new.is_announced(hijri.year, month), old.is_announced(hijri.year, month)
        if (announced and not was) or (was and on != was_on):
            prayers = held_on(read_days(mosque, on, on)[0], name) if name in EIDS else Held()
            yield Feast(name, on, not announced, prayers)


def _funeral_lines(mosque: Mosque, funeral: Funeral) -> list[str]:
    event = funeral.event
    time = event_time_text(event, names_of(mosque), mosque.clock)
    if event.after_prayer:
        time += f" ({clocks_text(mosque, [event.at])})"
    details = [_("Not held")] if funeral.cancelled else [time, isolated(event.place)]
    return [title_text(event), dotted(day_text(funeral.on), *details)]


def _feast_lines(mosque: Mosque, feast: Feast) -> list[str]:
    on = expected(day_text(feast.on), feast.withdrawn)
    if feast.name == RAMADAN:
        return [_("Ramadan: the first fast is on %(date)s") % {"date": on}]
    eid = labelled(names_of(mosque).prayer(feast.name), on)
    return [dotted(eid, clocks_text(mosque, feast.prayers.times))]
