"""Reading and changing a mosque's typed times, one time of one day at a go."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

from mosques.actions import Values
from timetables.build.names import place_of
from timetables.manage.editing.merging import MergingForm

# A day, and the name of one of its times: `fajr`, `iqamah_fajr`, `suhoor_ends` or `jumuah`.
Slot = tuple[date, str]

_SPARE_DAYS = 8


class TypingForm(MergingForm):
    """`clean` fills `edits` with what the entry is to hold; None clears a time."""

    edits: dict[Slot, Any]

    def replaces(self, entry: Values) -> object:
        return [typed_at(entry, slot) for slot in self.edits]

    def changes(self, entry: Values) -> Values:
        days = dict(entry["own_times"])
        for (day, name), value in self.edits.items():
            days[str(day)] = _with(days.get(str(day), {}), name, value)
        return {"own_times": {key: times for key, times in sorted(days.items()) if times}}

    def review_span(self) -> tuple[date, int]:
        """With some days on each side, against which a jump shows."""
        first, last = min(self.edits)[0], max(self.edits)[0]
        return first - timedelta(_SPARE_DAYS), (last - first).days + 1 + 2 * _SPARE_DAYS

    def preview_date(self) -> date:
        return min(self.edits)[0] if self.is_valid() and self.edits else self.mosque.today()


def typed_at(entry: Values, slot: Slot) -> Any:
    day, name = slot
    times = entry["own_times"].get(str(day), {})
    if name == "jumuah":
        return times.get("jumuah")
    group, key = place_of(name)
    return times.get(group, {}).get(key)


def _with(times: Mapping[str, Any], name: str, value: Any) -> dict[str, Any]:
    if name == "jumuah":
        return filled({**times, "jumuah": value})
    group, key = place_of(name)
    return filled({**times, group: filled({**times.get(group, {}), key: value})})


def filled(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value}
