"""Signing in: the password, which django-axes throttles, and then a code for those who use one."""

import time
from http import HTTPStatus
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.validators import MaxLengthValidator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from mosques.accounts import sign_up_is_open
from mosques.models import User
from timetables.manage.accounts.forms import CodeForm
from timetables.manage.editing.saving import posted
from timetables.rate_limits import Limit, charge, check, network_of

MAX_ADDRESS_LENGTH = 254
# Time to fetch the phone, or to find the recovery codes.
SECOND_STEP_SECONDS = 15 * 60
_HALFWAY = "password_was_right"


class SignInForm(AuthenticationForm):
    username = forms.CharField(
        label=_("E-mail address"),
        widget=forms.EmailInput(attrs={"autofocus": True, "autocomplete": "username"}),
    )

    def clean_username(self) -> str:
        """The address in lower case, or each spelling would get its own tries at the throttle."""
        address = self.cleaned_data["username"].lower()
        # The throttle stores what was tried, in a column of this length.
        MaxLengthValidator(MAX_ADDRESS_LENGTH)(address)
        return address

    def get_invalid_login_error(self) -> ValidationError:
        if getattr(self.request, "axes_locked_out", False):
            return ValidationError(_("Too many wrong passwords. Try again in 15 minutes."))
        return ValidationError(_("The e-mail address or the password is wrong."))


class SignIn(LoginView):
    form_class = SignInForm
    template_name = "manage/accounts/sign_in.html"
    redirect_authenticated_user = True

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        """django-axes guards each account; this stops one address from trying many."""
        check(Limit.WRONG_PASSWORDS, network_of(request))
        return super().post(request, *args, **kwargs)

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        """Nobody is signed in between the steps, so no page needs to know of them."""
        user = form.get_user()
        if not user.has_two_step:
            return super().form_valid(form)
        self.request.session.cycle_key()
        self.request.session[_HALFWAY] = {
            "user": user.pk,
            "hash": user.get_session_auth_hash(),
            "until": time.time() + SECOND_STEP_SECONDS,
            "next": self.get_success_url(),
        }
        return redirect("manage:second_step")

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        # One person's tries at a paused account must not use up the whole Wi-Fi's.
        if not getattr(self.request, "axes_locked_out", False):
            charge(Limit.WRONG_PASSWORDS, network_of(self.request))
        return super().form_invalid(form)

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(sign_up_is_open=sign_up_is_open(), **context)


@never_cache
@sensitive_post_parameters()
def second_step(request: HttpRequest) -> HttpResponse:
    halfway = request.session.get(_HALFWAY, {"user": None})
    user = User.objects.filter(pk=halfway["user"], is_active=True).first()
    if (
        not user
        or halfway["hash"] != user.get_session_auth_hash()
        or time.time() > halfway["until"]
    ):
        return redirect("manage:sign_in")
    form = CodeForm(posted(request), user=user)
    if not form.is_valid():
        return render(request, "manage/accounts/code.html", {"form": form})
    del request.session[_HALFWAY]
    sign_in(request, user, form)
    return redirect(halfway["next"])


def sign_in(request: HttpRequest, user: User, form: forms.Form | None = None) -> None:
    """Begin a session. An account with two steps needs a valid form that has taken its code."""
    if user.has_two_step and not (isinstance(form, CodeForm) and form.is_valid()):
        raise PermissionDenied
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    if isinstance(form, CodeForm) and form.used_recovery_code:
        left = _("Recovery codes left: %(number)s.") % {"number": user.recovery_codes.count()}
        messages.warning(request, left)


def locked_out(request: HttpRequest, response: HttpResponse, credentials: object) -> HttpResponse:
    """The form has already said why, and keeps what was typed."""
    response.status_code = HTTPStatus.TOO_MANY_REQUESTS
    response["Retry-After"] = int(settings.AXES_COOLOFF_TIME.total_seconds())
    return response
