"""What a month's poster says, as plain text and flags. templates/poster/ lays it out."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum, auto
from itertools import groupby

import segno
from django.utils.dateformat import format as format_date
from django.utils.translation import get_language, get_language_bidi
from django.utils.translation import gettext as _

from engine.iqamah import Weekday
from mosques.models import Mosque
from timetables import wording
from timetables.build import FIRST_YEAR, Day
from timetables.days.changes import clock_change
from timetables.days.events import series_in
from timetables.days.months import Span, is_settled
from timetables.exports.lettering import printable
from timetables.exports.poster_columns import Group, columns_of
from timetables.pages.accent import DEEP_GREEN, PAPER, readable
from timetables.store import read_days
from timetables.wording import (
    NAMES,
    clock_change_text,
    clock_digits,
    clock_text,
    dated,
    hijri_day,
    hijri_month,
)
from timetables.wording.congregations import details_text, dotted, event_time_text, title_text
from timetables.wording.joining import listed
from timetables.wording.names import EVERY
from timetables.wording.phrases import dates_text
from timetables.wording.speaking import own_digits

# With more, their print would be too small to read, or the table's would.
MAX_EVENTS = 12


class Kind(StrEnum):
    GREGORIAN = auto()
    HIJRI = auto()
    RAMADAN = auto()


@dataclass(frozen=True)
class Masthead:
    name: str
    contacts: str
    title: str
    dates: str
    logo: str  # a PNG in base64
    qr: str  # SVG
    page: str


@dataclass(frozen=True)
class Row:
    number: str
    weekday: str
    other_date: str  # in the other calendar
    friday: bool
    banner: str  # across the table, above the row


@dataclass(frozen=True)
class Fridays:
    """Those in a row that have the same khutbah, iqamah and details for each congregation."""

    dates: str
    times: list[tuple[str, str, str]]  # none where Jumu'ah is cancelled


@dataclass(frozen=True)
class Poster:
    language: str
    right_to_left: bool
    accent_on_light: str
    accent_on_dark: str
    words: dict[str, str]
    masthead: Masthead
    rows: list[Row]
    groups: list[Group]
    closing: str  # a banner below the last row
    fridays: list[Fridays]
    events: list[tuple[str, str]]
    footnotes: list[tuple[str, str]]
    small_print: str


def poster_of(mosque: Mosque, kind: Kind, span: Span, page: str) -> Poster:
    first, last = span
    gregorian, fasting = kind is Kind.GREGORIAN, kind is Kind.RAMADAN
    earliest = max(first - timedelta(2), date(FIRST_YEAR, 1, 1))
    around = read_days(mosque, earliest, last + timedelta(fasting))
    days = [day for day in around if first <= day.date <= last]
    groups, footnotes = columns_of(mosque, days, around, fasting=fasting)
    small_print = wording.how_times_are_made(mosque.settings, days)
    names = wording.names_of(mosque)
    opening = closing = ""
    if fasting:
        eve, eid = around[1], around[-1]
        opening, closing = _first_taraweeh(eve, mosque.clock), _eid_al_fitr(eid, mosque.clock)
        if not is_settled(mosque.settings.calendar, eid.hijri):
            small_print.insert(0, _("Dates may move by a day with the sighting of the moon."))
    return Poster(
        language=get_language(),
        right_to_left=get_language_bidi(),
        accent_on_light=readable(mosque.accent, on=PAPER),
        accent_on_dark=readable(mosque.accent, on=DEEP_GREEN),
        words={
            "date": _("Date") if gregorian else _("Ramadan") if fasting else _("Hijri"),
            "other_date": _("Hijri") if gregorian else _("Date"),
            "jumuah": names.prayer("jumuah"),
            "khutbah": _("Khutbah"),
            "iqamah": _("Iqamah"),
            "changed": _("New time"),
            "not_held": _("Not held"),
        },
        masthead=_masthead(mosque, kind, days, page),
        rows=[_row(mosque, kind, day, opening if day is days[0] else "") for day in days],
        groups=groups,
        closing=closing,
        fridays=_fridays(days, mosque.clock),
        events=_events(mosque, days),
        footnotes=[
            (
                own_digits(note.mark),
                f"{dotted(*map(names.heading, note.names))}: {own_digits(note.text)}",
            )
            if note.names
            else (own_digits(note.mark), own_digits(note.text))
            for note in footnotes
        ],
        small_print=" ".join(small_print),
    )


def _masthead(mosque: Mosque, kind: Kind, days: Sequence[Day], page: str) -> Masthead:
    first, last = days[0], days[-1]
    if kind is Kind.GREGORIAN:
        title = dated(first.date, "F Y")
        starts = wording.hijri_text(first.hijri)
        if first.hijri.year == last.hijri.year:
            starts = hijri_day(first.hijri)
        dates = f"{starts} – {wording.hijri_text(last.hijri)}"
    else:
        title = f"{hijri_month(first.hijri)} {own_digits(first.hijri.year)}"
        dates = f"{dated(first.date, 'j F')} – {dated(last.date, 'j F Y')}"
    dates = wording.expected(dates, any(day.hijri_forecast for day in days))
    city = "" if mosque.city in mosque.address else mosque.city
    return Masthead(
        name=printable(mosque.name),
        contacts=dotted(*map(printable, (mosque.address, city, mosque.phone))),
        title=title,
        dates=dates,
        logo=mosque.logo if mosque.has_logo else "",
        qr=segno.make_qr(page).svg_inline(border=0, omitsize=True),
        page=printable(page.partition("://")[2].rstrip("/")),
    )


def _row(mosque: Mosque, kind: Kind, day: Day, opening: str) -> Row:
    shift = clock_change(day.date, mosque.zone)
    news = [clock_change_text(shift)] if shift else []
    if day.eid:
        news += [_feast(day.eid[0].eid, day), *_eid_times(day, mosque.clock)]
    if kind is Kind.GREGORIAN:
        number, other_date = day.date.day, hijri_day(day.hijri)
    else:
        number, other_date = day.hijri.day, dated(day.date, "j M")
    return Row(
        number=own_digits(number),
        weekday=format_date(day.date, "D"),
        other_date=other_date,
        friday=day.is_friday,
        banner=dotted(opening, wording.day_text(day.date) if news else "", *news),
    )


def _first_taraweeh(eve: Day, hours: int) -> str:
    if not eve.taraweeh:
        return ""
    late = own_digits(_("After midnight.")) if eve.taraweeh.date() > eve.date else ""
    at = clock_text(eve.taraweeh, hours)
    return dotted(_("First Taraweeh"), wording.day_text(eve.date), at, late)


def _eid_al_fitr(day: Day, hours: int) -> str:
    return dotted(_feast("fitr", day), wording.date_text(day.date), *_eid_times(day, hours))


def _feast(name: str, day: Day) -> str:
    return wording.expected(str(NAMES[name]), day.hijri_forecast)


def _eid_times(day: Day, hours: int) -> list[str]:
    said = [(clock_text(held.at, hours), details_text(held, printable)) for held in day.eid]
    return [f"{at} ({details})" if details else at for at, details in said]


def _fridays(days: Sequence[Day], hours: int) -> list[Fridays]:
    def times(day: Day) -> list[tuple[str, str, str]]:
        return [
            (
                clock_digits(held.khutbah, hours) if held.khutbah else "",
                clock_digits(held.iqamah, hours) if held.iqamah else "",
                details_text(held, printable),
            )
            for held in day.jumuah
        ]

    return [
        Fridays(dotted(*(dated(day.date, "j M") for day in alike)), shared)
        for shared, alike in groupby((day for day in days if day.usually_has_jumuah), times)
    ]


def _events(mosque: Mosque, days: Sequence[Day]) -> list[tuple[str, str]]:
    """Return the month's events with their days, times and places, funerals first."""
    names = wording.names_of(mosque)
    found = sorted(series_in(days), key=lambda series: not series.event.funeral)
    events = [
        (
            title_text(series.event, printable),
            dotted(
                _days_text(series.dates, days),
                event_time_text(series.event, names, mosque.clock),
                printable(series.event.place),
            ),
        )
        for series in found[:MAX_EVENTS]
    ]
    return events + [("…", "")] * (len(found) > MAX_EVENTS)


def _days_text(dates: Sequence[date], month: Sequence[Day]) -> str:
    weekdays = {day.weekday() for day in dates}
    if len(dates) == len(month):
        return _("Every day")
    if len(dates) == sum(day.date.weekday() in weekdays for day in month):
        return listed(EVERY[weekday] for weekday in Weekday if weekday.number in weekdays)
    return dates_text(dates)
