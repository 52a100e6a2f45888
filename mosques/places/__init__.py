"""Where a mosque is: cities, countries, time zones and pasted coordinates. All of it offline."""

from mosques.places.cities import City, find_city, km_between, nearest_city, search_cities
from mosques.places.coordinates import Coordinates, UnreadablePlace, read_coordinates
from mosques.places.countries import country_code, country_name
from mosques.places.customs import (
    customary_calendar,
    customary_clock,
    customary_gaps,
    customary_madhab,
    suggested_method,
)
from mosques.places.evidence import Evidence
from mosques.places.suggestions import Suggestion, Trust, suggest
from mosques.places.surroundings import city_around, looks_swapped, zone_at, zones_at

__all__ = [
    "City",
    "Coordinates",
    "Evidence",
    "Suggestion",
    "Trust",
    "UnreadablePlace",
    "city_around",
    "country_code",
    "country_name",
    "customary_calendar",
    "customary_clock",
    "customary_gaps",
    "customary_madhab",
    "find_city",
    "km_between",
    "looks_swapped",
    "nearest_city",
    "read_coordinates",
    "search_cities",
    "suggest",
    "suggested_method",
    "zone_at",
    "zones_at",
]
