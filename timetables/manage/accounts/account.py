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
from timetables.manage.accounts.forms import ADDRESS_TAKEN, AccountForm, ChangePasswordForm
from timetables.manage.editing.saving import posted


@never_cache
@login_required
@sensitive_post_parameters()
def account(request: TeamRequest) -> HttpResponse:
    form = AccountForm(posted(request), user=request.user)
    if form.is_valid():
        typed = form.cleaned_data
        try:
            accounts.change_account(request.user, name=typed["name"], email=typed["email"])
        except accounts.AddressTaken:
            form.add_error("email", ADDRESS_TAKEN)
        else:
            messages.success(request, _("Saved."))
            return redirect("manage:account")
    return render(request, "manage/accounts/account.html", {"form": form})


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
