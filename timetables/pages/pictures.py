"""A published mosque's logo, and the pictures of the notices that it is showing."""

import io

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe
from PIL import Image

from mosques.entry.notices import current_notices
from mosques.models import Blob, Mosque
from timetables.web.page_cache import cached
from timetables.web.published import published_mosque

FOR_EVER = "max-age=31536000, immutable"
SMALL_LOGO_SIDE = 96  # three times the 32 pixels that it has in a page's heading


@require_safe
@cached
def logo(request: HttpRequest, slug: str) -> HttpResponse:
    """The logo, `small` if asked. With its digest as `v`, the address is kept for ever."""
    mosque = published_mosque(slug)
    response = blob_response(mosque, mosque.logo_digest, "image/png")
    if "small" in request.GET:
        response.content = _small(response.content)
    if request.GET.get("v") == mosque.logo_digest:
        response["Cache-Control"] = f"public, {FOR_EVER}"
    return response


@require_safe
def picture(request: HttpRequest, slug: str, digest: str) -> HttpResponse:
    mosque = published_mosque(slug)
    if digest not in {notice.picture_digest for notice in current_notices(mosque)}:
        raise Http404
    response = blob_response(mosque, digest, "image/jpeg")
    response["Cache-Control"] = f"public, {FOR_EVER}"
    return response


def blob_response(mosque: Mosque, digest: str, content_type: str) -> HttpResponse:
    try:
        content = Blob.objects.read(mosque.pk, [digest])[digest]
    except Blob.DoesNotExist:
        raise Http404 from None
    return HttpResponse(content, content_type=content_type, headers={"ETag": f'"{digest}"'})


def _small(png: bytes) -> bytes:
    with Image.open(io.BytesIO(png)) as stored:
        picture = stored.convert("RGBA")
    picture.thumbnail((SMALL_LOGO_SIDE, SMALL_LOGO_SIDE), Image.Resampling.LANCZOS)
    small = io.BytesIO()
    picture.quantize().save(small, "PNG", optimize=True)
    return small.getvalue()
