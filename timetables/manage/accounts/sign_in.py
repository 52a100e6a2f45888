"""Signing in, which django-axes throttles."""

from http import HTTPStatus
from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from mosques.accounts import sign_up_is_open


class SignInForm(AuthenticationForm):
    username = forms.CharField(
        label=_("E-mail address"),
        widget=forms.EmailInput(attrs={"autofocus": True, "autocomplete": "username"}),
    )

    def clean_username(self) -> str:
        """In lower case before the throttle sees it, or each spelling would get its own tries."""
        return self.cleaned_data["username"].lower()

    def get_invalid_login_error(self) -> ValidationError:
        if getattr(self.request, "axes_locked_out", False):
            return ValidationError(_("Too many wrong passwords. Try again in 15 minutes."))
        return ValidationError(_("The e-mail address or the password is wrong."))


class SignIn(LoginView):
    form_class = SignInForm
    template_name = "manage/accounts/sign_in.html"
    redirect_authenticated_user = True

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(sign_up_is_open=sign_up_is_open(), **context)


def locked_out(request: HttpRequest, response: HttpResponse, credentials: object) -> HttpResponse:
    """The form has already said why, and keeps what was typed."""
    response.status_code = HTTPStatus.TOO_MANY_REQUESTS
    return response
