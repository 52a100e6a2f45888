"""Addresses that leave the site: in a QR code, a snippet or a subscription."""

from django.conf import settings
from django.http import HttpRequest


def full_address(request: HttpRequest, path: str) -> str:
    """At the site's public address, since it may be reached by a name that nobody else knows."""
    return f"{settings.SITE_URL}{path}" if settings.SITE_URL else request.build_absolute_uri(path)
