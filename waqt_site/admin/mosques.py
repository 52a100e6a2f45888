"""Mosques and their revisions."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse

from mosques.actions import EditConflict, change_mosque
from mosques.entry import FIELDS
from mosques.models import Mosque, Revision
from mosques.models.mosque import COLUMNS
from timetables.manage.editing.saving import RevisionField
from timetables.review.consent import early_maghrib
from waqt_site.admin.acting import ActionAdmin, ActionForm


class MosqueForm(ActionForm):
    seen = RevisionField()
    before_sunset = forms.BooleanField(
        label="Allow a Maghrib before sunset",
        help_text="People would break their fast and pray before the Sun has set.",
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["seen"] = self.instance.revision

    def act(self) -> None:
        typed = self.cleaned_data
        changes = {name: typed[name] for name in self.changed_data if name in FIELDS}
        # The instance already has the form's values.
        saved = Mosque.objects.get(pk=self.instance.pk)
        if early_maghrib(saved, changes) and not typed["before_sunset"]:
            self.add_error("before_sunset", "This change puts Maghrib before sunset.")
            return
        try:
            change_mosque(
                self.instance, changes, action="admin", by=self.operator, seen=typed["seen"]
            )
        except EditConflict as conflict:
            self.add_error(None, f"Nothing was saved: it was {conflict}. Open this page afresh.")


class MosqueAdmin(ActionAdmin):
    """A mosque is added by the set-up pages, and deleted on its profile with a typed name."""

    form = MosqueForm
    fields = [*(name for name in FIELDS if name not in COLUMNS), "before_sunset", "seen"]
    list_display = ["name", "slug", "city", "country", "public", "revision"]
    list_filter = ["public", "country"]
    search_fields = ["name", "slug", "city"]

    def view_on_site(self, mosque: Mosque) -> str:
        return reverse("manage:profile", args=[mosque.slug])

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class RevisionAdmin(admin.ModelAdmin):
    list_display = ["made_at", "mosque", "number", "action", "made_by"]
    search_fields = ["mosque__slug", "author__email"]
    ordering = ["-pk"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Revision]:
        return Revision.objects.select_related("mosque", "author").defer("values")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
