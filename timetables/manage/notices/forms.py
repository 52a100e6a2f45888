"""A notice as an admin thinks of it: a first and a last day, with times where they matter."""

import secrets
from datetime import date, datetime, time, timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext_lazy as _

from engine import FIRST_DATE, LAST_DATE
from mosques.actions import Values, keep_file
from mosques.bulk import picture_digest
from mosques.entry.ids import ID_PATTERN, position_of, without_id
from mosques.entry.notices import MAX_NOTICES, Notice, notices_of
from timetables.manage.editing.dates import DateInput
from timetables.manage.editing.pictures import picture_input, read_picture
from timetables.manage.editing.saving import RevisionField, RevisionForm, refill
from timetables.wording import clock_text
from timetables.wording.phrases import short_date_text
from timetables.wording.sentences import from_to

ONE_DAY = timedelta(days=1)


class NoRoom(Exception):
    """The mosque has as many notices as it may."""


class NoticeGone(Exception):
    """The notice was removed while its form was open."""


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


class NoticeForm(RevisionForm):
    """Changes the notice whose id is `editing`, or else adds one."""

    seen = RevisionField(required=False)
    # Drawn when the page opens, so that a form sent twice, as on a slow line, adds one notice.
    new_id = forms.RegexField(f"^{ID_PATTERN}$", required=False, widget=forms.HiddenInput)
    text = TextField(
        label=_("Notice"), max_length=500, widget=forms.Textarea({"rows": 4, "dir": "auto"})
    )
    first_day = _day_field(_("First day"))
    first_time = _time_field(_("Starts at"))
    last_day = _day_field(_("Last day"))
    last_time = _time_field(_("Ends at"))
    picture = forms.FileField(
        label=_("Picture"),
        help_text=_("Optional. A PNG, JPEG, WebP or GIF picture of up to 20 MB."),
        required=False,
        widget=picture_input(),
    )
    # A browser forgets the chosen file when a form comes back, so the form names it.
    kept_picture = forms.RegexField(
        "^digest:[0-9a-f]{32}$", required=False, widget=forms.HiddenInput
    )
    remove_picture = forms.BooleanField(label=_("Remove the picture"), required=False)
    urgent = forms.BooleanField(
        label=_("Urgent"),
        help_text=_("The display shows it during countdowns too."),
        required=False,
    )

    def __init__(self, *args: Any, editing: str = "", **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.editing = editing
        self.saved = next((each for each in notices_of(self.mosque) if each.id == editing), None)
        self.initial["new_id"] = secrets.token_hex(4)
        if self.saved:
            self.initial.update(form_values(self.saved), kept_picture=self.saved.picture)

    def shown_picture(self) -> str:
        """The digest of the picture that the notice will have, if any."""
        kept = "" if "kept_picture" in self.errors else self["kept_picture"].value()
        return picture_digest({"picture": kept or ""})

    def replaces(self, entry: Values) -> object:
        return [notice for notice in entry["notices"] if notice["id"] == self.editing]

    def changes(self, entry: Values) -> Values:
        notices, notice = list(entry["notices"]), self.cleaned_data["notice"]
        its_id = self.editing or self.cleaned_data["new_id"] or None
        if (position := position_of(notices, its_id)) is not None:
            # The same form with other words, as after the browser's Back button, is a new notice.
            if self.editing:
                notices[position] = {"id": its_id, **notice}
            if without_id(notices[position]) == notice:
                return {"notices": notices}
            its_id = None
        if self.editing:
            raise NoticeGone
        if its_id is None and notice in map(without_id, notices):
            return {}
        if len(notices) >= MAX_NOTICES:
            raise NoRoom
        return {"notices": [*notices, {"id": its_id, **notice}]}

    def clean_picture(self) -> None:
        if upload := self.cleaned_data["picture"]:
            refill(self, "kept_picture", keep_file(self.mosque, read_picture(upload)))
            refill(self, "remove_picture", "")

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
            picture = "" if typed["remove_picture"] else typed["kept_picture"]
            notice = Notice(
                text=typed["text"],
                starts=starts,
                ends=ends,
                picture=picture,
                urgent=typed["urgent"],
            )
            typed["notice"] = notice.model_dump(mode="json", exclude_defaults=True)

    def clean_text(self) -> str:
        try:
            return Notice(text=self.cleaned_data["text"]).text
        except ValueError:
            raise ValidationError(_("This text has characters that cannot be shown.")) from None


def form_values(notice: Notice) -> dict[str, Any]:
    values: dict[str, Any] = {"text": notice.text, "urgent": notice.urgent}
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
