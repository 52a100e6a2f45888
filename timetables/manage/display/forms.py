"""The display's settings, and the moment that its preview shows."""

from datetime import datetime
from typing import Any

from django import forms
from django.conf import settings
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from mosques.entry.display import (
    LONGEST_STEP_MINUTES,
    LONGEST_TICKER,
    NOTICE_SECONDS,
    Duha,
    Layout,
    Theme,
)
from timetables.build import FIRST_YEAR, LAST_YEAR
from timetables.manage.display.parts import DisplayPartForm
from timetables.manage.editing.details import LineField
from timetables.manage.editing.pictures import picture_input, read_picture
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
LAYOUTS = {Layout.TABLE: _("Table"), Layout.LARGE: _("Large type"), Layout.SLIDES: _("Slides")}
ROTATIONS = {0: _("None"), 90: "90° ↻", 270: "90° ↺"}
DUHA_NAMES = {Duha.DUHA: NAMES["duha"], Duha.ISHRAQ: _("Ishraq"), Duha.OFF: _("None")}


def _minutes_field(label: Any) -> forms.IntegerField:
    return forms.IntegerField(
        label=label, required=False, min_value=0, max_value=LONGEST_STEP_MINUTES
    )


class DisplayForm(DisplayPartForm):
    layout = forms.ChoiceField(
        label=_("Layout"), required=False, choices=LAYOUTS, widget=forms.RadioSelect
    )
    theme = forms.ChoiceField(label=_("Colours"), choices=THEMES, widget=forms.RadioSelect)
    language = forms.ChoiceField(
        label=_("Language"), required=False, choices=[("", _("The mosque’s")), *settings.LANGUAGES]
    )
    second_language = forms.ChoiceField(
        label=_("Second language"), required=False, choices=[("", _("None")), *settings.LANGUAGES]
    )
    ticker = LineField(_("Ticker"), LONGEST_TICKER, help_text=_("A line of moving text."))
    background = forms.FileField(
        label=_("Background picture"),
        help_text=_("Optional. A PNG, JPEG, WebP or GIF picture of up to 20 MB."),
        required=False,
        widget=picture_input(),
    )
    notice_seconds = forms.IntegerField(
        label=_("Seconds for each notice"), min_value=NOTICE_SECONDS[0], max_value=NOTICE_SECONDS[1]
    )
    qr_code = forms.BooleanField(label=_("Show a QR code for the mosque’s page"), required=False)
    imsak = forms.BooleanField(label=_("Show Imsak in Ramadan"), required=False)
    sunrise_countdown = forms.BooleanField(label=_("Count down to sunrise"), required=False)
    disliked_times = forms.BooleanField(
        label=_("Mark the times when prayer is disliked"), required=False
    )
    duha = forms.ChoiceField(label=_("Prayer after sunrise"), required=False, choices=DUHA_NAMES)
    rotation = forms.TypedChoiceField(
        label=_("Rotation"),
        help_text=_("For a TV that hangs on its side and cannot turn its picture."),
        required=False,
        choices=ROTATIONS,
        coerce=int,
    )
    dark_overnight = forms.BooleanField(label=_("Go dark overnight"), required=False)
    dark_after_isha = _minutes_field(_("Minutes after Isha"))
    wake_before_fajr = _minutes_field(_("Minutes before Fajr"))

    uploads = {"background": read_picture}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for prayer, steps in self.saved["steps"].items():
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

    def display_settings(self) -> dict[str, Any]:
        """A choice or a number that was left empty stays as it is."""
        given = super().display_settings()
        return {
            **{name: value for name, value in given.items() if value not in ("", None)},
            **{name: given[name] for name in ("ticker", "background")},
            **{name: given[name] or None for name in ("language", "second_language")},
            "steps": {
                prayer: {step: self.cleaned_data.get(f"{prayer}_{step}") or 0 for step in STEPS}
                for prayer in CONGREGATIONS
            },
        }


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
