"""The first and last dates of a month. The Hijri calendar is `mosque.settings.calendar`."""

from calendar import monthrange
from datetime import date, timedelta

from engine import HijriCalendar, HijriDate
from engine.hijri import FIXED_CALENDARS, RAMADAN

Span = tuple[date, date]


def gregorian_span(year: int, month: int) -> Span:
    return date(year, month, 1), date(year, month, monthrange(year, month)[1])


def hijri_span(calendar: HijriCalendar, year: int, month: int) -> Span:
    first = calendar.to_gregorian(HijriDate(year, month, 1))
    return first, first + timedelta(calendar.month_length(year, month) - 1)


def is_settled(calendar: HijriCalendar, hijri: HijriDate) -> bool:
    """Whether no sighting can move this date: its month is announced, or fixed by calculation."""
    return calendar.basis in FIXED_CALENDARS or calendar.is_announced(hijri.year, hijri.month)


def ramadan_year(calendar: HijriCalendar, today: date) -> int:
    """The Hijri year of the current or coming Ramadan. It stays current on the day of Eid."""
    hijri = calendar.from_gregorian(today)
    return hijri.year + ((hijri.month, hijri.day) > (RAMADAN + 1, 1))


def ramadan_span(calendar: HijriCalendar, today: date) -> Span:
    """The fasts of that Ramadan. Taraweeh starts the evening before, and Eid is the day after."""
    return hijri_span(calendar, ramadan_year(calendar, today), RAMADAN)
