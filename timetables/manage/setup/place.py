"""Confirming a place: its town and its time zone."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from engine import Location, Settings, calculate
from engine.zones import get_zone, zone_names
from mosques.clock import now_in
from mosques.entry.values import CONTROL
from timetables import wording
from timetables.manage.setup.place_search import Spot

FAR_FROM_MIDDAY = timedelta(hours=2)
_CONTINENTS = "Africa America Antarctica Arctic Asia Atlantic Australia Europe Indian Pacific"


@dataclass(frozen=True)
class ZoneCheck:
    """What a zone means at a spot, in things that the admin can check by looking."""

    spot: Spot
    zone: str

    @cached_property
    def now(self) -> datetime:
        return now_in(self.zone).replace(second=0, microsecond=0)

    @cached_property
    def noon(self) -> datetime:
        location, today = (
            Location(self.spot.latitude, self.spot.longitude, self.zone),
            self.now.date(),
        )
        table = calculate([location], today, today, Settings(method="mwl", madhab="standard"))
        return datetime.fromtimestamp(round(table.noon.item() / 60) * 60, get_zone(self.zone))

    @cached_property
    def warning(self) -> str:
        """Empty if the zone keeps the same clock as one in use there, all through the next year."""
        if any(self._offsets(zone) == self._offsets(self.zone) for zone in self.spot.zones):
            return ""
        if abs(self.noon - self.noon.replace(hour=12, minute=0)) > FAR_FROM_MIDDAY:
            text = gettext(
                "This zone puts the Sun’s noon at %(time)s, far from midday. "
                "The zone of this place is %(zone)s."
            )
        else:
            text = gettext(
                "This zone’s clocks differ from those of this place, whose zone is %(zone)s."
            )
        return text % {"time": wording.clock_text(self.noon), "zone": self.spot.zones[0]}

    def _offsets(self, zone: str) -> list[timedelta | None]:
        days = (self.now + timedelta(day) for day in range(366))
        return [day.astimezone(get_zone(zone)).utcoffset() for day in days]


class PlaceForm(forms.Form):
    city = forms.CharField(
        label=_("Town or city"),
        required=False,
        max_length=120,
        widget=forms.TextInput({"dir": "auto"}),
    )
    timezone = forms.ChoiceField(label=_("Time zone"))
    # Holds the zone that was warned of, so that a tick does not pass for another zone.
    despite_warning = forms.CharField(required=False)

    def __init__(self, *args: Any, spot: Spot, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.spot = spot
        self.initial = {"city": spot.town_name, "timezone": spot.zones[0], **self.initial}
        usual = {zone for zone in zone_names() if zone.partition("/")[0] in _CONTINENTS.split()}
        others = (usual | {"UTC", self.initial["timezone"]}) & zone_names() - set(spot.zones)
        self.fields["timezone"].choices = [  # type: ignore[attr-defined]
            (_("At this place"), _zone_choices(spot.zones)),
            (_("Elsewhere"), _zone_choices(sorted(others))),
        ]

    @cached_property
    def zone_check(self) -> ZoneCheck | None:
        zone = self["timezone"].value()
        return ZoneCheck(self.spot, zone) if zone in zone_names() else None

    def clean_city(self) -> str:
        return one_line(self.cleaned_data["city"])

    def clean(self) -> None:
        check = self.zone_check
        if check and check.warning and self.cleaned_data.get("despite_warning") != check.zone:
            self.add_error("timezone", _("Choose another zone, or tick the box below."))

    def place(self) -> dict[str, Any]:
        """The fields of the entry that a valid form gives."""
        return {
            "latitude": self.spot.latitude,
            "longitude": self.spot.longitude,
            "timezone": self.cleaned_data["timezone"],
            "city": self.cleaned_data["city"],
            "country": self.spot.city.country,
        }


def one_line(text: str) -> str:
    """Without the control characters that pasting can bring, which an entry refuses."""
    return " ".join(CONTROL.sub(" ", text).split())


def _zone_choices(zones: list[str]) -> list[tuple[str, str]]:
    return [(zone, zone.replace("_", " ")) for zone in zones]
