"""From what an admin typed or pasted to the places that it may mean."""

from dataclasses import dataclass
from functools import cached_property
from urllib.parse import urlencode

from django.http import QueryDict
from django.utils.translation import gettext as _

from mosques import places
from timetables.wording.direction import left_to_right

# Beyond this a town's name no longer says where a mosque is.
TOWN_KM = 30
REMOTE_KM = 150


@dataclass(frozen=True)
class Spot:
    """A point, and what the admin calls its town if they have said."""

    latitude: float
    longitude: float
    town: str = ""

    @classmethod
    def from_query(cls, query: QueryDict) -> "Spot | None":
        """The spot that `address` leads to."""
        try:
            point = places.read_coordinates(query.get("at", ""))
        except places.UnreadablePlace:
            return None
        return cls(point.latitude, point.longitude, query.get("town", "")[:120]) if point else None

    @property
    def address(self) -> str:
        return urlencode({"at": self.text} | ({"town": self.town} if self.town else {}))

    @property
    def text(self) -> str:
        return coordinates_text(self.latitude, self.longitude)

    @cached_property
    def city(self) -> places.City:
        return places.city_around(self.latitude, self.longitude)

    @cached_property
    def suggestion(self) -> places.Suggestion:
        return places.suggest(self.latitude, self.longitude)

    @property
    def km_from_city(self) -> int:
        return round(self.city.km_from(self.latitude, self.longitude))

    @property
    def town_name(self) -> str:
        return self.town or (self.city.name if self.km_from_city <= TOWN_KM else "")

    @property
    def is_remote(self) -> bool:
        return self.km_from_city > REMOTE_KM or self.zones[0].startswith("Etc/")

    @cached_property
    def zones(self) -> list[str]:
        return places.zones_at(self.latitude, self.longitude)

    @property
    def whereabouts(self) -> str:
        if self.km_from_city < 3:
            return self.city.label
        return _("%(distance)s km from %(city)s") % {
            "distance": self.km_from_city,
            "city": self.city.label,
        }


@dataclass(frozen=True)
class Match:
    spot: Spot
    title: str
    detail: str


@dataclass(frozen=True)
class Search:
    query: str
    matches: tuple[Match, ...] = ()
    warning: str = ""


def coordinates_text(latitude: float, longitude: float) -> str:
    return ", ".join(f"{angle:.6f}".rstrip("0").rstrip(".") for angle in (latitude, longitude))


def search_places(query: str) -> Search:
    if not query.strip():
        return Search("")
    try:
        point = places.read_coordinates(query)
    except places.UnreadablePlace as error:
        return Search(query, warning=str(error))
    if point:
        return _pasted(query, point)
    if cities := places.search_cities(query):
        return Search(query, tuple(_city_match(city, query) for city in cities))
    return Search(query, warning=_("No such town was found. Try a larger one nearby."))


def _city_match(city: places.City, query: str) -> Match:
    name = city.name_like(query)
    # The town is called as the admin called it: München, or القاهرة.
    town = name if name.casefold() in query.casefold() else city.name
    title = name if name == city.name else f"{name} ({city.name})"
    spot = Spot(city.latitude, city.longitude, town)
    return Match(spot, title, city.label.removeprefix(f"{city.name}, "))


def _pasted(query: str, point: places.Coordinates) -> Search:
    spots, warning = [Spot(point.latitude, point.longitude)], ""
    if point.map_centre:
        warning = _("This link has no pin, so this is the middle of its map.")
    elif point.by_order and places.looks_swapped(point.latitude, point.longitude):
        warning = _("These numbers may be the wrong way round. Which place do you mean?")
        spots.append(Spot(point.longitude, point.latitude))
    matches = (Match(spot, spot.whereabouts, left_to_right(spot.text)) for spot in spots)
    return Search(query, tuple(matches), warning)
