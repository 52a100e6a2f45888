"""Finding mosques by what people type."""

import unicodedata
from collections.abc import Mapping
from typing import Any


def fold(text: str) -> str:
    """Text without case or accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def search_text_of(entry: Mapping[str, Any]) -> str:
    return fold(" ".join(entry[field] for field in ("name", "city", "address", "slug")))
