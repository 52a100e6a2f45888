"""The five boxes of the simplest mosque, and the form for one rule of any richness."""

import re
from collections.abc import Sequence
from datetime import date, time
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from engine import InvalidInput
from engine.iqamah import PRAYERS, Prayer, Rule, Weekday
from mosques.actions import Values
from timetables.manage.editing.clocks import ClockInput, typed_clock
from timetables.manage.editing.dates import DateField
from timetables.manage.editing.merging import MergingForm, whole_number
from timetables.manage.rules.item_forms import EditForm, rounding_field
from timetables.manage.rules.lists import Item, usual_position, with_usual
from timetables.wording import NAMES, dated
from timetables.wording.names import EVERY

FIXED = _("At a fixed time")
_ONLY_FOR = {"before_sunrise": "fajr", "with_maghrib": "isha", "with_dhuhr": "asr"}
_STEPS = ("round_to", "hold", "earliest", "latest")


def fits_five_boxes(rules: Sequence[Item]) -> bool:
    plain = all(
        set(rule) - {"id", "prayer"} in ({"after"}, {"at"}, {"before_iqamah"}) for rule in rules
    )
    return plain and len({rule["prayer"] for rule in rules}) == len(rules)


class FiveBoxesForm(MergingForm):
    field = "iqamah"  # of the entry
    kinds = {"after": _("minutes after"), "at": _("fixed time")}  # the first is the usual one

    def __init__(self, data: Any, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        self.edited: dict[str, Item | None] = {}
        for prayer in PRAYERS:
            rule = _usual(self.base[self.field], prayer) or {}
            self.fields[prayer] = forms.CharField(
                label=NAMES[prayer], widget=ClockInput, required=False
            )
            self.fields[f"{prayer}_kind"] = forms.ChoiceField(
                choices=self.kinds,
                widget=forms.Select({"aria-labelledby": f"{prayer}-label"}),
            )
            kind = next(iter([*(kind for kind in self.kinds if kind in rule), *self.kinds]))
            fixed = typed_clock(rule.get("at"), self.mosque.clock)
            self.initial[prayer] = fixed or str(rule.get(kind, ""))
            self.initial[f"{prayer}_kind"] = kind

    def rows(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[prayer], self[f"{prayer}_kind"]) for prayer in PRAYERS]

    def clean(self) -> None:
        for prayer in PRAYERS:
            if {prayer, f"{prayer}_kind"}.isdisjoint(self.changed_data):
                continue
            kind = self.cleaned_data.get(f"{prayer}_kind", "after")
            # Only a clock time has a colon, whatever the menu beside it still says.
            if ":" in self.cleaned_data.get(prayer, ""):
                kind = "at"
            value = self.clock(prayer, prayer) if kind == "at" else self.minutes(prayer)
            self.edited[prayer] = None if value is None else {"prayer": prayer, kind: value}

    def replaces(self, entry: Values) -> object:
        return [_usual(entry[self.field], prayer) for prayer in self.edited]

    def changes(self, entry: Values) -> Values:
        rules = entry[self.field]
        for prayer, rule in self.edited.items():
            rules = with_usual(rules, prayer, rule)
        return {self.field: rules}


