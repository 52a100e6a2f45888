"""The hall display without HTTPS, for an old television that rejects the site's certificate."""

from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.http import HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.urls import is_valid_path


def for_old_screens(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Spares a screen's requests the redirect to HTTPS, at the names that the operator lists."""
    if not (settings.DISPLAY_HTTP_HOSTS and settings.SECURE_SSL_REDIRECT):
        raise MiddlewareNotUsed

    def middleware(request: HttpRequest) -> HttpResponse:
        if not request.is_secure() and _is_for_a_screen(request):
            # Django's own exemptions go by the path alone. Without cookies nobody is signed in,
            # so the request gains only what is public.
            request.META["HTTP_X_FORWARDED_PROTO"], request.COOKIES = "https", {}
        return get_response(request)

    return middleware


def _is_for_a_screen(request: HttpRequest) -> bool:
    if split_domain_port(request.META.get("HTTP_HOST", ""))[0] not in settings.DISPLAY_HTTP_HOSTS:
        return False
    # Typed with a remote control, an address often lacks its last slash.
    paths = (request.path_info, f"{request.path_info}/")
    is_display = any(is_valid_path(path, "timetables.display.urls") for path in paths)
    return is_display or request.path_info.startswith(settings.STATIC_URL)
