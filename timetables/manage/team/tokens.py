"""The programs that may change a mosque, each with its token."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from mosques.models import Mosque, Role
from mosques.tokens import MAX_NAME_LENGTH, issue_token, revoke_tokens
from timetables.manage.access import TeamRequest, for_owners
from timetables.manage.editing.saving import posted
from timetables.web.addresses import full_address


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("Which program is it for?"),
        help_text=_("History shows its changes under this name."),
        max_length=MAX_NAME_LENGTH,
        widget=forms.TextInput(attrs={"dir": "auto", "autocomplete": "off"}),
    )
    as_owner = forms.BooleanField(
        label=_("It may also publish or hide the mosque, and change its web address"),
        required=False,
    )


@for_owners
def tokens(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    """A new token is shown at once: a redirect would have to keep it somewhere."""
    form = TokenForm(posted(request))
    context = {"mosque": mosque, "section": "team", "form": form}
    if not form.is_valid():
        listed = mosque.api_tokens.select_related("made_by")
        return render(request, "manage/team/tokens.html", context | {"tokens": listed})
    name = form.cleaned_data["name"]
    role = Role.OWNER if form.cleaned_data["as_owner"] else Role.EDITOR
    made = {
        "name": name,
        "token": issue_token(mosque, name, role, by=request.user),
        "address": full_address(request, reverse("api:entry", args=[mosque.slug])),
    }
    return render(request, "manage/team/new_token.html", context | made)


@for_owners
@require_POST
def revoke(request: TeamRequest, mosque: Mosque, api_token: int) -> HttpResponse:
    revoke_tokens(mosque.api_tokens.filter(pk=api_token), by=request.user)
    messages.success(request, _("The token no longer works."))
    return redirect("manage:tokens", mosque.slug)
