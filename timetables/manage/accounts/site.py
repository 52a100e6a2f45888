"""The operator's page: who may sign up, invitations to set up a mosque, and password links."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from mosques import accounts
from mosques.links import issue_link
from mosques.models import Link, Purpose
from timetables.manage.access import TeamRequest, for_operators
from timetables.manage.accounts.forms import AddressForm
from timetables.manage.accounts.invitations import InvitationForm, show_new_link
from timetables.manage.accounts.mail import can_send_links


class SignUpForm(forms.Form):
    sign_up = forms.ChoiceField(
        label=_("Who may set up a mosque here?"),
        choices=[("invitation", _("Only people you invite")), ("open", _("Anyone who signs up"))],
        widget=forms.RadioSelect,
    )


@for_operators
def site(request: TeamRequest) -> HttpResponse:
    if request.method != "POST":
        return _page(request)
    form = SignUpForm(request.POST)
    if not form.is_valid():
        return _page(request, sign_up_form=form)
    accounts.set_sign_up(is_open=form.cleaned_data["sign_up"] == "open")
    messages.success(request, _("Saved."))
    return redirect("manage:site")


@for_operators
@require_POST
def invite(request: TeamRequest) -> HttpResponse:
    form = InvitationForm(request.POST)
    if not form.is_valid():
        return _page(request, invitation_form=form)
    token = issue_link(Purpose.NEW_MOSQUE, by=request.user, label=form.cleaned_data["label"])
    return show_new_link(request, token)


@for_operators
@require_POST
def withdraw(request: TeamRequest, invitation: int) -> HttpResponse:
    Link.objects.filter(purpose=Purpose.NEW_MOSQUE, pk=invitation).delete()
    messages.success(request, _("The link no longer works."))
    return redirect("manage:site")


@for_operators
@require_POST
def password_link(request: TeamRequest) -> HttpResponse:
    form = AddressForm(request.POST)
    if form.is_valid():
        if user := accounts.find_account(form.cleaned_data["email"]):
            token = issue_link(Purpose.PASSWORD, by=request.user, label=user.email[:120], user=user)
            return show_new_link(request, token)
        form.add_error("email", _("No account has this e-mail address."))
    return _page(request, password_form=form)


def _page(request: TeamRequest, **rejected: Any) -> HttpResponse:
    sign_up = "open" if accounts.sign_up_is_open() else "invitation"
    context = {
        "sign_up_form": SignUpForm(initial={"sign_up": sign_up}),
        "invitation_form": InvitationForm(),
        "password_form": AddressForm(),
        "invitations": Link.objects.live().filter(purpose=Purpose.NEW_MOSQUE),
        "can_send_links": can_send_links(),
    }
    return render(request, "manage/accounts/site.html", context | rejected)
