"""The wizard's questions. Each form is given the entry so far, and says what it adds."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from engine import Location, Settings
from engine.terms import PolarRule
from mosques import places
from mosques.actions import Values
from mosques.clock import today_in
from mosques.models import Mosque
from timetables.manage.setup.calculation import CalculationForm
from timetables.manage.setup.method import OF_THE_PLACE, MethodForm, proposed
from timetables.manage.setup.place import PlaceForm, one_line
from timetables.manage.setup.settings_fields import NIGHT_RULES, RARE
from timetables.manage.setup.trials import Trial


class Step(forms.Form):
    def __init__(self, *args: Any, entry: Values, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.entry = entry

    @classmethod
    def is_needed(cls, entry: Values) -> bool:
        return True

    def adds(self) -> Values:
        raise NotImplementedError


class NameStep(Step):
    name = forms.CharField(
        label=_("The mosque’s name"),
        help_text=_("As it should appear on the timetable, in any language."),
        max_length=120,
        widget=forms.TextInput({"dir": "auto", "autofocus": True, "autocomplete": "off"}),
    )
    has_table = forms.BooleanField(required=False)

    def clean_name(self) -> str:
        return self.fields["name"].clean(one_line(self.cleaned_data["name"]))

    def adds(self) -> Values:
        return {"name": self.cleaned_data["name"]}


class PlaceStep(Step, PlaceForm):
    clock = forms.TypedChoiceField(
        label=_("Clock"),
        choices=[(12, _("12 hours (5:30 pm)")), (24, _("24 hours (17:30)"))],
        coerce=int,
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.usual_clock = self.spot.suggestion.clock
        self.initial["clock"] = self.initial.get("clock") or self.usual_clock

    @property
    def hours(self) -> int:
        return {"12": 12, "24": 24}.get(str(self["clock"].value()), self.usual_clock)

    def adds(self) -> Values:
        return self.place() | {"clock": self.hours, "usual_clocks": True}


class MethodStep(Step, MethodForm):
    def __init__(self, *args: Any, entry: Values, **kwargs: Any) -> None:
        names = ("method", *OF_THE_PLACE, "madhab", "hijri_calendar", *RARE)
        first = proposed(_suggestion(entry))
        super().__init__(
            *args, entry=entry, names=names, calculation=first, **_where(entry), **kwargs
        )
        # What this step does not ask, such as a rule for summer, comes with the chosen method.
        if self.suggestion:
            self.calculation = proposed(self.suggestion)
        self.fields["hijri_calendar"].label = _("Hijri calendar")

    def adds(self) -> Values:
        assert self.suggestion
        calculation = self.applied_to(self.calculation)
        return {"calculation": calculation, "time_names": self.suggestion.time_names}


class NightsStep(Step, CalculationForm):
    def __init__(self, *args: Any, entry: Values, **kwargs: Any) -> None:
        calculation, is_polar = entry["calculation"], _trial(entry).needs_polar_rule
        super().__init__(
            *args,
            entry=entry,
            names=NIGHT_RULES if is_polar else NIGHT_RULES[:1],
            calculation=({"polar_rule": PolarRule.NEAREST_LATITUDE} if is_polar else {})
            | calculation,
            **_where(entry),
            **kwargs,
        )

    @classmethod
    def is_needed(cls, entry: Values) -> bool:
        """Not where the method itself gets through the summer."""
        trial, suggestion = _trial(entry), _suggestion(entry, entry["calculation"]["method"])
        in_recipe = suggestion.has_own_summer and "high_latitude_rule" not in suggestion.calculation
        return trial.needs_night_rule and (trial.needs_polar_rule or not in_recipe)

    def adds(self) -> Values:
        return {"calculation": self.applied_to(self.calculation)}


class AddressForm(forms.Form):
    slug = forms.CharField(
        label=_("Web address"),
        max_length=60,
        widget=forms.TextInput({"dir": "ltr", "autocapitalize": "none", "spellcheck": "false"}),
    )

    def __init__(self, *args: Any, own: Mosque | None = None, **kwargs: Any) -> None:
        """`own` is the mosque, if it exists already."""
        super().__init__(*args, **kwargs)
        self.own = own

    def clean_slug(self) -> str:
        slug = self.cleaned_data["slug"].lower()
        if not re.fullmatch(r"[a-z0-9][a-z0-9_-]*", slug):
            raise forms.ValidationError(_("Use only the letters a to z, digits and hyphens."))
        if any(other != self.own for other in Mosque.objects.ever_at(slug)):
            raise forms.ValidationError(_("Another mosque has this address."))
        return slug


class PublishForm(AddressForm):
    # Of the entry that the admin looked at.
    digest = forms.CharField(widget=forms.HiddenInput)


def _location(entry: Values) -> Location:
    return Location(entry["latitude"], entry["longitude"], entry["timezone"])


def _where(entry: Values) -> dict[str, Any]:
    today = today_in(entry["timezone"])
    return {"location": _location(entry), "country": entry["country"], "today": today}


def _trial(entry: Values) -> Trial:
    settings = Settings.from_dict(entry["calculation"])
    return Trial(_location(entry), settings, today_in(entry["timezone"]))


def _suggestion(entry: Values, method: str = "") -> places.Suggestion:
    return places.suggest(entry["latitude"], entry["longitude"], entry["country"], method=method)
