"""Dates and clock times as text."""

from datetime import date, datetime, time, timedelta

from django.utils.dateformat import format as format_date
from django.utils.translation import gettext, pgettext

from engine import HijriDate
from timetables.wording.names import HIJRI_MONTHS

NO_TIME = "–"


def hijri_text(hijri: HijriDate) -> str:
    # Translators: a Hijri date, such as "1 Ramadan 1448".
    return gettext("%(day)s %(month)s %(year)s") % {
        "day": hijri.day,
        "month": HIJRI_MONTHS[hijri.month - 1],
        "year": hijri.year,
    }


def expected(text: str, is_forecast: bool) -> str:
    """A date or a feast's name, marked if its month waits on the sighting of the Moon."""
    # Translators: such as "1 Ramadan 1448 (expected)" or "Eid al-Fitr (expected)".
    return gettext("%(date)s (expected)") % {"date": text} if is_forecast else str(text)


def date_text(day: date) -> str:
    # Translators: Django's date format for "Friday 26 March 2027".
    return format_date(day, pgettext("date format", "l j F Y"))


def day_text(day: date) -> str:
    # Translators: Django's date format for "Friday 26 March".
    return format_date(day, pgettext("date format", "l j F"))


def dated(day: date, pattern: str) -> str:
    """A shorter date by a Django format such as `j M`, with German's full stop after the day."""
    # Translators: Django's date format for the 26 of "26 March".
    return format_date(day, pattern.replace("j", pgettext("date format", "j")))


def clock_digits(at: datetime | time | None, hours: int = 24) -> str:
    """`17:05`, or `5:05`. Seconds show where a time has them: cutting them would be rounding."""
    if at is None:
        return NO_TIME
    hour = f"{at.hour:02}" if hours == 24 else f"{(at.hour - 1) % 12 + 1}"
    return f"{hour}:{at.minute:02}" + (f":{at.second:02}" if at.second else "")


def day_half(at: datetime | time) -> str:
    return pgettext("clock", "am") if at.hour < 12 else pgettext("clock", "pm")


def clock_text(at: datetime | time | None, hours: int = 24) -> str:
    """`17:05`, or `5:05 pm`."""
    digits = clock_digits(at, hours)
    return digits if at is None or hours == 24 else f"{digits}\N{NO-BREAK SPACE}{day_half(at)}"


def hijri_month(hijri: HijriDate) -> str:
    return str(HIJRI_MONTHS[hijri.month - 1])


def hijri_day(hijri: HijriDate) -> str:
    """The date without its year."""
    day = pgettext("date format", "j").replace("j", str(hijri.day))
    return f"{day} {hijri_month(hijri)}"


def clock_change_text(shift: timedelta) -> str:
    return gettext("Clocks go forward") if shift > timedelta() else gettext("Clocks go back")
