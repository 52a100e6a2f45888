"""Who may open a mosque's management pages."""

from collections.abc import Callable
from functools import wraps
from typing import Any, cast
from urllib.parse import urlencode

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from mosques import two_step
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
        if two_step.is_lacking(cast(User, request.user)):
            return ask_operator_for_two_step(request, reverse("manage:site"))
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
        if two_step.is_lacking(member.user, mosque):
            text = _("Everyone who manages this mosque must use two-step sign-in.")
            return ask_for_two_step(request, text, reverse("manage:dashboard", args=[slug]))
        _note_language(member)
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


def ask_for_two_step(request: HttpRequest, why: str, home: str) -> HttpResponse:
    """Send someone to turn it on, and then back: to `home` if they had posted a form."""
    messages.warning(request, why)
    back = request.get_full_path() if request.method == "GET" else home
    return redirect(f"{reverse('manage:two_step')}?{urlencode({'next': back})}")


def ask_operator_for_two_step(request: HttpRequest, home: str) -> HttpResponse:
    """The operator's pages reach every mosque and account, so any mosque's requirement holds."""
    why = _("A mosque here requires two-step sign-in, so the operator needs it too.")
    return ask_for_two_step(request, why, home)


def _note_language(request: TeamRequest) -> None:
    """Keep the page's language for their e-mails. A `lang` may be only that of a preview."""
    if request.user.language != get_language() and "lang" not in request.GET:
        User.objects.filter(pk=request.user.pk).update(language=get_language())
