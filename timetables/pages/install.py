"""What a phone needs to keep a mosque on its home screen: manifest, icons and service worker."""

import base64
import io

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import get_language, gettext
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe
from PIL import Image, ImageOps

from timetables.web.page_cache import cached
from timetables.web.published import published_mosque, visible_mosques

ICON_SIZES = (192, 512)
ICON_COLOURS = 128  # a palette makes the file a third of the size
THEME_COLOUR, BACKGROUND = "#123a2e", "#f8f4ea"
# The largest square inside the circle that every launcher's mask leaves whole.
SAFE_SHARE = 0.56


@require_safe
@cache_control(no_cache=True)
@cached
def manifest(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = published_mosque(slug)
    home = mosque.get_absolute_url()
    icons = [
        {
            "src": reverse("icon", args=[slug, size]),
            "sizes": f"{size}x{size}",
            "type": "image/png",
            "purpose": purpose,
        }
        for size in ICON_SIZES
        for purpose in ("any", "maskable")
    ]
    description = gettext("Prayer times at %(mosque)s") % {"mosque": mosque.name}
    return JsonResponse(
        {
            "id": home,
            "name": mosque.name,
            "description": description,
            "lang": get_language(),
            "start_url": home,
            "scope": home,
            "display": "standalone",
            "theme_color": THEME_COLOUR,
            "background_color": BACKGROUND,
            "icons": icons,
        },
        content_type="application/manifest+json",
    )


@require_safe
@cache_control(max_age=3600)
@cached
def icon(request: HttpRequest, slug: str, size: str) -> HttpResponse:
    """The mosque's logo on paper, or else Waqt's own."""
    mosque = get_object_or_404(visible_mosques().only("logo"), slug=slug)
    if not mosque.logo:
        png = (settings.ASSETS_DIR / "static" / "pages" / f"icon-{size}.png").read_bytes()
        return HttpResponse(png, content_type="image/png")
    side = int(size)
    with Image.open(io.BytesIO(base64.b64decode(mosque.logo))) as stored:
        logo = ImageOps.pad(stored.convert("RGBA"), (round(side * SAFE_SHARE),) * 2)
    picture = Image.new("RGB", (side, side), BACKGROUND)
    picture.paste(logo, ((side - logo.width) // 2,) * 2, logo)
    icon_file = io.BytesIO()
    picture.quantize(ICON_COLOURS).save(icon_file, "PNG")
    return HttpResponse(icon_file.getvalue(), content_type="image/png")


@require_safe
@cache_control(no_cache=True)
def service_worker(request: HttpRequest, slug: str) -> HttpResponse:
    """A worker rules only the addresses under its own, so each mosque has one."""
    published_mosque(slug)
    script = (settings.ASSETS_DIR / "static" / "pages" / "worker.js").read_bytes()
    return HttpResponse(script, content_type="text/javascript; charset=utf-8")
