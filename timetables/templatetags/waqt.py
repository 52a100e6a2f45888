"""Filters that every template has without loading them."""

from datetime import datetime
from functools import cache

from django import template
from django.http import HttpRequest
from django.template.defaultfilters import stringfilter
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from mosques.languages import LANGUAGE_NAMES
from mosques.models import Mosque
from timetables import wording
from timetables.web.language import offered_languages
from timetables.wording.dates import half_comes_first, has_long_halves
from timetables.wording.direction import as_typed
from timetables.wording.speaking import active_hours, dot, own_digits

register = template.Library()
register.filter("as_typed", stringfilter(as_typed))
register.filter("own_digits", own_digits)
register.simple_tag(dot)
register.simple_tag(has_long_halves)
register.filter("hijri", wording.hijri_text)
register.filter("date_text", wording.date_text)
register.filter("day_text", wording.day_text)
register.filter("expected", wording.expected)
register.filter("dated", wording.dated)
register.filter("clock_text", wording.clock_text)


@register.filter
def clock(at: datetime | None, hours: int = 24) -> str:
    """`{{ time.at|clock:mosque.clock }}`, as a <time> element on the mosque's own clock."""
    if not at:
        return wording.NO_TIME
    hours = active_hours(hours)
    text = wording.clock_digits(at, hours)
    if hours == 12 and half_comes_first():
        text = format_html("<small>{}&nbsp;</small>{}", wording.day_half(at), text)
    elif hours == 12:
        text = format_html("{}<small>&nbsp;{}</small>", text, wording.day_half(at))
    return SafeString(f'<time datetime="{at.isoformat()}">{text}</time>')


@register.simple_tag
def language_menu(request: HttpRequest) -> str:
    """Links to this page in each language that it comes in."""
    others = request.GET.copy()
    others.pop("lang", None)
    # Only the menu of a page without a query is kept, since queries are endless.
    make = _language_menu.__wrapped__ if others else _language_menu
    return make(offered_languages(request), get_language(), others.urlencode())


@cache
def _language_menu(codes: tuple[str, ...], current: str, query: str) -> str:
    languages = [(code, LANGUAGE_NAMES[code]) for code in codes]
    context = {"languages": languages, "current": current, "query": query}
    return render_to_string("languages.html", context)


@register.filter
def named(key: str, mosque: Mosque | None = None) -> str:
    """`{{ "fajr"|named }}`, or `{{ "fajr"|named:mosque }}` for this mosque's name of the prayer."""
    return wording.names_of(mosque).prayer(key) if mosque else str(wording.NAMES[key])


@register.filter
def heading(key: str, mosque: Mosque) -> str:
    """`{{ "fajr"|heading:mosque }}`: what this mosque calls the time at which the prayer begins."""
    return wording.names_of(mosque).heading(key)
