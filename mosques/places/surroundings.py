"""What is at a point: its time zone, its town, and whether a mosque is likely there at all."""

from engine.zones import zone_names
from mosques.places.cities import City, nearest_cities, nearest_city

_NEAR_KM = 30


def zones_at(latitude: float, longitude: float) -> list[str]:
    """The zones in use at a point, likeliest first. A few places, such as Ürümqi, have two."""
    import tzfpy  # Its map takes 30 MB, which most processes never need.

    found = (tzfpy.get_tz(longitude, latitude), *tzfpy.get_tzs(longitude, latitude))
    known = [zone for zone in dict.fromkeys(found) if zone in zone_names()]
    return known or [nearest_city(latitude, longitude).timezone]


def zone_at(latitude: float, longitude: float) -> str:
    return zones_at(latitude, longitude)[0]


def city_around(latitude: float, longitude: float) -> City:
    """The nearest city on this side of any border, as far as time zones show borders."""
    zones = zones_at(latitude, longitude)
    near = nearest_cities(latitude, longitude, 60)
    if near[0].km_from(latitude, longitude) < 0.1:
        return near[0]
    return next((city for city in near if city.timezone in zones), near[0])


def looks_swapped(latitude: float, longitude: float) -> bool:
    """Whether the point is far from any town while longitude, latitude would be near one."""
    if abs(longitude) > 90:
        return False
    as_given = nearest_city(latitude, longitude).km_from(latitude, longitude)
    swapped = nearest_city(longitude, latitude).km_from(longitude, latitude)
    return swapped < _NEAR_KM and as_given > max(_NEAR_KM, 5 * swapped)
