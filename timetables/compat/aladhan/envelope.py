"""The envelope around every reply, an error included."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_exempt

from engine import InvalidInput
from timetables.compat.replies import json_reply
from timetables.rate_limits import RateLimited

View = Callable[..., HttpResponse]

_STATUS = {
    200: "OK",
    400: "BAD_REQUEST",
    404: "NOT FOUND",
    405: "METHOD_NOT_ALLOWED",
    429: "TOO_MANY_REQUESTS",
}


def reply(data: object, code: int = 200, *, keep_seconds: int = 0) -> HttpResponse:
    response = json_reply({"code": code, "status": _STATUS[code], "data": data}, code)
    if keep_seconds:
        response["Cache-Control"] = f"public, max-age={keep_seconds}"
    return response


def enveloped(bad_input: int = 400) -> Callable[[View], View]:
    """For a view that only reads. Bad input is answered with this status and a sentence."""

    def decorate(view: View) -> View:
        @csrf_exempt
        @wraps(view)
        def answer(request: HttpRequest, /, **arguments: Any) -> HttpResponse:
            if request.method not in ("GET", "HEAD"):
                response = reply("Use GET.", 405)
                response["Allow"] = "GET, HEAD, OPTIONS"
                return response
            try:
                return view(request, **arguments)
            except InvalidInput as error:
                return reply(str(error), bad_input)
            except RateLimited as error:
                response = reply(str(error), 429)
                response["Retry-After"] = error.wait_seconds
                return response

        return answer

    return decorate
