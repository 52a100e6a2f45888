"""Changing the calculation or the place of a mosque that exists."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from engine import Location, PrayerZone, Settings
from mosques import places
from mosques.actions import Values
from mosques.models import Mosque
from mosques.plan import draft_plan, plan_of
from timetables import wording
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.preview import Preview, TimesForm, edit_times
from timetables.manage.editing.saving import posted
from timetables.manage.editing.settings_forms import SettingsForm
from timetables.manage.setup.method import OF_THE_PLACE, MethodForm, calculation_at
from timetables.manage.setup.place import PlaceForm
from timetables.manage.setup.place_search import TOWN_KM, Spot, coordinates_text, search_places
from timetables.manage.setup.settings_fields import NIGHT_RULES, RARE

# A Malaysian zone, the widest that one table is known to serve, is well within this.
FURTHEST_REFERENCE_KM = 300


class ReferencePointField(forms.CharField):
    def __init__(self) -> None:
        super().__init__(
            label=_("Reference point"),
            help_text=_(
                "Coordinates to calculate for in place of the mosque’s own, as an official "
                "timetable does for a whole town."
            ),
            required=False,
            widget=forms.TextInput({"dir": "ltr"}),
        )

    def prepare_value(self, value: Any) -> Any:
        return coordinates_text(**value) if isinstance(value, dict) else value

    def read(self, text: str, stored: Values | None, near: tuple[float, float]) -> Values | None:
        """`near` is the mosque. The stored point keeps its digits if it was not retyped."""
        if not text:
            return None
        if stored and text == self.prepare_value(stored):
            point = places.Coordinates(**stored)
        else:
            point = self._parse(text)
        distance = places.km_between(near, (point.latitude, point.longitude))
        if distance > FURTHEST_REFERENCE_KM:
            problem = gettext(
                "This point is %(distance)s km from the mosque. Correct or remove it."
            )
            raise forms.ValidationError(problem % {"distance": round(distance)})
        return {"latitude": point.latitude, "longitude": point.longitude}

    def _parse(self, text: str) -> places.Coordinates:
        try:
            point = places.read_coordinates(text)
        except places.UnreadablePlace as error:
            raise forms.ValidationError(str(error)) from None
        if point is None:
            raise forms.ValidationError(gettext("Enter coordinates, or a link to a map."))
        return point


class ChangeCalculationForm(SettingsForm, TimesForm, MethodForm):
    reference_point = ReferencePointField()

    def __init__(self, *args: Any, mosque: Mosque) -> None:
        super().__init__(
            *args,
            mosque=mosque,
            names=("method", *OF_THE_PLACE, "madhab", *NIGHT_RULES, *RARE),
            calculation=mosque.calculation,
            location=mosque.location,
            country=mosque.country,
            today=mosque.today(),
            initial={"reference_point": mosque.reference_point},
        )

    def clean_reference_point(self) -> Values | None:
        field, stored = ReferencePointField(), self.opened_entry["reference_point"]
        text = self.cleaned_data["reference_point"]
        if text == field.prepare_value(stored):
            return stored
        return field.read(text, stored, (self.mosque.latitude, self.mosque.longitude))

    def trial_location(self) -> Location:
        point = self.mosque.reference_point
        if self.is_bound and "reference_point" not in self.errors:
            point = self.cleaned_data["reference_point"]
        return Location(**point, timezone=self.mosque.timezone) if point else self.location

    @property
    def is_at_own_place(self) -> bool:
        return not self["reference_point"].value()

    @property
    def shows_rare(self) -> bool:
        return super().shows_rare or bool(self["reference_point"].value())

    @property
    def shows_nights(self) -> bool:
        trial = self.trial
        in_force = bool(trial and (trial.needs_night_rule or trial.days_moved))
        return in_force or any(self[name].errors for name in NIGHT_RULES)

    def summary(self) -> str:
        """Names the zone, which may have come with the method unseen."""
        settings, before = self.trial and self.trial.settings, self.mosque.settings
        if not settings or (settings.method, settings.zone) == (before.method, before.zone):
            return ""
        zone = settings.prayer_zone
        return f"{wording.METHOD_NAMES[settings.method]}" + (f" · {zone.name}" if zone else "")

    def typed(self, opened: Values) -> Values:
        return {
            "calculation": self.applied_to(opened["calculation"]),
            "reference_point": self.cleaned_data["reference_point"],
        }


class ChangePlaceForm(TimesForm, PlaceForm):
    def __init__(self, *args: Any, mosque: Mosque, spot: Spot) -> None:
        point = (spot.latitude, spot.longitude)
        self.stays = places.km_between(point, (mosque.latitude, mosque.longitude)) < 0.001
        initial: dict[str, Any] = {"reference_point": mosque.reference_point}
        if self.stays:
            initial["timezone"] = mosque.timezone
        near = places.km_between(point, (mosque.latitude, mosque.longitude)) < TOWN_KM / 3
        if mosque.city and near and not spot.town:
            initial["city"] = mosque.city
        super().__init__(*args, mosque=mosque, spot=spot, initial=initial)
        # Left unseen, it would go on giving the old place's times.
        if mosque.reference_point:
            self.fields["reference_point"] = ReferencePointField()

    def clean_reference_point(self) -> Values | None:
        text, near = self.cleaned_data["reference_point"], (self.spot.latitude, self.spot.longitude)
        return ReferencePointField().read(text, self.mosque.reference_point, near)

    def changes(self, entry: Values) -> Values:
        changes = self.place()
        if self.stays and entry["country"]:
            del changes["country"]
        if (calculation := self._moved(entry["calculation"])) != entry["calculation"]:
            changes["calculation"] = calculation
        if "reference_point" in self.fields:
            changes["reference_point"] = self.cleaned_data["reference_point"]
        return changes

    def opening(self) -> Preview:
        """Today's times at the chosen place, beside those saved."""
        mosque, spot, zone = self.mosque, self.spot, self.initial["timezone"]
        moved: dict[str, Any] = {
            "latitude": spot.latitude,
            "longitude": spot.longitude,
            "timezone": zone,
        }
        moved["calculation"] = self._moved(mosque.calculation)
        return Preview.of(draft_plan(mosque, moved), mosque.today(), mosque.clock, plan_of(mosque))

    def summary(self) -> str:
        zone = self.prayer_zone
        parts = [self.spot.whereabouts, self.cleaned_data["timezone"], zone and zone.name]
        return " · ".join(filter(None, parts))

    @property
    def prayer_zone(self) -> PrayerZone | None:
        return Settings.from_dict(self._moved(self.mosque.calculation)).prayer_zone

    def _moved(self, calculation: Values) -> Values:
        mosque, spot = self.mosque, self.spot
        old, new = (mosque.latitude, mosque.longitude), (spot.latitude, spot.longitude)
        return calculation if self.stays else calculation_at(calculation, old, new)


@for_editors
def calculation(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = ChangeCalculationForm(posted(request), mosque=mosque)
    context = {
        "section": "calculation",
        "hours": mosque.clock,
        "coordinates": coordinates_text(mosque.latitude, mosque.longitude),
    }
    return edit_times(request, form, "manage/setup/calculation.html", context, action="calculation")


@for_editors
def place(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    context = {"mosque": mosque, "section": "calculation", "hours": mosque.clock}
    if "q" in request.GET:
        search = search_places(request.GET["q"])
        return render(request, "manage/setup/find_again.html", {**context, "search": search})
    spot = Spot.from_query(request.GET) or Spot(mosque.latitude, mosque.longitude)
    form = ChangePlaceForm(posted(request), mosque=mosque, spot=spot)
    template = "manage/setup/change_place.html"
    if not form.is_bound:
        # Unlike other forms, this one already holds a change when it opens.
        return render(request, template, {**context, "form": form, "preview": form.opening()})
    done = reverse("manage:calculation", args=[mosque.slug])
    return edit_times(request, form, template, context, action="place", done=done)
