"""`/tv`: the page that shows a pairing code, and that leads a paired TV on to its screen."""

from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import cache_control
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from timetables.display.offline import worker_response
from timetables.display.pairing import (
    KEY_PATTERN,
    code_for,
    issue_code,
    paired_with,
    screen_address,
)
from timetables.rate_limits import Limit, admit, network_of
from timetables.web.addresses import full_address
from timetables.web.framing import framed_anywhere
from timetables.web.qr_codes import qr_code_uri


@require_safe
@framed_anywhere
@cache_control(no_cache=True)
def page(request: HttpRequest) -> HttpResponse:
    """The same for every TV, so that it can be kept for a start without the server."""
    address = full_address(request, reverse("manage:pair"))
    return render(request, "display/tv.html", {"address": address.partition("://")[2]})


@csrf_exempt  # It reads no cookie.
@require_POST
@cache_control(no_store=True)
def pairing(request: HttpRequest) -> HttpResponse:
    """The address of the TV's screen, while that is published; or else its code, old or new."""
    key, waiting = request.headers.get("Waqt-Key", ""), None
    if KEY_PATTERN.fullmatch(key):
        # In this order, since pairing takes the one away as it makes the other.
        waiting = code_for(key)
        if not waiting and (paired := paired_with(key)):
            if not paired.mosque.public:
                return JsonResponse({"isGone": True})
            return JsonResponse({"address": screen_address(paired.mosque, paired.screen_id, key)})
    if waiting is None:
        admit(Limit.PAIRING_CODES, network_of(request))
        waiting = issue_code()
    link = full_address(request, reverse("manage:pair")) + "?" + urlencode({"code": waiting.code})
    if waiting.key == key and request.headers.get("Waqt-Code") == waiting.code:
        return JsonResponse({"code": waiting.code})
    return JsonResponse({"code": waiting.code, "key": waiting.key, "qr": qr_code_uri(link)})


@require_safe
@cache_control(no_cache=True)
def worker(request: HttpRequest) -> HttpResponse:
    return worker_response(["display/tv.js", "display/tv.css"])
