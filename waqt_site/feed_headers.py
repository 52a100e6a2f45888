"""Public feeds and files may be read from any origin, and a cache must ask before it reuses one."""

import re
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

FEEDS = ("/api/", "/compat/")
ALERTS = re.compile(r"/api/v1/mosques/[^/]+/alerts/")
FILES = re.compile(r"/m/.+\.(pdf|png|csv|xlsx|ics)")


def feed_headers(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        if not (request.path_info.startswith(FEEDS) or FILES.fullmatch(request.path_info)):
            return get_response(request)
        if request.method == "OPTIONS":
            response = HttpResponse(status=204)
            writes = ", POST, DELETE" if ALERTS.fullmatch(request.path_info) else ""
            methods = f"GET, HEAD, OPTIONS{writes}"
            response["Allow"] = response["Access-Control-Allow-Methods"] = methods
            response["Access-Control-Allow-Headers"] = "If-None-Match, Api-Access-Token, *"
            response["Access-Control-Max-Age"] = "86400"
        else:
            response = get_response(request)
            response.setdefault("Cache-Control", "public, no-cache")
            response["Access-Control-Expose-Headers"] = "ETag, Date, Retry-After"
        response["Access-Control-Allow-Origin"] = "*"
        return response

    return middleware
