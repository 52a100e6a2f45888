"""Offering a mosque its authority's method or its country's calendar, which it may decline."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from engine import InvalidInput, Settings
from engine.terms import HijriBasis
from mosques import places
from mosques.actions import Values, decline_offers
from mosques.models import Mosque
from mosques.places import Suggestion, Trust
from timetables import wording
from timetables.build import MAIN_BEGINS
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.preview import TimesForm, edit_times
from timetables.manage.editing.saving import posted
from timetables.manage.setup.calculation import with_values
from timetables.manage.setup.method import OF_THE_PLACE
from timetables.manage.setup.trials import Trial
from timetables.manage.setup.trust import UNCOMPARED, trust_text

# These have Umm al-Qura's dates, so there is nothing to gain by them.
_AS_UMM_AL_QURA = (HijriBasis.SAUDI_ARABIA, HijriBasis.FIQH_COUNCIL)


@dataclass(frozen=True)
class Offer:
    """What would bring a mosque nearer to its country's timetable, less what it has declined."""

    mosque: Mosque

    def __bool__(self) -> bool:
        return bool(self.method or self.calendar)

    @cached_property
    def method(self) -> Suggestion | None:
        """None for a mosque with a table, angles or a school of its own."""
        mosque, better = self.mosque, self._best
        settings = mosque.settings
        if better.trust is Trust.NO_EVIDENCE or better.method in mosque.declined_offers:
            return None
        if settings.method == "custom" or settings.resolved.maghrib_angle or self._has_own_table:
            return None
        lacks = set(OF_THE_PLACE) & set(better.calculation) - set(mosque.calculation)
        if better.method == settings.method and not lacks:
            return None
        now = Trial(mosque.location, settings, mosque.today())
        then = Trial(mosque.location, with_method(mosque.calculation, better), mosque.today())
        same = (np.array_equal(now.year[n], then.year[n], equal_nan=True) for n in MAIN_BEGINS)
        return None if all(same) else better

    @cached_property
    def calendar(self) -> HijriBasis | None:
        """None for a mosque that has chosen or corrected its calendar."""
        mosque = self.mosque
        follows_best = self.method or self._best.method == mosque.settings.method
        basis = self._best.calculation.get("hijri_calendar") if follows_best else None
        basis = basis or places.customary_calendar(self._best.country)
        chosen = {"hijri_calendar", "hijri_correction"} & set(mosque.calculation)
        if not basis or chosen or basis in (*_AS_UMM_AL_QURA, *mosque.declined_offers):
            return None
        try:
            with_values(mosque.calculation, {"hijri_calendar": basis})
        except InvalidInput:  # a month that the mosque announced is too far from it
            return None
        return HijriBasis(basis)

    @property
    def names(self) -> list[str]:
        """What to remember, if it is declined."""
        return [str(name) for name in (self.method and self.method.method, self.calendar) if name]

    @property
    def method_name(self) -> str:
        assert self.method
        return str(wording.METHOD_NAMES[self.method.method])

    @property
    def calendar_name(self) -> str:
        assert self.calendar
        return str(wording.CALENDAR_NAMES[self.calendar])

    @property
    def trust(self) -> str:
        assert self.method
        return trust_text(self.method)

    @property
    def wanted_table(self) -> str:
        """Why to upload a table, for a mosque whose method only comes near its authority's."""
        settings = self.mosque.settings
        if settings.recipe.approximate and not self._has_own_table:
            return trust_text(self._suggest(settings.method))
        return ""

    @cached_property
    def _best(self) -> Suggestion:
        """The authority that the mosque follows, if it is one of its place; or else the first."""
        first = self._suggest()
        known = (each for each in (first, *first.others) if each.trust is not Trust.NO_EVIDENCE)
        return next((each for each in known if each.method == self.mosque.settings.method), first)

    @cached_property
    def _has_own_table(self) -> bool:
        """Whether it has uploaded or matched beginnings, and not just iqamahs."""
        days = (day for table in self.mosque.tables for day in table["days"].values())
        return bool(self.mosque.curves) or any("begins" in day for day in days)

    def _suggest(self, method: str = "") -> Suggestion:
        mosque = self.mosque
        return places.suggest(mosque.latitude, mosque.longitude, mosque.country, method=method)


def with_method(calculation: Values, suggestion: Suggestion) -> Settings:
    """The suggestion's times, with the mosque's own Asr, calendar and the like.

    Angles and added minutes are dropped: they were set to correct another recipe. A rule for summer
    stays where the authority has none.
    """
    kept = ["madhab", *UNCOMPARED]
    if not suggestion.has_own_summer:
        kept += ["high_latitude_rule", "high_latitude_scope", "reference_latitude"]
    offered = {name: v for name, v in suggestion.calculation.items() if name != "hijri_calendar"}
    return Settings.from_dict(offered | {n: calculation[n] for n in kept if n in calculation})


class OfferForm(TimesForm):
    def __init__(self, *args: Any, mosque: Mosque) -> None:
        super().__init__(*args, mosque=mosque)
        self.offer = offer = Offer(mosque)
        if offer.method:
            self._ask(
                "method", _("Calculation method: %(method)s.") % {"method": offer.method_name}
            )
        if offer.calendar:
            self._ask(
                "calendar", _("Hijri calendar: %(calendar)s.") % {"calendar": offer.calendar_name}
            )

    @property
    def drops_own_settings(self) -> bool:
        if not self.offer.method:
            return False
        calculation = self.mosque.calculation
        return bool(set(calculation) - set(with_method(calculation, self.offer.method).to_dict()))

    def changes(self, entry: Values) -> Values:
        calculation = entry["calculation"]
        if self.offer.method and self.cleaned_data["method"]:
            calculation = with_method(calculation, self.offer.method).to_dict()
        if self.offer.calendar and self.cleaned_data["calendar"]:
            calculation = {**calculation, "hijri_calendar": str(self.offer.calendar)}
        return {"calculation": calculation}

    def summary(self) -> str:
        ticked = (name for name in ("method", "calendar") if self.cleaned_data.get(name))
        return " ".join(str(self.fields[name].label) for name in ticked)

    def _ask(self, name: str, label: str) -> None:
        self.fields[name] = forms.BooleanField(label=label, required=False, initial=True)


@for_editors
def offer(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    overview = reverse("manage:dashboard", args=[mosque.slug])
    form = OfferForm(posted(request), mosque=mosque)
    if "decline" in request.POST:
        decline_offers(mosque, form.offer.names)
        return redirect(overview)
    if not form.offer:
        return redirect(overview)
    context = {"section": "calculation", "suggested": True}
    template = "manage/setup/offer.html"
    return edit_times(request, form, template, context, action="calculation", done=overview)
