"""The languages that Waqt speaks. The settings read this, so it imports nothing of Django's."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal


@dataclass(frozen=True)
class LanguageFacts:
    """What a catalogue cannot say of its language."""

    name: str
    # The clock that its readers are used to, unless that depends on their country.
    hours: Literal[12, 24] | None = 24
    # The first of its own ten digits, where those are in everyday use.
    zero: str = "0"
    right_to_left: bool = False
    # Whether the admins' pages are translated as well as the public ones.
    admin: bool = False


_ARABIC_ZERO = "\N{ARABIC-INDIC DIGIT ZERO}"
_PERSIAN_ZERO = "\N{EXTENDED ARABIC-INDIC DIGIT ZERO}"

# In the order of the menus: by script, and then by their own names.
LANGUAGE_FACTS = {
    "az": LanguageFacts("Azərbaycanca"),
    "id": LanguageFacts("Bahasa Indonesia", admin=True),
    "ms": LanguageFacts("Bahasa Melayu", 12, admin=True),
    "bs": LanguageFacts("Bosanski"),
    "da": LanguageFacts("Dansk"),
    "de": LanguageFacts("Deutsch", admin=True),
    "en": LanguageFacts("English", None, admin=True),
    "es": LanguageFacts("Español", None),
    "fr": LanguageFacts("Français", admin=True),
    "ha": LanguageFacts("Hausa", 12),
    "it": LanguageFacts("Italiano"),
    "sw": LanguageFacts("Kiswahili"),
    "nl": LanguageFacts("Nederlands"),
    "nb": LanguageFacts("Norsk"),
    "uz": LanguageFacts("Oʻzbekcha"),
    "pt": LanguageFacts("Português"),
    "sq": LanguageFacts("Shqip"),
    "so": LanguageFacts("Soomaali", 12),
    "sv": LanguageFacts("Svenska"),
    "tr": LanguageFacts("Türkçe", admin=True),
    "kk": LanguageFacts("Қазақша"),
    "ru": LanguageFacts("Русский"),
    "ur": LanguageFacts("اردو", 12, _PERSIAN_ZERO, right_to_left=True, admin=True),
    "ar": LanguageFacts("العربية", None, _ARABIC_ZERO, right_to_left=True, admin=True),
    "ps": LanguageFacts("پښتو", 12, _PERSIAN_ZERO, right_to_left=True),
    "fa": LanguageFacts("فارسی", 24, _PERSIAN_ZERO, right_to_left=True),
    "ckb": LanguageFacts("کوردی", 12, _ARABIC_ZERO, right_to_left=True),
    "hi": LanguageFacts("हिन्दी", 12, "\N{DEVANAGARI DIGIT ZERO}"),
    "bn": LanguageFacts("বাংলা", 12, "\N{BENGALI DIGIT ZERO}", admin=True),
    "gu": LanguageFacts("ગુજરાતી", 12, "\N{GUJARATI DIGIT ZERO}"),
    "ta": LanguageFacts("தமிழ்", 12),
    "ml": LanguageFacts("മലയാളം", 12),
}
LANGUAGE_NAMES = {code: facts.name for code, facts in LANGUAGE_FACTS.items()}
ADMIN_LANGUAGES = tuple(code for code, facts in LANGUAGE_FACTS.items() if facts.admin)
RIGHT_TO_LEFT = tuple(code for code, facts in LANGUAGE_FACTS.items() if facts.right_to_left)

# Other codes by which browsers ask for these languages.
LANGUAGE_ALIASES = {
    "no": "nb",
    "nn": "nb",
    "prs": "fa",
    "in": "id",
    "ku-arab": "ckb",
    "ku-iq": "ckb",
}

if TYPE_CHECKING:
    Language = str
else:
    Language = Literal[tuple(LANGUAGE_NAMES)]
