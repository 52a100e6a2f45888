"""The wizard's questions. Each form is given the entry so far, and says what it adds."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from engine import Location, Settings
from engine.iqamah.fields import MAX_MINUTES
from engine.terms import PRAYERS, PolarRule
from mosques import places
from mosques.actions import Values
from mosques.clock import today_in
from mosques.models import Mosque
from timetables import wording
from timetables.manage.setup.calculation import CalculationForm
from timetables.manage.setup.place import PlaceForm, one_line
from timetables.manage.setup.settings_fields import NIGHT_RULES, RARE
from timetables.manage.setup.trials import Trial

USUAL_MINUTES = {"fajr": 20, "dhuhr": 15, "asr": 15, "maghrib": 5, "isha": 15}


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

    def clean_name(self) -> str:
        return self.fields["name"].clean(one_line(self.cleaned_data["name"]))

    def adds(self) -> Values:
        return {"name": self.cleaned_data["name"]}


class PlaceStep(Step, PlaceForm):
    def adds(self) -> Values:
        place = self.place()
        return place | {"clock": places.customary_clock(place["country"])}


class MethodStep(Step, CalculationForm):
    def __init__(self, *args: Any, entry: Values, **kwargs: Any) -> None:
        calculation = {"method": places.suggested_method(entry["country"])}
        # So that there is an Asr to choose by in a polar night. The next step asks properly.
        if _trial(entry, {"method": "mwl", "madhab": "standard"}).needs_polar_rule:
            calculation["polar_rule"] = PolarRule.NEAREST_LATITUDE
        names = ("method", "madhab", *RARE)
        super().__init__(
            *args, entry=entry, names=names, calculation=calculation, **_where(entry), **kwargs
        )

    def adds(self) -> Values:
        return {"calculation": self.applied_to(self.calculation)}


class NightsStep(Step, CalculationForm):
    def __init__(self, *args: Any, entry: Values, **kwargs: Any) -> None:
        trial = _trial(entry, entry["calculation"])
        suggested = {"high_latitude_rule": trial.suggested_night_rule}
        super().__init__(
            *args,
            entry=entry,
            names=NIGHT_RULES if trial.needs_polar_rule else NIGHT_RULES[:1],
            calculation=entry["calculation"] | suggested,
            **_where(entry),
            **kwargs,
        )

    @classmethod
    def is_needed(cls, entry: Values) -> bool:
        return _trial(entry, entry["calculation"]).needs_night_rule

    def adds(self) -> Values:
        return {"calculation": self.applied_to(self.calculation)}


class IqamahStep(Step):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for prayer in PRAYERS:
            self.fields[prayer] = forms.IntegerField(
                label=wording.NAMES[prayer],
                required=False,
                initial=USUAL_MINUTES[prayer],
                min_value=0,
                max_value=MAX_MINUTES,
                widget=forms.NumberInput({"inputmode": "numeric", "dir": "ltr"}),
            )

    def adds(self) -> Values:
        minutes = self.cleaned_data.items()
        rules = [{"prayer": name, "after": after} for name, after in minutes if after is not None]
        return {"iqamah": rules}


class PublishForm(forms.Form):
    slug = forms.CharField(
        label=_("Web address"),
        max_length=60,
        widget=forms.TextInput({"dir": "ltr", "autocapitalize": "none", "spellcheck": "false"}),
    )
    # Of the entry that the admin looked at.
    digest = forms.CharField(widget=forms.HiddenInput)

    def clean_slug(self) -> str:
        slug = self.cleaned_data["slug"].lower()
        if not re.fullmatch(r"[a-z0-9][a-z0-9_-]*", slug):
            raise forms.ValidationError(_("Use only the letters a to z, digits and hyphens."))
        if Mosque.objects.filter(slug=slug).exists():
            raise forms.ValidationError(_("Another mosque has this address."))
        return slug


def _location(entry: Values) -> Location:
    return Location(entry["latitude"], entry["longitude"], entry["timezone"])


def _where(entry: Values) -> dict[str, Any]:
    today = today_in(entry["timezone"])
    return {"location": _location(entry), "country": entry["country"], "today": today}


def _trial(entry: Values, calculation: Values) -> Trial:
    return Trial(_location(entry), Settings.from_dict(calculation), today_in(entry["timezone"]))
