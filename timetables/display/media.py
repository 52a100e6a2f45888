"""The pictures and recordings that screens fetch, each from an address that names its content."""

from django.urls import reverse

from mosques.models import Mosque


def media_address(mosque: Mosque, digest: str) -> str:
    return reverse("display", args=[mosque.slug]) + f"media/{digest}"
