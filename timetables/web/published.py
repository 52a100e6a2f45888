"""How a public route finds its mosque, and learns cheaply whether it has changed."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import date
from uuid import UUID

from django.db import DEFAULT_DB_ALIAS, InterfaceError, OperationalError, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from mosques.clock import today_in
from mosques.models import Mosque
from mosques.models.mosque import MosqueQuerySet
from timetables.builder_digest import builder_digest
from timetables.web.release import release_id

# `Mosque.objects.published()`, written out: the ORM takes ten times as long as the database.
_QUERY = "SELECT stamp, timezone, language FROM mosques_mosque WHERE slug = %s AND public"
_private: ContextVar[int] = ContextVar("private_mosque")


@dataclass(frozen=True, slots=True)
class Stamp:
    value: UUID
    timezone: str
    language: str

    def today(self) -> date:
        return today_in(self.timezone)


def published_mosque(slug: str) -> Mosque:
    return get_object_or_404(visible_mosques(), slug=slug)


def visible_mosques() -> MosqueQuerySet:
    """The published mosques; or a private one alone, while its own team is looking at it."""
    private = _private.get(None)
    return Mosque.objects.published() if private is None else Mosque.objects.filter(pk=private)


@contextmanager
def showing_private(mosque: Mosque) -> Iterator[None]:
    token = _private.set(mosque.pk)
    try:
        yield
    finally:
        _private.reset(token)


def version_of(*parts: object) -> str:
    """An ETag or a cache key, which is new with every upgrade and with any of `parts`."""
    return hashlib.sha256(repr((builder_digest(), release_id(), parts)).encode()).hexdigest()[:24]


def stamp_for(request: HttpRequest, slug: str) -> Stamp | None:
    """Return `published_stamp`, which is read once for a request however many ask."""
    stamps: dict[str, Stamp | None] = vars(request).setdefault("_stamps", {})
    if slug not in stamps:
        stamps[slug] = published_stamp(slug)
    return stamps[slug]


def published_stamp(slug: str) -> Stamp | None:
    connection = connections[DEFAULT_DB_ALIAS]
    # Django would first try a kept connection with a query of its own. This one serves as well.
    untried = connection.connection is not None and not connection.in_atomic_block
    connection.health_check_done = True  # type: ignore[attr-defined]
    try:
        return _read(connection, slug)
    except (InterfaceError, OperationalError):
        if not untried:
            raise
        connection.close()
        return _read(connection, slug)


def _read(connection: BaseDatabaseWrapper, slug: str) -> Stamp | None:
    with connection.cursor() as cursor:
        cursor.execute(_QUERY, [slug])
        row = cursor.fetchone()
    if row is None:
        return None
    value, zone, language = row
    return Stamp(value if isinstance(value, UUID) else UUID(value), zone, language)
