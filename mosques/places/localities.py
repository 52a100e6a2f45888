"""A place's prayer zone and its town's height, from the nearest of GeoNames' towns and villages."""

import lzma
from functools import cache
from importlib.resources import files
from itertools import groupby
from typing import NamedTuple

import numpy as np

from engine import PrayerZone, prayer_zones
from engine.terms import Floats

_KM_PER_DEGREE = 111.2
# Beyond this, the nearest town with a height says nothing about a place's own.
_MAX_HEIGHT_KM = 100
# The zones that are bands of latitude, from the north, each with its southern edge.
_BANDS = {"kazakhstan": (("kazakhstan-north", 48), ("kazakhstan-south", -90))}


class _Localities(NamedTuple):
    latitudes: Floats
    longitudes: Floats
    values: tuple[str, ...]
    reach_km: Floats

    def nearest_value(self, latitude: float, longitude: float) -> str:
        """That of the nearest locality which reaches the place. A summit's reaches no valley."""
        east = (self.longitudes - longitude) * np.cos(np.radians(latitude))
        km = np.hypot(self.latitudes - latitude, east) * _KM_PER_DEGREE
        km[km > self.reach_km] = np.inf
        return self.values[km.argmin()] if km.min() < np.inf else ""


def prayer_zone_at(method: str, latitude: float, longitude: float) -> PrayerZone | None:
    """The method's zone for a place. Near a border it can be the neighbouring one."""
    zones = prayer_zones(method)
    if method in _BANDS:
        return next(zones[id] for id, edge in _BANDS[method] if latitude >= edge)
    if not zones:
        return None
    zone = zones.get(_localities()[method].nearest_value(latitude, longitude))
    return zone if zone and zone.reaches(latitude, longitude) else None


def height_at(latitude: float, longitude: float) -> int | None:
    """Metres above the sea, in the countries whose authority allows for them.

    In Indonesia it is the height of the regency's seat, for which the table is made.
    """
    metres = _localities()["height"].nearest_value(latitude, longitude)
    return int(metres) if metres else None


@cache
def _localities() -> dict[str, _Localities]:
    packed = files(__package__).joinpath("lists", "localities.tsv.xz").read_bytes()
    rows = (line.split("\t") for line in lzma.decompress(packed).decode().splitlines())
    found = {}
    for kind, group in groupby(rows, key=lambda row: row[0]):
        _, latitudes, longitudes, values, reaches = zip(*group, strict=True)
        reach_km = np.array([km or _MAX_HEIGHT_KM for km in reaches], float)
        found[kind] = _Localities(
            np.array(latitudes, float), np.array(longitudes, float), values, reach_km
        )
    return found
