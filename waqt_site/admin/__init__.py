"""Django's admin, for the site's operator. Its edits go through the pages' own actions."""

from typing import Any, cast

from django.contrib import admin
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from mosques import two_step
from mosques.models import Membership, Mosque, Revision, User
from timetables.manage.access import ask_operator_for_two_step
from waqt_site.admin.mosques import MosqueAdmin, RevisionAdmin
from waqt_site.admin.people import MembershipAdmin, UserAdmin


class OperatorSite(admin.AdminSite):
    site_header = site_title = "Waqt"
    site_url = "/manage/"
    index_template = "admin/operator_index.html"

    def has_permission(self, request: HttpRequest) -> bool:
        """Every mosque can be changed here, so what one of them requires holds for all of it."""
        return super().has_permission(request) and not two_step.is_lacking(cast(User, request.user))

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """One sign-in page, so one throttle."""
        if not request.user.is_authenticated:
            return redirect_to_login(request.GET.get("next") or reverse("admin:index"))
        if not self.has_permission(request):
            if not request.user.is_staff:
                raise PermissionDenied
            return ask_operator_for_two_step(request, reverse("admin:index"))
        return redirect("admin:index")

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("manage:change_password")


site = OperatorSite()
site.disable_action("delete_selected")
site.register(Mosque, MosqueAdmin)
site.register(Revision, RevisionAdmin)
site.register(User, UserAdmin)
site.register(Membership, MembershipAdmin)
