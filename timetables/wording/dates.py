"""Dates and clock times as text."""

import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from functools import cache, lru_cache

from django.utils.dateformat import format as format_date
from django.utils.translation import gettext, pgettext

from engine import HijriDate
from timetables.wording.names import HIJRI_MONTHS
from timetables.wording.speaking import (
    Numerals,
    active_hours,
    active_numerals,
    for_many,
    kept_by_language,
    own_digits,
)

NO_TIME = "–"
_IN_FULL = "l j F Y"


@kept_by_language
def hijri_text(hijri: HijriDate) -> str:
    # Translators: a Hijri date, such as "1 Ramadan 1448".
    return gettext("%(day)s %(month)s %(year)s") % {
        "day": own_digits(hijri.day),
        "month": HIJRI_MONTHS[hijri.month - 1],
        "year": own_digits(hijri.year),
    }


def expected(text: str, is_forecast: bool) -> str:
    """A date or a feast's name, marked if its month waits on the sighting of the Moon."""
    # Translators: such as "1 Ramadan 1448 (expected)" or "Eid al-Fitr (expected)".
    return gettext("%(date)s (expected)") % {"date": text} if is_forecast else str(text)


def date_text(day: date) -> str:
    return dated(day, _IN_FULL)


def day_headings(days: Iterable[tuple[date, HijriDate]]) -> list[tuple[str, str]]:
    """Return the `date_text` and the `hijri_text` of each of many days."""
    dated, hijri = for_many(_dated), for_many(hijri_text)
    return [(dated(day.toordinal(), _IN_FULL), hijri(other)) for day, other in days]


def day_text(day: date) -> str:
    return dated(day, "l j F")


def dated(day: date, pattern: str) -> str:
    """A date by an English Django format such as `D j M`, rearranged as the language writes it."""
    # By its number, since datetimes of two zones can be equal and yet differ in date.
    return _dated(day.toordinal(), pattern)


@kept_by_language
def _dated(ordinal: int, pattern: str) -> str:
    return own_digits(format_date(date.fromordinal(ordinal), _rearranged(pattern)))


@kept_by_language
def _rearranged(pattern: str) -> str:
    own = {
        # Translators: Django's date format for "Friday 26 March 2027".
        "l j F Y": pgettext("date format", "l j F Y"),
        # Translators: Django's date format for "Friday 26 March".
        "l j F": pgettext("date format", "l j F"),
        # Translators: Django's date format for "26 March 2027".
        "j F Y": pgettext("date format", "j F Y"),
        # Translators: Django's date format for "26 March".
        "j F": pgettext("date format", "j F"),
        # Translators: Django's date format for "March 2027".
        "F Y": pgettext("date format", "F Y"),
        # Translators: Django's date format for the 26 of "26 Mar".
        "j": pgettext("date format", "j"),
    }
    return re.sub("|".join(own), lambda part: own[part[0]], pattern)


def clock_digits(at: datetime | time | None, hours: int = 24) -> str:
    """`17:05`, or `5:05`. Seconds show where a time has them: cutting them would be rounding."""
    if at is None:
        return NO_TIME
    return _digits(at.hour, at.minute, at.second, active_numerals(), hours)


@lru_cache(maxsize=8192)
def _digits(hour: int, minute: int, second: int, numerals: Numerals, hours: int) -> str:
    shown = f"{hour:02}" if (numerals.hours or hours) == 24 else f"{(hour - 1) % 12 + 1}"
    return own_digits(f"{shown}:{minute:02}" + (f":{second:02}" if second else ""))


def day_half(at: datetime | time) -> str:
    """`am` or `pm`, or the language's word for that part of the day."""
    # Translators: the parts of the day on a 12-hour clock, each after the hour at which it begins.
    # There may be more than two, as in "0 night, 4 dawn, 6 morning, 12 afternoon, 20 night".
    return _parts_by_hour(pgettext("clock", "0 am, 12 pm"))[at.hour]


@cache
def _parts_by_hour(listed: str) -> list[str]:
    parts = re.findall(r"(\d+) ([^,]+)", listed)[::-1]
    return [next((name for start, name in parts if int(start) <= hour), "") for hour in range(24)]


def has_long_halves() -> bool:
    """Whether the parts of the day are too long to stand beside the times of a narrow table."""
    return max(map(len, _parts_by_hour(pgettext("clock", "0 am, 12 pm")))) > 3


def half_comes_first() -> bool:
    """Whether the language puts the part of the day before the time."""
    # Translators: only the order matters, of a time such as "5:05" and a part of the day.
    return pgettext("clock", "%(time)s %(part)s").startswith("%(part)s")


def clock_text(at: datetime | time | None, hours: int = 24) -> str:
    """`17:05`, or `5:05 pm`."""
    if at is None or active_hours(hours) == 24:
        return clock_digits(at, hours)
    return _with_day_half(at.hour, at.minute, at.second)


@kept_by_language
def _with_day_half(hour: int, minute: int, second: int) -> str:
    at = time(hour, minute, second)
    parts = clock_digits(at, 12), day_half(at)
    return "\N{NO-BREAK SPACE}".join(parts[::-1] if half_comes_first() else parts)


def hijri_month(hijri: HijriDate) -> str:
    return str(HIJRI_MONTHS[hijri.month - 1])


def hijri_day(hijri: HijriDate) -> str:
    """The date without its year."""
    day = pgettext("date format", "j").replace("j", own_digits(hijri.day))
    return f"{day} {hijri_month(hijri)}"


def clock_change_text(shift: timedelta) -> str:
    return gettext("Clocks go forward") if shift > timedelta() else gettext("Clocks go back")
