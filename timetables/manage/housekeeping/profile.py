"""A mosque's name, contact details and look."""

import base64
from typing import Any

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import URLValidator
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from engine import InvalidInput
from mosques.actions import Values, snapshot
from mosques.entry import logo
from mosques.models import Mosque
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.saving import RevisionForm, posted, refill, save

TYPED = ("name", "address", "city", "phone", "email", "website", "accent", "language", "clock")
LOGO_PROBLEMS = {
    logo.TOO_LARGE: _("This file is larger than 5 MB. Choose a smaller one."),
    logo.TOO_MANY_PIXELS: _("This picture has more than 25 million pixels. Choose a smaller one."),
    logo.NOT_A_PICTURE: _("This file is not a PNG, JPEG, WebP or GIF picture."),
}


def _text(label: Any, max_length: int, *, required: bool = False) -> forms.CharField:
    widget = forms.TextInput(attrs={"dir": "auto"})
    return forms.CharField(label=label, max_length=max_length, required=required, widget=widget)


class ProfileForm(RevisionForm):
    name = _text(_("Name"), 120, required=True)
    address = _text(_("Street address"), 300)
    city = _text(_("Town or city"), 120)
    phone = forms.CharField(
        label=_("Phone"), max_length=40, required=False, widget=forms.TextInput({"type": "tel"})
    )
    email = forms.EmailField(label=_("E-mail address"), max_length=254, required=False)
    # A text box, since a browser refuses "example.org" in a box of type url.
    website = forms.URLField(
        label=_("Website"),
        max_length=300,
        required=False,
        assume_scheme="https",
        validators=[URLValidator(["http", "https"])],
        widget=forms.TextInput({"inputmode": "url", "dir": "ltr", "autocapitalize": "none"}),
    )
    logo = forms.FileField(
        label=_("Logo"),
        help_text=_("A PNG, JPEG, WebP or GIF picture of up to 5 MB."),
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp,image/gif"}),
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

    def clean_logo(self) -> str:
        upload = self.cleaned_data["logo"]
        if not upload:
            return ""
        try:
            encoded = logo.encode_logo(upload.read(logo.MAX_BYTES + 1))
        except InvalidInput as error:
            raise ValidationError(LOGO_PROBLEMS[error.problem]) from None
        refill(self, "chosen_logo", encoded)
        return encoded

    def changes(self, current: Values) -> Values:
        """Only what this admin altered, so that another's edit of other fields stands."""
        typed = self.cleaned_data
        opened = snapshot(self.mosque, typed["seen"])
        changes = {name: typed[name] for name in TYPED if typed[name] != opened[name]}
        if typed["chosen_logo"] or typed["remove_logo"]:
            changes["logo"] = typed["chosen_logo"]
        return changes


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
    """The public route serves only a published mosque's."""
    if not mosque.logo:
        raise Http404
    return HttpResponse(base64.b64decode(mosque.logo), content_type="image/png")
