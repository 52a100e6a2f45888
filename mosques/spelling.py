"""The form in which names are compared, whatever their script, accents or spelling."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Any

from anyascii import anyascii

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

_SOUND_ALIKE = str.maketrans("cqjzp", "kkgdb")
_FULL_WIDTH = {code: code + 0xFEE0 for code in range(ord("a"), ord("|") + 1)}


def fold(text: str) -> str:
    """Text without case, accents, vowel marks or apostrophes, and with ASCII digits."""
    return unicodedata.normalize("NFKD", text).casefold().translate(_FOLDING)


def words_of(text: str) -> list[str]:
    return re.sub(r"[\s\x00-/:-@\[-`{-\x7f·،؟–—]+", " ", fold(text)).split()


def sound_of(word: str) -> str:
    """The consonants of a folded word, which Noor, Nur and النور share; empty if they are too few.

    It is written in full-width letters, which folding takes out of anything that is typed, so that
    a sound and a spelling never match each other.
    """
    letters = re.sub("[^a-z]", "", anyascii(word.removeprefix("ال")).lower())
    letters = re.sub("(?<=[cdgkst])h|d(?=j)|h$|[aeiouvwy]", "", letters)
    letters = re.sub(r"(.)\1+", r"\1", letters.translate(_SOUND_ALIKE))
    return f"|{letters}|".translate(_FULL_WIDTH) if len(letters) > 1 else ""


def search_text_of(entry: Mapping[str, Any]) -> str:
    spellings = fold(" ".join(entry[field] for field in ("name", "city", "address", "slug")))
    sounds = map(sound_of, words_of(f"{entry['name']} {entry['city']}"))
    return f"{spellings} {''.join(sounds)}"
