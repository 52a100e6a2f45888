"""What else happens at a mosque: classes, Tahajjud, meals and funeral prayers."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import time
from functools import partial
from typing import Any, Self

import numpy as np

from engine import checks
from engine.errors import InvalidInput
from engine.iqamah import fields
from engine.iqamah.days import LocalDays
from engine.iqamah.when import When, applies, read_when
from engine.terms import HOUR, PRAYERS, Floats


@dataclass(frozen=True)
class Event:
    """At a clock time of its civil day, or after a prayer. A funeral's title is who has died."""

    title: str
    at: time | None = None
    after_prayer: str | None = None  # a prayer's name, or `jumuah`
    when: When | None = None
    funeral: bool | None = None
    place: str | None = None

    def __post_init__(self) -> None:
        fields.exactly_one({"at": self.at, "after_prayer": self.after_prayer})

    @classmethod
    def from_dict(cls, given: Mapping[str, Any]) -> Self:
        read = fields.read_item(given, _READERS)
        if not read.get("title"):
            raise InvalidInput("title", "is required")
        return cls(**read)

    def to_dict(self) -> dict[str, Any]:
        return fields.write(vars(self) | {"funeral": self.funeral or None})

    def times(self, days: LocalDays, congregations: Mapping[str, Floats]) -> Floats:
        """Its start on each day, or NaN. `congregations` has the time that follows each prayer."""
        if self.at is not None:
            times = days.instant_of(np.full(len(days), self.at.hour * HOUR + self.at.minute * 60.0))
        else:
            times = congregations[str(self.after_prayer)]
        held = applies(self.when, days, at_night=self.after_prayer == "isha")
        return np.where(held, times, np.nan)


def _read_prayer(field: str, value: object) -> str:
    if value not in (names := (*PRAYERS, "jumuah")):
        raise InvalidInput(field, f"must be one of {', '.join(names)}, not {checks.shown(value)}")
    return str(value)


_READERS: dict[str, fields.Reader] = {
    "title": partial(fields.line, longest=120),
    "at": checks.clock_time,
    "after_prayer": _read_prayer,
    "when": read_when,
    "funeral": checks.flag,
    "place": fields.line,
}
