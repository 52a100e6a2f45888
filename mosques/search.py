"""Finding mosques by what people type."""

import unicodedata
from collections.abc import Mapping
from typing import Any

# Letters that Unicode does not take apart, and those that Arabic, Persian and Urdu keyboards
# write differently.
_ALIKE = {
    "i": "ı",
    "o": "ø",
    "l": "ł",
    "d": "đð",
    "h": "ħ",
    "e": "əǝ",
    "ae": "æ",
    "oe": "œ",
    "th": "þ",
    "ا": "ٱ",
    "ي": "ىیېے",
    "ك": "کڪ",
    "ه": "ةہھۃە",
    "ن": "ں",
    "": "ـ'’‘`ʻʼʾʿ",
}


class _Folding(dict[int, str]):
    """A table for `str.translate` that learns each character when it first meets it."""

    def __missing__(self, code: int) -> str:
        letter = chr(code)
        if unicodedata.category(letter) in ("Cn", "Co", "Cs"):
            return ""
        if unicodedata.combining(letter) or unicodedata.category(letter) == "Cf":
            self[code] = ""
        else:
            self[code] = str(unicodedata.decimal(letter, letter))
        return self[code]


_FOLDING = _Folding({ord(letter): plain for plain, alike in _ALIKE.items() for letter in alike})


def fold(text: str) -> str:
    """Text without case, accents, vowel marks or apostrophes, and with ASCII digits."""
    return unicodedata.normalize("NFKD", text).casefold().translate(_FOLDING)


def search_text_of(entry: Mapping[str, Any]) -> str:
    return fold(" ".join(entry[field] for field in ("name", "city", "address", "slug")))
