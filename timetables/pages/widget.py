"""Today's times in a frame on the mosque's own website, and the snippet that puts them there."""

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from mosques.models import Mosque
from timetables.pages.timeline import Timeline
from timetables.pages.today import render_live
from timetables.web.addresses import full_address
from timetables.web.framing import framed_anywhere
from timetables.web.published import published_mosque

WIDTH, HEIGHT = 360, 560


@require_safe
@framed_anywhere
def embed(request: HttpRequest, slug: str) -> HttpResponse:
    return render_live(request, "embed", Timeline(published_mosque(slug)))


def embed_snippet(request: HttpRequest, mosque: Mosque, language: str = "") -> str:
    """HTML to copy, as text that a template escapes. With no language, each visitor has theirs."""
    path = reverse("embed", args=[mosque.slug]) + (f"?lang={language}" if language else "")
    snippet = format_html(
        '<iframe src="{}" title="{}" width="{}" height="{}" loading="lazy" '
        'style="border:0;border-radius:14px;max-width:100%"></iframe>',
        full_address(request, path),
        gettext("Prayer times at %(mosque)s") % {"mosque": mosque.name},
        WIDTH,
        HEIGHT,
    )
    return "".join(snippet)  # str() would keep it marked as safe
