"""What all of a mosque's pages share."""

from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from mosques.models import Mosque
from timetables.web.published import published_mosque
from timetables.wording.speaking import speak_for

# A template takes ten times as long to find that a variable is missing.
_USUALLY: dict[str, Any] = dict.fromkeys(["stored", "far", "brief", "iqamah_only"], False)


def page_mosque(slug: str) -> Mosque:
    """The mosque of a page, whose digits and clock hold for the rest of the request."""
    mosque = published_mosque(slug)
    speak_for(mosque)
    return mosque


def is_near(mosque: Mosque, day: date) -> bool:
    """Links lead only to last year, this and the next, so that a robot's walk has an end."""
    return abs(day.year - mosque.today().year) <= 1


def render_page(request: HttpRequest, mosque: Mosque, name: str, **context: Any) -> HttpResponse:
    context = _USUALLY | {"mosque": mosque, "today": mosque.today(), **context}
    response = render(request, f"pages/{name}.html", context)
    response["Cache-Control"] = "no-cache"
    return response
