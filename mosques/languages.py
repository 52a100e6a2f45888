"""The languages that Waqt speaks. The settings read this, so it imports nothing of Django's."""

from typing import TYPE_CHECKING, Literal

# Each under its own name, in the order of the menus. The source is written in the first.
LANGUAGE_NAMES = {
    "en": "English",
    "ar": "العربية",
    "ur": "اردو",
    "fr": "Français",
    "tr": "Türkçe",
    "id": "Bahasa Indonesia",
    "bn": "বাংলা",
    "de": "Deutsch",
}

if TYPE_CHECKING:
    Language = str
else:
    Language = Literal[tuple(LANGUAGE_NAMES)]
