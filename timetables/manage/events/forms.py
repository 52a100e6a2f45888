"""An event, once or repeating, and the short form for a funeral prayer."""

import unicodedata
from datetime import date, timedelta
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from engine.iqamah import PRAYERS, Weekday
from mosques.actions import Values
from mosques.entry.ids import Item, position_of, without_id
from timetables.days.upcoming import around, moments_after
from timetables.manage.editing.clocks import ClockInput, read_clock, typed_clock
from timetables.manage.editing.conditions import ramadan_field, weekdays_field
from timetables.manage.editing.dates import DateField
from timetables.manage.editing.details import LineField
from timetables.manage.editing.saving import RevisionForm
from timetables.manage.grid.typed import filled
from timetables.store import read_days
from timetables.wording import names_of

# An event that was over this long ago makes room when another is added.
KEPT_AFTER_ENDING = timedelta(days=90)
# A time without am or pm is read as between 9:00 and 21:00, but "03:00" as it stands.
_USUAL_HOUR = 15


class TimedForm(RevisionForm):
    """Changes the event whose id is `editing`, or adds one. A subclass adds its words and days."""

    after_prayer = forms.ChoiceField(
        label=_("When"), widget=forms.RadioSelect({"class": "in-a-row"})
    )
    at = forms.CharField(
        label=_("Time"),
        help_text=_("For the morning, type 03:00 or 3 am."),
        widget=ClockInput({"inputmode": "text"}),
        required=False,
    )
    place = LineField(_("Place"), help_text=_("Optional."))

    event: dict[str, Any]

    def __init__(self, *args: Any, editing: str = "", **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.editing, names = editing, names_of(self.mosque)
        self.saved: Item = next((e for e in self.mosque.events if e["id"] == editing), {})
        after = gettext("After %(prayer)s")
        prayers = (*PRAYERS[:2], "jumuah", *PRAYERS[2:])
        self.fields["after_prayer"].choices = [  # type: ignore[attr-defined]
            *((name, after % {"prayer": names.prayer(name)}) for name in prayers),
            ("at", gettext("At a fixed time")),
        ]
        self.initial["after_prayer"] = self.saved.get("after_prayer", "at")
        self.initial["at"] = typed_clock(self.saved.get("at"), self.mosque.clock)
        self.initial["place"] = self.saved.get("place")

    def read(self) -> dict[str, Any]:
        """The event's keys other than its time and place."""
        raise NotImplementedError

    def clean_at(self) -> str:
        text = self.cleaned_data["at"]
        if self.cleaned_data.get("after_prayer") != "at":
            return ""
        if not text:
            raise forms.ValidationError(self.fields["at"].error_messages["required"])
        hour = 6 if unicodedata.digit(text[0], 1) == 0 else _USUAL_HOUR
        return f"{read_clock(text, hour):%H:%M}"

    def clean(self) -> None:
        if not self.errors:
            event, given = self.read(), self.cleaned_data
            time = {"at": given["at"]} if given["at"] else {"after_prayer": given["after_prayer"]}
            self.event = filled(event | time | {"place": given["place"]})

    def replaces(self, entry: Values) -> object:
        return [event for event in entry["events"] if event["id"] == self.editing]

    def changes(self, entry: Values) -> Values:
        events = list(entry["events"])
        if (position := position_of(events, self.editing)) is not None:
            events[position] = {"id": self.editing, **self.event}
        # The same form sent twice, as on a slow line, has nothing left to do.
        elif self.event not in map(without_id, events):
            long_ago = self.mosque.today() - KEPT_AFTER_ENDING
            events = [*(each for each in events if not has_ended(each, long_ago)), self.event]
        return {"events": events}


class EventForm(TimedForm):
    title = LineField(_("Name"), 120, required=True)
    repeats = forms.ChoiceField(
        label=_("How often"),
        choices=[("once", _("Once")), ("often", _("It repeats"))],
        widget=forms.RadioSelect({"class": "in-a-row"}),
    )
    on = DateField(label=_("Date"), required=False)
    weekdays = weekdays_field()
    ramadan = ramadan_field()
    first = DateField(label=_("From"), required=False)
    last = DateField(label=_("Until"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        when = self.saved.get("when", {})
        first, last = (_dated(when.get(key)) for key in ("from", "to"))
        once = not self.saved or (first is not None and first == last)
        self.initial = {
            **self.initial,
            "title": self.saved.get("title"),
            "repeats": "once" if once else "often",
            "weekdays": when.get("weekdays"),
            "ramadan": {True: "yes", False: "no", None: ""}[when.get("ramadan")],
            **({"on": first} if once else {"first": first, "last": last}),
        }

    def read(self) -> dict[str, Any]:
        given = self.cleaned_data
        event = {"title": given["title"], "funeral": self.saved.get("funeral")}
        if given["repeats"] == "once":
            if not given["on"]:
                self.add_error("on", self.fields["on"].error_messages["required"])
                return event
            return event | {"when": _once(given["on"])}
        first, last = given["first"], given["last"]
        if first and last and last < first:
            self.add_error("last", gettext("The last day is before the first."))
        # What only a mosque file can say, such as dates that come every year, stays as it is.
        when = {
            key: value
            for key, value in self.saved.get("when", {}).items()
            if key == "summer_time"
            or (key in ("from", "to") and not (_dated(value) or first or last))
        }
        when |= filled({"from": first and str(first), "to": last and str(last)})
        when |= filled({"weekdays": given["weekdays"]})
        if given["ramadan"]:
            when["ramadan"] = given["ramadan"] == "yes"
        return event | {"when": when}


class FuneralForm(TimedForm):
    """It opens on the next congregation, which is when most funerals are prayed."""

    name = LineField(
        _("Who has died"), required=True, widget=forms.TextInput({"dir": "auto", "autofocus": True})
    )
    on = DateField(label=_("Date"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        mosque = self.mosque
        coming = moments_after(read_days(mosque, *around(mosque.today())), mosque.now())
        prayers = (m for m in coming if m.name in (*PRAYERS[1:], "jumuah"))
        first = next(prayers, None)
        self.initial["on"] = first.day.date if first else mosque.today()
        self.initial["after_prayer"] = first.name if first else "dhuhr"

    def clean_on(self) -> date:
        on: date = self.cleaned_data["on"]
        if on < self.mosque.today():
            raise forms.ValidationError(gettext("This day has passed."))
        return on

    def read(self) -> dict[str, Any]:
        given, on = self.cleaned_data, self.cleaned_data["on"]
        if given["after_prayer"] == "jumuah" and on.weekday() != Weekday.FRIDAY.number:
            self.add_error("on", gettext("Jumu’ah is on Fridays only."))
        # On a Friday, people say Dhuhr and mean the prayer that takes its place.
        if given["after_prayer"] == "dhuhr" and read_days(self.mosque, on, on)[0].jumuah:
            given["after_prayer"] = "jumuah"
        return {"title": given["name"], "funeral": True, "when": _once(on)}


def has_ended(event: Item, today: date) -> bool:
    last = _dated(event.get("when", {}).get("to"))
    return last is not None and last < today


def _once(day: date) -> dict[str, str]:
    return {"from": str(day), "to": str(day)}


def _dated(bound: str | None) -> date | None:
    """A bound's date; None for one that comes every year."""
    return date.fromisoformat(bound) if bound and len(bound) > len("12-31") else None
