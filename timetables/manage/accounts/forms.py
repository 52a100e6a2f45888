"""Forms that make or change an account."""

from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from mosques.models import User

ADDRESS_TAKEN = _("This e-mail address already has an account.")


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


class NewAccountForm(NewPasswordForm):
    name = _name_field()
    email = AddressField()

    field_order = ["name", "email"]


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

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial = {"name": user.name, "email": user.email}
        self.user = user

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
