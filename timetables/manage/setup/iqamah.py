"""The wizard's question about iqamahs and Jumu'ah."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from engine.iqamah.fields import MAX_MINUTES
from engine.terms import PRAYERS
from mosques import places
from mosques.actions import Values
from mosques.models import Mosque
from timetables import wording
from timetables.manage.editing.clocks import ClockInput, read_clock, usual_hour
from timetables.manage.setup.steps import Step

# Few mosques hold more, and those can add them afterwards.
JUMUAHS = ("jumuah_1", "jumuah_2", "jumuah_3")
# Without a plus sign, a larger number is a time: 130 is half past one.
MAX_BARE_MINUTES = 120


class IqamahStep(Step):
    """A prayer's box takes minutes after it begins, or a clock time."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        gaps = places.customary_gaps(self.entry["country"])
        for prayer in PRAYERS:
            self.fields[prayer] = forms.CharField(
                label=wording.NAMES[prayer], required=False, initial=gaps[prayer], widget=ClockInput
            )
        for number, name in enumerate(JUMUAHS, 1):
            label = f"{wording.NAMES['jumuah']} {number}"
            self.fields[name] = forms.CharField(label=label, required=False, widget=ClockInput)
        self.rules: list[Values] = []
        self.khutbahs: list[str] = []

    @property
    def jumuah_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in JUMUAHS]

    def clean(self) -> None:
        for name, text in list(self.cleaned_data.items()):
            try:
                if text and name in PRAYERS:
                    self.rules.append({"prayer": name, **self._start(name, text)})
                elif text:
                    self.khutbahs.append(self._clock("dhuhr", text))
            except forms.ValidationError as error:
                self.add_error(name, error)

    def adds(self) -> Values:
        jumuah = [{"khutbah": at} for at in sorted(set(self.khutbahs))]
        return {"iqamah": self.rules, "jumuah": jumuah}

    def _start(self, prayer: str, text: str) -> Values:
        digits = text.removeprefix("+")
        most = MAX_BARE_MINUTES if digits == text else MAX_MINUTES
        if digits.isdecimal() and len(digits) <= 3 and int(digits) <= most:
            return {"after": int(digits)}
        try:
            return {"at": self._clock(prayer, text)}
        except forms.ValidationError:
            raise forms.ValidationError(_("Type minutes, like 15, or a time, like 1:30.")) from None

    def _clock(self, prayer: str, text: str) -> str:
        there = Mosque(longitude=self.entry["longitude"], timezone=self.entry["timezone"])
        return f"{read_clock(text, usual_hour(there, prayer, there.today())):%H:%M}"
