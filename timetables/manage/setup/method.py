"""Choosing a method: the place's own authorities first, and the settings that come with each."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from engine import METHODS, InvalidInput, Settings, prayer_zones
from mosques import places
from mosques.places import Suggestion, Trust
from timetables import wording
from timetables.manage.setup.calculation import CalculationForm, Option, flat_values
from timetables.manage.setup.trials import Trial
from timetables.manage.setup.trust import gives_same_times, trust_text

# What a method needs to know of the place, beyond its coordinates.
OF_THE_PLACE = ("zone", "height_above_sea")
# Each has a successor that fits its authority better, and is listed only for those who use it.
_SUPERSEDED = ("diyanet_europe", "habous")


@dataclass(frozen=True)
class Authority(Option):
    """One of the methods in use at a place."""

    trust: str = ""
    needs_table: bool = False


def proposed(suggestion: Suggestion) -> dict[str, Any]:
    """The suggestion's calculation, less an Asr that is only a custom and no table's."""
    calculation = dict(suggestion.calculation)
    if suggestion.trust is Trust.NO_EVIDENCE:
        calculation.pop("madhab", None)
    if suggestion.has_own_summer:
        calculation.setdefault("high_latitude_rule", "middle_of_night")
    return {"hijri_calendar": "umm_al_qura"} | calculation


class MethodForm(CalculationForm):
    """The method can be chosen in the list of all, or among the place's authorities."""

    authority = forms.CharField(required=False)
    # The method that the page was drawn for. It tells which of the two was changed, and whether
    # the zone and height that were sent are another method's.
    shown_method = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.is_bound:
            self.data = {**dict(self.data.items()), **self._following(self.data)}
        else:
            given = kwargs.get("initial") or {}
            self.initial.update(self._following(given, self.calculation["method"]))
        self.fields["method"].widget.choices = self._listed_methods()
        zone: Any = self.fields["zone"]
        zone.choices = [*zone.choices[:1], *self._zones]
        zone.error_messages["invalid_choice"] = _("Choose one of the zones in the list.")

    @cached_property
    def candidates(self) -> list[Suggestion]:
        """The methods in use at this place, our first choice first."""
        first = self.suggest()
        return [first, *first.others]

    @cached_property
    def authorities(self) -> list[Authority]:
        """The candidates side by side, if there are several."""
        return list(map(self._authority, self.candidates)) if self.candidates[1:] else []

    @cached_property
    def chosen(self) -> Authority | None:
        return self._authority(self.suggestion) if self.suggestion else None

    @property
    def is_authority_chosen(self) -> bool:
        return any(authority.chosen for authority in self.authorities)

    @property
    def has_zones(self) -> bool:
        return bool(self._zones or self["zone"].errors)

    @property
    def needs_height(self) -> bool:
        suggested = self.suggestion and "height_above_sea" in self.suggestion.calculation
        return bool(suggested or self["height_above_sea"].value())

    @property
    def is_at_own_place(self) -> bool:
        return True

    def _following(self, given: Mapping[str, Any], method: str = "") -> dict[str, Any]:
        """The values that must change with the method. `method` holds if none is given."""
        shown, method = given.get("shown_method", ""), given.get("method", method)
        if shown and given.get("authority") not in (None, "", shown):
            method = given["authority"]
        values = dict.fromkeys(("method", "authority", "shown_method"), method)
        if method not in METHODS:
            return values | {"shown_method": shown}
        before = shown if shown in METHODS else self.calculation["method"]
        stored, new = flat_values(self.calculation), proposed(self.suggest(method))
        usual = stored if method == self.calculation["method"] else new
        is_changed = bool(shown) and method != before
        for name in OF_THE_PLACE:
            if is_changed or name not in given:
                values[name] = usual.get(name, "")
        old = proposed(self.suggest(before))
        for name in {"madhab", "high_latitude_rule", "hijri_calendar"} & set(self.names) & set(new):
            untouched = given.get(name) in ("", old.get(name), stored.get(name))
            if is_changed and untouched:
                values[name] = new[name]
        if "hijri_calendar" in self.names and "hijri_calendar" not in given:
            values["hijri_calendar"] = new["hijri_calendar"]
        return values

    def _authority(self, suggestion: Suggestion) -> Authority:
        chosen = suggestion.method == self["method"].value()
        if chosen:
            trial, trust = self.trial, self._chosen_trust(suggestion)
        else:
            settings = Settings.from_dict({"madhab": "standard"} | suggestion.calculation)
            trial, trust = Trial(self.location, settings, self.today), trust_text(suggestion)
        # Where we have measured several, as in Russia, it is not for us to prefer one.
        measured = [each.method for each in self.candidates if each.trust is Trust.MEASURED]
        return Authority(
            suggestion.method,
            str(wording.METHOD_NAMES[suggestion.method]),
            chosen,
            suggested=measured == [suggestion.method] == [self.candidates[0].method],
            trial=trial,
            trust=trust,
            needs_table=suggestion.trust is Trust.NO_FORMULA,
        )

    def _chosen_trust(self, found: Suggestion) -> str:
        """Nothing is claimed for settings that the admin has altered."""
        if found.method == "custom" or self.trial is None:
            return ""
        settings = self.trial.settings
        try:
            suggestion = self.suggest(found.method, settings.zone)
        except InvalidInput:
            return ""
        as_measured = self.is_at_own_place and gives_same_times(settings, suggestion)
        return trust_text(suggestion) if as_measured or suggestion.trust != Trust.MEASURED else ""

    @cached_property
    def _zones(self) -> list[tuple[str, str]]:
        """Those of the chosen method that are near enough to be this place's."""
        return self._zones_of(self["method"].value())

    def _zones_of(self, method: str) -> list[tuple[str, str]]:
        zones = prayer_zones(method).values() if method in METHODS else ()
        here = (self.location.latitude, self.location.longitude)
        return [(zone.id, zone.name) for zone in zones if zone.reaches(*here)]

    def _listed_methods(self) -> list[Any]:
        """The place's own first. Those that can serve only another place are left out."""
        local = [candidate.method for candidate in self.candidates]
        in_use = (self["method"].value(), self.calculation["method"])

        def serves(id: str) -> bool:
            elsewhere = prayer_zones(id) and not self._zones_of(id)
            return id in in_use or not (elsewhere or METHODS[id].approximate or id in _SUPERSEDED)

        def named(ids: list[str]) -> list[tuple[str, str]]:
            return [(id, str(wording.METHOD_NAMES[id])) for id in ids]

        def others(official: bool) -> list[tuple[str, str]]:
            ids = [id for id, method in METHODS.items() if method.official == official]
            listed = named([id for id in ids if id not in (*local, "custom") and serves(id)])
            return sorted(listed, key=lambda pair: pair[1])

        return [
            (_("At this place"), named(local)),
            (_("Common methods"), others(official=False)),
            (_("Official timetables"), others(official=True)),
            *named(["custom"]),
        ]


def calculation_at(
    calculation: Mapping[str, Any], old: tuple[float, float], new: tuple[float, float]
) -> dict[str, Any]:
    """The calculation of a mosque that moves, with the zone and height of its new place.

    One that the admin chose stays if both places have the same. A mosque that did without one
    goes on without.
    """
    before, after = (
        places.suggest(*point, method=calculation["method"]).calculation for point in (old, new)
    )
    moved = dict(calculation)
    for name in OF_THE_PLACE:
        did_without = name in before and name not in calculation
        if before.get(name) != after.get(name) and not did_without:
            moved[name] = after.get(name)
    try:
        Settings.from_dict(moved).check_place(*new)
    except InvalidInput:
        moved["zone"] = after.get("zone")
    return Settings.from_dict(moved).to_dict()
