"""Announcing a month's start, and choosing the calendar."""

from dataclasses import replace
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from engine import HijriCalendar, InvalidInput, Settings
from mosques.actions import Values
from mosques.models import Mosque
from timetables import wording
from timetables.manage.editing.dates import DateInput
from timetables.manage.editing.preview import TimesForm
from timetables.manage.editing.saving import RevisionForm
from timetables.manage.editing.settings_forms import SettingsForm
from timetables.manage.hijri.months import Due, Month, announcing
from timetables.manage.setup.calculation import with_values
from timetables.manage.setup.settings_fields import FLAT, setting_field

SETTINGS = ("hijri_calendar", "hijri_correction", "hijri_day_starts")


class MonthStartForm(RevisionForm):
    """Sets a month's first day or, with `remove`, leaves it to the calendar again."""

    month = forms.ChoiceField(label=_("Month"))
    first_day = forms.DateField(
        label=_("First day"),
        required=False,
        widget=DateInput,
    )
    remove = forms.BooleanField(required=False)
    # The evening on which a button's "today" or "tomorrow" was written.
    offered_on = forms.DateField(required=False)

    def __init__(self, *args: Any, mosque: Mosque) -> None:
        super().__init__(*args, mosque=mosque)
        self.due = Due(mosque)
        months = {self.due.month + step for step in range(-2, 12)}
        months |= set(map(Month.from_key, mosque.settings.calendar.month_starts))
        choices = [(month.key, str(month)) for month in sorted(months)]
        self.fields["month"].choices = choices  # type: ignore[attr-defined]
        self.initial["month"] = self.due.month.key

    @property
    def chosen(self) -> tuple[Month, date | None]:
        values = self.cleaned_data
        return Month.from_key(values["month"]), None if values["remove"] else values["first_day"]

    def clean(self) -> None:
        if self.errors or self.cleaned_data["remove"]:
            return
        month, day = self.chosen
        if day is None:
            self.add_error("first_day", self.fields["first_day"].error_messages["required"])
        elif self.cleaned_data["offered_on"] not in (None, self.due.evening):
            self.add_error(
                None, _("This page was opened on an earlier day, so nothing was saved. Look again.")
            )
        elif problem := _why_not(self.mosque.settings.calendar, month, day):
            self.add_error("first_day", problem)

    def changes(self, entry: Values) -> Values:
        calendar = announcing(Settings.from_dict(entry["calculation"]).calendar, *self.chosen)
        values = {"hijri_month_starts": calendar.month_starts}
        return {"calculation": with_values(entry["calculation"], values).to_dict()}

    def replaces(self, entry: Values) -> object:
        return entry["calculation"].get("hijri_month_starts", {}).get(self.cleaned_data["month"])


def _why_not(calendar: HijriCalendar, month: Month, day: date) -> str:
    plain = HijriCalendar(calendar.basis)
    try:
        announcing(plain, month, day)
    except InvalidInput:
        text = gettext("%(month)s is expected on %(date)s. Choose a day near that.")
        return text % {"month": month, "date": wording.dated(month.first_day(plain), "j F Y")}
    try:
        announcing(calendar, month, day)
    except InvalidInput:
        return gettext("A month must have 29 or 30 days. Check the months already announced.")
    return ""


class HijriSettingsForm(SettingsForm, TimesForm):
    def __init__(self, *args: Any, mosque: Mosque) -> None:
        initial = {name: getattr(mosque.settings, name) for name in SETTINGS}
        super().__init__(*args, mosque=mosque, initial=initial)
        limits = FLAT["hijri_correction"]
        corrections = range(int(limits.low or 0), int(limits.high or 0) + 1)
        self.fields["hijri_correction"] = forms.TypedChoiceField(
            label=_("Correction"),
            help_text=_("For a mosque whose date always differs. An announced start comes first."),
            choices=[(days, self._correction_label(days)) for days in corrections],
            coerce=int,
        )
        self.fields |= {
            name: setting_field(name) for name in ("hijri_calendar", "hijri_day_starts")
        }
        self.order_fields(SETTINGS)

    def _correction_label(self, days: int) -> str:
        if days > 0:
            words = ngettext("%(days)s day ahead", "%(days)s days ahead", days) % {"days": days}
        elif days < 0:
            words = ngettext("%(days)s day behind", "%(days)s days behind", -days) % {"days": -days}
        else:
            words = gettext("No correction")
        calendar = replace(self.mosque.settings.calendar, correction=days)
        return f"{words} ({wording.hijri_text(calendar.from_gregorian(self.mosque.today()))})"

    def clean(self) -> None:
        if not self.errors:
            try:
                self.typed({"calculation": self.mosque.calculation})
            except InvalidInput:
                problem = _("An announced start is too far from this calendar. Remove it first.")
                self.add_error("hijri_calendar", problem)

    def typed(self, opened: Values) -> Values:
        values = {name: self.cleaned_data[name] for name in SETTINGS}
        return {"calculation": with_values(opened["calculation"], values).to_dict()}

    def summary(self) -> str:
        calculation = self.typed({"calculation": self.mosque.calculation})["calculation"]
        hijri = Settings.from_dict(calculation).calendar.from_gregorian(self.mosque.today())
        return gettext("Today is %(date)s.") % {"date": wording.hijri_text(hijri)}
