"""What an entry may hold, and the one check that every change passes."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, Field, ValidationError
from pydantic_core import ErrorDetails

from engine import InvalidInput, Settings, checks
from engine.iqamah import EidPrayer, Jumuah, Rule, Taraweeh
from engine.zones import get_zone
from mosques.entry.display import Display
from mosques.entry.logo import reencode_logo
from mosques.entry.notices import MAX_NOTICES, Notice
from mosques.entry.times import GivenDays, UploadedTable
from mosques.entry.values import (
    Flag,
    Language,
    Latitude,
    Line,
    Longitude,
    Part,
    checked,
    matching,
    read_by,
)
from mosques.models import Mosque

LANGUAGES: tuple[str, ...] = get_args(Language)
Object = dict[str, Any]


def _zone_name(field: str, name: Any) -> str:
    if not isinstance(name, str):
        raise InvalidInput(field, "must be the name of a time zone, such as Europe/London")
    get_zone(name)
    return name


class Point(Part):
    latitude: Latitude
    longitude: Longitude


class Entry(Part):
    slug: Annotated[
        Line,
        Field(max_length=60),
        matching(r"[a-z0-9][a-z0-9_-]*", "lower-case letters, digits and hyphens"),
    ]
    name: Annotated[Line, Field(min_length=1, max_length=120)]
    latitude: Latitude
    longitude: Longitude
    timezone: Annotated[str, checked(_zone_name)]
    calculation: Annotated[Object, read_by(Settings)]
    reference_point: Point | None = None
    iqamah: Annotated[list[Annotated[Object, read_by(Rule)]], Field(max_length=1000)] = []
    jumuah: Annotated[list[Annotated[Object, read_by(Jumuah)]], Field(max_length=100)] = []
    eid: Annotated[list[Annotated[Object, read_by(EidPrayer)]], Field(max_length=100)] = []
    taraweeh: Annotated[list[Annotated[Object, read_by(Taraweeh)]], Field(max_length=100)] = []
    own_times: GivenDays = {}
    tables: list[UploadedTable] = []
    notices: Annotated[list[Notice], Field(max_length=MAX_NOTICES)] = []
    display: Display = Display()
    public: Flag = True
    address: Annotated[Line, Field(max_length=300)] = ""
    city: Annotated[Line, Field(max_length=120)] = ""
    country: Annotated[Line, matching(r"([A-Z]{2})?", "two capital letters, such as GB")] = ""
    phone: Annotated[Line, Field(max_length=40)] = ""
    email: Annotated[
        Line, Field(max_length=254), matching(r"([^@\s]+@[^@\s]+)?", "an e-mail address")
    ] = ""
    website: Annotated[
        Line, Field(max_length=300), matching(r"(https?://\S+)?", "an address starting https://")
    ] = ""
    accent: Annotated[Line, matching(r"#[0-9a-fA-F]{6}", "a colour such as #b08d3c")] = "#b08d3c"
    language: Language = "en"
    clock: Literal[12, 24] = 24
    logo: Annotated[str, AfterValidator(reencode_logo)] = ""


FIELDS = tuple(Entry.model_fields)
_DEFAULTS = {
    name: {} if isinstance(field.default, Part) else field.default
    for name, field in Entry.model_fields.items()
    if not field.is_required()
}


def check_entry(given: Mapping[str, Any]) -> dict[str, Any]:
    """The entry as it is stored, with every field; or InvalidInput for its first fault."""
    try:
        entry = Entry.model_validate(given)
    except ValidationError as error:
        # A misspelt key also leaves the right one missing, and is the more useful of the two.
        first = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise _explain(first) from None
    values = _DEFAULTS | entry.model_dump(mode="json", exclude_defaults=True)
    return {name: values[name] for name in FIELDS}


def entry_of(mosque: Mosque) -> dict[str, Any]:
    return {name: getattr(mosque, name) for name in FIELDS}


def without_defaults(entry: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: value
        for name, value in entry.items()
        if name not in _DEFAULTS or value != _DEFAULTS[name]
    }


_PROBLEMS = {
    "missing": "is required",
    "extra_forbidden": "is not a known field",
    "string_too_short": "must not be empty",
    "too_short": "must not be empty",
}


def _explain(fault: ErrorDetails) -> InvalidInput:
    path = "".join(
        f"[{step}]" if isinstance(step, int) else f".{step}"
        for step in fault["loc"]
        if step != "[key]"
    ).lstrip(".")
    cause = fault.get("ctx", {}).get("error")
    if isinstance(cause, InvalidInput):
        return InvalidInput(f"{path}.{cause.field}", cause.problem)
    if isinstance(cause, ValueError):
        return InvalidInput(path, str(cause))
    if fault["type"] in _PROBLEMS:
        return InvalidInput(path, _PROBLEMS[fault["type"]])
    expected = fault["msg"].partition(" should ")[2]
    problem = f"must {expected}" if expected else fault["msg"]
    return InvalidInput(path, f"{problem}, not {checks.shown(fault['input'])}")
