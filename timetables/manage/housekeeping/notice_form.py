"""A notice as an admin thinks of it: a first and a last day, with times where they matter."""

from datetime import date, datetime, time, timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext_lazy as _

from engine import FIRST_DATE, LAST_DATE
from mosques.entry.notices import Notice
from timetables.manage.editing.dates import DateInput
from timetables.wording import clock_text
from timetables.wording.phrases import short_date_text
from timetables.wording.sentences import from_to

ONE_DAY = timedelta(days=1)


class TextField(forms.CharField):
    def to_python(self, value: Any) -> str:
        """A browser counts a new line as one character, but sends two."""
        return "\n".join((super().to_python(value) or "").splitlines())


def _day_field(label: Any) -> forms.DateField:
    return forms.DateField(
        label=label,
        required=False,
        validators=[MinValueValidator(FIRST_DATE), MaxValueValidator(LAST_DATE)],
        widget=DateInput,
    )


def _time_field(label: Any) -> forms.TimeField:
    widget = forms.TimeInput({"type": "time"}, "%H:%M")
    return forms.TimeField(label=label, required=False, widget=widget)


class NoticeForm(forms.Form):
    text = TextField(
        label=_("Notice"), max_length=500, widget=forms.Textarea({"rows": 4, "dir": "auto"})
    )
    first_day = _day_field(_("First day"))
    first_time = _time_field(_("Starts at"))
    last_day = _day_field(_("Last day"))
    last_time = _time_field(_("Ends at"))

    def clean(self) -> None:
        if self.errors:
            return
        typed = self.cleaned_data
        starts = _moment(typed["first_day"], typed["first_time"])
        ends = _moment(typed["last_day"], typed["last_time"])
        # Without a time, or at midnight, the last day counts to its end.
        if ends and ends.time() == time.min:
            ends += ONE_DAY
        for side in ("first", "last"):
            if typed[f"{side}_time"] and not typed[f"{side}_day"]:
                self.add_error(f"{side}_day", _("Choose the day too."))
        if starts and ends and ends <= starts:
            self.add_error("last_day", _("The notice must end after it starts."))
        if not self.errors:
            typed["notice"] = {"text": typed["text"], "starts": starts, "ends": ends}

    def clean_text(self) -> str:
        try:
            return Notice(text=self.cleaned_data["text"]).text
        except ValueError:
            raise ValidationError(_("This text has characters that cannot be shown.")) from None


def form_values(notice: Notice) -> dict[str, Any]:
    values: dict[str, Any] = {"text": notice.text}
    if notice.starts:
        values |= {"first_day": notice.starts.date(), "first_time": _unless_midnight(notice.starts)}
    if notice.ends:
        last_time = _unless_midnight(notice.ends)
        last_day = notice.ends.date() if last_time else notice.ends.date() - ONE_DAY
        values |= {"last_day": last_day, "last_time": last_time}
    return values


def period_text(notice: Notice, hours: int) -> str:
    """`from 3 Mar 2027 to 5 Mar 2027 18:00`, or nothing for a notice without dates."""
    values = form_values(notice)

    def bound(side: str) -> str:
        day, at = values.get(f"{side}_day"), values.get(f"{side}_time")
        return (
            f"{short_date_text(day) if day else ''} {clock_text(at, hours) if at else ''}".strip()
        )

    return from_to(bound("first"), bound("last"))


def _moment(day: date | None, at: time | None) -> datetime | None:
    return datetime.combine(day, at or time.min) if day else None


def _unless_midnight(moment: datetime) -> time | None:
    return None if moment.time() == time.min else moment.time()
