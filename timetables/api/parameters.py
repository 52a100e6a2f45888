"""Query parameters: how they are read, and their description in the schema."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from drf_spectacular.utils import OpenApiParameter

from engine import InvalidInput, Location, Settings, checks
from engine.settings import FLAT_SETTINGS
from engine.zones import zone_names
from mosques.clock import today_in
from mosques.plan import Plan
from timetables.build import FIRST_YEAR, LAST_YEAR

MAX_DAYS = 400
LAST_PAGE = 100_000
PLACE = ("latitude", "longitude", "timezone")
# DRF reads `format`, and browsers' libraries add `_` to get past a cache.
NOT_SETTINGS = (*PLACE, "from", "to", "format", "_")


def read_span(query: Mapping[str, Any], zone_name: str) -> tuple[date, date]:
    """`from` is today at the place unless given, and `to` the same day as `from`."""
    today = today_in(zone_name)
    first = _read_date(query, "from", today)
    last = _read_date(query, "to", first)
    if last < first:
        raise InvalidInput("to", f"{last} is before from, {first}")
    return first, last


def limit_span(first: date, last: date) -> None:
    if (last - first).days >= MAX_DAYS:
        raise InvalidInput("to", f"at most {MAX_DAYS} days can be asked for at once")


def read_plan(query: Mapping[str, Any]) -> Plan:
    for name in PLACE:
        if not query.get(name):
            raise InvalidInput(name, "is required")
    location = Location(
        checks.number("latitude", query["latitude"], -90, 90),
        checks.number("longitude", query["longitude"], -180, 180),
        query["timezone"],
    )
    settings = {name: value for name, value in query.items() if name not in NOT_SETTINGS}
    return Plan(location, Settings.from_flat(settings))


def _read_date(query: Mapping[str, Any], name: str, default: date) -> date:
    day = checks.civil_date(name, query.get(name) or default)
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise InvalidInput(name, f"must lie in the years {FIRST_YEAR} to {LAST_YEAR}, not {day}")
    return day


def described(
    name: str, kind: type, text: str, *, required: bool = False, **limits: Any
) -> OpenApiParameter:
    schema = {"type": {float: "number", int: "integer", str: "string"}[kind]}
    schema |= {key: value for key, value in limits.items() if value not in (None, [])}
    return OpenApiParameter(
        name, schema, required=required, description=text, allow_blank=not required
    )


PAGE_PARAMETER = described("page", int, "The first if not given.", minimum=1, maximum=LAST_PAGE)
SPAN_PARAMETERS = [
    described("from", str, "The first day; today at the place if not given.", format="date"),
    described(
        "to", str, f"The last day: `from` or later, for at most {MAX_DAYS} in all.", format="date"
    ),
]
POINT_PARAMETERS = [
    described("latitude", float, "Degrees north.", required=True, minimum=-90, maximum=90),
    described("longitude", float, "Degrees east.", required=True, minimum=-180, maximum=180),
]
PLAN_PARAMETERS = [
    *POINT_PARAMETERS,
    described(
        "timezone",
        str,
        "An IANA zone, such as Europe/London.",
        required=True,
        enum=sorted(zone_names()),
    ),
    *(
        described(
            setting.name,
            setting.kind,
            setting.help,
            required=setting.required,
            minimum=setting.low,
            maximum=setting.high,
            enum=list(setting.choices),
        )
        for setting in FLAT_SETTINGS
    ),
]
