"""What a screen holds: every time, word and date that it will show, ready to be shown.

This is no public interface: only the display's own script reads it. A time is `[seconds after
00:00 UTC of its day's date, text]`, with a third item where it is estimated.
"""

from collections.abc import Sequence
from datetime import date, datetime
from typing import Any
from urllib.parse import urlsplit

from django.utils import translation

from engine.terms import DAY, PRAYERS, day_number
from engine.zones import transitions
from mosques.entry.display import Display, Theme
from mosques.models import Mosque
from timetables.build import MAIN_BEGINS, Day
from timetables.days.fasting import is_fast
from timetables.days.upcoming import hijri_ends
from timetables.display.announcements import Announcements
from timetables.display.words import words_in
from timetables.pages.accent import DEEP_GREEN, PAPER, readable
from timetables.web.qr_codes import qr_code_uri
from timetables.web.release import release_id
from timetables.wording import clock_text, date_text, day_text, expected, hijri_text
from timetables.wording.direction import as_typed

# Raise it, here and in link.js, when a script of an earlier release would misread the payload.
FORMAT = 1

LONGEST_TYPED_ADDRESS = 40


def language_of(mosque: Mosque, display: Display) -> str:
    return display.language or mosque.language


def payload(mosque: Mosque, display: Display, days: Sequence[Day], page: str) -> dict[str, Any]:
    """All but the notices. The first and last of `days` are spare; `page` is the QR code's."""
    language = language_of(mosque, display)
    languages = dict.fromkeys([language, display.second_language or language])
    with translation.override(language):
        rows = [_day(mosque, display, day) for day in days]
        announcements = Announcements(mosque)
        for row, day in zip(rows, days, strict=True):
            if (position := announcements.add(day)) is not None:
                row["announces"] = position
    return {
        "format": FORMAT,
        "release": release_id(),
        "name": as_typed(mosque.name),
        "logo": f"data:image/png;base64,{mosque.logo}" if mosque.has_logo else None,
        "qr": qr_code_uri(page) if display.qr_code else None,
        "donate": _donation(mosque.donate) if mosque.donate else None,
        "announcements": announcements.json(),
        "theme": display.theme,
        "accent": readable(mosque.accent, on=PAPER if display.theme is Theme.PAPER else DEEP_GREEN),
        "hours": mosque.clock,
        "chime": display.chime,
        "steps": display.steps.model_dump(),
        "words": [words_in(code, mosque) for code in languages],
        "noticeSeconds": display.notice_seconds,
        "offsets": _offsets(mosque, days[0].date, days[-1].date),
        "first": _utc_midnight(days[0].date),
        "days": rows,
    }


def _donation(address: str) -> dict[str, str]:
    """Return the link's code, and its site: nobody types a long address off a screen."""
    short = address.partition("://")[2].removeprefix("www.").rstrip("/")
    site = short if len(short) <= LONGEST_TYPED_ADDRESS else urlsplit(address).hostname or ""
    return {"qr": qr_code_uri(address), "site": site}


def _statuses(day: Day) -> dict[str, str]:
    """Return the key of the words for each congregation that is combined or not held."""
    combined = {name: f"with{day.prayed_with(name).title()}" for name in day.combined}
    return combined | dict.fromkeys(day.cancelled, "notHeld")


def _day(mosque: Mosque, display: Display, day: Day) -> dict[str, Any]:
    midnight = _utc_midnight(day.date)

    def time(at: datetime | None, estimate: object = None) -> list[Any] | None:
        if at is None:
            return None
        seconds = int(at.timestamp()) - midnight
        return [seconds, clock_text(at, mosque.clock), *([1] if estimate else [])]

    row: dict[str, Any] = {
        "date": date_text(day.date),
        "hijri": expected(hijri_text(day.hijri), day.hijri_forecast),
        "hijriEnds": int(hijri_ends(mosque, day).timestamp()) - midnight,
        "begins": [time(day.begins[name].at, day.begins[name].estimate) for name in MAIN_BEGINS],
        "iqamah": [
            time(day.congregation(name)) if name in PRAYERS else None for name in MAIN_BEGINS
        ],
    }
    if day.jumuah:
        row["jumuah"] = [[time(held.khutbah), time(held.iqamah)] for held in day.jumuah]
    if day.eid:
        row["eid"] = {"name": day.eid[0].eid.value, "times": [time(held.at) for held in day.eid]}
    if statuses := _statuses(day):
        row["status"] = statuses
    if day.usually_has_jumuah or day.eid:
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


def _is_by(at: datetime | None, limit: datetime | None) -> bool:
    return bool(at and limit and at.timestamp() <= limit.timestamp())


def _offsets(mosque: Mosque, first: date, last: date) -> list[tuple[int, int]]:
    """Each offset from UTC, after the instant from which it holds."""
    start, end = _utc_midnight(first) - DAY, _utc_midnight(last) + 2 * DAY
    offset = datetime.fromtimestamp(start, mosque.zone).utcoffset()
    assert offset is not None
    return [(start, int(offset.total_seconds())), *transitions(mosque.timezone, start, end)]


def _utc_midnight(day: date) -> int:
    return day_number(day) * DAY
