"""Settings that are each valid, but unwise together."""

from typing import Any

from django.conf import settings
from django.core import checks


def check_settings(**kwargs: Any) -> list[checks.CheckMessage]:
    found: list[checks.CheckMessage] = []
    if settings.SITE_URL.startswith("https://") and not settings.TRUSTED_PROXIES:
        found.append(
            checks.Warning(
                "Behind the proxy that serves HTTPS, all visitors seem to share one address.",
                hint="Set WAQT_TRUSTED_PROXIES to the proxy's address, such as 127.0.0.1.",
                id="waqt.W001",
            )
        )
    if any(network.prefixlen == 0 for network in settings.TRUSTED_PROXIES):
        found.append(
            checks.Warning(
                "Every address is trusted as a proxy, so a visitor can claim any address.",
                hint="List only your own proxies in WAQT_TRUSTED_PROXIES.",
                id="waqt.W002",
            )
        )
    if settings.SITE_URL and settings.DEBUG:
        found.append(
            checks.Warning(
                "Error pages show the site's settings and code to every visitor.",
                hint="Unset WAQT_DEBUG.",
                id="waqt.W003",
            )
        )
    if settings.EMAIL_AVAILABLE and not settings.SITE_URL:
        found.append(
            checks.Warning(
                "Links in e-mails need the site's address.",
                hint="Set WAQT_URL, such as https://times.example.org.",
                id="waqt.W004",
            )
        )
    return found
