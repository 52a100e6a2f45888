"""A mosque's accent colour as a stylesheet, since the content security policy bars inline ones."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control

Colour = tuple[int, ...]

# The least favourable backgrounds in site.css, and the contrast that WCAG asks of small text.
PAPER: Colour = (0xEF, 0xE8, 0xD8)
DEEP_GREEN: Colour = (0x1B, 0x4A, 0x3C)
READABLE = 4.6


@cache_control(public=True, max_age=86400)
def stylesheet(request: HttpRequest, colour: str) -> HttpResponse:
    css = (
        f":root{{--accent:#{colour};--accent-on-light:{readable(colour, on=PAPER)};"
        f"--accent-on-dark:{readable(colour, on=DEEP_GREEN)}}}"
    )
    return HttpResponse(css, content_type="text/css")


def readable(accent: str, *, on: Colour) -> str:
    """The accent, darkened or lightened just enough to be read as text on a background."""
    colour = tuple(bytes.fromhex(accent.removeprefix("#")))
    towards = 0 if _luminance(on) > 0.18 else 255
    for step in range(21):
        mixed = tuple(round(part + (towards - part) * step / 20) for part in colour)
        if _contrast(mixed, on) >= READABLE:
            break
    return f"#{bytes(mixed).hex()}"


def _contrast(one: Colour, other: Colour) -> float:
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: Colour) -> float:
    """WCAG 2's relative luminance."""
    red, green, blue = (
        part / 255 / 12.92 if part <= 10 else ((part / 255 + 0.055) / 1.055) ** 2.4
        for part in colour
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
