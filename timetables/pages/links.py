"""The addresses that are on every page of a mosque."""

from datetime import date
from functools import lru_cache

from django.urls import get_script_prefix, reverse
from django.utils.html import escape

_BY_SLUG = (
    *("today", "ramadan", "qibla", "alerts", "subscribe", "display"),
    *("manifest", "worker", "offline"),
)
_TOUCH_ICON_PIXELS = 192


def links_of(slug: str, today: date) -> dict[str, str]:
    """Return them by the names of their routes, ready for HTML."""
    return _links(get_script_prefix(), slug, today.year, today.month)


# To work them out would take a tenth of a page's time.
@lru_cache(maxsize=1024)
def _links(prefix: str, slug: str, year: int, month: int) -> dict[str, str]:
    arguments: dict[str, list[str | int]] = {
        **{route: [slug] for route in _BY_SLUG},
        "month": [slug, year, month],
        "month_pdf": [slug, year, month],
        "icon": [slug, _TOUCH_ICON_PIXELS],
        "find": [],
    }
    return {route: escape(reverse(route, args=given)) for route, given in arguments.items()}
