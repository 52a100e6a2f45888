"""Reading and changing a mosque's typed times, one time of one day at a go."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

from engine.iqamah.occasions import DETAILS
from mosques.actions import Values
from timetables.build import Day
from timetables.build.names import place_of
from timetables.manage.editing.merging import MergingForm

# A day, and the name of one of its times (`fajr`, `iqamah_fajr`, `suhoor_ends`, `jumuah`, `eid`) or
# of a mark on a congregation (`cancelled_jumuah`, `combined_isha`).
Slot = tuple[date, str]

_SPARE_DAYS = 8
_MARKS = ("cancelled", "combined")
_CLOCKS = {"jumuah": ("khutbah", "iqamah"), "eid": ("at",)}


class TypingForm(MergingForm):
    """`clean` fills `edits` with what the entry is to hold; None clears a time."""

    edits: dict[Slot, Any]

    def replaces(self, entry: Values) -> object:
        return [typed_at(entry, slot) for slot in self.edits]

    def changes(self, entry: Values) -> Values:
        return {"own_times": with_typed(entry["own_times"], self.edits)}

    def review_span(self) -> tuple[date, int]:
        """With some days on each side, against which a jump shows."""
        first, last = min(self.edits)[0], max(self.edits)[0]
        return first - timedelta(_SPARE_DAYS), (last - first).days + 1 + 2 * _SPARE_DAYS

    def preview_date(self) -> date:
        return min(self.edits)[0] if self.is_valid() and self.edits else self.mosque.today()


def typed_at(entry: Values, slot: Slot) -> Any:
    day, name = slot
    times = entry["own_times"].get(str(day), {})
    if name in _CLOCKS:
        return times.get(name)
    mark, _, congregation = name.partition("_")
    if mark in _MARKS:
        return congregation in times.get(mark, ())
    group, key = place_of(name)
    return times.get(group, {}).get(key)


def typed_form(day: Day, name: str) -> Any:
    """A published time in the form in which it would be typed."""
    if name not in _CLOCKS:
        return (at := day.time(name).at) and f"{at:%H:%M}"
    return [
        {part: f"{at:%H:%M}" for part in _CLOCKS[name] if (at := getattr(held, part))}
        | {part: text for part in DETAILS if (text := getattr(held, part))}
        for held in getattr(day, name)
    ]


def with_typed(own_times: Mapping[str, Any], edits: Mapping[Slot, Any]) -> dict[str, Any]:
    """The typed times after these edits, in which None clears a slot."""
    days = dict(own_times)
    for (day, name), value in edits.items():
        days[str(day)] = _with(days.get(str(day), {}), name, value)
    return {key: times for key, times in sorted(days.items()) if times}


def _with(times: Mapping[str, Any], name: str, value: Any) -> dict[str, Any]:
    if name in _CLOCKS:
        return filled({**times, name: value})
    mark, _, congregation = name.partition("_")
    if mark in _MARKS:
        others = [each for each in times.get(mark, ()) if each != congregation]
        return filled({**times, mark: sorted([*others, congregation]) if value else others})
    group, key = place_of(name)
    return filled({**times, group: filled({**times.get(group, {}), key: value})})


def filled(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value}
