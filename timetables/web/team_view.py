"""A private mosque's pages, screen and sheets, for its own team to look at."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from mosques import two_step
from mosques.models import Mosque
from timetables.web.published import showing_private

# They would leave a copy on the device that shows without signing in.
_KEPT_OFFLINE = ("worker", "offline", "manifest", "display_worker")


class TeamViewMiddleware:
    """Asks again for what the public was refused, so that it costs the public nothing."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if response.status_code != 404 or not is_team_page(request):
            return response
        if not request.user.is_authenticated:
            return response
        mosque = Mosque.objects.filter(slug=asked_slug(request), public=False).only("pk").first()
        if mosque is None or not is_on_team(request, mosque):
            return response
        if two_step.is_lacking(request.user, mosque):
            return response
        with showing_private(mosque):
            response = self.get_response(request)
        response["Cache-Control"] = "private, no-store"
        response["X-Robots-Tag"] = "noindex"
        return response


def asked_slug(request: HttpRequest) -> str:
    """The slug in the request's route, if it has one."""
    arguments = request.resolver_match.kwargs if request.resolver_match else {}
    return arguments.get("slug") or arguments.get("mosque_slug", "")


def is_team_page(request: HttpRequest) -> bool:
    """Whether the team may see this of a private mosque. Feeds are for programs, and are not."""
    route = request.resolver_match
    is_page = request.method in ("GET", "HEAD") and request.path_info.startswith("/m/")
    return bool(is_page and route and route.url_name not in _KEPT_OFFLINE)


def is_on_team(request: HttpRequest, mosque: Mosque) -> bool:
    """The site's operator counts as on every team."""
    user = request.user
    if not user.is_authenticated:
        return False
    return user.is_superuser or mosque.memberships.filter(user=user).exists()
