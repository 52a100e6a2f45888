"""One time, typed or cleared on every day of a range."""

from calendar import FRIDAY
from datetime import date, timedelta
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from engine.iqamah import PRAYERS
from timetables.build import BEGINS
from timetables.build.names import ADHANS, IQAMAHS, JOINS, SUHOOR, beginning_of
from timetables.manage.editing.clocks import ClockInput
from timetables.manage.editing.dates import DateField
from timetables.manage.grid.typed import TypingForm, filled
from timetables.wording.phrases import time_name

MAX_DAYS = 366
_EVERY_TIME = (*IQAMAHS, "jumuah", *BEGINS, SUHOOR, *ADHANS, "eid")
_EVERY_MARK = (
    *(f"cancelled_{name}" for name in (*PRAYERS, "jumuah", "taraweeh")),
    *(f"combined_{name}" for name in JOINS),
)


def _choices() -> list[tuple[Any, Any]]:
    return [
        (_("Iqamah"), [(name, time_name(name)) for name in (*IQAMAHS, "jumuah")]),
        (_("Begins"), [(name, time_name(name)) for name in BEGINS]),
        (_("Other"), [(name, time_name(name)) for name in (SUHOOR, *ADHANS)]),
        ("all", _("All times")),
    ]


class RangeForm(TypingForm):
    do = forms.ChoiceField(
        label=_("On these days"),
        choices=[("type", _("Type a time")), ("clear", _("Clear what was typed"))],
        widget=forms.RadioSelect,
        initial="type",
    )
    first = DateField(label=_("From"))
    last = DateField(label=_("Until"))
    name = forms.ChoiceField(label=_("Prayer"), choices=_choices)
    khutbah = forms.CharField(
        label=_("Khutbah"),
        help_text=_("This replaces every Jumu’ah on those Fridays."),
        widget=ClockInput,
        required=False,
    )
    at = forms.CharField(label=_("Time"), widget=ClockInput, required=False)

    def clean(self) -> None:
        self.edits = {}
        if self.errors:
            return
        first, last, name = (self.cleaned_data[field] for field in ("first", "last", "name"))
        days = [first + timedelta(ahead) for ahead in range((last - first).days + 1)]
        if not days:
            self.add_error("last", _("The last day is before the first."))
        elif len(days) > MAX_DAYS:
            self.add_error("last", _("Choose a year or less."))
        elif self.cleaned_data["do"] == "clear":
            names = (*_EVERY_TIME, *_EVERY_MARK) if name == "all" else [name]
            self.edits = {(day, cleared): None for day in days for cleared in names}
        elif name == "all":
            self.add_error("name", _("Choose one prayer."))
        elif name == "jumuah":
            self._type_jumuah([day for day in days if day.weekday() == FRIDAY])
        else:
            self.require("at")
            at = self.clock("at", beginning_of(name), first)
            self.edits = {(day, name): at for day in days}

    def _type_jumuah(self, fridays: list[date]) -> None:
        khutbah, iqamah = self.clock("khutbah", "dhuhr"), self.clock("at", "dhuhr")
        if not fridays:
            self.add_error("last", _("There is no Friday among these days."))
        elif not khutbah:
            self.require("at")
        elif iqamah and iqamah < khutbah:
            self.add_error("at", _("Jumu’ah’s iqamah is before its khutbah."))
        held = [filled({"khutbah": khutbah, "iqamah": iqamah})]
        self.edits = {(friday, "jumuah"): held for friday in fridays}
