"""What all of a mosque's pages share."""

from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext

from mosques.models import Mosque
from timetables.pages.links import links_of
from timetables.web.published import published_mosque
from timetables.wording.speaking import speak_for

# What pages show. Their times come from the store, so most of the rules need not be read.
_FIELDS = (
    *("slug", "first_slug", "stamp", "public", "name", "latitude", "longitude", "timezone"),
    *("calculation", "jumuah", "notices", "accent", "has_logo", "logo_digest"),
    *("address", "city", "country", "phone", "email", "website", "donate"),
    *("language", "clock", "usual_clocks", "own_digits", "time_names"),
)
# A template takes ten times as long to find that a variable is missing.
_USUALLY: dict[str, Any] = dict.fromkeys(["stored", "far", "brief", "iqamah_only"], False)


def page_mosque(slug: str) -> Mosque:
    """The mosque of a page, whose digits and clock hold for the rest of the request."""
    mosque = published_mosque(slug, _FIELDS)
    speak_for(mosque)
    return mosque


def is_near(mosque: Mosque, day: date) -> bool:
    """Links lead only to last year, this and the next, so that a robot's walk has an end."""
    return abs(day.year - mosque.today().year) <= 1


def render_page(request: HttpRequest, mosque: Mosque, name: str, **context: Any) -> HttpResponse:
    """Answer with a page that is the same for everyone, and so needs no context processors."""
    today = mosque.today()
    links = links_of(mosque.slug, today)
    about = gettext("Prayer times at %(mosque)s") % {"mosque": mosque.name}
    shared = {"request": request, "mosque": mosque, "today": today, "links": links, "about": about}
    html = render_to_string(f"pages/{name}.html", _USUALLY | shared | context)
    return HttpResponse(html, headers={"Cache-Control": "no-cache"})
