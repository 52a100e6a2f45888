"""Lists of mosques narrowed by what people type, or ordered by where they are."""

from math import cos, radians, sin

from django.db.models import F, Q, QuerySet, Value
from django.db.models.functions import ACos, Cos, Greatest, Least, Radians, Sin

from mosques.models import Mosque
from mosques.places import find_city
from mosques.places.cities import EARTH_RADIUS_KM
from mosques.spelling import fold, sound_of, words_of

MAX_WORDS = 8
LONGEST_QUERY = 120
TOWN_DEGREES = 0.25  # of latitude, about 28 km
SHORTEST_TOWN = 3

# "Mosque" and "the", which people add, drop and translate freely.
_LOOSE_WORDS = frozenset(
    words_of(
        "mosque masjid mosquée moschee cami camii mescit mesjid مسجد جامع মসজিদ "
        "the al el an ar as at ad az ash ul e"
    )
)


def matching(mosques: QuerySet[Mosque], query: str) -> QuerySet[Mosque]:
    """Those with every word, a town being known by any of its names; failing that, by sound."""
    words = words_of(query[:LONGEST_QUERY])[:MAX_WORDS]
    if not words:
        return mosques.none() if query.strip() else mosques
    spelt = {word: Q(search_text__contains=word) | _in_town(word) for word in words}
    whole = _in_town(" ".join(words)) if len(words) > 1 else Q()
    found = mosques.filter(Q(*spelt.values()) | whole)
    telling = [word for word in words if word not in _LOOSE_WORDS]
    if not telling or found.exists():
        return found
    return mosques.filter(*(spelt[word] | _sounds_like(word) for word in telling))


def nearest_first(mosques: QuerySet[Mosque], latitude: float, longitude: float) -> QuerySet[Mosque]:
    """With each one's great-circle distance as `km`."""
    north, its_north = radians(latitude), Radians("latitude")
    across = Cos(Radians(F("longitude") - longitude))
    cosine = Sin(its_north) * sin(north) + Cos(its_north) * cos(north) * across
    angle = ACos(Greatest(Least(cosine, Value(1.0)), Value(-1.0)))
    return mosques.annotate(km=angle * EARTH_RADIUS_KM).order_by("km", "name", "id")


def _sounds_like(word: str) -> Q:
    sound = sound_of(word)
    return Q(search_text__contains=sound) if sound else Q()


def _in_town(name: str) -> Q:
    """A mosque that gives the town's usual name; or stands there and gives another, or none."""
    if len(name) < SHORTEST_TOWN or name in _LOOSE_WORDS or not (town := find_city(name)):
        return Q()
    wide = TOWN_DEGREES / cos(radians(town.latitude))
    there = Q(
        latitude__range=(town.latitude - TOWN_DEGREES, town.latitude + TOWN_DEGREES),
        longitude__range=(town.longitude - wide, town.longitude + wide),
    )
    named = Q(city="")
    for other in sorted({fold(other) for other in town.other_names}):
        if len(other) > SHORTEST_TOWN:
            named |= Q(search_text__contains=other)
    return Q(city__iexact=town.name) | (there & named)
