"""Serving a screen's pictures and recordings, whole or in the parts that a player asks for."""

import re

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from mosques.bulk import media_digests
from mosques.entry.notices import notices_of
from mosques.entry.recordings import content_type_of
from mosques.models import Mosque
from timetables.display.notices import SENT_AHEAD
from timetables.pages.pictures import FOR_EVER, blob_response
from timetables.web.published import published_mosque
from timetables.web.team_view import is_on_team

_START_OF_JPEG = b"\xff\xd8"
# A request for several ranges may be answered with the whole (RFC 9110, section 14.2).
_ONE_RANGE = re.compile(r"bytes=([0-9]{0,18})-([0-9]{0,18})")


@require_safe
def media(request: HttpRequest, slug: str, digest: str) -> HttpResponse:
    """Anyone gets what screens are sent. The team also gets what only its previews show."""
    mosque = published_mosque(slug)
    is_sent = digest in _sent_to_screens(mosque)
    if not (is_sent or is_on_team(request, mosque)):
        raise Http404
    response = blob_response(mosque, digest, "image/jpeg")
    if not response.content.startswith(_START_OF_JPEG):
        response["Content-Type"] = content_type_of(response.content)
    response["Cache-Control"] = f"public, {FOR_EVER}" if is_sent else "private, no-store"
    response["Accept-Ranges"] = "bytes"
    # Compressing it would gain nothing, and would move the bytes that a range counts.
    response["Content-Encoding"] = "identity"
    if request.headers.get("If-Range", response["ETag"]) == response["ETag"]:
        _keep_range(response, request.headers.get("Range", ""))
    return response


def _sent_to_screens(mosque: Mosque) -> set[str]:
    wall = mosque.now().replace(tzinfo=None)
    return media_digests(mosque.display) | {
        notice.picture_digest
        for notice in notices_of(mosque)
        if (notice.starts or wall) <= wall + SENT_AHEAD
        and not (notice.ends and notice.ends <= wall)
    }


def _keep_range(response: HttpResponse, header: str) -> None:
    asked, size = _ONE_RANGE.fullmatch(header), len(response.content)
    if not asked or not any(asked.groups()):
        return
    first, last = asked.groups()
    start = int(first) if first else max(size - int(last), 0)
    end = min(int(last) + 1, size) if first and last else size
    if start < end:
        response.status_code, response.content = 206, response.content[start:end]
        response["Content-Range"] = f"bytes {start}-{end - 1}/{size}"
    else:
        response.status_code, response.content = 416, b""
        response["Content-Range"] = f"bytes */{size}"
        response["Cache-Control"] = "no-store"
