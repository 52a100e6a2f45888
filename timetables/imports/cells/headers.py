"""What the words above a column say about it. Spellings that are not here are left to the Sun."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from functools import lru_cache
from typing import Any

from engine.terms import Madhab
from timetables.imports.cells.date_names import names_ramadan
from timetables.imports.cells.words import fold, words


class Kind(StrEnum):
    BEGINS = auto()
    ADHAN = auto()  # the beginning, unless another column gives that
    KHUTBAH = auto()
    PRAYER = auto()  # the iqamah, if another column gives the beginning
    IQAMAH = auto()


OTHER = "other"  # a time that is known not to be one of ours
LONGEST_HEADING = 40  # characters; a longer cell is a title or a note
MIN_NAMED_TIMES = 3  # in a line of headings
_SHORTEST_PART, _LONGEST_PART = 3, 12  # letters of a word that is run together with others
_LONGEST_RUN = 30  # letters of them all; a longer word is not tried, as that takes long

# In each table, a heading with words of two lines means the earlier line.
_TIMES = {
    OTHER: "taraweeh tarawih teravih tarawi taravih tahajjud qiyam midnight middle "
    "minuit kible qibla kiblat makruh makrooh dahwa kubra tomorrow التراويح تراويح منتصف الثلث "
    "نيمه mitternacht middernacht",
    "suhoor": "sehri sehar sahar sahri sahur suhur suhoor suhour sahoor sehur سحري سحر سحور "
    "সেহরি সাহরি সেহরী সাহরী",
    "fajr": "fajr fajar fadjr fadschr fejr fecr fjr fazar fojor sobh subh soubh subuh shubuh sabah "
    "sabahu sabahi sadiq zora dawn bomdod فجر صبح ফজর фаджр",
    "imsak": "imsak imsaku imsyak امساك",
    "sunrise": "sunrise rise shuruk shuruq shurooq shorouk shurouq shourouk chourouk chourouq "
    "chorouk shoroeq syuruk syuruq terbit gunes lindja izlazak sonnenaufgang zonsopgang lever "
    "soluppgang soloppgang tulu شروق طلوع সূর্যোদয় восход",
    "duha": "duha dhuha doha ishraq ishraaq israk chasht ضحي اشراق",
    "dhuhr": "dhuhr duhr zuhr zohr zohor dohr dhohr dhor dhur duhur dhuhur zuhur zuhar zohar "
    "dhuhar dzuhur dhouhr thuhr ogle dreka podne noon midday zohrain zuhrain dhuhrain "
    "ظهر যোহর জোহর зухр",
    "asr": "asr asar ashar aser ikindi ikindia ikindija mithl عصر আসর аср",
    "maghrib": "maghrib magrib magreb maghreb maghribain iftar iftari iftor aksam akshami "
    "مغرب افطار মাগরিব ইফতার магриб",
    "sunset": "sunset set ghurub coucher sonnenuntergang غروب সূর্যাস্ত",
    "isha": "isha icha esha ishaa ischa ishaq isyak isya yatsi jacia jacija عشاء এশা ইশা иша",
    "jumuah": "jumuah jumua jumah juma jumuha jumaat jumat joumoua jomoa cuma xhuma dzuma friday "
    "khutbah khutba khotba hutbe جمعه خطبه জুমা",
    "zawal": "zawal zawaal zeval istiwa زوال",
}
_KINDS = {
    Kind.IQAMAH: "iqamah iqama iqamat iqomah ikamet kamet iqaamah iqamaat ikama iq jamah jamaah "
    "jamat jamaat jama jammat jemaah cemaat congregation congregational cong jam jmt j "
    "اقامه اقامت جماعه جماعت জামাত ইকামত",
    Kind.KHUTBAH: "khutbah khutba khotba hutbe sermon خطبه",
    Kind.BEGINS: "begins begin beginning beginnings start starts starting debut beginn entry b "
    "بدايه دخول শুরু",
    Kind.ADHAN: "adhan athan azan adzan ezan adan azaan اذان আযান",
    Kind.PRAYER: "salat salah salaah prayer namaz priere صلاه نماز",
}
_MADHABS = {
    Madhab.HANAFI: "hanafi hanefi hanafee mithlayn حنفي",
    Madhab.STANDARD: "standard shafi shafii shafie shafe safi maliki شافعي",
}
_NUMBERS = {1: "1 first i awwal evvel اول", 2: "2 second ii thani sani ثاني", 3: "3 third iii"}
_DATES = {
    "hijri": "hijri hijrah hijriah hijriyah hicri hidjri hegire islamic ramadan ramadhan ramazan "
    "ramzan roza fast lunar ah هجري رمضان",
    "count": "no nr num id row index sn",
    "date": "date datum tarikh tarih tanggal tgl fecha data dato miladi masehi gregorian تاريخ "
    "ميلادي তারিখ дата",
    "day": "day dag tag jour gun hari dia dita dan يوم",
    "month": "month mois monat maand manad ay bulan mes muaji mjesec شهر ماه মাস",
    "year": "year annee jahr jaar yil tahun سنه",
}
_ENDS = {True: "end ends ending last fin ختم শেষ"}
_FILLERS = {True: "time times al el as ul sun of st nd rd th وقت"}
# Transliteration varies more than a list can hold. These patterns are tried on squeezed words.
_SPELT_LIKE = {
    "fajr": r"f[ae]d?[jgz][aeiou]?r",
    "suhoor": r"s[aeou]+h[aeou]*r[iy]?",
    "shuruq": r"(sh|s?ch|sy|sj)[ou]+r[oue]+[qk]",
    "dhuhr": r"(dh|dz|th|zh?|d)[ou]+h[aeiou]?r",
    "asr": r"as[aeiu]?r",
    "maghrib": r"m[ao][gq]h?a?r[ie]*[bv]",
    "isha": r"[ie](sh|s?ch|sy|sj)a[hiek]?",
    "iqamah": r"[ie][qkg]h?[ao]m([ae][ht]?h?)?",
    "jamah": r"d?j[ae]ma?[aei]?(th?|h)",
    "adhan": r"[ae](dh|th|dz|zh?)[ao]n",
}
_FAST = {"fast", "roza"}  # which begins with Fajr and ends with Maghrib
_TARAWEEH_AFTER = re.compile(r"\w.*(t[ae]ra[wv]|تراويح)")  # Isha's heading in Ramadan
# What programs write over a column that had no heading.
_PLACEHOLDER = re.compile(r"(?i)(unnamed:|column|colonne|spalte|field|__empty)[ _]?\d*(_level_\d)?")
_TABLES: tuple[dict[Any, str], ...] = (_TIMES, _KINDS, _MADHABS, _NUMBERS, _DATES, _ENDS, _FILLERS)


@dataclass(frozen=True)
class Header:
    text: str = field(default="", compare=False)
    time: str | None = None
    kind: Kind | None = None
    madhab: Madhab | None = None
    number: int | None = None
    date: str | None = None
    all_known: bool = field(default=False, compare=False)
    inherited: bool = field(default=False, compare=False)  # its time is from a heading above
    moved: bool = field(default=False, compare=False)  # it means what the next heading says

    @property
    def is_about_times(self) -> bool:
        return bool(self.time or self.kind or self.madhab)

    def under(self, group: "Header") -> "Header":
        """Return it with what a heading above it adds."""
        time = self.time or group.time
        if group.time == "jumuah" or (self.time == "jumuah" and self.kind is Kind.KHUTBAH):
            time = "jumuah" if self.time in (None, "jumuah") else time
        # "Ramadan" may stand over civil dates as their title, but "Islamic calendar" does not.
        is_calendar = group.date == "hijri" and not names_ramadan(group.text)
        return Header(
            f"{group.text} {self.text}".strip(),
            time,
            group.kind if self.kind in (None, Kind.PRAYER) and group.kind else self.kind,
            self.madhab or group.madhab,
            self.number or group.number,
            "hijri" if self.date and is_calendar else self.date or group.date,
            inherited=self.inherited or bool(self.text and not self.time),
        )


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    """Return what the known words of a heading mean."""
    if _PLACEHOLDER.fullmatch(text):
        return Header()
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)
    pieces = [_known_words(word) for word in words(spaced)]
    found = {word for piece in pieces for word in piece}
    time, kind, madhab, number, date, ends, _ = (
        next((meaning for meaning, known in table if known & found), None) for table in _LOOKUPS
    )
    times = {meaning for meaning, known in _LOOKUPS[0] if known & found}
    if found & _FAST and (ends or kind is Kind.BEGINS) and time in (None, "maghrib"):
        time, kind, date = "maghrib" if ends else "suhoor", None, None
    elif times == {OTHER, "isha"} and _TARAWEEH_AFTER.search(fold(text)):
        time = "isha"
    elif times >= {"suhoor", "fajr"} or (ends and times >= {"imsak", "fajr"}):
        time = "fajr"  # one column for both, as under "Sehri ends / Fajr"
    elif ends and time not in ("suhoor", "imsak") and (time or "third" in found):
        time = "sunrise" if time == "fajr" else OTHER
    return Header(text, time, kind, madhab, number, date, all_known=all(pieces))


def names_prayers(cells: Sequence[str]) -> bool:
    """Whether a line is one of headings, and not a note that mentions a prayer or two."""
    times = {read_header(cell).time for cell in cells if len(cell) < LONGEST_HEADING}
    return len(times - {None}) >= MIN_NAMED_TIMES


def _squeezed(word: str) -> str:
    """Return the word without doubled letters and the Arabic article, where spellings differ.

    A PDF's text may have the article's letters swapped with a following alef.
    """
    return word if word in ("ii", "iii") else re.sub(r"(\D)\1+", r"\1", re.sub("^ا?ال", "", word))


def _known_words(word: str) -> list[str]:
    """Return the word itself, or the ones that it is run together from, as in FAJRIQAMAH."""
    if (whole := _squeezed(word)) in _KNOWN:
        return [whole]
    if alike := [usual for usual, pattern in _SPELT_LIKE.items() if re.fullmatch(pattern, whole)]:
        return alike[:1]
    longest = min(len(word) - _SHORTEST_PART, _LONGEST_PART) if len(word) < _LONGEST_RUN else 0
    for cut in reversed(range(_SHORTEST_PART, longest + 1)):
        if (first := _squeezed(word[:cut])) in _KNOWN and (rest := _known_words(word[cut:])):
            return [first, *rest]
    return []


_LOOKUPS = [
    [(meaning, frozenset(map(_squeezed, words(spelt)))) for meaning, spelt in table.items()]
    for table in _TABLES
]
_KNOWN = frozenset().union(*(known for table in _LOOKUPS for _, known in table))
