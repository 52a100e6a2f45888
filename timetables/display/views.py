"""The display's page, the data that it polls for, and its service worker."""

import zlib
from datetime import date, timedelta
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseNotModified, JsonResponse
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.utils import timezone, translation
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from engine.terms import DAY
from mosques.bulk import json_bytes
from mosques.entry import StoredEntry
from mosques.entry.display import Display
from mosques.models import Mosque
from timetables.display.notices import notices_for_screen
from timetables.display.payload import FORMAT, language_of, payload
from timetables.store import read_days
from timetables.web.addresses import full_address
from timetables.web.framing import framed_anywhere
from timetables.web.published import published_mosque, published_stamp, version_of, visible_mosques
from timetables.web.release import release_id

SCRIPTS = ("state", "clock", "link", "stage", "paint", "chime", "main")

# The mosque's date may be up to two days from the one in the ETag, and a screen needs a spare day
# at each end. That leaves a leap year's worth.
DAYS_BEFORE, DAYS_AFTER = 3, 370

# The fields of the entry that the payload does not follow from.
_NOT_IN_PAYLOAD = ("notices", "address", "city", "phone", "email", "website")


@require_safe
@framed_anywhere
@cache_control(no_cache=True)
def page(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = published_mosque(slug)
    return screen(mosque, Display.model_validate(mosque.display))


def screen(mosque: Mosque, display: Display, preview: dict[str, Any] | None = None) -> HttpResponse:
    """An empty frame that the script fills, so that no edit needs a reload."""
    language = language_of(mosque, display)
    context = {"mosque": mosque, "release": release_id(), "scripts": _scripts(), "preview": preview}
    with translation.override(language):
        html = render_to_string("display/screen.html", context)
    return HttpResponse(html, headers={"Content-Language": language})


@require_safe
@cache_control(no_store=True)
def data(request: HttpRequest, mosque_slug: str) -> HttpResponse:
    """What a screen holds, or only the notices if its `Waqt-Timetable` says that it has the rest.

    Every answer has `Waqt-Time`, by which a screen tells it from a proxy's or a hotspot's.
    """
    response = _data(request, mosque_slug)
    response["Waqt-Time"] = f"{timezone.now().timestamp():.3f}"
    return response


@require_safe
@cache_control(no_cache=True)
def worker(request: HttpRequest, slug: str) -> HttpResponse:
    get_object_or_404(Mosque.objects.published().only("pk"), slug=slug)
    fonts = sorted((settings.ASSETS_DIR / "static" / "fonts").glob("*.woff2"))
    files = [
        *map(static, [*_scripts(), "display/display.css", "fonts/fonts.css", "icon.svg"]),
        # As the stylesheet asks for them, without the release's mark.
        *(f"{settings.STATIC_URL}fonts/{font.name}" for font in fonts),
    ]
    script = render_to_string("display/worker.js", {"release": release_id(), "files": files})
    return HttpResponse(script, content_type="text/javascript; charset=utf-8")


def _data(request: HttpRequest, slug: str) -> HttpResponse:
    known, start = request.META.get("HTTP_IF_NONE_MATCH"), _start(slug)
    # A proxy that compresses may weaken the tag or add to it.
    if known and (now := published_stamp(slug)) and (tag := version_of(now.value, start)) in known:
        return HttpResponseNotModified(headers={"ETag": f'W/"{tag}"'})
    mosque = visible_mosques().filter(slug=slug).first()
    if mosque is None:
        return JsonResponse({"detail": "No such mosque is published."}, status=404)
    link = full_address(request, mosque.get_absolute_url())
    shown = {
        n: each for n, each in StoredEntry.of(mosque).stored.items() if n not in _NOT_IN_PAYLOAD
    }
    body = {
        "format": FORMAT,
        "release": release_id(),
        "timetable": version_of(json_bytes(shown), start, link),
        "notices": notices_for_screen(mosque, mosque.now()),
    }
    if request.headers.get("Waqt-Timetable") != body["timetable"]:
        days = read_days(mosque, start - timedelta(DAYS_BEFORE), start + timedelta(DAYS_AFTER))
        body |= payload(mosque, Display.model_validate(mosque.display), days, link)
    return JsonResponse(
        body,
        json_dumps_params={"separators": (",", ":"), "ensure_ascii": False},
        headers={"ETag": f'W/"{version_of(mosque.stamp, start)}"'},
    )


def _start(slug: str) -> date:
    """A date that turns at an hour of the mosque's own, so that not all screens renew at once."""
    return (timezone.now() + timedelta(seconds=zlib.crc32(slug.encode()) % DAY - DAY // 2)).date()


def _scripts() -> list[str]:
    return [f"display/{name}.js" for name in SCRIPTS]
