"""Forms without a date are answered at once, where Aladhan redirects, and are not to be kept."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from engine import InvalidInput, checks, qibla
from engine.hijri import LAST_YEAR as LAST_HIJRI_YEAR
from engine.terms import HOUR
from timetables.build import FIRST_YEAR, LAST_YEAR
from timetables.compat.aladhan.dates import Calendar, read_date, read_hijri_date
from timetables.compat.aladhan.envelope import enveloped, reply
from timetables.compat.aladhan.methods import methods_json
from timetables.compat.aladhan.query import Query, read_point
from timetables.compat.aladhan.shapes import day_json
from timetables.compat.aladhan.timings import calculate_timings
from timetables.days.months import Span, gregorian_span

NEXT_PRAYER_SECONDS = 300
LONGEST_RANGE_MONTHS = 11

_PRAYERS = ("Fajr", "Dhuhr", "Asr", "Maghrib", "Isha")
# What clients write in place of a date.
_PRESENT = ("", "today", "now")


@enveloped()
def timings(request: HttpRequest, when: str = "", by_city: bool = False) -> HttpResponse:
    query = Query.read(request.GET, by_city=by_city)
    when = (when or request.GET.get("date", "")).lower()
    day = _moment(query, when).date()
    [found] = calculate_timings(query, day, day)
    return reply(day_json(query, found), keep_seconds=0 if when in _PRESENT else HOUR)


@enveloped()
def next_prayer(request: HttpRequest, when: str = "", by_city: bool = False) -> HttpResponse:
    """With the Day in whose row the prayer stands: tomorrow's after Isha."""
    query = Query.read(request.GET, by_city=by_city)
    now = _moment(query, when.lower())
    coming = [
        (at.timestamp() - now.timestamp(), replace(day, times={name: at}))
        for day in calculate_timings(query, now.date() - timedelta(1), now.date() + timedelta(2))
        for name in _PRAYERS
        if (at := day.times[name]) and at.timestamp() > now.timestamp()
    ]
    seconds, found = min(coming, key=lambda pair: pair[0])
    return reply(day_json(query, found), keep_seconds=min(int(seconds), NEXT_PRAYER_SECONDS))


@enveloped()
def calendar(
    request: HttpRequest,
    year: str = "",
    month: str = "",
    hijri: bool = False,
    by_city: bool = False,
) -> HttpResponse:
    query = Query.read(request.GET, by_city=by_city)
    annual = request.GET.get("annual") == "true" or bool(year and not month)
    year, month = year or request.GET.get("year", ""), month or request.GET.get("month", "")
    keep_seconds = HOUR if year and (month or annual) else 0
    today = query.now().date()
    current = query.calendar.to_hijri(today) if hijri else today
    span: Callable[[int, int], Span] = query.calendar.month_span if hijri else gregorian_span
    years = (1, LAST_HIJRI_YEAR) if hijri else (FIRST_YEAR, LAST_YEAR)
    number = checks.whole_number("year", year or current.year, *years)
    wanted = (
        range(1, 13) if annual else [checks.whole_number("month", month or current.month, 1, 12)]
    )

    spans = {str(each): span(number, each) for each in wanted}
    days = calculate_timings(query, min(spans.values())[0], max(spans.values())[1])
    months = {
        key: [day_json(query, day, in_calendar=True) for day in days if first <= day.date <= last]
        for key, (first, last) in spans.items()
    }
    return reply(months if annual else months[str(wanted[0])], keep_seconds=keep_seconds)


@enveloped()
def calendar_range(
    request: HttpRequest, start: str, end: str, by_city: bool = False
) -> HttpResponse:
    query = Query.read(request.GET, by_city=by_city)
    first, last = read_date(start), read_date(end)
    if last <= first:
        raise InvalidInput("to", "must be after from")
    months = (last.year - first.year) * 12 + last.month - first.month
    if (months, last.day) > (LONGEST_RANGE_MONTHS, first.day):
        raise InvalidInput("to", f"must be at most {LONGEST_RANGE_MONTHS} months after from")
    days = calculate_timings(query, first, last)
    return reply([day_json(query, day, in_calendar=True) for day in days], keep_seconds=HOUR)


@enveloped()
def qibla_direction(request: HttpRequest, latitude: str, longitude: str) -> HttpResponse:
    point = read_point(latitude, longitude)
    data = {"latitude": point[0], "longitude": point[1], "direction": qibla.bearing(*point)}
    return reply(data, keep_seconds=2 * HOUR)


@enveloped()
def methods(request: HttpRequest) -> HttpResponse:
    return reply(methods_json(), keep_seconds=2 * HOUR)


@enveloped(bad_input=404)
def convert(request: HttpRequest, when: str = "", from_hijri: bool = False) -> HttpResponse:
    """Without a date it is today in UTC, since the request names no place."""
    chosen = Calendar.from_query(request.GET)
    when = when or request.GET.get("date", "")
    when = "" if when.lower() in _PRESENT else when
    if when and from_hijri:
        hijri = read_hijri_date(when)
        day = chosen.to_gregorian(hijri)
    else:
        day = read_date(when) if when else timezone.now().date()
        hijri = chosen.to_hijri(day)
    return reply(chosen.json(day, hijri), keep_seconds=2 * HOUR if when else 0)


@enveloped()
def unknown(request: HttpRequest, rest: str = "") -> HttpResponse:
    return reply("Waqt does not serve this route.", 404)


def _moment(query: Query, when: str) -> datetime:
    """At the place: now, a Unix time, or the present time of day on a date."""
    now = query.now()
    if when in _PRESENT:
        return now
    if re.fullmatch("-?[0-9]{1,10}", when):
        return datetime.fromtimestamp(int(when), now.tzinfo)
    day = read_date(when)
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise InvalidInput("date", f"must lie in the years {FIRST_YEAR} to {LAST_YEAR}")
    return datetime.combine(day, now.timetz())
