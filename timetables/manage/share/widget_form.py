"""Choosing how the widget looks. Nothing is saved: the choices are part of its address."""

from typing import Any

from django import forms
from django.conf import settings
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from mosques.models import Mosque
from timetables.pages.widget import Layout, Options, Theme, Times


def _choice(label: Any, choices: list[tuple[str, Any]]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=choices, required=False)


class WidgetForm(forms.Form):
    layout = _choice(
        _("Layout"),
        [
            (Layout.FULL, _("Next prayer and table")),
            (Layout.TABLE, _("Table alone")),
            (Layout.STRIP, _("Wide strip")),
        ],
    )
    times = _choice(
        _("Times"),
        [
            (Times.BOTH, _("Beginnings and iqamahs")),
            (Times.BEGINS, _("Begins")),
            (Times.IQAMAH, _("Iqamah")),
        ],
    )
    theme = _choice(
        _("Colours"),
        [
            (Theme.AUTO, _("As each visitor prefers")),
            (Theme.LIGHT, _("Light")),
            (Theme.DARK, _("Dark")),
        ],
    )
    # Not `lang`, which would change the language of the admin's own page.
    language = _choice(_("Language"), [("", _("As each visitor prefers")), *settings.LANGUAGES])
    accent = forms.RegexField(
        r"\A#[0-9a-fA-F]{6}\Z",
        label=_("Accent colour"),
        required=False,
        widget=forms.TextInput({"type": "color"}),
    )

    def __init__(self, query: QueryDict, mosque: Mosque) -> None:
        is_sent = any(name in query for name in self.base_fields)
        own = {"accent": mosque.accent}
        super().__init__(own | query.dict() if is_sent else None, initial=own)
        self.mosque = mosque

    def chosen(self) -> tuple[str, Options]:
        """The language and options. The mosque's own accent is left out, to follow its changes."""
        if not self.is_valid():
            return "", Options()
        values = self.cleaned_data
        own = values["accent"].lower() == self.mosque.accent.lower()
        return values["language"], Options.from_query(values | ({"accent": ""} if own else {}))
