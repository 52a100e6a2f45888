"""A screen's days, in the active language.

A time is `[seconds after 00:00 UTC of its day's date, text]`, with a third item where it is
estimated. A key that a day has no use for is left out, since a screen holds a year of them.
"""

from collections.abc import Callable, Sequence
from datetime import date, datetime
from functools import cache
from typing import Any

from engine.iqamah import Eid
from engine.terms import DAY, PRAYERS, day_number
from mosques.entry.display import Display, Duha
from mosques.models import Mosque
from timetables.build import MAIN_BEGINS, Day
from timetables.days.changes import clock_change, iqamah_changes
from timetables.days.disliked import Span, disliked_spans
from timetables.days.fasting import is_fast
from timetables.days.upcoming import hijri_ends
from timetables.wording import clock_text, date_text, day_text, expected, hijri_text

# The beginning that each disliked span is counted from, which makes a year of them compress well.
_SPAN_ORIGINS = {"sunrise": "sunrise", "zawal": "dhuhr", "sunset": "maghrib"}
_FEASTS = {eid.hijri_month_and_day: eid for eid in Eid}


def days_for_screen(mosque: Mosque, display: Display, days: Sequence[Day]) -> list[dict[str, Any]]:
    # Each reading of the clock comes many times in a year.
    clock = cache(lambda reading: clock_text(reading, mosque.clock))
    rows = {day.date: _day(mosque, display, day, clock) for day in days}
    for change in iqamah_changes(days):
        row = rows[change.day.date]
        row.setdefault("changes", []).append(change.prayer)
        row.setdefault("shortDate", day_text(change.day.date))
    if display.disliked_times:
        for day, spans in zip(days, disliked_spans(mosque.location, days), strict=True):
            rows[day.date]["disliked"] = {name: _span(day, name, at) for name, at in spans.items()}
    return list(rows.values())


def utc_midnight(day: date) -> int:
    return day_number(day) * DAY


def _day(mosque: Mosque, display: Display, day: Day, clock: Callable[..., str]) -> dict[str, Any]:
    midnight = utc_midnight(day.date)

    def time(at: datetime | None, estimate: object = None) -> list[Any] | None:
        if at is None:
            return None
        shown = [int(at.timestamp()) - midnight, clock(at.time())]
        return [*shown, 1] if estimate else shown

    row: dict[str, Any] = {
        "date": date_text(day.date),
        "hijri": expected(hijri_text(day.hijri), day.hijri_forecast),
        "hijriEnds": int(hijri_ends(mosque, day).timestamp()) - midnight,
        "begins": [time(day.begins[name].at, day.begins[name].estimate) for name in MAIN_BEGINS],
        "iqamah": [
            time(day.congregation(name)) if name in PRAYERS else None for name in MAIN_BEGINS
        ],
    }
    if display.duha is not Duha.OFF:
        row["duha"] = time(day.begins["duha"].at, day.begins["duha"].estimate)
    if day.jumuah:
        row["jumuah"] = [[time(held.khutbah), time(held.iqamah)] for held in day.jumuah]
    if day.eid:
        row["eid"] = {"name": day.eid[0].eid.value, "times": [time(held.at) for held in day.eid]}
    # Nobody is greeted on an Eid that still waits on the sighting of the Moon.
    if (feast := _FEASTS.get((day.hijri.month, day.hijri.day))) and not day.hijri_forecast:
        row["feast"] = feast.value
    if statuses := _statuses(day):
        row["status"] = statuses
    if shift := clock_change(day.date, mosque.zone):
        row["clocks"] = "clocksForward" if shift.total_seconds() > 0 else "clocksBack"
    if day.usually_has_jumuah or day.eid or shift or statuses:
        row["shortDate"] = expected(day_text(day.date), bool(day.eid) and day.hijri_forecast)
    if day.taraweeh:
        row["taraweeh"] = time(day.taraweeh)
    if any(map(day.calls_own_adhan, PRAYERS)):
        row["adhan"] = [
            time(day.adhan[name].at) if day.calls_own_adhan(name) else None for name in MAIN_BEGINS
        ]
    if is_fast(day):
        imsak, suhoor = day.begins["imsak"], day.fast["suhoor_ends"]
        # `fast` says that suhoor ends at Fajr. A script that knows no other end then shows none.
        if day.has_own_suhoor:
            row["suhoor"] = time(suhoor.at, suhoor.estimate)
        else:
            row["fast"] = 1
        if display.imsak and not (day.has_own_suhoor and _is_by(suhoor.at, imsak.at)):
            row["imsak"] = time(imsak.at, imsak.estimate)
    return row


def _statuses(day: Day) -> dict[str, str]:
    """Return the key of the words for each congregation that is combined or not held."""
    combined = {name: f"with{day.prayed_with(name).title()}" for name in day.combined}
    return combined | dict.fromkeys(day.cancelled, "notHeld")


def _span(day: Day, name: str, span: Span) -> list[int]:
    origin = day.begins[_SPAN_ORIGINS[name]].at
    assert origin is not None
    start = int(origin.timestamp())
    return [span[0] - start, span[1] - start]


def _is_by(at: datetime | None, limit: datetime | None) -> bool:
    return bool(at and limit and at.timestamp() <= limit.timestamp())
