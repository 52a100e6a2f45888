"""A screen's days, in the active language.

A time is `[seconds after 00:00 UTC of its day's date, text]`, with a third item where it is
estimated. A key that a day has no use for is left out, since a screen holds a year of them.
"""

from collections.abc import Sequence
from datetime import datetime, time, timedelta
from functools import cache, partial
from typing import Any

import numpy as np

from engine.iqamah.occasions import EIDS_BY_MONTH_AND_DAY
from engine.terms import DAY, PRAYERS, utc_midnight
from engine.zones import unix_time, utc_offsets
from mosques.entry.display import Display, Duha
from mosques.models import Mosque
from timetables.build import MAIN_BEGINS, Day
from timetables.build.names import IQAMAHS
from timetables.build.stretch import Stretch
from timetables.days.changes import clock_changes, iqamah_changes
from timetables.days.disliked import disliked_spans
from timetables.days.fasting import is_fast
from timetables.days.upcoming import hijri_ends
from timetables.wording import clock_text, day_text, expected
from timetables.wording.dates import day_headings

Shown = tuple[object, ...] | None

# The beginning that each disliked span is counted from, which makes a year of them compress well.
_SPAN_ORIGINS = {"sunrise": "sunrise", "zawal": "dhuhr", "sunset": "maghrib"}


class _Clock:
    """Gives times their form for a screen."""

    def __init__(self, mosque: Mosque) -> None:
        self._timezone, hours = mosque.timezone, mosque.clock
        # Each reading of the clock, in seconds, comes many times in a year.
        self._text = cache(lambda at: clock_text(time(at // 3600, at // 60 % 60, at % 60), hours))

    def one(self, day: Day, at: datetime | None, estimate: object = None) -> Shown:
        if at is None:
            return None
        text = self._text(at.hour * 3600 + at.minute * 60 + at.second)
        shown = unix_time(at) - utc_midnight(day.date), text
        return (*shown, 1) if estimate else shown

    def each_day(self, stretch: Stretch, name: str) -> list[Shown]:
        """Return the named time of every day, in a fraction of what `one` would take."""
        instants = stretch[name]
        seconds = np.nan_to_num(instants - stretch.midnights).astype(int)
        texts = map(self._text, ((seconds + utc_offsets(self._timezone, instants)) % DAY).tolist())
        column: list[Any] = list(zip(seconds.tolist(), texts, strict=True))
        if name not in IQAMAHS:  # which are the mosque's word, even where they follow an estimate
            for position in np.flatnonzero(stretch.is_estimated(name)):
                column[position] += (1,)
        for position in np.flatnonzero(np.isnan(instants)):
            column[position] = None
        return column


def days_for_screen(mosque: Mosque, display: Display, stretch: Stretch) -> list[dict[str, Any]]:
    clock = _Clock(mosque)
    begins, iqamahs = (
        zip(*[clock.each_day(stretch, name) for name in names], strict=True)
        for names in (MAIN_BEGINS, IQAMAHS)
    )
    shifts = clock_changes(stretch.first, stretch.last, mosque.timezone)
    rows = [
        _times(day, *of_day) | _day(mosque, display, day, shifts.get(day.date), clock)
        for day, *of_day in zip(stretch.days, begins, iqamahs, strict=True)
    ]
    if display.duha is not Duha.OFF:
        for row, duha in zip(rows, clock.each_day(stretch, "duha"), strict=True):
            row["duha"] = duha
    headings = day_headings((day.date, day.hijri) for day in stretch.days)
    for row, day, (text, hijri) in zip(rows, stretch.days, headings, strict=True):
        row["date"], row["hijri"] = text, expected(hijri, day.hijri_forecast)
    for change in iqamah_changes(stretch.days):
        row = rows[(change.day.date - stretch.first).days]
        row.setdefault("changes", []).append(change.prayer)
        row.setdefault("shortDate", day_text(change.day.date))
    if display.disliked_times:
        _add_disliked(mosque, stretch, rows)
    return rows


def _times(day: Day, begins: Sequence[Shown], iqamahs: Sequence[Shown]) -> dict[str, Any]:
    """Return the two columns of the table, each with a place for every one of `MAIN_BEGINS`."""
    if day.jumuah:
        pairs = zip(PRAYERS, iqamahs, strict=True)
        iqamahs = [shown if day.congregation(name) else None for name, shown in pairs]
    fajr, *later = iqamahs
    return {"begins": begins, "iqamah": (fajr, None, *later)}


def _day(
    mosque: Mosque, display: Display, day: Day, shift: timedelta | None, clock: _Clock
) -> dict[str, Any]:
    shown = partial(clock.one, day)
    row: dict[str, Any] = {"hijriEnds": unix_time(hijri_ends(mosque, day)) - utc_midnight(day.date)}
    if day.jumuah:
        row["jumuah"] = [[shown(held.khutbah), shown(held.iqamah)] for held in day.jumuah]
    if day.eid:
        row["eid"] = {"name": day.eid[0].eid.value, "times": [shown(held.at) for held in day.eid]}
    # Nobody is greeted on an Eid that still waits on the sighting of the Moon.
    feast = EIDS_BY_MONTH_AND_DAY.get((day.hijri.month, day.hijri.day))
    if feast and not day.hijri_forecast:
        row["feast"] = feast.value
    if statuses := _statuses(day):
        row["status"] = statuses
    if shift:
        row["clocks"] = "clocksForward" if shift.total_seconds() > 0 else "clocksBack"
    if day.usually_has_jumuah or day.eid or shift or statuses:
        row["shortDate"] = expected(day_text(day.date), bool(day.eid) and day.hijri_forecast)
    if day.taraweeh:
        row["taraweeh"] = shown(day.taraweeh)
    if any(map(day.calls_own_adhan, PRAYERS)):
        row["adhan"] = [
            shown(day.adhan[name].at) if day.calls_own_adhan(name) else None for name in MAIN_BEGINS
        ]
    if is_fast(day):
        imsak, suhoor = day.begins["imsak"], day.fast["suhoor_ends"]
        # `fast` says that suhoor ends at Fajr. A script that knows no other end then shows none.
        if day.has_own_suhoor:
            row["suhoor"] = shown(suhoor.at, suhoor.estimate)
        else:
            row["fast"] = 1
        if display.imsak and not (day.has_own_suhoor and _is_by(suhoor.at, imsak.at)):
            row["imsak"] = shown(imsak.at, imsak.estimate)
    return row


def _statuses(day: Day) -> dict[str, str]:
    """Return the key of the words for each congregation that is combined or not held."""
    combined = {name: f"with{day.prayed_with(name).title()}" for name in day.combined}
    return combined | dict.fromkeys(day.cancelled, "notHeld")


def _add_disliked(mosque: Mosque, stretch: Stretch, rows: list[dict[str, Any]]) -> None:
    for row in rows:
        row["disliked"] = {}
    for name, spans in disliked_spans(mosque.location, stretch).items():
        positions = np.flatnonzero(~np.isnan(spans[0]))
        seconds = (spans - stretch[_SPAN_ORIGINS[name]])[:, positions].astype(int)
        for position, span in zip(positions.tolist(), seconds.T.tolist(), strict=True):
            rows[position]["disliked"][name] = span


def _is_by(at: datetime | None, limit: datetime | None) -> bool:
    return bool(at and limit and at.timestamp() <= limit.timestamp())
