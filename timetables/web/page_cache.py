"""Answers that each process keeps, ready compressed, for as long as they are true.

A `@cached` view must follow from the mosque's row, the address, the language and the time alone.
Its answer is kept until the mosque is edited or its date turns. While it runs, it may call
`changes_at` to end that sooner, and `live` for a number that differs from moment to moment.
"""

import hashlib
import re
import secrets
import struct
import threading
import zlib
from collections import OrderedDict
from collections.abc import Callable, Hashable
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from math import inf
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import get_language

from engine.zones import get_zone
from timetables.days.upcoming import day_ends
from timetables.web.published import stamp_for

View = Callable[..., HttpResponse]
Live = Callable[[float], object]

MAX_BYTES = 64 * 2**20  # in each process
_OVERHEAD_BYTES = 2000  # of a page's headers and Python's objects

_ACCEPTS_GZIP = re.compile(r"\bgzip\b")
_GZIP_HEADER = b"\x1f\x8b\x08\0\0\0\0\0\0\xff"  # RFC 1952: deflated, with no name or date
_LAST_BLOCK = b"\x03\0"  # RFC 1951: empty and final
# Random, so that no notice can hold it.
_BLANK = f"blank{secrets.token_hex(12)}"
_BLANKS = re.compile(f"{_BLANK}([0-9]+);".encode())


@dataclass(slots=True)
class _Making:
    """What a view says of its answer while it runs."""

    until: float = inf
    blanks: list[Live] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class _Page:
    """A body in parts, with a blank between each two. `deflated` has each part compressed."""

    version: Hashable
    since: float
    until: float
    headers: dict[str, str]
    parts: list[bytes]
    deflated: list[bytes]
    blanks: list[Live]
    first_crc: int

    def response(self, request: HttpRequest, now: float) -> HttpResponse:
        texts = [str(blank(now)).encode() for blank in self.blanks]
        if not _ACCEPTS_GZIP.search(request.META.get("HTTP_ACCEPT_ENCODING", "")):
            return HttpResponse(_filled(self.parts, texts), headers=self.headers)
        response = HttpResponse(self._gzip(texts), headers=self.headers)
        response["Content-Encoding"] = "gzip"
        return response

    def _gzip(self, texts: list[bytes]) -> bytes:
        """Join the compressed parts, with each text between them as a block that is not."""
        crc, length = self.first_crc, len(self.parts[0])
        for text, part in zip(texts, self.parts[1:], strict=True):
            crc, length = zlib.crc32(part, zlib.crc32(text, crc)), length + len(text) + len(part)
        blocks = [struct.pack("<BHH", 0, len(text), len(text) ^ 0xFFFF) + text for text in texts]
        body = _filled(self.deflated, blocks)
        return b"".join((_GZIP_HEADER, body, _LAST_BLOCK, struct.pack("<II", crc, length)))


class _Pages:
    """The most recently used pages, up to `MAX_BYTES`."""

    def __init__(self) -> None:
        self.size = 0
        self._pages: OrderedDict[Hashable, tuple[_Page, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> _Page | None:
        with self._lock:
            if key not in self._pages:
                return None
            self._pages.move_to_end(key)
            return self._pages[key][0]

    def put(self, key: Hashable, page: _Page) -> None:
        size = sum(map(len, [*page.parts, *page.deflated])) + len(repr(key)) + _OVERHEAD_BYTES
        with self._lock:
            self.size += size - self._pages.pop(key, (None, 0))[1]
            self._pages[key] = page, size
            while self.size > MAX_BYTES:
                self.size -= self._pages.popitem(last=False)[1][1]


_pages = _Pages()
_making: ContextVar[_Making | None] = ContextVar("making", default=None)


def cached(view: View, *, by_query: bool = True) -> View:
    """Keep the answers of `view(request, slug, ...)`. Other decorators go above this one."""

    @wraps(view)
    def keeping(request: HttpRequest, slug: str, *args: Hashable, **kwargs: Any) -> HttpResponse:
        # Both are read before the view reads them, so a page is never older than they say.
        stamp, instant = stamp_for(request, slug), timezone.now()
        if stamp is None or settings.DEBUG:
            return view(request, slug, *args, **kwargs)
        now, meta = instant.timestamp(), request.META
        query = meta.get("QUERY_STRING") if by_query else ""
        address = request.scheme, meta.get("HTTP_HOST"), request.path, query
        key = view, *address, get_language(), *args, *kwargs.values()
        page = _pages.get(key)
        if page and page.version == stamp.value and page.since <= now < page.until:
            return page.response(request, now)

        zone = get_zone(stamp.timezone)
        making = _Making(day_ends(instant.astimezone(zone).date(), zone).timestamp())
        token = _making.set(making)
        try:
            response = view(request, slug, *args, **kwargs)
        finally:
            _making.reset(token)
        made = timezone.now().timestamp()
        page = _page_of(response, making, stamp.value, made)
        if response.status_code != 200 or _is_personal(request, response):
            texts = [str(blank(made)).encode() for blank in page.blanks]
            response.content = _filled(page.parts, texts)
            return response
        _pages.put(key, page)
        return page.response(request, made)

    return keeping


def cached_whatever_the_query(view: View) -> View:
    """As `cached`, for a view that never reads the query, so that a new one costs nothing."""
    return cached(view, by_query=False)


def changes_at(*instants: float) -> None:
    """Say that the answer being made holds only until the first of these Unix times."""
    if making := _making.get():
        making.until = min([making.until, *instants])


def live(text_at: Live) -> str:
    """Return a blank, to be filled from the Unix time whenever the answer is sent.

    The function is kept with the page, so it should hold on to nothing large. What it returns
    is not escaped.
    """
    if (making := _making.get()) is None:
        return str(text_at(timezone.now().timestamp()))
    making.blanks.append(text_at)
    return f"{_BLANK}{len(making.blanks) - 1};"


def _page_of(response: HttpResponse, making: _Making, version: Hashable, since: float) -> _Page:
    split = _BLANKS.split(response.content) if making.blanks else [response.content]
    parts, blanks = split[::2], [making.blanks[int(number)] for number in split[1::2]]
    headers = {"Vary": "Accept-Encoding", **response.headers}
    if not blanks and "ETag" not in headers:
        headers["ETag"] = f'W/"{hashlib.sha256(parts[0]).hexdigest()[:32]}"'
    deflater = zlib.compressobj(wbits=-zlib.MAX_WBITS)
    # After a full flush nothing refers to what came before, so other bytes may go between.
    deflated = [deflater.compress(part) + deflater.flush(zlib.Z_FULL_FLUSH) for part in parts]
    crc = zlib.crc32(parts[0])
    return _Page(version, since, making.until, headers, parts, deflated, blanks, crc)


def _is_personal(request: HttpRequest, response: HttpResponse) -> bool:
    """Whether the view looked at who asks, or gave them something of their own."""
    knows_visitor = getattr(getattr(request, "session", None), "accessed", False)
    return bool(response.cookies or knows_visitor or request.META.get("CSRF_COOKIE_NEEDS_UPDATE"))


def _filled(parts: list[bytes], texts: list[bytes]) -> bytes:
    return b"".join([each for pair in zip(parts, [*texts, b""], strict=True) for each in pair])
