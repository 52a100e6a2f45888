"""Our own fit to the authorities' tables: margins, and the points of their zones.

scripts/fit_national writes fitted.json. Mosques keep their times from release to release, so a
released zone's values stay as they are, and a revised zone gets a new id.
"""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from math import cos, hypot, radians
from pathlib import Path
from typing import Any, Self

from engine.frozen import FrozenMapping
from engine.recipe import Dip, Method, Point

FITTED_FILE = Path(__file__).with_name("fitted.json")

# The farthest town of Sarawak's largest zone is 260 km from its centre.
MAX_ZONE_KM = 400
_KM_PER_DEGREE = 111.2


@dataclass(frozen=True)
class PrayerZone:
    """An area for which an authority prints one table. Not a time zone."""

    id: str
    method: str
    name: str
    # None for a zone that only has margins of its own, and so gives any place its own times.
    centre: Point | None
    changes: Mapping[str, Any] = field(repr=False)  # to the method's fields

    @classmethod
    def from_dict(cls, id: str, method: str, stored: Mapping[str, Any]) -> Self:
        changes = dict(stored)
        name, centre = changes.pop("name"), changes.pop("centre", None)
        readers: dict[str, Callable[[Any], Any]] = {
            "points": lambda points: tuple(Point(*point) for point in points),
            "dips": Dip,
            "sun_lags": float,
            "margins": float,
        }
        for key in readers.keys() & changes.keys():
            changes[key] = FrozenMapping({n: readers[key](v) for n, v in changes[key].items()})
        return cls(id, method, name, centre and Point(*centre), FrozenMapping(changes))

    def applied_to(self, method: Method) -> Method:
        # A zone's points and dips already allow for its height.
        own_dips: dict[str, Any] = {"dips": FrozenMapping()} if "points" in self.changes else {}
        return replace(method, **(own_dips | dict(self.changes)))

    def reaches(self, latitude: float, longitude: float) -> bool:
        """Whether a place is near enough to be taken for one of this zone."""
        if self.centre is None:
            return True
        east = (longitude - self.centre.longitude) * cos(radians(self.centre.latitude))
        return hypot(latitude - self.centre.latitude, east) * _KM_PER_DEGREE <= MAX_ZONE_KM


@cache
def prayer_zones(method: str) -> Mapping[str, PrayerZone]:
    """A method's zones by id. Most methods have none, and no two share an id."""
    stored = _fitted().get(method, {}).get("zones", {})
    return FrozenMapping({id: PrayerZone.from_dict(id, method, stored[id]) for id in stored})


def with_fitted_values(method: Method) -> Method:
    """The method with the margins and dips that serve its towns without a zone."""
    stored = _fitted().get(method.id, {})
    dips = {name: Dip(*dip) for name, dip in stored.get("dips", {}).items()}
    return replace(method, margins=FrozenMapping(stored.get("margins")), dips=FrozenMapping(dips))


@cache
def _fitted() -> dict[str, dict[str, Any]]:
    return json.loads(FITTED_FILE.read_bytes())
