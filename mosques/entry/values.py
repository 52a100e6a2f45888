"""The kinds of value that the parts of an entry are made of."""

import re
from collections.abc import Callable
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from engine import InvalidInput, checks
from engine.calculation import supported_date

CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class Part(BaseModel):
    """A misspelt key is refused: it would otherwise be a silently ignored setting."""

    model_config = ConfigDict(extra="forbid", frozen=True, str_strip_whitespace=True)


def checked(check: Callable[[str, Any], Any]) -> BeforeValidator:
    """One of the engine's checks as a validator, which knows its field's name by itself."""

    def validate(value: Any) -> Any:
        try:
            return check("", value)
        except InvalidInput as error:
            raise ValueError(error.problem) from None

    return BeforeValidator(validate)


def matching(pattern: str, expected: str) -> AfterValidator:
    def validate(value: str) -> str:
        if not re.fullmatch(pattern, value):
            raise ValueError(f"must be {expected}, not {checks.shown(value)}")
        return value

    return AfterValidator(validate)


def read_by(kind: Any) -> AfterValidator:
    """An object that an engine class reads; it is kept as that class writes it."""
    return AfterValidator(lambda given: kind.from_dict(given).to_dict())


def _printable(text: str) -> str:
    if CONTROL.search(text):
        raise ValueError("must not contain control characters")
    return text.replace("\r\n", "\n")


Text = Annotated[str, Field(strict=True), AfterValidator(_printable)]
Line = Annotated[Text, AfterValidator(lambda text: " ".join(text.split()))]
Flag = Annotated[bool, checked(checks.flag)]
TimeNaming = Literal[
    "", "albanian", "bosnian", "bruneian", "indonesian", "malay", "tatar", "turkish", "uzbek"
]
Date = Annotated[str, checked(lambda field, value: supported_date(field, value).isoformat())]
Clock = Annotated[str, checked(lambda field, value: f"{checks.clock_time(field, value):%H:%M}")]
Latitude = Annotated[float, checked(lambda field, value: checks.number(field, value, -90, 90))]
Longitude = Annotated[float, checked(lambda field, value: checks.number(field, value, -180, 180))]
