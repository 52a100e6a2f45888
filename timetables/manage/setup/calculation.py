"""The form for a mosque's calculation, or for any part of it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from engine import METHODS, InvalidInput, Location, Settings
from engine.terms import PolarRule
from mosques import places
from timetables import wording
from timetables.build import Day
from timetables.manage.setup.settings_fields import OPTIONS, RARE, RARE_GROUPS, setting_field
from timetables.manage.setup.trials import Trial

Calculation = Mapping[str, Any]


def flat_values(calculation: Calculation) -> dict[str, Any]:
    """A stored calculation under the names of the forms' fields."""
    flat = {name: value for name, value in calculation.items() if name != "adjustments"}
    adjustments = calculation.get("adjustments", {})
    return flat | {f"adjust_{name}": minutes for name, minutes in adjustments.items()}


def with_values(calculation: Calculation, values: Mapping[str, Any]) -> Settings:
    """The calculation with these flat values in it. An empty one resets its setting."""
    flat = flat_values(calculation) | dict(values)
    given = {name: value for name, value in flat.items() if value not in (None, "")}
    adjusted = [name for name in given if name.startswith("adjust_")]
    adjustments = {name.removeprefix("adjust_"): given.pop(name) for name in adjusted}
    return Settings(**given, adjustments=adjustments)


@dataclass(frozen=True)
class Option:
    """One answer to a question, with the times that it would give."""

    value: str
    label: str
    chosen: bool
    suggested: bool
    trial: Trial | None

    @property
    def today(self) -> Day | None:
        return self.trial.on(self.trial.today) if self.trial else None

    @property
    def midsummer(self) -> Day | None:
        return self.trial.on(self.trial.midsummer) if self.trial else None

    @property
    def today_and_midsummer(self) -> list[Day]:
        trial = self.trial
        return [trial.on(trial.today), trial.on(trial.midsummer)] if trial else []

    @property
    def next_morning(self) -> Day | None:
        return self.trial.on(self.trial.midsummer.replace(day=22)) if self.trial else None

    @property
    def solstices(self) -> list[Day]:
        trial = self.trial
        return [trial.on(trial.midsummer), trial.on(trial.midwinter)] if trial else []


class CalculationForm(forms.Form):
    """Asks for the settings in `names`, and leaves the rest of `calculation` as it is."""

    def __init__(
        self,
        *args: Any,
        names: Sequence[str],
        calculation: Calculation,
        location: Location,
        country: str,
        today: date,
        **kwargs: Any,
    ) -> None:
        super().__init__(*args, **kwargs)
        self.names, self.calculation = names, calculation
        self.location, self.country, self.today = location, country, today
        self.fields |= {name: setting_field(name) for name in names}
        defaults = {"high_latitude_rule": "middle_of_night", "polar_rule": "unresolved"}
        self.initial = defaults | flat_values(calculation) | dict(self.initial)

    def suggest(self, method: str = "", zone: str | None = None) -> places.Suggestion:
        here = (self.location.latitude, self.location.longitude)
        return places.suggest(*here, self.country, method=method, zone=zone)

    @cached_property
    def suggestion(self) -> places.Suggestion | None:
        """What goes with the chosen method at this place."""
        method = self["method"].value() if "method" in self.names else self.calculation["method"]
        return self.suggest(method) if method in METHODS else None

    def clean(self) -> None:
        values = self.cleaned_data
        for prayer in ("maghrib", "isha"):
            if None not in (values.get(f"{prayer}_angle"), values.get(f"{prayer}_interval")):
                self.add_error(f"{prayer}_interval", _("Give an angle or minutes, not both."))
        if self.errors:
            return
        try:
            self.applied_to(self.calculation)
        except InvalidInput as error:
            lacking = values.get("method") == "custom" and error.field.endswith("_angle")
            problem = _("A custom method needs this.") if lacking else str(error)
            self.add_error(error.field if error.field in self.fields else None, problem)

    def applied_to(self, calculation: Calculation) -> dict[str, Any]:
        values = {name: self.cleaned_data[name] for name in self.names}
        return with_values(calculation, values).to_dict()

    @cached_property
    def trial(self) -> Trial | None:
        """With the form as it stands, if that gives times. The madhab may still be open."""
        values = {name: self[name].value() for name in self.names}
        if not (values.get("madhab") or self.calculation.get("madhab")):
            values["madhab"] = "standard"
        try:
            location, settings = self.trial_location(), with_values(self.calculation, values)
            settings.check_place(location.latitude, location.longitude)
        except InvalidInput:
            return None
        return Trial(location, settings, self.today)

    def trial_location(self) -> Location:
        return self.location

    @property
    def todays_times(self) -> Day | None:
        return self.trial.on(self.today) if self.trial else None

    @property
    def explanation(self) -> list[str]:
        if not (self.trial and (day := self.todays_times)):
            return []
        return list(wording.twilight_sentences(self.trial.settings, [day]))

    def madhab_options(self) -> list[Option]:
        calculation = self.suggestion.calculation if self.suggestion else {}
        return self._options("madhab", calculation.get("madhab"))

    @property
    def is_asr_printed(self) -> bool:
        """Whether the suggested Asr is that of the authority's table, and not just a custom."""
        return bool(self.suggestion and self.suggestion.trust is not places.Trust.NO_EVIDENCE)

    def night_options(self) -> list[Option]:
        """A rule is suggested only if it is the authority's own."""
        suggestion, rule = self.suggestion, None
        if suggestion and suggestion.has_own_summer:
            rule = suggestion.calculation.get("high_latitude_rule", "middle_of_night")
        return self._options("high_latitude_rule", rule)

    def polar_options(self) -> list[Option]:
        return self._options("polar_rule", PolarRule.NEAREST_LATITUDE)

    def rare_groups(self) -> Iterator[tuple[Any, Any, list[forms.BoundField]]]:
        for title, help_text, names in RARE_GROUPS:
            yield title, help_text, [self[name] for name in names]

    @property
    def shows_rare(self) -> bool:
        """Settings that are in force, or wrong, are never folded away."""
        if self["method"].value() == "custom":
            return True
        return any(self[name].errors or self._is_set(name) for name in RARE)

    def _is_set(self, name: str) -> bool:
        return self[name].value() not in (None, "", next(iter(OPTIONS.get(name, ())), None))

    def _options(self, name: str, suggested: str | None) -> list[Option]:
        return [
            Option(
                value,
                label,
                chosen=self[name].value() == value,
                suggested=value == suggested,
                trial=self.trial and self.trial.under(**{name: value}),
            )
            for value, label in OPTIONS[name].items()
        ]
