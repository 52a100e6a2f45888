"""GeoNames' cities: by name in any script, and by nearness."""

import difflib
import lzma
import math
import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

import numpy as np

from mosques.places.countries import country_code, country_name
from mosques.places.names import compact

EARTH_RADIUS_KM = 6371
_LONGEST_QUERY = 120

# What a kind of match is worth, in powers of ten of population: "Medina" finds Madinah, of which
# it is another name, before the small towns that are called just that.
_OWN_NAME, _OTHER_NAME, _OWN_START, _OTHER_START, _INSIDE = 3.0, 2.0, 1.0, -0.5, -1.5


@dataclass(frozen=True)
class City:
    name: str
    region: str
    region_code: str
    country: str
    latitude: float
    longitude: float
    population: int
    timezone: str
    other_names: tuple[str, ...] = field(repr=False)

    @property
    def label(self) -> str:
        """With its region and country, which tell namesakes apart."""
        region = "" if self.name in self.region else self.region
        parts = (self.name, region, country_name(self.country))
        return ", ".join(dict.fromkeys(filter(None, parts)))

    def km_from(self, latitude: float, longitude: float) -> float:
        return km_between((latitude, longitude), (self.latitude, self.longitude))

    def name_like(self, query: str) -> str:
        """The name that a search for this found, which may be in another language."""
        words = _words(query)
        for count in range(len(words), 0, -1):
            typed = "".join(words[:count])
            if compact(self.name).startswith(typed):
                break
            if names := [name for name in self.other_names if compact(name).startswith(typed)]:
                return min(names, key=lambda name: (name not in query, name.islower(), len(name)))
        return self.name


def km_between(one: tuple[float, float], other: tuple[float, float]) -> float:
    chord = math.dist(_vector(*one), _vector(*other))
    return 2 * EARTH_RADIUS_KM * math.asin(min(chord / 2, 1))


def search_cities(query: str, country: str = "", limit: int = 8) -> list[City]:
    """The best matches for all or part of a name, which a region or a country may follow.

    `country` is anything that `country_code` reads; one that it does not know matches nothing.
    """
    return _best(query, country, limit, whole=False) or _misspelt(query, country, limit)


def find_city(name: str, country: str = "") -> City | None:
    """The likeliest city of exactly this name, for callers who have nobody to ask."""
    return next(iter(_best(name, country, 1, whole=True)), None)


def nearest_city(latitude: float, longitude: float) -> City:
    return nearest_cities(latitude, longitude, 1)[0]


def nearest_cities(latitude: float, longitude: float, count: int) -> list[City]:
    cities = _cities()
    farness = -(cities.vectors * _vector(latitude, longitude)).sum(axis=1)
    rows = np.argpartition(farness, count)[:count]
    return [cities[row] for row in rows[np.argsort(farness[rows])]]


class _Cities:
    """The list as two runs of bytes, a tenth of the size that objects would have."""

    def __init__(self) -> None:
        self.rows, self.row_starts = bytearray(), array("I", [0])
        self.keys, self.key_starts = bytearray(), array("I", [0])
        self.sizes, vectors = array("f"), array("d")
        packed = files(__package__).joinpath("lists", "cities.tsv.xz")
        with packed.open("rb") as file, lzma.open(file) as lines:
            for line in lines:
                names, *_, latitude, longitude, population, _zone = line.split(b"\t")
                self.rows += line
                self.row_starts.append(len(self.rows))
                self.keys += f"|{compact(names.decode())}|\n".encode()
                self.key_starts.append(len(self.keys))
                self.sizes.append(math.log10(max(int(population), 1000)))
                vectors.extend(_vector(float(latitude), float(longitude)))
        self.vectors = np.array(vectors).reshape(-1, 3)

    def __getitem__(self, row: int) -> City:
        line = self.rows[self.row_starts[row] : self.row_starts[row + 1] - 1].decode()
        names, region, code, country, latitude, longitude, population, zone = line.split("\t")
        name, *others = names.split("|")
        point = float(latitude), float(longitude)
        return City(name, region, code, country, *point, int(population), zone, tuple(others))

    def scores(self, name: str, *, whole: bool) -> Iterator[tuple[float, int]]:
        """The score and row of each city that has this compact name, or a name with it inside."""
        key = name.encode()
        start, entire = b"|" + key, b"|" + key + b"|"
        sought = entire if whole or len(key) < 2 else start if len(key) < 4 else key
        at = 0
        while key and (at := self.keys.find(sought, at)) >= 0:
            row = bisect_right(self.key_starts, at) - 1
            at = self.key_starts[row + 1]
            names = self.keys[self.key_starts[row] : at]
            if entire in names:
                worth = _OWN_NAME if names.startswith(entire) else _OTHER_NAME
            elif start in names:
                worth = _OWN_START if names.startswith(start) else _OTHER_START
            else:
                worth = _INSIDE
            yield worth + self.sizes[row], row


@cache
def _cities() -> _Cities:
    return _Cities()


def _vector(latitude: float, longitude: float) -> tuple[float, float, float]:
    north, east = math.radians(latitude), math.radians(longitude)
    return math.cos(north) * math.cos(east), math.cos(north) * math.sin(east), math.sin(north)


def _words(query: str) -> list[str]:
    words = map(compact, re.split(r"[\s,،|]+", query[:_LONGEST_QUERY]))
    return [word for word in words if word][:8]


def _best(query: str, country: str, limit: int, *, whole: bool) -> list[City]:
    """Take all the words for the name; failing that, ever more of the last for where it lies."""
    code = country_code(country) if country.strip() else ""
    words = _words(query)
    for count in range(len(words), 0, -1):
        name, where = "".join(words[:count]), words[count:]
        found: list[City] = []
        for _, row in sorted(_cities().scores(name, whole=whole), reverse=True):
            city = _cities()[row]
            if code in ("", city.country) and _lies_in(city, where):
                found.append(city)
            if len(found) == limit:
                break
        if found:
            return found
    return []


def _lies_in(city: City, where: list[str]) -> bool:
    """Whether the words are the city's region, its country, or both; the last may be unfinished."""
    if not where:
        return True
    for cut in range(len(where) + 1):
        region, country = "".join(where[:cut]), "".join(where[cut:])
        in_region = region == city.region_code.lower() or compact(city.region).startswith(region)
        if in_region and (
            country_code(country) == city.country
            or (not country_code(country) and _country_key(city).startswith(country))
        ):
            return True
    return False


def _country_key(city: City) -> str:
    return compact(country_name(city.country))


def _misspelt(query: str, country: str, limit: int) -> list[City]:
    """Cities with a name nearly like this one, which begins with the same two letters."""
    name, _, where = query[:_LONGEST_QUERY].replace("|", " ").partition(",")
    key = compact(name)
    if len(key) < 4:
        return []
    alike = re.findall(rb"\|(%s[^|]+)" % re.escape(key[:2].encode()), _cities().keys)
    names = sorted({bytes(other).decode() for other in alike})
    found = (
        city
        for close in difflib.get_close_matches(key, names, cutoff=0.8)
        for city in _best(f"{close},{where}", country, limit, whole=True)
    )
    return list(dict.fromkeys(found))[:limit]
