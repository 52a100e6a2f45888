"""A poster as a PDF or a picture, set by Typst with no font, file or package but our own."""

import io
import json
import threading
from dataclasses import asdict
from enum import StrEnum, auto
from functools import cache
from typing import Literal

import typst
from django.conf import settings
from PIL import Image

from timetables.exports.lettering import FONTS
from timetables.exports.poster import Poster

Suffix = Literal["pdf", "png"]

# Group chats shrink a picture whose longer side is much over 2,000 pixels.
PIXELS_PER_INCH = 175
# Where Letter is the usual paper, by Unicode's CLDR.
_LETTER_COUNTRIES = "BZ CA CL CO CR GT MX NI PA PH PR SV US VE"

# One at a time in a process, so that a burst of requests does not multiply the memory.
_press = threading.Lock()


class Paper(StrEnum):
    A4 = auto()
    LETTER = auto()


def customary_paper(country: str) -> Paper:
    return Paper.LETTER if country in _LETTER_COUNTRIES.split() else Paper.A4


def typeset(poster: Poster, paper: Paper, suffix: Suffix) -> bytes:
    """The costly step. The same arguments give the same bytes."""
    inputs = {"poster": json.dumps(asdict(poster)), "paper": paper.value, "format": suffix}
    with _press:
        file = _compiler().compile(format=suffix, ppi=PIXELS_PER_INCH, sys_inputs=inputs)
        _forget_layouts()
        assert isinstance(file, bytes), "A poster is one page."
        return _with_palette(file) if suffix == "png" else file


def _forget_layouts() -> None:
    """Typst remembers its last ten runs, at 10 MB a poster, and has no call to forget them."""
    for _ in range(11):
        typst.compile(b"", format="svg", font_paths=_fonts())


def _with_palette(png: bytes) -> bytes:
    """A third of the size, for those who pay for their data."""
    smaller = io.BytesIO()
    with Image.open(io.BytesIO(png)) as picture:
        picture.convert("RGB").quantize(method=Image.Quantize.FASTOCTREE).save(smaller, "PNG")
    return smaller.getvalue()


@cache
def _compiler() -> typst.Compiler:
    template = settings.ASSETS_DIR / "templates" / "poster" / "poster.typ"
    return typst.Compiler(template, root=settings.ASSETS_DIR, font_paths=_fonts())


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[FONTS])
