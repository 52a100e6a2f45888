"""The fields that say on which days a rule or an event applies."""

from django import forms
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext_lazy as _

from engine.iqamah import Weekday


def weekdays_field() -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(
        label=_("Only on"),
        choices=[(day.value, WEEKDAYS_ABBR[day.number]) for day in Weekday],
        widget=forms.CheckboxSelectMultiple({"class": "weekdays"}),
        required=False,
    )


def ramadan_field() -> forms.ChoiceField:
    return forms.ChoiceField(
        label=_("Ramadan"),
        choices=[
            ("", _("In and outside Ramadan")),
            ("yes", _("Only in Ramadan")),
            ("no", _("Only outside Ramadan")),
        ],
        required=False,
    )
