"""Today's feed, which screens and apps ask for all day: one query, and bytes that are kept."""

import gzip
import hashlib
import re
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache
from typing import Any
from uuid import UUID

from django.http import (
    Http404,
    HttpRequest,
    HttpResponse,
    HttpResponseBase,
    HttpResponseNotModified,
)
from drf_spectacular.utils import extend_schema
from rest_framework.renderers import JSONRenderer
from rest_framework.views import APIView

from timetables.api.serializers import ErrorSerializer, TodaySerializer, brief_mosque_json
from timetables.api.shapes import day_json
from timetables.builder_digest import builder_digest
from timetables.store import read_days
from timetables.web.published import published_mosque, published_stamp

# In each process, at about 3 kB each.
MAX_KEPT = 10_000

_GZIP = re.compile(r"\bgzip\b")


@dataclass(frozen=True, slots=True)
class _Feed:
    plain: bytes
    compressed: bytes
    etag: str


class Today(APIView):
    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        """DRF has nothing to authenticate or negotiate here, and costs more than the answer."""
        if request.method in ("GET", "HEAD"):
            return self.get(request, **kwargs)
        return super().dispatch(request, *args, **kwargs)

    @extend_schema(responses={200: TodaySerializer, 404: ErrorSerializer})
    def get(self, request: HttpRequest, slug: str) -> HttpResponse:
        """Today and tomorrow, by the mosque's own clock."""
        if (stamp := published_stamp(slug)) is None:
            raise Http404
        feed = _feed(slug, stamp.value, stamp.today(), builder_digest())
        headers = {"ETag": feed.etag, "Vary": "Accept-Encoding"}
        if request.META.get("HTTP_IF_NONE_MATCH") == feed.etag:
            return HttpResponseNotModified(headers=headers)
        body = feed.plain
        if _GZIP.search(request.META.get("HTTP_ACCEPT_ENCODING", "")):
            body, headers["Content-Encoding"] = feed.compressed, "gzip"
        return HttpResponse(body, content_type="application/json", headers=headers)


@lru_cache(maxsize=MAX_KEPT)
def _feed(slug: str, stamp: UUID, day: date, builder: str) -> _Feed:
    """The arguments are all that it follows from. It is read after them, so it is never older."""
    mosque = published_mosque(slug)
    today, tomorrow = map(day_json, read_days(mosque, day, day + timedelta(1)))
    body = JSONRenderer().render(
        {"mosque": brief_mosque_json(mosque), "today": today, "tomorrow": tomorrow}
    )
    return _Feed(body, gzip.compress(body, mtime=0), f'W/"{hashlib.sha256(body).hexdigest()[:32]}"')
