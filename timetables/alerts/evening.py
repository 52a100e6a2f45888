"""What is said each evening of tomorrow, if it differs from today."""

from collections.abc import Collection, Iterator, Sequence
from datetime import UTC, date, datetime, time, timedelta
from functools import partial

from engine.iqamah import PRAYERS
from mosques.models import Mosque
from timetables.alerts.alert import Alert
from timetables.alerts.congregations import EIDS, Change, Held, change_lines, held_on
from timetables.build import Day
from timetables.days.changes import IqamahChange, iqamah_changes
from timetables.days.upcoming import day_ends
from timetables.store import read_days

EVENING = time(19)

# A congregation's name and a date.
Told = Collection[tuple[str, date]]


def evening_of(mosque: Mosque, day: date) -> datetime:
    return datetime.combine(day, EVENING, mosque.zone).astimezone(UTC)


def evening_alert(mosque: Mosque, today: date, told: Told) -> Alert | None:
    """Return the alert about tomorrow, leaving out what an edit's alert has `told` today."""
    tomorrow = today + timedelta(1)
    days = read_days(mosque, tomorrow - timedelta(7), tomorrow)
    changes = [
        Change(name, before, held_on(days[-1], name), tomorrow, tomorrow)
        for name, before in dict(_news(mosque, days, told)).items()
        if (name, tomorrow) not in told
    ]
    if not changes:
        return None
    ends = [
        at.astimezone(UTC)
        for change in changes
        for at in change.before.times + change.after.times or [day_ends(tomorrow, mosque.zone)]
    ]
    return Alert(f"evening {today}", partial(change_lines, mosque, changes), max(ends))


def _news(mosque: Mosque, days: Sequence[Day], told: Told) -> Iterator[tuple[str, Held]]:
    """Yield each congregation that is not as people expect, and what they expect."""
    week_ago, *_, today, tomorrow = days
    for name in (*PRAYERS, "taraweeh"):
        was, held = held_on(today, name), held_on(tomorrow, name)
        joins = held.prayed_with and not was.prayed_with
        resumes = held.times and was.cancelled and name in days[-3].cancelled
        if (held.cancelled and not was.cancelled) or joins or resumes:
            yield name, Held()
    # Whoever was told of a change for today alone needs no word that it has ended.
    usual = {change.prayer for change in _tomorrows([*days[:-2], tomorrow])}
    for change in _tomorrows(days):
        if (change.prayer, today.date) not in told or change.prayer in usual:
            yield change.prayer, Held((change.before,))
    if _jumuah_moves(week_ago, tomorrow):
        yield "jumuah", held_on(week_ago, "jumuah")
    if mosque.settings.calendar.is_announced(tomorrow.hijri.year, tomorrow.hijri.month):
        yield from ((name, Held()) for name in EIDS if held_on(tomorrow, name).times)


def _tomorrows(days: Sequence[Day]) -> list[IqamahChange]:
    return [change for change in iqamah_changes(days) if change.day is days[-1]]


def _jumuah_moves(earlier: Day, day: Day) -> bool:
    """Whether Jumu'ah differs from last week's, other than by keeping its distance from Dhuhr."""
    was, held = held_on(earlier, "jumuah"), held_on(day, "jumuah")
    if held.cancelled:
        return True
    if not held.times or was.on_the_clock == held.on_the_clock:
        return False
    same_clocks = all(at.utcoffset() == held.times[0].utcoffset() for at in was.times)
    return not same_clocks or _after_dhuhr(earlier, was) != _after_dhuhr(day, held)


def _after_dhuhr(day: Day, held: Held) -> list[timedelta | None]:
    dhuhr = day.begins["dhuhr"].at
    return [at - dhuhr if dhuhr else None for at in held.times + held.khutbahs]
