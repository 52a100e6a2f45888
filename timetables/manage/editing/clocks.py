"""Clock times as people type them: `5:30`, `530`, `5.30 pm`, `17h30`, `٥:٣٠`."""

import re
import unicodedata
from datetime import date, datetime, time
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from mosques.models import Mosque
from timetables.wording import clock_text, day_half

# The middle of the twelve hours in which each time falls anywhere on Earth, from solar noon.
_HOURS_FROM_NOON = {
    "imsak": -7,
    "fajr": -7,
    "sunrise": -6,
    "duha": -5,
    "dhuhr": 1,
    "asr": 4,
    "sunset": 6,
    "maghrib": 6.1,
    "isha": 8,
}
_CLOCK = re.compile(r"(?P<hour>\d{1,2}?)(?:[:.,;h٫، ]*(?P<minute>\d\d)|h)?\s*(?P<half>\D*)")


def read_clock(text: str, usual_hour: float) -> time:
    """A 12-hour time without am or pm is the one nearer to `usual_hour`."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    plain = "".join(letter for letter in plain if unicodedata.category(letter) != "Cf").strip()
    refusal = forms.ValidationError(
        _("“%(text)s” is not a time. Type it like 5:30 or 17:30."), params={"text": text[:20]}
    )
    if not (match := _CLOCK.fullmatch(plain)):
        raise refusal
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    half = _halves().get(_letters(match["half"]))
    if hour > 24 or minute > 59 or (match["half"] and half is None):
        raise refusal
    if half is not None:
        if not 1 <= hour <= 12 and hour // 12 * 12 != half:
            raise refusal
        return time(hour % 12 + half, minute)
    if not 1 <= hour <= 12:
        return time(hour % 24, minute)
    morning_is_near = (hour % 12 + minute / 60 - usual_hour + 6) % 24 < 12
    return time(hour % 12 + (0 if morning_is_near else 12), minute)


def usual_hour(mosque: Mosque, name: str, on: date) -> float:
    """For `read_clock`. In Kashgar, where noon is at 15:00, Maghrib's 11:00 is still at night."""
    offset = datetime.combine(on, time(12), mosque.zone).utcoffset()
    noon = 12 + (offset.total_seconds() / 3600 if offset else 0) - mosque.longitude / 15
    return (noon + _HOURS_FROM_NOON[name]) % 24


def typed_clock(stored: str | None, hours: int) -> str:
    """A clock time of the entry, as it stands in a box."""
    text = clock_text(time.fromisoformat(stored), hours) if stored else ""
    return text.replace("\N{NO-BREAK SPACE}", " ")


class ClockInput(forms.TextInput):
    """Not `type="time"`, whose dials are slow and follow the phone's clock, not the mosque's."""

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        keypad = {"inputmode": "decimal", "autocomplete": "off", "dir": "ltr", "maxlength": 20}
        super().__init__(keypad | (attrs or {}))


def _halves() -> dict[str, int]:
    mornings = ["am", "a", "ص", day_half(time(6))]
    evenings = ["pm", "p", "م", day_half(time(18))]
    return {_letters(word): 0 for word in mornings} | {_letters(word): 12 for word in evenings}


def _letters(word: str) -> str:
    return re.sub(r"[\s.]", "", word.casefold())
