"""The display's settings, and the moment that its preview shows."""

from datetime import datetime
from typing import Any

from django import forms
from django.conf import settings
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from mosques.actions import Values
from mosques.entry.display import LONGEST_STEP_MINUTES, NOTICE_SECONDS, Display, Theme
from mosques.models import Mosque
from timetables.build import FIRST_YEAR, LAST_YEAR
from timetables.manage.editing.settings_forms import SettingsForm
from timetables.wording import NAMES

THEMES = {
    # Translators: this and the next four name colour schemes.
    Theme.GREEN: _("Green"),
    Theme.NIGHT: _("Night blue"),
    Theme.PLUM: _("Plum"),
    Theme.PAPER: _("Paper"),
    Theme.BLACK: _("Black"),
}
STEPS = {
    "adhan": _("Adhan"),
    "countdown": _("Countdown"),
    "silence": _("Silence phones"),
    "dark": _("Dark screen"),
}
CONGREGATIONS = {
    **{name: NAMES[name] for name in ("fajr", "dhuhr", "asr", "maghrib", "isha", "jumuah")},
    "eid": _("Eid"),
    "taraweeh": NAMES["taraweeh"],
}
WITHOUT_ADHAN = ("eid", "taraweeh")


class DisplayForm(SettingsForm):
    theme = forms.ChoiceField(label=_("Colours"), choices=THEMES, widget=forms.RadioSelect)
    language = forms.ChoiceField(
        label=_("Language"), required=False, choices=[("", _("The mosque’s")), *settings.LANGUAGES]
    )
    second_language = forms.ChoiceField(
        label=_("Second language"), required=False, choices=[("", _("None")), *settings.LANGUAGES]
    )
    notice_seconds = forms.IntegerField(
        label=_("Seconds for each notice"), min_value=NOTICE_SECONDS[0], max_value=NOTICE_SECONDS[1]
    )
    qr_code = forms.BooleanField(label=_("Show a QR code for the mosque’s page"), required=False)
    imsak = forms.BooleanField(label=_("Show Imsak in Ramadan"), required=False)
    chime = forms.BooleanField(
        label=_("Chime at the adhan and the iqamah"),
        help_text=_("Most screens need a key press after starting before they make a sound."),
        required=False,
    )

    def __init__(self, *args: Any, mosque: Mosque, **kwargs: Any) -> None:
        super().__init__(*args, mosque=mosque, **kwargs)
        saved = Display.model_validate(mosque.display).model_dump(mode="json")
        self.initial = {**self.initial, **saved}
        for prayer, steps in saved["steps"].items():
            for step, minutes in steps.items():
                if step != "adhan" or prayer not in WITHOUT_ADHAN:
                    label = format_lazy("{}: {}", CONGREGATIONS[prayer], STEPS[step])
                    self.fields[f"{prayer}_{step}"] = forms.IntegerField(
                        label=label,
                        initial=minutes,
                        required=False,
                        min_value=0,
                        max_value=LONGEST_STEP_MINUTES,
                        widget=forms.NumberInput({"aria-label": label}),
                    )

    def step_rows(self) -> list[tuple[Any, list[forms.BoundField | None]]]:
        def field(name: str) -> forms.BoundField | None:
            return self[name] if name in self.fields else None

        return [
            (label, [field(f"{prayer}_{step}") for step in STEPS])
            for prayer, label in CONGREGATIONS.items()
        ]

    def typed(self, opened: Values) -> Values:
        return {"display": self.display().model_dump(mode="json")}

    def settings_in(self, entry: Values, name: str) -> Any:
        return Display.model_validate(entry[name]).model_dump(mode="json")

    def display(self) -> Display:
        given = self.cleaned_data
        return Display.model_validate(
            {
                **self.mosque.display,
                **{name: given[name] for name in Display.model_fields if name in given},
                "language": given["language"] or None,
                "second_language": given["second_language"] or None,
                "steps": {
                    prayer: {step: given.get(f"{prayer}_{step}") or 0 for step in STEPS}
                    for prayer in CONGREGATIONS
                },
            }
        )


class MomentForm(forms.Form):
    """`at` is on the mosque's clock, so Django's zone-aware field is of no use."""

    at = forms.CharField(
        label=_("Date and time"),
        required=False,
        widget=forms.TextInput({"type": "datetime-local"}),
    )

    def clean_at(self) -> datetime | None:
        if not self.cleaned_data["at"]:
            return None
        try:
            at = datetime.fromisoformat(self.cleaned_data["at"])
        except ValueError:
            raise forms.ValidationError(gettext("Enter a valid date/time.")) from None
        if not FIRST_YEAR < at.year < LAST_YEAR:
            text = gettext("Choose a year from %(first)s to %(last)s.")
            raise forms.ValidationError(text % {"first": FIRST_YEAR + 1, "last": LAST_YEAR - 1})
        return at
