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
from dataclasses import dataclass, field, replace
from functools import wraps
from math import inf
from typing import Any

import brotli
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

_ENCODINGS = re.compile(r"\b(br|gzip)\b(?!;\s*q=0(?:\.0*)?\s*(?:,|$))")  # and not refused
_LEVEL = 5  # of both gzip and Brotli: higher ones save little, and take far longer
_WITH_GZIP_HEADER = 16 + zlib.MAX_WBITS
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
    """A body in parts, with a blank between each two.

    `deflated` has each part compressed, for gzip. A body without blanks is kept only as it is sent.
    """

    version: Hashable
    since: float
    until: float
    headers: dict[str, str]
    parts: list[bytes]
    deflated: list[bytes]
    blanks: list[Live]

    def response(self, now: float) -> HttpResponse:
        texts = [str(blank(now)).encode() for blank in self.blanks]
        body = _filled(self.parts, texts)
        if self.deflated:
            # Each text goes between the compressed parts as a block that is not compressed.
            stored = [struct.pack("<BHH", 0, len(t), len(t) ^ 0xFFFF) + t for t in texts]
            ending = struct.pack("<II", zlib.crc32(body), len(body))
            body = b"".join((_GZIP_HEADER, _filled(self.deflated, stored), _LAST_BLOCK, ending))
        return HttpResponse(body, headers=self.headers)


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
        encodings = frozenset(_ENCODINGS.findall(meta.get("HTTP_ACCEPT_ENCODING", "")))
        key = view, encodings, *address, get_language(), *args, *kwargs.values()
        page = _pages.get(key)
        if page and page.version == stamp.value and page.since <= now < page.until:
            return page.response(now)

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
            response.content = page.response(made).content
            return response
        page = _compressed(page, encodings)
        _pages.put(key, page)
        return page.response(made)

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
    return _Page(version, since, making.until, headers, parts, [], blanks)


def _compressed(page: _Page, encodings: frozenset[str]) -> _Page:
    if "br" in encodings and not page.blanks:
        whole = brotli.compress(page.parts[0], quality=_LEVEL)
        return replace(page, headers=page.headers | {"Content-Encoding": "br"}, parts=[whole])
    if "gzip" not in encodings:
        return page
    headers = page.headers | {"Content-Encoding": "gzip"}
    if not page.blanks:
        whole = zlib.compress(page.parts[0], _LEVEL, wbits=_WITH_GZIP_HEADER)
        return replace(page, headers=headers, parts=[whole])
    deflater = zlib.compressobj(_LEVEL, wbits=-zlib.MAX_WBITS)
    # After a full flush nothing refers to what came before, so other bytes may go between.
    deflated = [deflater.compress(part) + deflater.flush(zlib.Z_FULL_FLUSH) for part in page.parts]
    return replace(page, headers=headers, deflated=deflated)


def _is_personal(request: HttpRequest, response: HttpResponse) -> bool:
    """Whether the view looked at who asks, or gave them something of their own."""
    knows_visitor = getattr(getattr(request, "session", None), "accessed", False)
    return bool(response.cookies or knows_visitor or request.META.get("CSRF_COOKIE_NEEDS_UPDATE"))


def _filled(parts: list[bytes], texts: list[bytes]) -> bytes:
    return b"".join([each for pair in zip(parts, [*texts, b""], strict=True) for each in pair])
