"""The display's page, the data that it polls for, and its service worker."""

import gc
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from typing import Any

from csp.constants import SELF
from csp.decorators import csp_update
from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseNotModified, JsonResponse
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe
from pydantic_core import to_json

from engine.terms import DAY
from mosques.bulk import json_bytes
from mosques.entry import StoredEntry
from mosques.entry.display import Display
from mosques.entry.notices import notices_of
from mosques.entry.screens import display_on, screen_of
from mosques.models import Mosque
from timetables.build.stretch import Stretch
from timetables.days.notices import changes_of
from timetables.display.heard import record_report
from timetables.display.media import address_of, sound_for
from timetables.display.notices import SENT_AHEAD, notices_for_screen
from timetables.display.offline import worker_response
from timetables.display.payload import FORMAT, language_of, payload
from timetables.display.remembrance import remembrance_for
from timetables.store import read_stretch
from timetables.web.addresses import full_address
from timetables.web.framing import View, framed_anywhere
from timetables.web.page_cache import cached, changes_at
from timetables.web.published import published_mosque, stamp_for, version_of
from timetables.web.release import release_id

SCRIPTS = (
    *("days", "steps", "board", "turns", "state"),
    *("parts", "draw-table", "draw-cards", "draw-slides", "draw-steps", "layouts", "paint"),
    *("clock", "link", "stage", "media", "chime", "sound", "main"),
)

# The mosque's date may be up to two days from the one in the ETag, and a screen needs a spare day
# at each end. That leaves a leap year's worth.
DAYS_BEFORE, DAYS_AFTER = 3, 370

# The fields of the entry that the payload does not follow from. Of `screens`, it follows from one.
_NOT_IN_PAYLOAD = ("notices", "screens", "address", "city", "phone", "email", "website")

# Pictures and recordings are shown and played from the screen's own store.
_with_stored_media: Callable[[View], View] = csp_update(
    {"img-src": ["blob:"], "media-src": [SELF, "blob:", "data:"]}
)


@require_safe
@framed_anywhere
@_with_stored_media
@cache_control(no_cache=True)
def page(request: HttpRequest, slug: str) -> HttpResponse:
    """The same for every named screen: the script reads `?screen=`, and passes it on."""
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

    Every answer has `Waqt-Time`, by which a screen tells it from a proxy's or a hotspot's. Now and
    then a paired screen adds its `Waqt-Key`, and so is heard from.
    """
    response = _data(request, mosque_slug)
    if key := request.META.get("HTTP_WAQT_KEY"):
        record_report(key, request.META.get("HTTP_WAQT_SOUND", ""))
    response["Waqt-Time"] = f"{timezone.now().timestamp():.3f}"
    return response


@require_safe
@cache_control(no_cache=True)
def worker(request: HttpRequest, slug: str) -> HttpResponse:
    get_object_or_404(Mosque.objects.published().only("pk"), slug=slug)
    sheets = sorted((settings.ASSETS_DIR / "static" / "display").glob("*.css"))
    styles = [f"display/{sheet.name}" for sheet in sheets if sheet.stem not in ("settings", "tv")]
    return worker_response([*_scripts(), *styles], with_fonts=True)


def _data(request: HttpRequest, slug: str) -> HttpResponse:
    known, start = request.META.get("HTTP_IF_NONE_MATCH"), _start(slug)
    stamp = stamp_for(request, slug)
    # A proxy that compresses may weaken the tag or add to it.
    if known and stamp and (tag := version_of(stamp.value, start)) in known:
        return HttpResponseNotModified(headers={"ETag": f'W/"{tag}"'})
    return _news(request, slug, start, request.META.get("HTTP_WAQT_TIMETABLE"))


@contextmanager
def _not_collecting() -> Iterator[None]:
    """Pause the garbage collector, which would go through a year's objects in vain many times."""
    gc.disable()
    try:
        yield
    finally:
        # Not as it was before: another thread may have paused it then, and has since finished.
        gc.enable()


@cached
@_not_collecting()
def _news(request: HttpRequest, slug: str, start: date, held: str | None) -> HttpResponse:
    """The notices, with the year from `start` unless that is the timetable which is `held`."""
    try:
        mosque = published_mosque(slug)
    except Http404:
        return JsonResponse({"detail": "No such mosque is published."}, status=404)
    link = full_address(request, mosque.get_absolute_url())
    shown = {
        n: each for n, each in StoredEntry.of(mosque).stored.items() if n not in _NOT_IN_PAYLOAD
    }
    named = screen_of(mosque, request.GET.get("screen", ""))
    display = display_on(Display.model_validate(mosque.display), named)
    now = mosque.now()
    changes_at(*changes_of(notices_of(mosque), now, SENT_AHEAD))
    body = {
        "format": FORMAT,
        "release": release_id(),
        "timetable": version_of(json_bytes(shown), display.model_dump_json(), start, link),
        "notices": notices_for_screen(mosque, now),
    }
    if held != body["timetable"]:
        days = read_stretch(mosque, start - timedelta(DAYS_BEFORE), start + timedelta(DAYS_AFTER))
        body |= held_by_screen(mosque, display, days, link)
    return HttpResponse(
        to_json(body),  # which writes a year three times as fast as `json`
        content_type="application/json",
        headers={"ETag": f'W/"{version_of(mosque.stamp, start)}"'},
    )


def held_by_screen(mosque: Mosque, display: Display, stretch: Stretch, page: str) -> dict[str, Any]:
    """Return all that a screen holds but its notices."""
    return payload(mosque, display, stretch, page) | {
        "background": address_of(mosque, display.background),
        "sound": sound_for(mosque, display),
        "remembrance": remembrance_for(mosque, display),
    }


def _start(slug: str) -> date:
    """A date that turns at an hour of the mosque's own, so that not all screens renew at once."""
    return (timezone.now() + timedelta(seconds=zlib.crc32(slug.encode()) % DAY - DAY // 2)).date()


def _scripts() -> list[str]:
    return [f"display/{name}.js" for name in SCRIPTS]
