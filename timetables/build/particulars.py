"""What some days have besides their times: cancellations, khatibs and events."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np

from engine.iqamah import Event
from engine.iqamah.occasions import DETAILS
from engine.terms import Floats


@dataclass(frozen=True)
class Particulars:
    """By the column of a day in its year. Few days have any, so these are no arrays.

    A day's `jumuah` and `eid` give the details of the congregations by their rows in the year,
    and its `events` are pairs of a position in `events` and an instant.
    """

    days: Mapping[int, Mapping[str, Any]] = field(default_factory=dict)
    events: Sequence[Mapping[str, Any]] = ()

    def pack(self) -> bytes:
        return json.dumps([list(self.days.items()), self.events]).encode() if self.days else b""

    @classmethod
    def unpack(cls, packed: bytes) -> Self:
        days, events = json.loads(packed) if packed else ((), ())
        return cls(dict(days), events)


class ParticularsDraft:
    """Gathers them over a build's days, of which `spare` at each end are not the year's."""

    def __init__(self, spare: int, days: int) -> None:
        self._columns = range(spare, days - spare)
        self._days: dict[int, dict[str, Any]] = defaultdict(dict)
        self._events: list[dict[str, Any]] = []

    def cancel(self, column: int, name: str) -> None:
        self._days[column].setdefault("cancelled", []).append(name)

    def describe(self, kind: str, row: int, column: int, item: Mapping[str, Any]) -> None:
        """Give one day's congregation of this kind, `jumuah` or `eid`, the details of `item`."""
        if details := {key: item[key] for key in DETAILS if item.get(key)}:
            rows = self._days[column].setdefault(kind, {})
            rows[str(row)] = rows.get(str(row), {}) | details

    def add_event(self, event: Event, instants: Floats) -> None:
        position = len(self._events)
        words = ("title", "after_prayer", "funeral", "place")
        self._events.append({key: value for key in words if (value := getattr(event, key))})
        for column in np.flatnonzero(~np.isnan(instants)).tolist():
            self._days[column].setdefault("events", []).append((position, int(instants[column])))

    def done(self) -> Particulars:
        inside = self._columns
        days = {at - inside.start: day for at, day in sorted(self._days.items()) if at in inside}
        return Particulars(days, self._events)
