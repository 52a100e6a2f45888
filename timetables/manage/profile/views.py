"""A mosque's name, contact details and look."""

import base64
from typing import Any

from django import forms
from django.conf import settings
from django.core.validators import URLValidator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from mosques.actions import Values
from mosques.entry.pictures import MAX_LOGO_BYTES, MAX_LOGO_PIXELS, encode_logo
from mosques.models import Mosque
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.pictures import encoded, picture_input
from timetables.manage.editing.saving import posted, refill, save
from timetables.manage.editing.settings_forms import SettingsForm
from timetables.pages.pictures import blob_response
from timetables.wording.local_names import time_names_choices

TYPED = (
    *("name", "address", "city", "phone", "email", "website", "donate"),
    *("accent", "language", "clock", "usual_clocks", "own_digits", "time_names"),
)


def _text(label: Any, max_length: int, *, required: bool = False) -> forms.CharField:
    widget = forms.TextInput(attrs={"dir": "auto"})
    return forms.CharField(label=label, max_length=max_length, required=required, widget=widget)


def _web_address(label: Any, **options: Any) -> forms.URLField:
    # A text box, since a browser refuses "example.org" in a box of type url.
    return forms.URLField(
        label=label,
        max_length=300,
        required=False,
        assume_scheme="https",
        validators=[URLValidator(["http", "https"])],
        widget=forms.TextInput({"inputmode": "url", "dir": "ltr", "autocapitalize": "none"}),
        **options,
    )


class ProfileForm(SettingsForm):
    name = _text(_("Name"), 120, required=True)
    address = _text(_("Street address"), 300)
    city = _text(_("Town or city"), 120)
    phone = forms.CharField(
        label=_("Phone"), max_length=40, required=False, widget=forms.TextInput({"type": "tel"})
    )
    email = forms.EmailField(label=_("E-mail address"), max_length=254, required=False)
    website = _web_address(_("Website"))
    donate = _web_address(
        _("Donation link"), help_text=_("Optional. It is shown with its QR code.")
    )
    logo = forms.FileField(
        label=_("Logo"),
        help_text=_("A PNG, JPEG, WebP or GIF picture of up to 5 MB."),
        required=False,
        widget=picture_input(),
    )
    # A browser forgets the chosen file when a form comes back, so the form carries it.
    chosen_logo = forms.CharField(required=False, widget=forms.HiddenInput)
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)
    accent = forms.CharField(label=_("Accent colour"), widget=forms.TextInput({"type": "color"}))
    language = forms.ChoiceField(
        label=_("Language"),
        help_text=_("For the display, and for visitors whose own language is not offered."),
        choices=settings.LANGUAGES,
    )
    clock = forms.TypedChoiceField(
        label=_("Clock"),
        choices=[(12, _("12 hours (5:30 pm)")), (24, _("24 hours (17:30)"))],
        coerce=int,
        widget=forms.RadioSelect,
    )
    usual_clocks = forms.BooleanField(
        label=_("In other languages, use the clock that is usual in each"), required=False
    )
    own_digits = forms.BooleanField(
        label=_("Use a language’s own digits, where it has them"),
        help_text="\N{LEFT-TO-RIGHT MARK}, ".join(("٥:٣٠", "۵:۳۰", "৫:৩০")),
        required=False,
    )
    time_names = forms.ChoiceField(
        label=_("Names of the times"), choices=time_names_choices, required=False
    )

    def clean_logo(self) -> str:
        upload = self.cleaned_data["logo"]
        if not upload:
            return ""
        png = encoded(upload, encode_logo, MAX_LOGO_BYTES, MAX_LOGO_PIXELS)
        refill(self, "chosen_logo", chosen := base64.b64encode(png).decode())
        return chosen

    def typed(self, opened: Values) -> Values:
        given = self.cleaned_data
        values = {name: given[name] for name in TYPED}
        if given["chosen_logo"] or given["remove_logo"]:
            values["logo"] = given["chosen_logo"]
        return values


@for_editors
def profile(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    initial = {name: getattr(mosque, name) for name in TYPED}
    form = ProfileForm(posted(request), request.FILES or None, mosque=mosque, initial=initial)
    if form.is_valid() and save(request, form, form.changes, action="profile"):
        return redirect("manage:profile", mosque.slug)
    context = {"mosque": mosque, "section": "profile", "form": form}
    return render(request, "manage/profile/profile.html", context)


@for_editors
def team_logo(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    """The logo for the team, since the public route serves only a published mosque's."""
    return blob_response(mosque, mosque.logo_digest, "image/png")
