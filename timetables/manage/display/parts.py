"""The base of the forms that each set a part of the display's settings."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from mosques.actions import Values, keep_file
from mosques.entry.display import Display
from mosques.models import Mosque
from timetables.display.media import address_of
from timetables.manage.editing.saving import refill
from timetables.manage.editing.settings_forms import SettingsForm


class DisplayPartForm(SettingsForm):
    """Its fields are named as the settings are, those of `sound` among them."""

    # For each file field: what returns the bytes to keep of an upload, or raises ValidationError.
    uploads: ClassVar[Mapping[str, Callable[[UploadedFile], bytes]]] = {}

    def __init__(self, *args: Any, mosque: Mosque, **kwargs: Any) -> None:
        super().__init__(*args, mosque=mosque, **kwargs)
        self.saved = Display.model_validate(mosque.display).model_dump(mode="json")
        flat = self.saved | self.saved["sound"]
        self.initial.update({name: flat[name] for name in self.fields if name in flat})
        for name in self.uploads:
            # A browser forgets the chosen file when a form comes back, so the form names it.
            self.fields[f"kept_{name}"] = forms.RegexField(
                "^digest:[0-9a-f]{32}$",
                initial=self.initial.pop(name),
                required=False,
                widget=forms.HiddenInput,
            )
            self.fields[f"remove_{name}"] = forms.BooleanField(label=_("Remove"), required=False)

    def clean(self) -> None:
        """Store each upload, and leave the name of the file in its place."""
        given = self.cleaned_data
        for name, read in self.uploads.items():
            if not (upload := given.get(name)):
                given[name] = "" if given[f"remove_{name}"] else given.get(f"kept_{name}", "")
                continue
            try:
                given[name] = keep_file(self.mosque, read(upload))
            except forms.ValidationError as refusal:
                self.add_error(name, refusal)
            else:
                refill(self, f"kept_{name}", given[name])
                refill(self, f"remove_{name}", "")

    def kept_addresses(self) -> dict[str, str | None]:
        """Return where the team can see or hear each file that the form now holds."""
        return {
            name: address_of(self.mosque, self[f"kept_{name}"].value() or "")
            for name in self.uploads
            if f"kept_{name}" not in self.errors
        }

    def display_settings(self) -> dict[str, Any]:
        """Return the settings that a valid form sets."""
        given = self.cleaned_data
        return {name: given[name] for name in Display.model_fields if name in given}

    def display(self, stored: Mapping[str, Any]) -> Display:
        """Return the `stored` settings with those of a valid form in their place."""
        return Display.model_validate({**stored, **self.display_settings()})

    def typed(self, opened: Values) -> Values:
        return {"display": self.display(opened["display"]).model_dump(mode="json")}

    def settings_in(self, entry: Values, name: str) -> Any:
        return Display.model_validate(entry[name]).model_dump(mode="json")
