"""The khatib, language and place that a Jumu'ah or an Eid prayer may have."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from engine.iqamah.fields import MAX_DETAIL_LENGTH
from mosques.entry.values import CONTROL

DETAILS = {"khatib": _("Khatib"), "language": _("Language"), "place": _("Place")}


class LineField(forms.CharField):
    """A few words in any script, on one line."""

    def __init__(self, label: Any, max_length: int = MAX_DETAIL_LENGTH, **options: Any) -> None:
        options = {"required": False, "widget": forms.TextInput({"dir": "auto"}), **options}
        super().__init__(label=label, max_length=max_length, **options)

    def to_python(self, value: Any) -> str:
        text = " ".join((super().to_python(value) or "").split())
        if CONTROL.search(text):
            raise forms.ValidationError(_("This text has characters that cannot be shown."))
        return text
