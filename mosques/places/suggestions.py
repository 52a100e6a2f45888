"""`suggest`: the settings that we propose for a place, and how far they can be trusted."""

from dataclasses import dataclass, replace
from enum import StrEnum, auto
from typing import Any

from engine import METHODS, Location, PrayerZone, Settings, prayer_zones
from engine.terms import PolarRule
from mosques.places.authorities import PRACTICES, Practice, methods_at
from mosques.places.customs import (
    customary_calendar,
    customary_clock,
    customary_madhab,
    customary_time_names,
)
from mosques.places.evidence import Evidence, evidence_for
from mosques.places.localities import height_at, prayer_zone_at
from mosques.places.surroundings import city_around, zone_at

# From about here, some day of the year has no sunset.
_POLAR_FROM_DEG = 65.6


class Trust(StrEnum):
    MEASURED = auto()  # `evidence` says how well
    NO_EVIDENCE = auto()  # a custom of the country, compared with no table
    NO_FORMULA = auto()  # the recipe only errs on the safe side: the table should be imported


@dataclass(frozen=True)
class Suggestion:
    country: str
    timezone: str
    clock: int
    # As in a mosque file. It has no `madhab` where both are common.
    calculation: dict[str, Any]
    zone: PrayerZone | None
    evidence: Evidence | None
    # The country's other authorities and customs, in order.
    others: tuple["Suggestion", ...] = ()

    @property
    def method(self) -> str:
        return self.calculation["method"]

    @property
    def authority(self) -> str:
        """Its name in English. `timetables.wording.METHOD_NAMES` has it translated."""
        return METHODS[self.method].name

    @property
    def zones(self) -> tuple[PrayerZone, ...]:
        """The zones to choose from, if the authority has any."""
        return tuple(prayer_zones(self.method).values())

    @property
    def trust(self) -> Trust:
        if METHODS[self.method].approximate:
            return Trust.NO_FORMULA
        return Trust.MEASURED if self.evidence else Trust.NO_EVIDENCE

    @property
    def has_own_summer(self) -> bool:
        """Whether the authority says what to do on short nights, so that the admin need not."""
        method = METHODS[self.method]
        in_recipe = method.summer_scheme or method.seasonal_twilight or method.white_night_minutes
        return bool(in_recipe) or "high_latitude_rule" in self.calculation

    @property
    def entry(self) -> dict[str, Any]:
        """The part of a mosque file that this decides."""
        entry = {"timezone": self.timezone, "calculation": self.calculation, "clock": self.clock}
        return entry | ({"time_names": self.time_names} if self.time_names else {})

    @property
    def time_names(self) -> str:
        return customary_time_names(self.method, self.country)


def suggest(
    latitude: float,
    longitude: float,
    country: str = "",
    *,
    method: str = "",
    zone: str | None = None,
) -> Suggestion:
    """What a mosque here should start from. Without a country, the nearest town's is taken.

    `method` and `zone` are the admin's choices in place of ours; an empty `zone` means none.
    Bad input raises InvalidInput.
    """
    place = Location(latitude, longitude, "UTC")
    city = city_around(place.latitude, place.longitude)
    place = replace(place, timezone=zone_at(place.latitude, place.longitude))
    country = country or city.country
    methods = methods_at(place.latitude, place.longitude, country, city)
    first = _with_method(place, country, method or methods[0], zone)
    others = (_with_method(place, country, id, None) for id in methods if id != first.method)
    return replace(first, others=tuple(others))


def _with_method(place: Location, country: str, method: str, zone_id: str | None) -> Suggestion:
    method, zone = _checked(place, method, zone_id)
    zone_id = zone.id if zone else None
    practice = PRACTICES.get(method, Practice())
    calculation = {
        "method": method,
        "madhab": practice.madhab or customary_madhab(country),
        "zone": zone_id,
        "height_above_sea": METHODS[method].dips and height_at(place.latitude, place.longitude),
        # A rule that moves a true dawn is the authority's own, or else the admin's choice.
        "high_latitude_rule": practice.night_rule,
        "polar_rule": abs(place.latitude) > _POLAR_FROM_DEG and PolarRule.NEAREST_LATITUDE,
        "hijri_calendar": practice.hijri_calendar or customary_calendar(country),
    }
    given = {
        name: str(value) if isinstance(value, str) else value
        for name, value in calculation.items()
        if value
    }
    evidence = evidence_for(method, country, zone_id)
    return Suggestion(country, place.timezone, customary_clock(country), given, zone, evidence)


def _checked(place: Location, method: str, zone_id: str | None) -> tuple[str, PrayerZone | None]:
    """The method under its own id, and the zone that was asked for or else the place's."""
    # The madhab and the angles only let any method, `custom` too, pass as settings.
    settings = Settings(
        method=method, zone=zone_id, madhab="standard", fajr_angle=18, isha_angle=18
    )
    settings.check_place(place.latitude, place.longitude)
    if zone_id is None:
        return settings.method, prayer_zone_at(settings.method, place.latitude, place.longitude)
    return settings.method, settings.prayer_zone
