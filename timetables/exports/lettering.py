"""Users' text, made fit for the fonts and the lines of a poster."""

import re
import unicodedata
from functools import cache
from pathlib import Path

from anyascii import anyascii

from timetables.wording.direction import as_typed

FONTS = Path(__file__).parent / "fonts"

_LONG_RUN = re.compile(r"([!-~]{20}|\S{40})(?=\S{10})")
_JOINERS = "\N{ZERO WIDTH NON-JOINER}\N{ZERO WIDTH JOINER}"


def printable(text: str) -> str:
    """It keeps its own direction in a poster of either, and has somewhere to break."""
    letters = "".join(map(_drawn, unicodedata.normalize("NFC", text)))
    breakable = _LONG_RUN.sub("\\1\N{ZERO WIDTH SPACE}", " ".join(letters.split()))
    return breakable and f"\N{FIRST STRONG ISOLATE}{as_typed(breakable)}\N{POP DIRECTIONAL ISOLATE}"


def _drawn(character: str) -> str:
    """Where the fonts lack it, a letter is spelt in Latin letters, and an emoji is left out."""
    if character in _characters():
        return character
    return "" if unicodedata.category(character) == "So" else anyascii(character)


@cache
def _characters() -> frozenset[str]:
    return frozenset((FONTS / "characters.txt").read_text(encoding="utf-8") + _JOINERS)
