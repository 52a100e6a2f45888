"""An admin page that saves through an action, and shows the action's refusal on the form."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from engine import InvalidInput
from mosques.models import User
from mosques.team import LastOwner


class ActionForm(forms.ModelForm):
    """Acts as the last step of validating, since Django's admin cannot show a later refusal."""

    operator: User

    def act(self) -> None:
        raise NotImplementedError

    def is_valid(self) -> bool:
        if super().is_valid():
            try:
                self.act()
            except (InvalidInput, LastOwner) as refusal:
                self.add_error(None, str(refusal))
        return not self.errors


class ActionAdmin(admin.ModelAdmin):
    def get_form(self, request: HttpRequest, *args: Any, **options: Any) -> Any:
        form: Any = super().get_form(request, *args, **options)
        form.operator = request.user  # The class is made anew for each request.
        return form

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        """The form has saved."""

    def delete_view(self, request: HttpRequest, *args: Any, **options: Any) -> HttpResponse:
        try:
            return super().delete_view(request, *args, **options)
        except LastOwner as refusal:
            messages.error(request, str(refusal))
            return redirect(f"admin:mosques_{self.opts.model_name}_changelist")
