"""What an entry may hold, and the one check that every change passes."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, Field, ValidationError
from pydantic_core import ErrorDetails

from engine import InvalidInput, Settings, checks
from engine.errors import inside
from engine.iqamah import AdhanRule, EidPrayer, Event, Jumuah, Rule, Taraweeh
from engine.zones import get_zone
from mosques.entry.curves import Curves
from mosques.entry.display import Display
from mosques.entry.ids import LISTS, item_read_by, with_ids, without_id
from mosques.entry.notices import MAX_NOTICES, Notice
from mosques.entry.pictures import checked_logo
from mosques.entry.screens import MAX_OWN_TEXTS, MAX_SCREENS, OwnText, Screen
from mosques.entry.times import GivenDays, UploadedTable
from mosques.entry.values import (
    Flag,
    Latitude,
    Line,
    Longitude,
    Part,
    TimeNaming,
    checked,
    matching,
    read_by,
)
from mosques.languages import Language

LANGUAGES: tuple[str, ...] = get_args(Language)
Object = dict[str, Any]
WebAddress = Annotated[
    Line, Field(max_length=300), matching(r"(https?://\S+)?", "an address starting https://")
]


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
    iqamah: Annotated[list[Annotated[Object, item_read_by(Rule)]], Field(max_length=1000)] = []
    adhan: Annotated[list[Annotated[Object, item_read_by(AdhanRule)]], Field(max_length=1000)] = []
    jumuah: Annotated[list[Annotated[Object, item_read_by(Jumuah)]], Field(max_length=100)] = []
    eid: Annotated[list[Annotated[Object, item_read_by(EidPrayer)]], Field(max_length=100)] = []
    taraweeh: Annotated[list[Annotated[Object, item_read_by(Taraweeh)]], Field(max_length=100)] = []
    events: Annotated[list[Annotated[Object, item_read_by(Event)]], Field(max_length=200)] = []
    curves: Curves = {}
    own_times: GivenDays = {}
    tables: list[UploadedTable] = []
    notices: Annotated[list[Notice], Field(max_length=MAX_NOTICES)] = []
    display: Display = Display()
    screens: Annotated[list[Screen], Field(max_length=MAX_SCREENS)] = []
    own_texts: Annotated[list[OwnText], Field(max_length=MAX_OWN_TEXTS)] = []
    public: Flag = True
    address: Annotated[Line, Field(max_length=300)] = ""
    city: Annotated[Line, Field(max_length=120)] = ""
    country: Annotated[Line, matching(r"([A-Z]{2})?", "two capital letters, such as GB")] = ""
    phone: Annotated[Line, Field(max_length=40)] = ""
    email: Annotated[
        Line, Field(max_length=254), matching(r"([^@\s]+@[^@\s]+)?", "an e-mail address")
    ] = ""
    website: WebAddress = ""
    donate: WebAddress = ""
    accent: Annotated[Line, matching(r"#[0-9a-fA-F]{6}", "a colour such as #b08d3c")] = "#b08d3c"
    language: Language = "en"
    clock: Literal[12, 24] = 24
    usual_clocks: Flag = False
    own_digits: Flag = False
    time_names: TimeNaming = ""
    logo: Annotated[str, AfterValidator(checked_logo)] = ""


FIELDS = tuple(Entry.model_fields)
DEFAULTS = {
    name: {} if isinstance(field.default, Part) else field.default
    for name, field in Entry.model_fields.items()
    if not field.is_required()
}


# No other field's check depends on these, so they are checked only when they change.
_LARGE = ("own_times", "tables", "notices", "logo")


def check_entry(given: Mapping[str, Any]) -> dict[str, Any]:
    """The entry with every field, in its standard form; or InvalidInput for its first fault."""
    values = _validated(given)
    return values | {name: with_ids(values[name]) for name in LISTS}


def check_changes(
    entry: Mapping[str, Any], changes: Mapping[str, Any], revision: int = 1
) -> dict[str, Any]:
    """New values for some fields of a checked entry, in their standard form; or InvalidInput.

    `revision` is the one that they would make, from which new items take their ids.
    """
    values = _validated({name: entry[name] for name in FIELDS if name not in _LARGE} | {**changes})
    return {
        name: with_ids(value, entry[name], revision) if name in LISTS else value
        for name, value in values.items()
        if name in changes
    }


def _validated(given: Mapping[str, Any]) -> dict[str, Any]:
    try:
        entry = Entry.model_validate(given)
    except ValidationError as error:
        # A misspelt key also leaves the right one missing, and is the more useful of the two.
        first = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise _explain(first) from None
    if "zone" in entry.calculation:
        point = entry.reference_point or entry
        with inside("calculation"):
            Settings.from_dict(entry.calculation).check_place(point.latitude, point.longitude)
    values = DEFAULTS | entry.model_dump(mode="json", exclude_defaults=True)
    return {name: values[name] for name in FIELDS}


def without_defaults(entry: Mapping[str, Any]) -> dict[str, Any]:
    """The entry without what `check_entry` would fill in again, its items' first ids included."""
    values = dict(entry)
    # A table may name rules by their ids, which must then be there to see.
    if not any("gives_way_to" in table for table in values.get("tables", ())):
        for name in values.keys() & LISTS:
            if with_ids(bare := list(map(without_id, values[name]))) == values[name]:
                values[name] = bare
    return {
        name: value
        for name, value in values.items()
        if name not in DEFAULTS or value != DEFAULTS[name]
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
