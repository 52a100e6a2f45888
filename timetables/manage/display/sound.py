"""The adhan that screens play: its recordings, prayers, volume and screens."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from engine import InvalidInput
from mosques.actions import Values
from mosques.entry import recordings
from mosques.entry.display import CALLED, VOLUMES, Sound
from mosques.entry.pictures import MEGABYTE
from mosques.entry.screens import screens_of
from mosques.models import Mosque
from timetables.display.heard import statuses_of
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.display.parts import DisplayPartForm
from timetables.manage.editing.saving import posted, save
from timetables.wording import NAMES
from timetables.wording.direction import as_typed

UNNAMED = _("Screens without a name")
_UNNAMED_CHOICE = "*"  # which no id can be
_REFUSALS = {
    recordings.NOT_A_RECORDING: _("This file is not an MP3, M4A, Ogg, FLAC or WAV recording."),
    recordings.WRONG_LENGTH: _("A recording must last from 1 second to 10 minutes."),
}


def read_recording(upload: UploadedFile) -> bytes:
    """Return the upload as it came; or raise ValidationError, which says what is wrong with it."""
    content: bytes = upload.read(recordings.MAX_RECORDING_BYTES + 1)
    try:
        recordings.check_recording(content)
    except InvalidInput as error:
        too_large = _("This file is larger than %(limit)s MB. Choose a smaller one.")
        raise forms.ValidationError(
            _REFUSALS.get(error.problem, too_large),
            params={"limit": recordings.MAX_RECORDING_BYTES // MEGABYTE},
        ) from None
    return content


def _recording_field(label: Any, help_text: Any) -> forms.FileField:
    widget = forms.FileInput({"accept": "audio/*,.mp3,.m4a,.ogg,.opus,.flac,.wav"})
    return forms.FileField(label=label, help_text=help_text, required=False, widget=widget)


def _ticks_field(label: Any, choices: Any = ()) -> forms.MultipleChoiceField:
    widget = forms.CheckboxSelectMultiple
    return forms.MultipleChoiceField(label=label, choices=choices, required=False, widget=widget)


class SoundForm(DisplayPartForm):
    adhan = _recording_field(_("Adhan"), _("An MP3, M4A, Ogg, FLAC or WAV file of up to 10 MB."))
    fajr_adhan = _recording_field(_("Adhan for Fajr"), _("Optional."))
    prayers = _ticks_field(_("Prayers"), {name: NAMES[name] for name in CALLED})
    volume = forms.IntegerField(
        label=_("Volume"),
        min_value=VOLUMES[0],
        max_value=VOLUMES[1],
        widget=forms.NumberInput({"type": "range"}),
    )
    chime = forms.BooleanField(label=_("Chime at the adhan and the iqamah"), required=False)

    uploads = {"adhan": read_recording, "fajr_adhan": read_recording}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        screens, unnamed = screens_of(self.mosque), self.saved["sound"]["unnamed_screens"]
        if screens or not unnamed:
            names = {screen.id: as_typed(screen.name) for screen in screens}
            self.fields["heard_on"] = _ticks_field(
                _("Screens"), {**names, _UNNAMED_CHOICE: UNNAMED}
            )
            heard = [screen.id for screen in screens if screen.sound]
            self.initial["heard_on"] = [*heard, _UNNAMED_CHOICE] if unnamed else heard

    def display_settings(self) -> dict[str, Any]:
        given = self.cleaned_data
        sound = {name: given[name] for name in Sound.model_fields if name in given}
        return {"chime": given["chime"], "sound": sound}

    def typed(self, opened: Values) -> Values:
        typed, screens = dict(super().typed(opened)), self.settings_in(opened, "screens")
        # A page that opened without the choice of screens says nothing about them.
        if screens or not self.settings_in(opened, "display")["sound"]["unnamed_screens"]:
            chosen = self.cleaned_data.get("heard_on", ())
            typed["display"]["sound"]["unnamed_screens"] = _UNNAMED_CHOICE in chosen
            typed["screens"] = {its_id: its_id in chosen for its_id in screens}
        return typed

    def settings_in(self, entry: Values, name: str) -> Any:
        """Of the screens, only which have sound, so that another admin's edit of one is kept."""
        if name == "screens":
            return {screen["id"]: screen.get("sound", True) for screen in entry[name]}
        return super().settings_in(entry, name)

    def changes(self, entry: Values) -> Values:
        changed = dict(super().changes(entry))
        if heard := changed.get("screens"):
            changed["screens"] = [{**each, "sound": heard[each["id"]]} for each in entry["screens"]]
        return changed


@for_editors
def settings(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = SoundForm(posted(request), request.FILES or None, mosque=mosque)
    if form.is_valid() and save(request, form, form.changes, action="display"):
        return redirect("manage:sound", mosque.slug)
    context = {"mosque": mosque, "section": "display", "tab": "sound", "form": form}
    return render(request, "manage/display/sound.html", context | {"screens": statuses_of(mosque)})
