"""Getting in: by a one-time link, or by open sign-up."""

from http import HTTPStatus

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from mosques import accounts
from mosques.links import DeadLink, find_link, using_up
from mosques.models import Link, Purpose, User
from timetables.manage.accounts.addresses import send_proof
from timetables.manage.accounts.forms import (
    ADDRESS_TAKEN,
    AddressForm,
    NewAccountForm,
    NewPasswordForm,
    NewPasswordWithCodeForm,
)
from timetables.manage.accounts.mail import can_send_links
from timetables.manage.accounts.sign_in import sign_in
from timetables.manage.editing.saving import posted
from timetables.rate_limits import Limit, admit, network_of

TEMPLATE = "manage/accounts/join.html"


@never_cache
@sensitive_post_parameters()
def open_link(request: HttpRequest, token: str) -> HttpResponse:
    """Only a POST uses a link up: chat apps and mail scanners fetch every address they see."""
    try:
        link = find_link(token)
        if link.user and link.purpose == Purpose.DEMO:
            return _enter_demo(request, link, link.user)
        if link.user and link.purpose == Purpose.NEW_ADDRESS:
            return _confirm_address(request, link, link.user)
        if link.user:
            return _choose_password(request, link, link.user)
        if link.purpose == Purpose.SIGN_UP:
            return _create_account(request, link)
        # The demo's account has no password, and must not be the one to keep an invitation.
        if request.user.is_authenticated and request.user.has_usable_password():
            return _accept(request, link, request.user)
        return _create_account(request, link)
    except DeadLink:
        return render(request, "manage/accounts/dead_link.html", status=HTTPStatus.GONE)


@never_cache
@sensitive_post_parameters()
def sign_up(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated or not accounts.sign_up_is_open():
        return redirect("manage:sign_in")
    if can_send_links():
        return _ask_for_link(request)
    if request.method == "POST":
        admit(Limit.SIGN_UPS, network_of(request))
    return _create_account(request, None)


def _ask_for_link(request: HttpRequest) -> HttpResponse:
    """No account exists until the link is opened, so nobody can take another's address."""
    form = AddressForm(posted(request))
    sent_to = form.cleaned_data["email"] if form.is_valid() and send_proof(request, form) else ""
    return render(request, "manage/accounts/sign_up.html", {"form": form, "sent_to": sent_to})


def _create_account(request: HttpRequest, link: Link | None) -> HttpResponse:
    form = NewAccountForm(posted(request), proven_email=link.email if link else "")
    if form.is_valid():
        typed = form.cleaned_data
        try:
            user = accounts.create_account(
                typed["email"], typed["password"], name=typed["name"], link=link
            )
        except accounts.AddressTaken:
            form.add_error("email", ADDRESS_TAKEN)
        else:
            sign_in(request, user)
            return _onward(link)
    return render(request, TEMPLATE, {"link": link, "form": form})


def _accept(request: HttpRequest, link: Link, user: User) -> HttpResponse:
    needless = accounts.invitation_adds_nothing(link, user)
    if request.method == "POST" and not needless:
        accounts.accept_invitation(link, user)
        return _onward(link)
    return render(request, TEMPLATE, {"link": link, "needless": needless})


def _choose_password(request: HttpRequest, link: Link, user: User) -> HttpResponse:
    kind = NewPasswordWithCodeForm if user.has_two_step else NewPasswordForm
    form = kind(posted(request), user=user)
    if form.is_valid():
        with using_up(link):
            accounts.change_password(user, form.cleaned_data["password"])
        sign_in(request, user, form)
        messages.success(request, _("Your password is changed."))
        return redirect("manage:home")
    return render(request, "manage/accounts/password.html", {"form": form, "holder": user})


def _enter_demo(request: HttpRequest, link: Link, user: User) -> HttpResponse:
    if request.method == "POST":
        with using_up(link):
            sign_in(request, user)
        return redirect("manage:home")
    return render(request, TEMPLATE, {"link": link})


def _confirm_address(request: HttpRequest, link: Link, user: User) -> HttpResponse:
    """It signs nobody in: the link may have gone to a stranger, by a slip in the address."""
    if request.user != user:
        if request.user.is_authenticated:
            raise PermissionDenied
        return redirect_to_login(request.path)
    if request.method != "POST":
        return render(request, TEMPLATE, {"link": link})
    try:
        with using_up(link):
            accounts.change_account(user, email=link.email)
    except accounts.AddressTaken:
        messages.error(request, ADDRESS_TAKEN)
    else:
        messages.success(request, _("Saved."))
    return redirect("manage:account")


def _onward(link: Link | None) -> HttpResponse:
    if link and link.mosque:
        return redirect("manage:dashboard", link.mosque.slug)
    return redirect("manage:home")
