"""Filters that every template has without loading them."""

from functools import cache
from urllib.parse import urlencode

from django import template
from django.http import HttpRequest
from django.template.defaultfilters import stringfilter
from django.template.loader import render_to_string
from django.utils.translation import get_language

from mosques.languages import LANGUAGE_NAMES
from mosques.models import Mosque
from timetables import wording
from timetables.pages.marks import clock_html
from timetables.web.language import offered_languages
from timetables.wording.direction import as_typed
from timetables.wording.speaking import dot, own_digits

register = template.Library()
register.filter("as_typed", stringfilter(as_typed))
register.filter("own_digits", own_digits)
register.simple_tag(dot)
register.filter("hijri", wording.hijri_text)
register.filter("date_text", wording.date_text)
register.filter("day_text", wording.day_text)
register.filter("expected", wording.expected)
register.filter("dated", wording.dated)
register.filter("clock_text", wording.clock_text)
register.filter("clock", clock_html)


@register.simple_tag
def language_menu(request: HttpRequest) -> str:
    """Links to this page in each language that it comes in."""
    others = urlencode([pair for pair in request.GET.lists() if pair[0] != "lang"], doseq=True)
    # Only the menu of a page without a query is kept, since queries are endless.
    make = _language_menu.__wrapped__ if others else _language_menu
    return make(offered_languages(request), get_language(), others)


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
