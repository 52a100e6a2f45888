"""The service worker that lets a page of the display start without the server."""

from collections.abc import Iterable

from django.conf import settings
from django.http import HttpResponse
from django.template.loader import render_to_string
from django.templatetags.static import static

from timetables.web.release import release_id


def worker_response(files: Iterable[str], *, with_fonts: bool = False) -> HttpResponse:
    """Return a worker that keeps the page of its scope, and these static files."""
    addresses = [static(name) for name in (*files, "fonts/fonts.css", "icon.svg")]
    if with_fonts:
        fonts = sorted((settings.ASSETS_DIR / "static" / "fonts").glob("*.woff2"))
        # As the stylesheet asks for them, without the release's mark.
        addresses += [f"{settings.STATIC_URL}fonts/{font.name}" for font in fonts]
    script = render_to_string("display/worker.js", {"release": release_id(), "files": addresses})
    return HttpResponse(script, content_type="text/javascript; charset=utf-8")
