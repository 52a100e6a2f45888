"""What the feeds' replies have in common."""

from django.http import HttpRequest, JsonResponse
from django.urls import reverse

from mosques.models import Mosque
from timetables.web.addresses import full_address


def json_reply(body: object, status: int = 200) -> JsonResponse:
    compact = {"separators": (",", ":"), "ensure_ascii": False}
    return JsonResponse(body, safe=False, status=status, json_dumps_params=compact)


def picture_address(request: HttpRequest, mosque: Mosque) -> str:
    """For formats that demand a picture: the logo, or else the icon of the mosque's page."""
    if mosque.has_logo:
        return full_address(request, reverse("logo", args=[mosque.slug]))
    return full_address(request, reverse("icon", args=[mosque.slug, 512]))


def one_line_address(mosque: Mosque) -> str:
    if mosque.city.casefold() in mosque.address.casefold():
        return mosque.address
    return ", ".join(filter(None, (mosque.address, mosque.city)))
