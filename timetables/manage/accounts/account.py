"""One's own name, address and password."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from mosques import accounts
from timetables.manage.access import TeamRequest
from timetables.manage.accounts.addresses import send_proof
from timetables.manage.accounts.forms import ADDRESS_TAKEN, AccountForm, ChangePasswordForm
from timetables.manage.accounts.mail import can_send_links
from timetables.manage.editing.saving import posted


@never_cache
@login_required
@sensitive_post_parameters()
def account(request: TeamRequest) -> HttpResponse:
    form = AccountForm(posted(request), user=request.user)
    if form.is_valid() and _save(request, form):
        return redirect("manage:account")
    return render(request, "manage/accounts/account.html", {"form": form})


def _save(request: TeamRequest, form: AccountForm) -> bool:
    """Where mail is set up, a new address counts only once the link sent to it is opened."""
    typed = {name: value for name, value in form.cleaned_data.items() if name != "current_password"}
    said = _("Saved.")
    if can_send_links() and typed["email"] != request.user.email:
        if not send_proof(request, form, request.user):
            return False
        said = _("An e-mail is on its way to %(email)s. Open the link in it to go on.")
        said %= {"email": typed.pop("email")}
    try:
        accounts.change_account(request.user, **typed)
    except accounts.AddressTaken:
        form.add_error("email", ADDRESS_TAKEN)
        return False
    messages.success(request, said)
    return True


@never_cache
@login_required
@sensitive_post_parameters()
def change_password(request: TeamRequest) -> HttpResponse:
    form = ChangePasswordForm(posted(request), user=request.user)
    if form.is_valid():
        accounts.change_password(request.user, form.cleaned_data["password"])
        update_session_auth_hash(request, request.user)
        messages.success(request, _("Your password is changed."))
        return redirect("manage:account")
    return render(request, "manage/accounts/password.html", {"form": form, "holder": request.user})
