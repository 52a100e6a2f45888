"""Where in a map's link the coordinates stand."""

import re
from collections.abc import Iterator
from urllib.parse import unquote_plus

LINK = re.compile(r"geo:\S+|(?:https?://)?(?:[a-z0-9-]+\.)+[a-z]{2,}[/?#]\S*", re.IGNORECASE)

_SHORT = re.compile(
    r"(?:^|[/.])(?:goo\.gl|g\.co|g\.page|share\.google|maps\.apple(?:\.com)?/p|binged\.it"
    r"|(?:osm|openstreetmap)\.org/go|bit\.ly|tinyurl\.com)/"
)
# Other maps are not read: some put the longitude first.
_KNOWN = re.compile(r"geo:|(?:https?://)?(?:[\w-]+\.)*(?:google|apple|openstreetmap|osm|bing)\.")

_LAT, _LON = (rf"(?P<{axis}>-?\d+(?:\.\d+)?)" for axis in ("lat", "lon"))
_PAIR = rf"{_LAT}, *{_LON}"
_PINS = (
    rf".*!3d{_LAT}!4d{_LON}",  # Google lists places seen earlier before the chosen one.
    rf"(?=.*[?&]mlat={_LAT})(?=.*[?&]mlon={_LON})",
    rf"[?&]sp=point\.{_LAT}_{_LON}",
    rf"[?&](?:q|query|coordinate|destination|daddr)=(?:loc: *)?{_PAIR}(?= *(?:$|[&#(]))",
    rf"/(?:place|search)/{_PAIR}(?=$|[/?])",
    rf"apple\.com/.*[?&]ll={_PAIR}",
    rf"^geo:(?!0,0(?:$|\?)){_PAIR}",
)
_CENTRES = (
    rf"/@{_PAIR}",
    rf"[#&]map=[\d.]+/{_LAT}/{_LON}",
    rf"[?&]cp={_LAT}~{_LON}",
    rf"[?&](?:ll|center)={_PAIR}",
    rf"!2d{_LON}!3d{_LAT}",
)


def is_short(link: str) -> bool:
    return bool(_SHORT.search(link.lower()))


def points_in(link: str) -> Iterator[tuple[float, float, bool]]:
    """Latitude, longitude, and whether that is only the middle of the map. Pins come first."""
    text = unquote_plus(link).lower()
    if _KNOWN.match(text):
        for pattern in (*_PINS, *_CENTRES):
            if match := re.search(pattern, text):
                yield float(match["lat"]), float(match["lon"]), pattern in _CENTRES
