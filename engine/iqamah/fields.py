"""Reading and writing the JSON form that rules and their parts share."""

import unicodedata
from collections.abc import Callable, Mapping
from datetime import date, time
from functools import partial
from typing import Any

from engine import checks
from engine.errors import InvalidInput, inside

Reader = Callable[[str, Any], Any]

STEPS = (5, 10, 15, 30)
MAX_MINUTES = 300
MAX_DETAIL_LENGTH = 80

minutes: Reader = partial(checks.whole_number, low=0, high=MAX_MINUTES)


def step(field: str, value: object) -> int:
    if value not in STEPS:
        raise InvalidInput(field, f"must be 5, 10, 15 or 30, not {checks.shown(value)}")
    return checks.whole_number(field, value, STEPS[0], STEPS[-1])


def line(field: str, value: object, longest: int = MAX_DETAIL_LENGTH) -> str | None:
    """A few words on one line, or None for none."""
    if not isinstance(value, str):
        raise InvalidInput(field, f"must be text, not {checks.shown(value)}")
    text = " ".join(value.split())
    if len(text) > longest:
        raise InvalidInput(field, f"must have at most {longest} characters")
    if any(unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff" for c in text):
        raise InvalidInput(field, "must not contain control characters")
    return text or None


def nested(read: Callable[[Mapping[str, Any]], Any]) -> Reader:
    def read_nested(field: str, value: object) -> Any:
        given = checks.mapping(field, value)
        with inside(field):
            return read(given)

    return read_nested


def read(given: Mapping[str, Any], readers: Mapping[str, Reader]) -> dict[str, Any]:
    """Each given value through its reader. A null is the same as a key left out."""
    checks.known_keys(given, readers)
    return {key: readers[key](key, value) for key, value in given.items() if value is not None}


def read_item(given: Mapping[str, Any], readers: Mapping[str, Reader]) -> dict[str, Any]:
    """As `read`, for an item of a mosque's list, whose `id` decides no time."""
    return read({key: value for key, value in given.items() if key != "id"}, readers)


def write(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: _plain(value) for key, value in values.items() if value not in (None, ())}


def exactly_one(values: Mapping[str, object]) -> None:
    given = [key for key, value in values.items() if value is not None]
    if len(given) != 1:
        field = given[1] if given else next(iter(values))
        raise InvalidInput(field, f"give exactly one of {', '.join(values)}")


def _plain(value: Any) -> Any:
    if isinstance(value, time):
        return value.isoformat("minutes")
    if isinstance(value, date | str):
        return str(value)
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    return value.to_dict() if hasattr(value, "to_dict") else value
