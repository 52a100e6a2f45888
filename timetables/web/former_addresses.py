"""Leading from a mosque's old web address to its new one, on every route."""

from django.http import HttpRequest, HttpResponse, HttpResponsePermanentRedirect
from django.utils.deprecation import MiddlewareMixin
from django.utils.encoding import escape_uri_path

from mosques.models import Mosque
from timetables.web.team_view import asked_slug, is_on_team, is_team_page


class FormerAddressMiddleware(MiddlewareMixin):
    """Looks only at what was not found, so that it costs a current address nothing."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if response.status_code != 404 or not (slug := asked_slug(request)):
            return response
        mosque = Mosque.objects.filter(former_slugs__slug=slug).only("slug", "public").first()
        if mosque is None or not _may_know_of(request, mosque):
            return response
        return HttpResponsePermanentRedirect(
            _address_with(request, mosque.slug),
            preserve_request=request.method not in ("GET", "HEAD"),
            # A browser that kept it would go round in circles if the old address were taken back.
            headers={"Cache-Control": "private, no-cache"},
        )


def _may_know_of(request: HttpRequest, mosque: Mosque) -> bool:
    if request.path_info.startswith("/manage/"):
        return is_on_team(request, mosque)
    return mosque.public or (is_team_page(request) and is_on_team(request, mosque))


def _address_with(request: HttpRequest, slug: str) -> str:
    """The request's own address with another slug, found by its place in the route."""
    assert request.resolver_match
    before = request.resolver_match.route.partition("<slug:")[0].count("/")
    parts = request.path_info.split("/")
    parts[1 + before] = slug
    path = request.path.removesuffix(request.path_info) + "/".join(parts)
    query = request.META.get("QUERY_STRING", "")
    return escape_uri_path(path) + (f"?{query}" if query else "")
