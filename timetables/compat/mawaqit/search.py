"""Finding mosques by a word or around a point."""

from collections.abc import Mapping
from typing import Any

from django.db.models import QuerySet

from engine import checks
from mosques.finding import matching, nearest_first
from mosques.models import Mosque

PAGE_SIZE = 10
LARGEST_PAGE = 50
SHORTEST_WORD = 2
STEP_KM, WIDEST_KM = 5, 20


def found_mosques(query: Mapping[str, Any]) -> list[Mosque]:
    """One page of them. Those found around a point have their distance as `km`."""
    page = checks.whole_number("page", query.get("page") or 1, 1, 10**6)
    size = checks.whole_number("itemsPerPage", query.get("itemsPerPage") or PAGE_SIZE, 1, 10**6)
    size = min(size, LARGEST_PAGE)
    mosques: QuerySet[Mosque] = Mosque.objects.published()
    if query.get("lat") or query.get("lon"):
        mosques = _around(mosques, query)
    elif len(word := query.get("word", "").strip()) >= SHORTEST_WORD:
        mosques = matching(mosques, word)
    else:
        return []
    return list(mosques[(page - 1) * size : page * size])


def _around(mosques: QuerySet[Mosque], query: Mapping[str, Any]) -> QuerySet[Mosque]:
    """As the client's documentation describes it: the circle widens until it holds a mosque."""
    latitude = checks.number("lat", query.get("lat"), -90, 90)
    longitude = checks.number("lon", query.get("lon"), -180, 180)
    radius = checks.number("radius", query.get("radius") or STEP_KM, 0, 20_000)
    near: Any = nearest_first(mosques, latitude, longitude)
    nearest = near.values_list("km", flat=True).first() or 0
    while radius < min(nearest, WIDEST_KM):
        radius = min(radius + STEP_KM, WIDEST_KM)
    return near.filter(km__lte=radius)
