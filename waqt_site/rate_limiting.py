"""Meters each request, and answers one that is over a limit."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from timetables.rate_limits import RateLimited, metered
from waqt_site.error_pages import too_many_requests


class RateLimitMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return metered(request, self.get_response)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, RateLimited):
            return too_many_requests(request, error.wait_seconds)
        return None
