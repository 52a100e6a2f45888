import base64

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from mosques.models import Mosque


def logo(request: HttpRequest, slug: str) -> HttpResponse:
    logos = Mosque.objects.published().filter(has_logo=True).defer(None).only("logo")
    png = base64.b64decode(get_object_or_404(logos, slug=slug).logo)
    return HttpResponse(png, content_type="image/png")
