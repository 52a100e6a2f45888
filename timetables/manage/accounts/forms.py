"""Forms that make or change an account."""

import math
from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from mosques import two_step
from mosques.models import User
from timetables.manage.accounts.mail import can_send_links
from timetables.wording.sentences import minutes_text

ADDRESS_TAKEN = _("This e-mail address already has an account.")
WRONG_CODE = _("This code is wrong or has been used. Try the next one that your app shows.")


class AddressField(forms.EmailField):
    def __init__(self) -> None:
        widget = forms.EmailInput(attrs={"autocomplete": "username"})
        super().__init__(label=_("E-mail address"), max_length=254, widget=widget)

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").lower()


def _name_field() -> forms.CharField:
    return forms.CharField(
        label=_("Your name"),
        max_length=120,
        widget=forms.TextInput(attrs={"autocomplete": "name", "dir": "auto"}),
    )


def _password_field(label: Any, autocomplete: str, **options: Any) -> forms.CharField:
    widget = forms.PasswordInput(attrs={"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, widget=widget, **options)


def _code_field(help_text: Any, **attrs: object) -> forms.CharField:
    attrs |= {"autocomplete": "one-time-code", "autocapitalize": "none", "spellcheck": "false"}
    widget = forms.TextInput(attrs | {"dir": "ltr"})
    return forms.CharField(label=_("Code"), help_text=help_text, max_length=40, widget=widget)


class CodeForm(forms.Form):
    """The second step. A valid one has spent its code."""

    code = _code_field(
        _("The six digits in your authenticator app, or one of your recovery codes."),
        autofocus=True,
    )
    user: User | None
    used_recovery_code = False

    def __init__(self, *args: Any, user: User | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user

    def clean(self) -> None:
        """Last, so that a fault in another field does not cost a recovery code."""
        if self.errors or not self.user:
            return
        try:
            self.used_recovery_code = two_step.use_code(self.user, self.cleaned_data["code"])
        except two_step.WrongCode:
            self.add_error("code", WRONG_CODE)
        except two_step.TooManyCodes as refusal:
            minutes = max(math.ceil((refusal.until - timezone.now()).total_seconds() / 60), 1)
            text = _("Too many wrong codes. Try again in %(minutes)s.")
            self.add_error("code", text % {"minutes": minutes_text(minutes)})


class CurrentPasswordForm(forms.Form):
    current_password = _password_field(_("Current password"), "current-password")

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user

    def clean_current_password(self) -> str:
        return _confirmed(self.user, self.cleaned_data["current_password"])


class TurnOnForm(CurrentPasswordForm):
    code = _code_field(_("The six digits that the app then shows."), inputmode="numeric")

    field_order = ["code"]


class NewPasswordForm(forms.Form):
    password = _password_field(
        _("New password"),
        "new-password",
        help_text=_("At least 10 characters. A few words are easy to remember."),
    )
    password_again = _password_field(_("New password, again"), "new-password")

    def __init__(self, *args: Any, user: User | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user

    def clean_password(self) -> str:
        typed = self.cleaned_data
        holder = self.user or User(email=typed.get("email", ""), name=typed.get("name", ""))
        validate_password(typed["password"], holder)
        return typed["password"]

    def clean_password_again(self) -> str:
        again = self.cleaned_data["password_again"]
        if again != self.cleaned_data.get("password", again):
            raise ValidationError(_("The two passwords are not the same."))
        return again


class NewPasswordWithCodeForm(NewPasswordForm, CodeForm):
    """For a password link, which must not be a way round the second step."""

    field_order = ["password", "password_again"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        del self.fields["code"].widget.attrs["autofocus"]


class NewAccountForm(NewPasswordForm):
    name = _name_field()
    email = AddressField()

    field_order = ["name", "email"]

    def __init__(self, *args: Any, proven_email: str = "", **kwargs: Any) -> None:
        super().__init__(*args, initial={"email": proven_email}, **kwargs)
        self.fields["email"].disabled = bool(proven_email)


class ChangePasswordForm(NewPasswordForm):
    current_password = _password_field(_("Current password"), "current-password")

    field_order = ["current_password"]

    def clean_current_password(self) -> str:
        return _confirmed(self.user, self.cleaned_data["current_password"])


class AccountForm(forms.Form):
    name = _name_field()
    email = AddressField()
    current_password = _password_field(
        _("Current password"),
        "current-password",
        required=False,
        help_text=_("Needed only to change your e-mail address."),
    )
    wants_reminders = forms.BooleanField(
        label=_("Remind me by e-mail"),
        help_text=_("When a table runs out, a month needs announcing or a screen goes quiet."),
        required=False,
    )

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial = {"name": user.name, "email": user.email}
        self.initial["wants_reminders"] = user.wants_reminders
        self.user = user
        if not can_send_links():
            del self.fields["wants_reminders"]

    def clean_current_password(self) -> str:
        """Whoever holds the address can reset the password, so a borrowed phone is not enough."""
        if self.cleaned_data.get("email", self.user.email) == self.user.email:
            return ""
        return _confirmed(self.user, self.cleaned_data["current_password"])


class AddressForm(forms.Form):
    email = AddressField()


def _confirmed(user: User | None, password: str) -> str:
    if not (user and user.check_password(password)):
        raise ValidationError(_("This is not your current password."))
    return password
