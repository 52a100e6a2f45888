"""What a visitor sees when a request fails. None of it needs the database or a session."""

import sys

from django.core.exceptions import (
    DisallowedHost,
    RequestDataTooBig,
    TooManyFieldsSent,
    TooManyFilesSent,
)
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from timetables.imports.limits import MAX_FILES
from timetables.store import NoTimetable
from timetables.web.language import browser_language, chosen_language
from waqt_site.feed_headers import FEEDS

RETRY_AFTER_SECONDS = 10


class NoTimetableMiddleware(MiddlewareMixin):
    """Answers 404 wherever a view asks the store for a timetable that there cannot be."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return not_found(request, error) if isinstance(error, NoTimetable) else None


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        advice = gettext_noop(
            "This site has another address. If you run it, add this one to WAQT_ALLOWED_HOSTS."
        )
    elif isinstance(exception, RequestDataTooBig | TooManyFieldsSent):
        advice = gettext_noop("That was too much to send at once, so nothing was saved.")
    elif isinstance(exception, TooManyFilesSent):
        # Django stops reading at its own, higher limit, before the form can say this.
        advice = gettext_noop("Upload at most %(most)s files at a time.")
        return _answer(request, 400, gettext_noop("Nothing was saved"), advice, most=MAX_FILES)
    else:
        advice = gettext_noop("Go back, reload the page and try again.")
    return _answer(request, 400, gettext_noop("That did not work"), advice)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _answer(
        request,
        403,
        gettext_noop("This page is not open to you"),
        gettext_noop("If you need it, ask an owner of the mosque."),
    )


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    if reason.startswith("Origin checking failed"):
        advice = gettext_noop(
            "The form came from another address. If you run this site, check WAQT_URL."
        )
    else:
        advice = gettext_noop(
            "The page was open too long, or cookies are off. Go back, reload it and try again."
        )
    return _answer(request, 403, gettext_noop("Nothing was saved"), advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _answer(
        request,
        404,
        gettext_noop("Page not found"),
        gettext_noop("The address may be mistyped, or the timetable is not published."),
    )


def too_many_requests(request: HttpRequest, wait_seconds: int) -> HttpResponse:
    response = _answer(
        request,
        429,
        gettext_noop("Too many requests"),
        gettext_noop("Please wait a few minutes and try again."),
    )
    response["Retry-After"] = wait_seconds
    return response


def server_error(request: HttpRequest) -> HttpResponse:
    passing = isinstance(sys.exception(), InterfaceError | OperationalError)
    response = _answer(
        request,
        503 if passing else 500,
        gettext_noop("Something went wrong"),
        gettext_noop("The fault is ours. Please try again in a minute."),
    )
    if passing:
        response["Retry-After"] = RETRY_AFTER_SECONDS
    return response


def _answer(
    request: HttpRequest, status: int, title: str, advice: str, **values: object
) -> HttpResponse:
    response: HttpResponse
    if request.path_info.startswith(FEEDS):
        detail = "Not found." if status == 404 else f"{title}. {advice % values}"
        response = JsonResponse({"detail": detail}, status=status)
    else:
        with translation.override(_language(request)):
            context = {"status": status, "title": _(title), "advice": _(advice) % values}
            response = HttpResponse(render_to_string("error.html", context), status=status)
    add_never_cache_headers(response)
    return response


def _language(request: HttpRequest) -> str:
    """A request can fail before its language is chosen, or because its query cannot be read."""
    try:
        chosen = chosen_language(request)
    except TooManyFieldsSent:
        chosen = None
    return chosen or browser_language(request) or translation.get_language()
