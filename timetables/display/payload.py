"""What a screen holds: every time, word and date that it will show, ready to be shown.

This is no public interface: only the display's own script reads it.
"""

from datetime import date, datetime
from typing import Any
from urllib.parse import urlsplit

from engine.terms import DAY, utc_midnight
from engine.zones import transitions
from mosques.entry.display import Display, Theme
from mosques.models import Mosque
from timetables.build.stretch import Stretch
from timetables.display.announcements import Announcements
from timetables.display.days import days_for_screen
from timetables.display.words import words_in
from timetables.pages.accent import DEEP_GREEN, PAPER, readable
from timetables.web.qr_codes import qr_code_uri
from timetables.web.release import release_id
from timetables.wording.direction import as_typed
from timetables.wording.speaking import active_hours, speaking

# Raise it, here and in link.js, when a script of an earlier release would misread the payload.
FORMAT = 1

LONGEST_TYPED_ADDRESS = 40

# The least favourable parts of a background picture, under the veils of display.css.
VEILED_WHITE, VEILED_BLACK = (0x55, 0x55, 0x55), (0xC4, 0xC2, 0xBB)


def language_of(mosque: Mosque, display: Display) -> str:
    return display.language or mosque.language


def payload(mosque: Mosque, display: Display, stretch: Stretch, page: str) -> dict[str, Any]:
    """All but the notices. The first and last days are spare; `page` is the QR code's."""
    language = language_of(mosque, display)
    languages = dict.fromkeys([language, display.second_language or language])
    with speaking(mosque, language):
        hours = active_hours(mosque.clock)
        rows = days_for_screen(mosque, display, stretch)
        announcements = Announcements(mosque)
        for row, day in zip(rows, stretch.days, strict=True):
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
        "accent": _accent(mosque, display),
        "layout": display.layout,
        "rotation": display.rotation,
        "ticker": as_typed(display.ticker),
        "sunriseCountdown": display.sunrise_countdown,
        "duha": display.duha,
        "night": [display.dark_after_isha, display.wake_before_fajr]
        if display.dark_overnight
        else None,
        "hours": hours,
        "chime": display.chime,
        "steps": display.steps.model_dump(),
        "words": [words_in(code, mosque) for code in languages],
        "noticeSeconds": display.notice_seconds,
        "offsets": _offsets(mosque, stretch.first, stretch.last),
        "first": utc_midnight(stretch.first),
        "days": rows,
    }


def _donation(address: str) -> dict[str, str]:
    """Return the link's code, and its site: nobody types a long address off a screen."""
    short = address.partition("://")[2].removeprefix("www.").rstrip("/")
    site = short if len(short) <= LONGEST_TYPED_ADDRESS else urlsplit(address).hostname or ""
    return {"qr": qr_code_uri(address), "site": site}


def _accent(mosque: Mosque, display: Display) -> str:
    if display.theme is Theme.PAPER:
        return readable(mosque.accent, on=VEILED_BLACK if display.background else PAPER)
    return readable(mosque.accent, on=VEILED_WHITE if display.background else DEEP_GREEN)


def _offsets(mosque: Mosque, first: date, last: date) -> list[tuple[int, int]]:
    """Each offset from UTC, after the instant from which it holds."""
    start, end = utc_midnight(first) - DAY, utc_midnight(last) + 2 * DAY
    offset = datetime.fromtimestamp(start, mosque.zone).utcoffset()
    assert offset is not None
    return [(start, int(offset.total_seconds())), *transitions(mosque.timezone, start, end)]
