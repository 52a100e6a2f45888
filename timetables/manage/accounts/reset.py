"""A forgotten password, reset by e-mail where the site can send it."""

from contextlib import suppress

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from mosques.accounts import find_account
from mosques.links import issue_link
from mosques.models import Purpose, User
from timetables.manage.accounts import mail
from timetables.manage.accounts.forms import AddressForm
from timetables.manage.accounts.invitations import link_address
from timetables.manage.editing.saving import posted
from timetables.rate_limits import Limit, RateLimited, admit, network_of


@never_cache
def forgot_password(request: HttpRequest) -> HttpResponse:
    """Answers alike whether or not the address has an account."""
    form = AddressForm(posted(request)) if mail.can_send_links() else None
    asked = form is not None and form.is_valid()
    if form and asked:
        admit(Limit.RESETS, network_of(request))
        if user := find_account(form.cleaned_data["email"]):
            # In silence, since a refusal would tell that the account exists.
            with suppress(RateLimited):
                admit(Limit.RESET_MAILS, str(user.pk))
                _send_link(user)
    return render(request, "manage/accounts/forgot_password.html", {"form": form, "asked": asked})


def _send_link(user: User) -> None:
    if not user.has_usable_password():
        return
    address = link_address(issue_link(Purpose.PASSWORD, user=user))
    mail.send(user.email, _("Choose a new password"), "password", address=address)
