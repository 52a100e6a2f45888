"""Publishing a mosque, moving it, taking a copy of it and deleting it."""

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext_lazy as _

from mosques.actions import change_mosque, delete_mosque
from mosques.models import Mosque
from mosques.mosque_file import dump_mosques
from mosques.spelling import fold
from timetables.manage.access import TeamRequest, for_editors, for_owners
from timetables.manage.editing.saving import RevisionForm, posted, save


class WebAddressForm(RevisionForm):
    slug = forms.CharField(
        label=_("Name in the web address"),
        max_length=60,
        widget=forms.TextInput({"dir": "ltr", "autocapitalize": "none", "spellcheck": "false"}),
        validators=[
            RegexValidator(
                r"\A[A-Za-z0-9][A-Za-z0-9_-]*\Z",
                _("Use only the letters a to z, digits and hyphens."),
            )
        ],
    )

    def clean_slug(self) -> str:
        slug = self.cleaned_data["slug"].lower()
        if Mosque.objects.ever_at(slug).exclude(pk=self.mosque.pk).exists():
            raise ValidationError(_("Another mosque already has this web address."))
        return slug


class DeleteForm(forms.Form):
    confirmation = forms.CharField(
        label=_("Type the mosque’s name to confirm"),
        widget=forms.TextInput({"dir": "auto", "autocomplete": "off"}),
    )

    def __init__(self, data: QueryDict | None, *, mosque: Mosque) -> None:
        super().__init__(data)
        self.mosque = mosque

    def clean_confirmation(self) -> str:
        typed = self.cleaned_data["confirmation"]
        if _letters(typed) != _letters(self.mosque.name):
            raise ValidationError(_("This is not the mosque’s name."))
        return typed


@for_owners
def publish(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    """A POST publishes, or with `public=0` hides. Not a toggle, which a double tap would undo."""
    if request.method != "POST":
        return _page(request, mosque, "publish")
    public = forms.BooleanField().to_python(request.POST.get("public", "1"))
    change_mosque(mosque, {"public": public}, action="publish", by=request.user)
    messages.success(
        request, _("Your mosque is now public.") if public else _("Your mosque is now private.")
    )
    return redirect("manage:dashboard", mosque.slug)


@for_owners
def web_address(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = WebAddressForm(posted(request), mosque=mosque, initial={"slug": mosque.slug})
    if form.is_valid():
        slug = form.cleaned_data["slug"]
        if save(request, form, {"slug": slug}, action="profile"):
            return redirect("manage:profile", slug)
    return _page(request, mosque, "web_address", form)


@for_editors
def download(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    disposition = content_disposition_header(True, f"{mosque.slug}-{mosque.today()}.json")
    return HttpResponse(
        dump_mosques([mosque]),
        content_type="application/json",
        headers={"Content-Disposition": disposition},
    )


@for_owners
def delete(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = DeleteForm(posted(request), mosque=mosque)
    if not form.is_valid():
        return _page(request, mosque, "delete", form)
    delete_mosque(mosque)
    messages.success(request, _("%(mosque)s was deleted.") % {"mosque": mosque})
    return redirect("manage:home")


def _page(
    request: TeamRequest, mosque: Mosque, name: str, form: forms.Form | None = None
) -> HttpResponse:
    context = {"mosque": mosque, "section": "profile", "form": form}
    return render(request, f"manage/profile/{name}.html", context)


def _letters(name: str) -> str:
    """Without the case, accents, spaces and kinds of apostrophe on which keyboards differ."""
    return "".join(filter(str.isalnum, fold(name))) or name
