"""The supplications and verses that a screen may show.

The Qur'an's text is the Tanzil Project's (https://tanzil.net), which must not be changed:
`quran.txt` holds whole lines of it, with its notice. Hadiths have Abd al-Baqi's numbers.
"""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings

from mosques.entry.display import Display
from mosques.entry.screens import Occasion, OwnText, own_texts_of
from mosques.models import Mosque
from timetables.wording.direction import as_typed

QURAN_FILE = Path(__file__).with_name("quran.txt")
_ARABIC_LETTER = re.compile("[\u0621-\u064a\u0671\u06e5\u06e6]")

# Each book's name in Latin and in Arabic letters.
_QURAN = ("Qur’an", "القرآن الكريم")
_BUKHARI = ("Sahih al-Bukhari", "صحيح البخاري")
_MUSLIM = ("Sahih Muslim", "صحيح مسلم")


@dataclass(frozen=True)
class Passage:
    text: str
    book: tuple[str, str]
    place: str


def verses(sura: int, first: int, last: int | None = None) -> Passage:
    """Return whole verses of one sura, each on a line of its own."""
    lines = [_quran()[sura, number] for number in range(first, (last or first) + 1)]
    place = f"{sura}:{first}-{last}" if last else f"{sura}:{first}"
    return Passage("\n".join(lines), _QURAN, f"{place} · tanzil.net")


@cache
def _quran() -> dict[tuple[int, int], str]:
    lines = QURAN_FILE.read_text(encoding="utf-8").splitlines()
    rows = [line.split("|") for line in lines if line[:1].isdigit()]
    return {(int(sura), int(verse)): text for sura, verse, text in rows}


AFTER_ADHAN = [
    Passage(
        "اللَّهُمَّ رَبَّ هَذِهِ الدَّعْوَةِ التَّامَّةِ، وَالصَّلَاةِ الْقَائِمَةِ، "
        "آتِ مُحَمَّدًا الْوَسِيلَةَ وَالْفَضِيلَةَ، وَابْعَثْهُ مَقَامًا مَحْمُودًا الَّذِي وَعَدْتَهُ",
        _BUKHARI,
        "614",
    )
]
AFTER_PRAYER = [
    Passage(
        "أَسْتَغْفِرُ اللَّهَ، أَسْتَغْفِرُ اللَّهَ، أَسْتَغْفِرُ اللَّهَ\n"
        "اللَّهُمَّ أَنْتَ السَّلَامُ وَمِنْكَ السَّلَامُ، تَبَارَكْتَ ذَا الْجَلَالِ وَالْإِكْرَامِ",
        _MUSLIM,
        "591",
    ),
    Passage(
        "سُبْحَانَ اللَّهِ (33)\nالْحَمْدُ لِلَّهِ (33)\nاللَّهُ أَكْبَرُ (33)",
        _MUSLIM,
        "597",
    ),
    Passage(
        "لَا إِلَهَ إِلَّا اللَّهُ وَحْدَهُ لَا شَرِيكَ لَهُ، لَهُ الْمُلْكُ وَلَهُ الْحَمْدُ، وَهُوَ عَلَى كُلِّ شَيْءٍ قَدِيرٌ",
        _MUSLIM,
        "597",
    ),
    verses(2, 255),
]
BETWEEN = [
    *(verses(2, number) for number in (45, 152, 186)),
    verses(4, 103),
    verses(13, 28),
    verses(20, 14),
    verses(94, 5, 6),
]

# For each occasion: its switch in the display's settings, its texts, and its key in the payload.
OFFERED = {
    Occasion.AFTER_ADHAN: ("dua_after_adhan", AFTER_ADHAN, "afterAdhan"),
    Occasion.AFTER_PRAYER: ("adhkar", AFTER_PRAYER, "afterPrayer"),
    Occasion.BETWEEN: ("verses", BETWEEN, "between"),
}


def remembrance_for(mosque: Mosque, display: Display) -> dict[str, list[dict[str, Any]]]:
    """Return for each occasion the offered texts, if chosen, and then the mosque's own."""
    language, own = display.language or mosque.language, own_texts_of(mosque)
    return {
        key: [shown(passage, language) for passage in passages if getattr(display, switch)]
        + [_own(text) for text in own if text.shown is occasion]
        for occasion, (switch, passages, key) in OFFERED.items()
    }


def shown(passage: Passage, language: str) -> dict[str, Any]:
    """Return a passage as a screen holds it, with its book named in the language's letters."""
    book = passage.book[language in settings.LANGUAGES_BIDI]
    source = f"{book} \N{LEFT-TO-RIGHT MARK}{passage.place}"
    return {"text": passage.text, "meaning": "", "source": source, "sacred": True}


def _own(own: OwnText) -> dict[str, Any]:
    return {
        "text": as_typed(own.text),
        "meaning": as_typed(own.meaning),
        "source": as_typed(own.source),
        "sacred": is_arabic(own.text),
    }


def is_arabic(text: str) -> bool:
    """Whether all its letters are Arabic's own. The Qur'an's font lacks Urdu's and Persian's."""
    letters = [each for each in text if each.isalpha()]
    return bool(letters) and all(_ARABIC_LETTER.match(each) for each in letters)
