"""Accounts and the teams that they are on."""

from typing import Any, cast

from django.db.models import QuerySet
from django.http import HttpRequest

from mosques import accounts, team
from mosques.models import Membership, Role, User
from waqt_site.admin.acting import ActionAdmin, ActionForm


class UserForm(ActionForm):
    class Meta:
        labels = {"name": "Name", "is_superuser": "Operator"}
        help_texts = {"is_superuser": "", "is_active": "Untick to stop them signing in."}

    def clean_email(self) -> str:
        return self.cleaned_data["email"].lower()

    def act(self) -> None:
        changes = {name: self.cleaned_data[name] for name in self.changed_data}
        accounts.change_account(self.instance, **changes)


class UserAdmin(ActionAdmin):
    """People make their own accounts, from a link. An operator cannot shut themselves out."""

    form = UserForm
    fields = ["email", "name", "is_active", "may_add_mosques", "is_superuser", "two_step_since"]
    list_display = ["email", "__str__", "is_active", "may_add_mosques", "last_login"]
    list_filter = ["is_active", "is_superuser"]
    search_fields = ["email", "name"]
    ordering = ["email"]

    def get_readonly_fields(self, request: HttpRequest, obj: User | None = None) -> list[str]:
        own = ["is_active", "is_superuser"] if obj == request.user else []
        return [*own, "two_step_since"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return obj != request.user

    def delete_model(self, request: HttpRequest, obj: User) -> None:
        accounts.delete_account(obj)


class MembershipForm(ActionForm):
    def act(self) -> None:
        wanted, role = self.instance, Role(self.instance.role)
        if wanted.pk:
            team.change_role(wanted.mosque, wanted.user, role, by=self.operator)
        else:
            self.instance = team.add_member(wanted.mosque, wanted.user, role, by=self.operator)


class MembershipAdmin(ActionAdmin):
    form = MembershipForm
    fields = ["mosque", "user", "role"]
    list_display = ["mosque", "user", "role"]
    autocomplete_fields = ["mosque", "user"]
    search_fields = ["mosque__name", "mosque__slug", "user__email", "user__name"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Membership]:
        return Membership.objects.select_related("mosque", "user")

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["mosque", "user"] if obj else []

    def delete_model(self, request: HttpRequest, obj: Membership) -> None:
        team.remove_member(obj.mosque, obj.user, by=cast(User, request.user))
