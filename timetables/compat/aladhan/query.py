"""The query of a request for times, read as Aladhan reads it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, Self

from engine import InvalidInput, Location, checks
from engine.zones import zone_names
from mosques.clock import now_in
from mosques.places import find_city, zone_at
from timetables.compat.aladhan import methods
from timetables.compat.aladhan.dates import Calendar
from timetables.compat.aladhan.methods import METHODS, Method, Minutes

TUNED = ("Imsak", "Fajr", "Sunrise", "Dhuhr", "Asr", "Maghrib", "Sunset", "Isha", "Midnight")
MAX_TUNE_MINUTES = 720
LONGEST_NAME = 120

_LATITUDE_RULES = {"0": "NONE", "1": "MIDDLE_OF_THE_NIGHT", "2": "ONE_SEVENTH"}
_NOT_SET = ("", "null")

Parameters = Mapping[str, Any]


@dataclass(frozen=True)
class Query:
    """The enumerated values are in Aladhan's words. An unknown one is the default, as there."""

    location: Location
    method: Method
    school: str
    midnight_mode: str
    latitude_rule: str
    shafaq: str
    tune: Mapping[str, int]
    calendar: Calendar
    iso8601: bool

    @classmethod
    def read(cls, given: Parameters, *, by_city: bool) -> Self:
        location = _city(given) if by_city else _point(given)
        method = _method(given, location)
        rule = _LATITUDE_RULES.get(given.get("latitudeAdjustmentMethod", ""), "ANGLE_BASED")
        return cls(
            location,
            method,
            school="HANAFI" if given.get("school") == "1" else "STANDARD",
            midnight_mode="JAFARI" if given.get("midnightMode") == "1" else "STANDARD",
            latitude_rule="NONE" if method.id == methods.MOONSIGHTING else rule,
            shafaq=given["shafaq"] if given.get("shafaq") in ("ahmer", "abyad") else "general",
            tune=_tune(given),
            calendar=Calendar.from_query(given),
            iso8601=given.get("iso8601") == "true",
        )

    def now(self) -> datetime:
        return now_in(self.location.timezone)


def read_point(latitude: object, longitude: object) -> tuple[float, float]:
    return (
        checks.number("latitude", latitude, -90, 90),
        checks.number("longitude", longitude, -180, 180),
    )


def _point(given: Parameters) -> Location:
    point = read_point(_required(given, "latitude"), _required(given, "longitude"))
    return Location(*point, _zone(given) or zone_at(*point))


def _city(given: Parameters) -> Location:
    name, country = _required(given, "city"), _required(given, "country")
    if state := given.get("state", "").strip():
        name = f"{name}, {state}"
    city = find_city(name[:LONGEST_NAME], country[:LONGEST_NAME])
    if city is None:
        place = checks.shown(f"{name}, {country}")
        raise InvalidInput("city", f"{place} is not known; ask by latitude and longitude")
    return Location(city.latitude, city.longitude, _zone(given) or city.timezone)


def _required(given: Parameters, name: str) -> str:
    if not (text := given.get(name, "").strip()):
        raise InvalidInput(name, "is required")
    return text


def _zone(given: Parameters) -> str:
    name = given.get("timezonestring", "")
    if name and name not in zone_names():
        problem = f"must be an IANA time zone such as Europe/London, not {checks.shown(name)}"
        raise InvalidInput("timezonestring", problem)
    return name


def _method(given: Parameters, location: Location) -> Method:
    text = given.get("method", "").strip()
    if text in _NOT_SET:
        return methods.default_method(location.latitude, location.longitude, location.timezone)
    known = (method for method in METHODS.values() if text in (str(method.id), f"{method.id:02}"))
    method = next(known, METHODS[methods.ISNA])
    if method.id != methods.CUSTOM:
        return method
    fajr, maghrib, isha = _parts(given, "methodSettings", 3)
    return replace(
        method,
        fajr=checks.number("methodSettings, Fajr", fajr, 1, 30) if fajr else method.fajr,
        maghrib=_angle_or_minutes("Maghrib", maghrib, (0, 10), 60) if maghrib else None,
        isha=_angle_or_minutes("Isha", isha, (1, 30), 240) if isha else method.isha,
    )


def _angle_or_minutes(
    name: str, text: str, angles: tuple[int, int], most_minutes: int
) -> float | Minutes:
    field = f"methodSettings, {name}"
    number, unit, _ = text.partition("min")
    if unit:
        return Minutes(checks.number(field, number, 0, most_minutes))
    return checks.number(field, number, *angles)


def _tune(given: Parameters) -> dict[str, int]:
    most = MAX_TUNE_MINUTES
    return {
        name: checks.whole_number(f"tune, {name}", text or 0, -most, most)
        for name, text in zip(TUNED, _parts(given, "tune", len(TUNED)), strict=True)
    }


def _parts(given: Parameters, name: str, count: int) -> list[str]:
    """Exactly `count` values, with an empty one for each that is not set."""
    parts = [part.strip() for part in given.get(name, "").split(",")]
    parts = ["" if part in _NOT_SET else part for part in parts]
    if any(parts[count:]):
        raise InvalidInput(name, f"takes at most {count} values")
    return (parts + [""] * count)[:count]
