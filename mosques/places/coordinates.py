"""Reading coordinates as people paste them. What could mean two places is refused."""

import re
import unicodedata
from dataclasses import dataclass

from django.utils.translation import gettext as _

from mosques.places import map_links

_LONGEST_LINK, _LONGEST_PAIR = 4000, 120
_SIGNS = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒", "-"),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("′’‘´`", "'"),
        **dict.fromkeys("″”“", '"'),
        "٫": ".",
        "،": ",",
        "؛": ";",
    }
)
_NUMBER = r"\d{1,3}(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"(?:(?P<label>lat|lon|lng)[a-z]*\.? ?[:=]? ?)?(?P<before>[nsew])? ?(?P<sign>[-+])? ?"
    rf"(?P<degrees>{_NUMBER})"
    rf"(?:(?P<mark> ?[°:] ?| )(?P<minutes>{_NUMBER})"
    rf"(?:(?: ?[':] ?| )(?P<seconds>{_NUMBER})(?: ?\"| ?'')?| ?')?| ?°)?"
    r" ?(?P<after>[nsew])?"
)


class UnreadablePlace(ValueError):
    """Its text is a translated sentence for the person who pasted."""


@dataclass(frozen=True)
class Coordinates:
    latitude: float
    longitude: float
    # True when only their order says which is which.
    by_order: bool = False
    # True for a link without a pin: the point is the middle of what its map showed.
    map_centre: bool = False


@dataclass(frozen=True)
class _Angle:
    degrees: float
    axis: str  # "lat", "lon", or empty if the text does not say


def read_coordinates(text: str) -> Coordinates | None:
    """The point in a pair of angles or a map's link; None for other text, such as a town's name."""
    text = _plain(text[:_LONGEST_LINK])
    if link := map_links.LINK.search(text):
        return _in_range(_from_link(link[0]))
    text = text.lower().strip("()[] ")
    if not re.search(r"\d", text) or re.search(r"[^\W\d]{2}", re.sub(r"l(at|on|ng)\w*", "", text)):
        return None
    readings = _readings(text) if len(text) <= _LONGEST_PAIR else set()
    # "51,5" is as likely one number as two.
    if len(readings) != 1 or re.fullmatch(r"[-+]?\d+,\d+", text):
        raise UnreadablePlace(
            _("Write the latitude and then the longitude, like this: %(example)s")
            % {"example": "\u206651.5074, -0.1278\u2069"}
        )
    return _in_range(readings.pop())


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKC", text.translate(_SIGNS))
    visible = (letter for letter in letters if unicodedata.category(letter) != "Cf")
    return " ".join("".join(str(unicodedata.decimal(sign, sign)) for sign in visible).split())


def _from_link(link: str) -> Coordinates:
    for latitude, longitude, centre in map_links.points_in(link):
        return Coordinates(latitude, longitude, map_centre=centre)
    if map_links.is_short(link):
        raise UnreadablePlace(
            _("A short link holds no coordinates. Open it, then copy the long address.")
        )
    raise UnreadablePlace(
        _("No coordinates were found in this link. Copy them from the map instead.")
    )


def _readings(text: str) -> set[Coordinates]:
    """Every point that some cut of the text into two angles gives."""
    readings = set()
    for cut in re.finditer(r" ?[,;/] ?| |(?<=[nsew°'\"])|(?=[nsew])", text):
        first, second = _angle(text[: cut.start()]), _angle(text[cut.end() :])
        if first and second:
            match first.axis, second.axis:
                case "lat", "lon":
                    readings.add(Coordinates(first.degrees, second.degrees))
                case "lon", "lat":
                    readings.add(Coordinates(second.degrees, first.degrees))
                case "", "" if cut[0]:
                    readings.add(Coordinates(first.degrees, second.degrees, by_order=True))
    return readings


def _angle(text: str) -> _Angle | None:
    found = _ANGLE.fullmatch(text.strip())
    if not found:
        return None
    side = (found["before"] or "") + (found["after"] or "")
    parts = [
        part.replace(",", ".") for part in found.group("degrees", "minutes", "seconds") if part
    ]
    axes = {
        "lat" if mark in ("lat", "n", "s") else "lon" for mark in (found["label"], side) if mark
    }
    if (
        len(side) > 1
        or len(axes) > 1
        or (side and found["sign"])
        or (found["mark"] == " " and not side)
        or any("." in part for part in parts[:-1])
        or any(float(part) >= 60 for part in parts[1:])
    ):
        return None
    size = sum(float(part) / 60**place for place, part in enumerate(parts))
    negative = found["sign"] == "-" or side in ("s", "w")
    return _Angle(-size if negative else size, axes.pop() if axes else "")


def _in_range(point: Coordinates) -> Coordinates:
    if abs(point.latitude) > 90:
        raise UnreadablePlace(_("The latitude comes first, and is between −90 and 90."))
    if abs(point.longitude) > 180:
        raise UnreadablePlace(_("The longitude is between −180 and 180."))
    return point
