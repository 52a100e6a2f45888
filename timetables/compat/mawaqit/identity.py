"""A mosque's UUID follows from its slug, so it is the same after a dump and load anywhere."""

import re
import uuid

from django.shortcuts import get_object_or_404

from mosques.models import FormerSlug, Mosque

# Clients store the UUIDs, so this must never change.
_NAMESPACE = uuid.UUID("6f1d3c52-8a47-4b0e-9c35-d27e51a8b904")
_UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")

# A UUID cannot be turned back into its slug, but a pair once worked out is true for ever.
_slugs: dict[str, str] = {}


def uuid_of(slug: str) -> str:
    return str(uuid.uuid5(_NAMESPACE, slug))


def mosque_by_key(key: str) -> Mosque:
    """The published mosque with this UUID or slug, or that had it before changing its address."""
    key = key.lower()
    if _UUID.fullmatch(key) and key not in _slugs:
        current = Mosque.objects.published().order_by().values_list("slug", flat=True)
        slugs = set(current.union(FormerSlug.objects.values_list("slug", flat=True)))
        _slugs.update({uuid_of(slug): slug for slug in slugs.difference(list(_slugs.values()))})
    return get_object_or_404(Mosque.objects.published().ever_at(_slugs.get(key, key)))
