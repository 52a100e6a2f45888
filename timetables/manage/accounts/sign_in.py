"""Signing in, which django-axes throttles."""

from http import HTTPStatus
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.core.exceptions import ValidationError
from django.core.validators import MaxLengthValidator
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from mosques.accounts import sign_up_is_open
from timetables.rate_limits import Limit, charge, check, network_of

MAX_ADDRESS_LENGTH = 254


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

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        # One person's tries at a paused account must not use up the whole Wi-Fi's.
        if not getattr(self.request, "axes_locked_out", False):
            charge(Limit.WRONG_PASSWORDS, network_of(self.request))
        return super().form_invalid(form)

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(sign_up_is_open=sign_up_is_open(), **context)


def locked_out(request: HttpRequest, response: HttpResponse, credentials: object) -> HttpResponse:
    """The form has already said why, and keeps what was typed."""
    response.status_code = HTTPStatus.TOO_MANY_REQUESTS
    response["Retry-After"] = int(settings.AXES_COOLOFF_TIME.total_seconds())
    return response
