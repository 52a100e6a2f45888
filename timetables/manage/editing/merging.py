"""Forms that save only what their admin changed, so that two admins' edits merge."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from engine.iqamah.fields import MAX_MINUTES
from mosques.actions import Values, entry_at
from mosques.entry import StoredEntry
from mosques.models import Mosque
from timetables.manage.editing.clocks import read_clock, usual_hour
from timetables.manage.editing.preview import TimesForm
from timetables.manage.editing.saving import RevisionField


class MergingForm(TimesForm):
    """`base` is the entry as it was when the page opened; unlike `seen`, a conflict leaves it."""

    opened = RevisionField()

    def __init__(self, data: Any, *, mosque: Mosque, opened: str = "", **kwargs: Any) -> None:
        super().__init__(data, mosque=mosque, **kwargs)
        number = whole_number(self.data.get("opened", opened)) or mosque.revision
        self.base_number = self.initial["opened"] = min(number, mosque.revision)
        current = self.base_number == mosque.revision
        self.base: Values = (
            StoredEntry.of(mosque) if current else entry_at(mosque, self.base_number)
        )

    def clock(self, field: str, name: str, on: date | None = None) -> str | None:
        """What a box holds, as a clock time of the named prayer. Call it from `clean`."""
        hour = usual_hour(self.mosque, name, on or self.mosque.today())
        at = self._read(field, lambda text: read_clock(text, hour))
        return None if at is None else f"{at:%H:%M}"

    def minutes(self, field: str) -> Any:
        return self._read(field, _read_minutes)

    def require(self, field: str) -> None:
        if field not in self.errors and self.cleaned_data.get(field) in (None, "", []):
            self.add_error(field, self.fields[field].error_messages["required"])

    def _read(self, field: str, reader: Callable[[str], Any]) -> Any:
        try:
            return reader(text) if (text := self.cleaned_data.get(field)) else None
        except forms.ValidationError as error:
            self.add_error(field, error)
            return None


def whole_number(text: str) -> int | None:
    """In the digits of any script."""
    return int(text) if text.isdecimal() and len(text) < 10 else None


def _read_minutes(text: str) -> int:
    minutes = whole_number(text.removeprefix("+"))
    if minutes is None or minutes > MAX_MINUTES:
        message = _("Type a whole number of minutes, from 0 to %(most)s.")
        raise forms.ValidationError(message, params={"most": MAX_MINUTES})
    return minutes
