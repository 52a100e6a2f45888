"""Quick changes to a day's Jumu'ahs, its Eid prayers and its Taraweeh."""

from calendar import FRIDAY
from dataclasses import replace
from datetime import date, time
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from mosques.actions import Values
from mosques.entry import check_changes
from mosques.entry.ids import Item
from mosques.plan import Plan
from timetables.build import build_days
from timetables.manage.editing.clocks import ClockInput, typed_clock
from timetables.manage.editing.details import DETAILS, LineField
from timetables.manage.editing.over_tables import giving_way
from timetables.manage.grid.typed import filled, typed_form, with_typed
from timetables.manage.quick.forms import QuickForm
from timetables.manage.quick.lasting import past_days_kept
from timetables.wording import NAMES, clock_text
from timetables.wording.joining import listed


class TaraweehForm(QuickForm):
    """Taraweeh follows Isha, so all that one night can do is go without it."""

    def slots(self) -> tuple[str, ...]:
        return ("cancelled_taraweeh",)

    def words(self) -> str:
        return self.words_without_times(str(NAMES["taraweeh"]))


class CongregationsForm(QuickForm):
    """A row of boxes for each of the day's congregations. One with no times is dropped."""

    clocks: dict[str, Any]  # the labels of a row's times
    near: str  # the time of day at which they fall

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.held: dict[int, dict[str, str]] = {}  # by their rows, those that are kept
        self.published = typed_form(self.day, self.name)
        self.count = max(len(self.published), 1)
        for number, held in enumerate(self.published or [{}]):
            for part, label in self.clocks.items():
                self.fields[f"{part}{number}"] = forms.CharField(
                    label=label,
                    widget=ClockInput,
                    required=False,
                    initial=typed_clock(held.get(part), self.mosque.clock),
                )
            for part, label in DETAILS.items():
                self.fields[f"{part}{number}"] = LineField(label, initial=held.get(part))

    def rows(self) -> list[list[list[forms.BoundField]]]:
        """For each congregation, the boxes of its times and those of its details."""
        return [
            [[self[f"{part}{number}"] for part in parts] for parts in (self.clocks, DETAILS)]
            for number in range(self.count)
        ]

    def read(self) -> None:
        for number in range(self.count):
            times = filled({part: self.clock(f"{part}{number}", self.near) for part in self.clocks})
            if times.get("iqamah", "24:00") < times.get("khutbah", ""):
                self.add_error(f"iqamah{number}", _("Jumu’ah’s iqamah is before its khutbah."))
            if times:
                details = {part: self.cleaned_data.get(f"{part}{number}") for part in DETAILS}
                self.held[number] = times | filled(details)
        if not self.held:
            self.require(f"{next(iter(self.clocks))}0")

    def setting(self, entry: Values) -> Values:
        held = list(self.held.values())
        if self.span.last == self.span.first and held == self.published:
            return {}
        edits = self._cleared(self.dates()) | {(day, self.name): held for day in self.dates()}
        return {"own_times": with_typed(entry["own_times"], edits)}

    def words(self) -> str:
        name = str(NAMES["jumuah"]) if self.name == "jumuah" else gettext("Eid prayer")
        if self.action != "set":
            return self.words_without_times(name)
        values = {"prayer": name, "times": listed(map(self._words_for, self.held.values()))}
        return gettext("%(prayer)s is at %(times)s") % values

    def _words_for(self, held: dict[str, str]) -> str:
        starts = time.fromisoformat(next(held[part] for part in self.clocks if part in held))
        details = ", ".join(held[part] for part in DETAILS if part in held)
        return clock_text(starts, self.mosque.clock) + (f" ({details})" if details else "")


class EidForm(CongregationsForm):
    clocks, near = {"at": _("Time")}, "duha"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        del self.fields["scope"], self.fields["until"]

    def slots(self) -> tuple[str, ...]:
        return ("eid",)


class JumuahForm(CongregationsForm):
    clocks, near = {"khutbah": _("Khutbah"), "iqamah": _("Iqamah")}, "dhuhr"

    def dates(self) -> list[date]:
        return [day for day in super().dates() if day.weekday() == FRIDAY]

    def setting(self, entry: Values) -> Values:
        if self.span.last:
            return super().setting(entry)
        changes = check_changes(entry, {"jumuah": self._usual_from_now(entry)})
        if entry["tables"]:
            changes |= giving_way(entry, {"jumuah": [held["id"] for held in changes["jumuah"]]})
        typed = [day for day in map(date.fromisoformat, entry["own_times"]) if day in self.span]
        edits = self._cleared(self.dates()) | {(day, "jumuah"): None for day in typed}
        edits |= past_days_kept(entry, changes, "jumuah", date.min, self.span.first)
        return changes | {"own_times": with_typed(entry["own_times"], edits)}

    def _usual_from_now(self, entry: Values) -> list[Item]:
        """The usual Jumu'ahs with this Friday's changed, so that another season's stay as they are.

        Where the Friday's times were uploaded or typed, the new ones take the place of them all.
        """
        plan, on = replace(Plan.from_entry(entry), tables=(), own_times={}), self.day.date
        rows = {}
        for position, usual in enumerate(plan.jumuah):
            [alone] = build_days(replace(plan, jumuah=(usual,)), on, on)
            for held in typed_form(alone, "jumuah"):
                rows[position] = self.published.index(held) if held in self.published else None
        if (
            sorted(rows.values(), key=str) != sorted(range(len(self.published)), key=str)
            or not rows
        ):
            return list(self.held.values())
        return [
            item if (row := rows.get(position)) is None else self._changed(item, row)
            for position, item in enumerate(entry["jumuah"])
            if rows.get(position) in (None, *self.held)
        ]

    def _changed(self, item: Item, row: int) -> Item:
        """The item with what was retyped in its row. A time that follows Dhuhr may so go on."""
        was, now = self.published[row], self.held[row]
        return filled(
            {**item, **{key: now.get(key) for key in was | now if was.get(key) != now.get(key)}}
        )
