"""A quick change to one of the five prayers: its iqamah, its adhan, or joining it to another."""

import math
from datetime import datetime, time
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from mosques.actions import Values
from timetables.build.names import JOINS
from timetables.manage.editing.clocks import ClockInput, typed_clock
from timetables.manage.grid.typed import typed_form, with_typed
from timetables.manage.quick.forms import QuickForm
from timetables.manage.quick.lasting import with_lasting_rule
from timetables.wording import clock_text, names_of
from timetables.wording.joining import listed
from timetables.wording.sentences import minutes_text


class PrayerForm(QuickForm):
    iqamah = forms.CharField(
        label=_("New iqamah time"),
        help_text=_("Such as 8:00, or +10 for ten minutes after the prayer begins."),
        widget=ClockInput({"autofocus": True, "inputmode": "tel"}),
        required=False,
    )
    adhan = forms.CharField(label=_("New adhan time"), widget=ClockInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.starts: dict[str, dict[str, Any]] = {}
        for field in ("iqamah", "adhan"):
            now = typed_clock(typed_form(self.day, f"{field}_{self.name}"), self.mosque.clock)
            self.fields[field].widget.attrs["placeholder"] = now
        if not self.day.has_own_adhan(self.name):
            del self.fields["adhan"]

    @property
    def joined(self) -> str | None:
        """The later prayer of the pair that this one belongs to, if any."""
        return next((later for later, first in JOINS.items() if self.name in (later, first)), None)

    @property
    def pair(self) -> str:
        """The pair's names: "Maghrib and Isha"."""
        later = self.joined
        return listed(map(names_of(self.mosque).prayer, (JOINS[later], later))) if later else ""

    def clean(self) -> None:
        super().clean()
        if self.action == "combine" and not self.joined:
            self.add_error(None, gettext("Go back, reload the page and try again."))

    def read(self) -> None:
        for field in ("iqamah", "adhan"):
            if self.cleaned_data.get(field, "").startswith("+"):
                self.starts[field] = {"after": self.minutes(field)}
            elif at := self.clock(field, self.name, self.day.date):
                self.starts[field] = {"at": at}
        if not self.starts:
            self.require("iqamah")

    def slots(self) -> tuple[str, ...]:
        groups = ("iqamah", "adhan", "cancelled", *(["combined"] if self.name in JOINS else []))
        return tuple(f"{group}_{self.name}" for group in groups)

    def setting(self, entry: Values) -> Values:
        prayer, starts = self.name, self.starts
        if self.action == "combine" and (later := self.joined):
            prayer, starts = later, {"iqamah": {f"with_{JOINS[later]}": True}}
        first = self.span.first
        # A new time brings back a congregation that was off or joined on that day.
        edits: dict[Any, Any] = {
            (day, f"{group}_{prayer}"): None
            for day in self.dates()
            for group in ("cancelled", "combined")
            if "iqamah" in starts
        }
        changes: dict[str, Any] = {}
        if self.span.last != first:
            for field, start in starts.items():
                rule, today = {"prayer": prayer, **start}, self.mosque.today()
                changes |= with_lasting_rule({**entry, **changes}, field, rule, self.span, today)
        elif self.action == "combine":
            edits |= {(first, f"iqamah_{prayer}"): None, (first, f"combined_{prayer}"): True}
        else:
            edits |= {(first, f"{f}_{prayer}"): self._clock(start) for f, start in starts.items()}
        return changes | {"own_times": with_typed({**entry, **changes}["own_times"], edits)}

    def words(self) -> str:
        name = names_of(self.mosque).prayer(self.name)
        if self.action == "combine":
            return gettext("%(prayers)s are prayed together") % {"prayers": self.pair}
        if self.action != "set":
            return self.words_without_times(name)
        clauses = {
            "iqamah": gettext("%(prayer)s iqamah is %(when)s"),
            "adhan": gettext("%(prayer)s adhan is %(when)s"),
        }
        return listed(
            clauses[field] % {"prayer": name, "when": self._when(start)}
            for field, start in self.starts.items()
        )

    def _when(self, start: dict[str, Any]) -> str:
        if "after" in start and self.span.last != self.span.first:
            return gettext("%(minutes)s after it begins") % {
                "minutes": minutes_text(start["after"])
            }
        at = self._clock(start)
        return gettext("at %(time)s") % {
            "time": at and clock_text(time.fromisoformat(at), self.mosque.clock)
        }

    def _clock(self, start: dict[str, Any]) -> str | None:
        """The start's clock time on the form's day."""
        if "at" in start:
            return str(start["at"])
        if (begins := self.day.begins[self.name].at) is None:
            return None
        minutes = math.ceil(begins.timestamp() / 60) + start["after"]
        return f"{datetime.fromtimestamp(minutes * 60, self.mosque.zone):%H:%M}"
