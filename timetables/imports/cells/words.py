"""Text in a form in which its spellings can be compared."""

import re
import unicodedata
from functools import lru_cache

_LETTERS = str.maketrans(
    {"ı": "i", "ة": "ه", "ۃ": "ه", "ہ": "ه", "ھ": "ه", "ى": "ي", "ی": "ي", "ک": "ك", "ə": "e"}
    | {"ø": "o", "đ": "d", "ł": "l", "٫": ".", "،": ",", "∶": ":", "−": "-", "–": "-", "—": "-"}
    | dict.fromkeys("ـء'’‘`ʻʼʿʾ")
)
_WORD = re.compile(r"[^\W\d_]+|\d+")


def tidy(text: str) -> str:
    """Return one line with plain spaces, and without control characters or direction marks."""
    text = " ".join(text.split())
    return text if text.isprintable() else "".join(filter(str.isprintable, text)).strip()


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Return the text in lower case with ASCII digits, and without accents or apostrophes."""
    if not text.isascii():
        text = "".join(
            str(unicodedata.decimal(letter, letter))
            for letter in unicodedata.normalize("NFKD", text)
            if not unicodedata.category(letter).startswith("M")
        )
    return text.casefold().translate(_LETTERS)


def words(text: str) -> list[str]:
    """Return the runs of letters and of digits, folded."""
    return _WORD.findall(fold(text))
