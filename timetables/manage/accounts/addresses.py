"""Proving that an e-mail address is one's own, by a link that is sent to it."""

from django import forms
from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from mosques.links import digest_of_secret, issue_link
from mosques.models import Purpose, User
from timetables.manage.accounts import mail
from timetables.manage.accounts.invitations import link_address
from timetables.rate_limits import Limit, admit, network_of


def send_proof(request: HttpRequest, form: forms.Form, user: User | None = None) -> bool:
    """Mail the form's address a link that makes an account, or gives `user` that address.

    It returns whether that worked, and if not the form says so. An address that has an account is
    told so by mail, so that the page tells nobody.
    """
    email = form.cleaned_data["email"]
    admit(Limit.SIGN_UPS, network_of(request))
    admit(Limit.RESET_MAILS, digest_of_secret(email))
    subject = _("Confirm your e-mail address")
    if User.objects.filter(email=email).exists():
        address = settings.SITE_URL + reverse("manage:sign_in")
        is_sent = mail.send(email, subject, "has_account", address=address)
    else:
        purpose = Purpose.NEW_ADDRESS if user else Purpose.SIGN_UP
        address = link_address(issue_link(purpose, user=user, email=email))
        is_sent = mail.send(email, subject, "confirm_address", address=address)
    if not is_sent:
        text = _("No e-mail could be sent to this address. Check it, or try again later.")
        form.add_error("email", text)
    return is_sent
