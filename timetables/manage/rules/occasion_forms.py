"""One Jumu'ah, one Eid prayer, one rule for Taraweeh."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from engine.iqamah import Eid
from timetables.manage.editing.clocks import ClockInput, typed_clock
from timetables.manage.editing.details import DETAILS, LineField
from timetables.manage.rules.iqamah_forms import FIXED
from timetables.manage.rules.item_forms import EditForm, rounding_field
from timetables.manage.rules.lists import Item
from timetables.wording import NAMES

_PARTS = ("khutbah", "iqamah")
_JUMUAH_KINDS = [("at", _("fixed time")), ("after", _("minutes after Dhuhr"))]


class DetailedForm(EditForm):
    """Adds a congregation's khatib, language and place to what a subclass reads."""

    def __init__(self, data: Any, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        for name, label in DETAILS.items():
            self.fields[name] = LineField(label, initial=self.shown.get(name))

    def has_details(self) -> bool:
        return self.any_filled(*DETAILS)

    def clean(self) -> None:
        super().clean()
        details = {name: text for name in DETAILS if (text := self.cleaned_data.get(name))}
        self.item = {**self.item, **details}


class JumuahForm(DetailedForm):
    without = "weekdays"

    khutbah = forms.CharField(label=_("Khutbah"), widget=ClockInput, required=False)
    khutbah_kind = forms.ChoiceField(
        choices=_JUMUAH_KINDS, widget=forms.Select({"aria-labelledby": "khutbah-label"})
    )
    iqamah = forms.CharField(label=_("Iqamah"), widget=ClockInput, required=False)
    iqamah_kind = forms.ChoiceField(
        choices=_JUMUAH_KINDS, widget=forms.Select({"aria-labelledby": "iqamah-label"})
    )
    round_to = rounding_field()

    def rows(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[part], self[f"{part}_kind"]) for part in _PARTS]

    def fill(self, item: Item) -> dict[str, Any]:
        initial = {"round_to": item.get("round_to")}
        for part in _PARTS:
            given = item.get(part, "")
            fixed = isinstance(given, str)
            initial[part] = typed_clock(given, self.mosque.clock) if fixed else given["after"]
            initial[f"{part}_kind"] = "at" if fixed else "after"
        return initial

    def read(self) -> dict[str, Any]:
        khutbah, iqamah = (
            self.clock(part, "dhuhr")
            if self.cleaned_data.get(f"{part}_kind") == "at"
            else self.minutes(part)
            for part in _PARTS
        )
        if khutbah is None and iqamah is None:
            if not self.errors:
                self.add_error("khutbah", _("Give the time of the khutbah, the iqamah or both."))
        elif type(khutbah) is type(iqamah) and iqamah < khutbah:  # type: ignore[operator]
            self.add_error("iqamah", _("Jumu’ah’s iqamah is before its khutbah."))
        item = {"khutbah": khutbah, "iqamah": iqamah}
        following = {part: {"after": at} for part, at in item.items() if isinstance(at, int)}
        round_to = self.cleaned_data.get("round_to") if following else None
        return item | following | {"round_to": round_to}


class FixedOrFollowingForm(EditForm):
    """A fixed time near the time named `near`, or minutes under the key `following`."""

    near: str
    following: str
    without = "ramadan"

    gap = forms.CharField(label=_("Minutes"), widget=ClockInput, required=False)
    at = forms.CharField(label=_("Time"), widget=ClockInput, required=False)
    round_to = rounding_field()

    def fill(self, item: Item) -> dict[str, Any]:
        return {
            "kind": "at" if "at" in item else "after",
            "at": typed_clock(item.get("at"), self.mosque.clock),
            "gap": item.get(self.following),
            "round_to": item.get("round_to"),
        }

    def read(self) -> dict[str, Any]:
        if self.cleaned_data.get("kind") == "at":
            self.require("at")
            return {"at": self.clock("at", self.near)}
        self.require("gap")
        return {self.following: self.minutes("gap"), "round_to": self.cleaned_data.get("round_to")}


class EidForm(DetailedForm, FixedOrFollowingForm):
    near, following = "duha", "after_sunrise"

    eid = forms.ChoiceField(
        label=_("Eid"),
        choices=[("", _("Both Eids")), *((eid.value, NAMES[eid]) for eid in Eid)],
        required=False,
    )
    kind = forms.ChoiceField(
        label=_("Eid prayer"),
        choices=[("at", FIXED), ("after", _("Some minutes after sunrise"))],
        widget=forms.RadioSelect,
    )

    def fill(self, item: Item) -> dict[str, Any]:
        return super().fill(item) | {"eid": item.get("eid")}

    def read(self) -> dict[str, Any]:
        return super().read() | {"eid": self.cleaned_data.get("eid") or None}


class TaraweehForm(FixedOrFollowingForm):
    near, following = "isha", "after"

    kind = forms.ChoiceField(
        label=NAMES["taraweeh"],
        help_text=_("Taraweeh is never before Isha’s iqamah."),
        choices=[("after", _("Some minutes after Isha’s iqamah")), ("at", FIXED)],
        widget=forms.RadioSelect,
    )
