"""Who may open a mosque's management pages."""

from collections.abc import Callable
from functools import wraps
from typing import Any, cast

from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.cache import never_cache

from mosques.accounts import may_add_mosque
from mosques.models import Mosque, Role, User

View = Callable[..., HttpResponseBase]


class TeamRequest(HttpRequest):
    """A request by someone on the mosque's team. The site's operator counts as an owner."""

    user: User
    is_owner: bool


def for_operators(view: View) -> View:
    @never_cache
    @login_required
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        if not request.user.is_superuser:
            raise PermissionDenied
        return view(request, **arguments)

    return guarded


def for_founders(view: View) -> View:
    """For those who may set up a new mosque. Anyone else is sent home, which says whom to ask."""

    @never_cache
    @login_required
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        if not may_add_mosque(cast(User, request.user)):
            return redirect("manage:home")
        return view(request, **arguments)

    return guarded


def for_editors(view: View) -> View:
    """Turns `view(request, mosque, …)` into a view of a slug, for editors and owners."""

    @never_cache
    @login_required
    @wraps(view)
    def guarded(request: HttpRequest, slug: str, **arguments: Any) -> HttpResponseBase:
        member = cast(TeamRequest, request)
        mosque = get_object_or_404(Mosque, slug=slug)
        membership = mosque.memberships.filter(user=member.user).first()
        if membership is None and not member.user.is_superuser:
            # As for a slug that nobody has, so that a private mosque's existence stays private.
            raise Http404
        member.is_owner = member.user.is_superuser or bool(
            membership and membership.role == Role.OWNER
        )
        return view(member, mosque, **arguments)

    return guarded


def for_owners(view: View) -> View:
    @wraps(view)
    def guarded(request: TeamRequest, mosque: Mosque, **arguments: Any) -> HttpResponseBase:
        if not request.is_owner:
            raise PermissionDenied
        return view(request, mosque, **arguments)

    return for_editors(guarded)
