"""Reading single values from people's input, with errors that name the field."""

import math
import re
from collections.abc import Collection, Mapping
from datetime import date, datetime, time
from enum import StrEnum
from numbers import Real
from typing import Any, TypeVar

from engine.errors import InvalidInput

Choice = TypeVar("Choice", bound=StrEnum)


def number(field: str, value: object, low: float, high: float) -> float:
    """A number from `low` to `high`. Text is read too, for query strings and command lines."""
    read = math.nan
    if isinstance(value, Real | str) and not isinstance(value, bool):
        try:
            read = float(value)
        except (ValueError, OverflowError):
            read = math.nan
    if not low <= read <= high:
        raise InvalidInput(field, f"must be a number from {low:g} to {high:g}, not {shown(value)}")
    return read


def whole_number(field: str, value: object, low: int, high: int) -> int:
    read = number(field, value, low, high)
    if not read.is_integer():
        raise InvalidInput(field, f"must be a whole number, not {shown(value)}")
    return int(read)


def choice(field: str, value: object, options: type[Choice]) -> Choice:
    for option in options:
        if isinstance(value, str) and value == option:
            return option
    raise InvalidInput(field, f"must be one of {', '.join(options)}, not {shown(value)}")


def flag(field: str, value: object) -> bool:
    if not isinstance(value, bool):
        raise InvalidInput(field, f"must be true or false, not {shown(value)}")
    return value


def clock_time(field: str, value: object) -> time:
    if isinstance(value, str) and (
        match := re.fullmatch(r"([01]?[0-9]|2[0-3]):([0-5][0-9])", value)
    ):
        return time(int(match[1]), int(match[2]))
    raise InvalidInput(field, f"must be a 24-hour time such as 13:30, not {shown(value)}")


def civil_date(field: str, value: object) -> date:
    if isinstance(value, date) and not isinstance(value, datetime):
        return value
    if isinstance(value, str) and re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", value):
        try:
            return date.fromisoformat(value)
        except ValueError:
            raise InvalidInput(field, f"there is no such date as {value}") from None
    raise InvalidInput(field, f"must be a date such as 2027-03-01, not {shown(value)}")


def items(field: str, value: object) -> list[Any]:
    if not isinstance(value, list | tuple) or not value:
        raise InvalidInput(field, f"must be a list of one or more, not {shown(value)}")
    return list(value)


def mapping(field: str, value: object) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise InvalidInput(field, f"must be an object with named values, not {shown(value)}")
    return value


def known_keys(given: Mapping[str, Any], known: Collection[str]) -> None:
    """Refuse a misspelt key, which would otherwise be a silently ignored setting."""
    for key in given:
        if key not in known:
            raise InvalidInput(str(key), f"is not known here; use {', '.join(known)}")


def shown(value: object) -> str:
    """A value as quoted in a message, cut short where it is long."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:59]}…"
