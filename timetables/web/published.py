"""The one query by which a poll learns whether a mosque has changed."""

from dataclasses import dataclass
from datetime import date
from uuid import UUID

from django.db import DEFAULT_DB_ALIAS, InterfaceError, OperationalError, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.utils import timezone

from engine.zones import get_zone

# `Mosque.objects.published()`, written out: the ORM takes ten times as long as the database.
_QUERY = "SELECT stamp, timezone FROM mosques_mosque WHERE slug = %s AND public"


@dataclass(frozen=True, slots=True)
class Stamp:
    value: UUID
    timezone: str

    def today(self) -> date:
        return timezone.now().astimezone(get_zone(self.timezone)).date()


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
    value, zone = row
    return Stamp(value if isinstance(value, UUID) else UUID(value), zone)
