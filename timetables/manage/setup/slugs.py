"""A web address for a new mosque."""

import re
from itertools import chain, count

from mosques.models import FormerSlug, Mosque
from mosques.spelling import fold

_LONGEST = 40


def free_slug(name: str, city: str) -> str:
    """From the name if that is in Latin letters, and otherwise from the city's English name."""
    place = _latin(city)
    stem = _latin(name)
    if len(re.findall("[a-z]", stem)) < 2:
        stem = f"{place}-mosque".strip("-")
    with_city = [f"{stem}-{place[:15]}".strip("-")] if place not in stem else []
    taken = {
        slug
        for rows in (Mosque.objects, FormerSlug.objects)
        for slug in rows.filter(slug__startswith=stem).values_list("slug", flat=True)
    }
    slugs = chain([stem], with_city, (f"{stem}-{number}" for number in count(2)))
    return next(slug for slug in slugs if slug not in taken)


def _latin(text: str) -> str:
    slug = "-".join(re.findall("[a-z0-9]+", fold(text)))
    return slug if len(slug) <= _LONGEST else slug[: _LONGEST + 1].rsplit("-", 1)[0]