class RuleForm(EditForm):
    prayer = forms.ChoiceField(label=_("Prayer"), choices=[(name, NAMES[name]) for name in PRAYERS])
    kind = forms.ChoiceField(
        label=_("Iqamah"),
        choices=[
            ("after", _("Some minutes after it begins")),
            ("at", FIXED),
            ("before_sunrise", _("Some minutes before sunrise")),
            ("with_maghrib", _("Together with Maghrib")),
            ("with_dhuhr", _("Together with Dhuhr")),
        ],
        widget=forms.RadioSelect,
    )
    gap = forms.CharField(label=_("Minutes"), widget=ClockInput, required=False)
    at = forms.CharField(label=_("Time"), widget=ClockInput, required=False)
    round_to = rounding_field()
    hold = forms.ChoiceField(
        label=_("The time changes"),
        choices=[
            ("", _("Every day")),
            ("1", _("Every week")),
            ("2", _("Every 2 weeks")),
            ("3", _("Every 3 weeks")),
            ("4", _("Every 4 weeks")),
            ("days", _("On set days of the month")),
        ],
        required=False,
    )
    hold_weekday = forms.ChoiceField(
        label=_("Changing on"), choices=[(day.value, EVERY[day]) for day in Weekday], required=False
    )
    hold_starting = DateField(
        label=_("A date on which it changes"), help_text=_("Optional."), required=False
    )
    hold_days = forms.CharField(
        label=_("Days of the month"), help_text=_("For example: 1, 11, 21"), required=False
    )
    earliest = forms.CharField(label=_("Never before"), widget=ClockInput, required=False)
    latest = forms.CharField(label=_("Never after"), widget=ClockInput, required=False)

    hanafi = forms.BooleanField(label=_("Count from the Hanafi Asr"), required=False)
    before_begins = forms.BooleanField(
        label=_("We pray Isha at this time even before it begins"),
        help_text=_("Some mosques do so on short summer nights. Ask your imam first."),
        required=False,
    )

    def __init__(self, data: Any, **kwargs: Any) -> None:
        """A rule by date has a box for each change. Only matching a table makes such a rule."""
        super().__init__(data, **kwargs)
        self.changes_on = sorted(self.shown.get("by_date", ()))
        for day in self.changes_on:
            given = self.shown["by_date"][day]
            label = dated(date.fromisoformat(day), "j M")
            self.fields[day] = forms.CharField(label=label, widget=ClockInput, required=False)
            follows = isinstance(given, int)
            self.initial[day] = f"+{given}" if follows else typed_clock(given, self.mosque.clock)
        if self.changes_on:
            kind: Any = self.fields["kind"]
            kind.choices = [("by_date", _("Your timetable’s own times")), *kind.choices]

    def change_boxes(self) -> list[forms.BoundField]:
        return [self[day] for day in self.changes_on]

    def fill(self, item: Item) -> dict[str, Any]:
        hold = item.get("hold", {})
        kinds = ("at", "after", "before_sunrise", "by_date", "before_iqamah", "with_dhuhr")
        kind = next((key for key in kinds if key in item), None)
        clocks = ("at", "earliest", "latest")
        return {key: typed_clock(item.get(key), self.mosque.clock) for key in clocks} | {
            "prayer": item["prayer"],
            "kind": kind or "with_maghrib",
            "gap": item.get(kind) if kind in ("after", "before_sunrise", "before_iqamah") else None,
            "hanafi": item.get("hanafi"),
            "before_begins": item.get("before_begins"),
            "round_to": item.get("round_to"),
            "hold": "days" if "days" in hold else str(hold.get("weeks", 1)) if hold else "",
            "hold_weekday": hold.get("weekday", Weekday.FRIDAY.value),
            "hold_starting": hold.get("starting"),
            "hold_days": ", ".join(map(str, hold.get("days", (1, 11, 21)))),
        }

    def read(self) -> dict[str, Any]:
        prayer, kind = self.cleaned_data.get("prayer"), self.cleaned_data.get("kind")
        if not prayer or not kind:
            return {}
        if _ONLY_FOR.get(kind, prayer) != prayer:
            message = _("This choice is only for %(prayer)s.") % {"prayer": NAMES[_ONLY_FOR[kind]]}
            self.add_error("kind", message)
        early = prayer == "isha" and self.cleaned_data.get("before_begins")
        rule: dict[str, Any] = {"prayer": prayer, "before_begins": early or None}
        if kind == "at":
            self.require("at")
            rule["at"] = self.clock("at", prayer)
            if not self.shapes_a_fixed_time():
                return rule
        elif kind in ("with_maghrib", "with_dhuhr"):
            rule[kind] = True
        elif kind == "by_date":
            rule[kind] = self._read_changes(prayer)
        else:
            self.require("gap")
            hanafi = (prayer, kind) == ("asr", "after") and self.cleaned_data.get("hanafi")
            rule |= {kind: self.minutes("gap"), "hanafi": hanafi or None}
        return rule | {
            "round_to": self.cleaned_data.get("round_to"),
            "hold": self._read_hold(),
            **self._read_limits(prayer),
        }

    def changes(self, entry: Values) -> Values:
        if self._becomes_the_usual():
            field = self.rules.field
            return {field: with_usual(entry[field], self.item["prayer"], self.item)}
        return super().changes(entry)

    def replaces(self, entry: Values) -> object:
        if self._becomes_the_usual():
            return _usual(entry[self.rules.field], self.item["prayer"])
        return super().replaces(entry)

    def shapes_a_fixed_time(self) -> bool:
        """Only a mosque file makes such a rule. Its steps stay in view, since they still act."""
        return "at" in self.shown and not self.shown.keys().isdisjoint(_STEPS)

    def has_steps(self) -> bool:
        return self.any_filled("round_to", "hold")

    def has_limits(self) -> bool:
        return self.any_filled("earliest", "latest")

    def _becomes_the_usual(self) -> bool:
        """A new rule for every day replaces the old one, which could never win again."""
        return not self.item_id and "when" not in self.item

    def _read_changes(self, prayer: str) -> dict[str, str | int]:
        changes = {}
        for day in self.changes_on:
            follows = self.cleaned_data.get(day, "").startswith("+")
            given = (
                self.minutes(day) if follows else self.clock(day, prayer, date.fromisoformat(day))
            )
            if given is not None:
                changes[day] = given
        if not changes:
            self.require(self.changes_on[0])
        return changes

    def _read_hold(self) -> dict[str, Any] | None:
        values = self.cleaned_data
        if not values.get("hold"):
            return None
        if values["hold"] == "days":
            words = re.split(r"[\s,;،]+", values.get("hold_days", "").strip(" ,"))
            days = sorted({whole_number(word) or 0 for word in words})
            if not 1 <= days[0] <= 28 or days[-1] > 31:
                message = _("Type days from 1 to 31, such as 1, 11, 21. One must be 28 or less.")
                self.add_error("hold_days", message)
            return {"days": days}
        self.require("hold_weekday")
        hold = {"weekday": values.get("hold_weekday")}
        if (weeks := int(values["hold"])) > 1:
            hold["weeks"] = weeks
            if starting := values.get("hold_starting"):
                hold["starting"] = str(starting)
        return hold

    def _read_limits(self, prayer: str) -> dict[str, str | None]:
        earliest, latest = self.clock("earliest", prayer), self.clock("latest", prayer)
        if earliest and latest:
            limits = time.fromisoformat(earliest), time.fromisoformat(latest)
            try:
                Rule(Prayer(prayer), after=0, earliest=limits[0], latest=limits[1])
            except InvalidInput:
                self.add_error("latest", _("This is earlier than the time in “Never before”."))
        return {"earliest": earliest, "latest": latest}


def _usual(rules: Sequence[Item], prayer: str) -> Item | None:
    position = usual_position(rules, prayer)
    return None if position is None else rules[position]
