"""How a public route finds its mosque, and learns cheaply whether it has changed."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any
from uuid import UUID

from django.db import DEFAULT_DB_ALIAS, InterfaceError, OperationalError, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Field, JSONField
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from mosques.clock import today_in
from mosques.models import Mosque
from mosques.models.mosque import MosqueQuerySet
from timetables.builder_digest import builder_digest
from timetables.web.release import release_id

# `Mosque.objects.published()`, written out: the ORM takes ten times as long as the database.
_QUERY = "SELECT {columns} FROM mosques_mosque WHERE slug = %s AND public"
_private: ContextVar[int] = ContextVar("private_mosque")


@dataclass(frozen=True, slots=True)
class Stamp:
    value: UUID
    timezone: str
    language: str

    def today(self) -> date:
        return today_in(self.timezone)


def published_mosque(slug: str, only: tuple[str, ...] = ()) -> Mosque:
    """Return the mosque, whole or with `only` some fields: another then costs a query if used."""
    if _private.get(None) is not None:
        return get_object_or_404(visible_mosques(), slug=slug)
    connection, (columns, fields) = connections[DEFAULT_DB_ALIAS], _selection(only)
    if (row := _row(connection, columns, slug)) is None:
        raise Http404("No Mosque matches the given query.")
    values = [
        field.from_db_value(value, field.cached_col, connection)
        if isinstance(field, JSONField)
        else field.to_python(value)
        for field, value in zip(fields, row, strict=True)
    ]
    return Mosque.from_db(DEFAULT_DB_ALIAS, [field.attname for field in fields], values)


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
    if (row := _row(connection, "stamp, timezone, language", slug)) is None:
        return None
    value, zone, language = row
    return Stamp(value if isinstance(value, UUID) else UUID(value), zone, language)


def _row(connection: BaseDatabaseWrapper, columns: str, slug: str) -> Sequence[Any] | None:
    with connection.cursor() as cursor:
        cursor.execute(_QUERY.format(columns=columns), [slug])
        row: Sequence[Any] | None = cursor.fetchone()
    return row


@cache
def _selection(only: tuple[str, ...]) -> tuple[str, list["Field[Any, Any]"]]:
    """Return the columns as SQL and their fields, in the model's order as `from_db` wants them."""
    fields = [f for f in Mosque._meta.fields if not only or f.primary_key or f.name in only]
    return ", ".join(f'"{field.column}"' for field in fields), fields
