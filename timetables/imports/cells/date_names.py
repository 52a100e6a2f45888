"""The names of months and weekdays, from Django's own translations and a few more."""

import gettext
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import django.conf

from timetables.imports.cells.words import words

# Where two languages disagree about a word, the earlier one wins.
_LANGUAGES = (
    "en ar ar_DZ fr tr id ms de nl ur bn sv nb da sq bs es it pt ru fa az uz kk ky tg sw hi ta ml "
    "th fi pl ro bg mk sr uk el hu ckb af ca"
)
_ABBREVIATION = 3  # letters; fewer cannot tell March from May
_SHORTEST_WEEKDAY = 2  # letters, as in Mo and Di
_MONTHS = "January February March April May June July August September October November December"
_WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
_MORE_MONTHS = (
    "كانون الثاني,شباط,آذار,نيسان,أيار,حزيران,تموز,آب,أيلول,تشرين الأول,تشرين الثاني,كانون الأول",
    "كانون ثاني,,,,مايس,,,,,تشرين أول,تشرين ثاني,كانون أول",
    "كانون 2,,,,,,,,,تشرين 1,تشرين 2,كانون 1",
    "يناير,فبراير,مارس,أبريل,مايو,يونيو,يوليو,أغسطس,سبتمبر,أكتوبر,نوفمبر,ديسمبر",
    ",,,,ماي,يونيه,يوليوز,غشت,شتنبر,,نونبر,دجنبر",
    "جانفي,فيفري,,أفريل,,جوان,جويلية,أوت,,,,",
    "جانفيه,فيفريه,,افريل,,,جويلة,أوط,,,,",
    "Jänner,Pebruari,Mrz,,,,,Agt,Sept,,Nopember,Dis",
    ",Feber,Maerz,,,,,Ags,,,,",
    ",,Mrt,,,,,Ogo,,,,",
)
_MORE_WEEKDAYS = (",,,,Jumat,,Ahad", ",,,,Jumuah,,", ",,,,Jummah,,", ",,,,Juma,,")
_RAMADAN = re.compile(r"ram(a[dz]h?[ao]n\w*)?|rmdn|rmzn|رمضان|রমজন")
_HIJRI = re.compile(
    r"muh(ar+[ae]m)?|saf([ae]r)?|rab(i\w*)?|rebi\w+|j[ua]mad\w*|cem[aâ][zd]\w+|raj(ab)?|recep"
    r"|[sc][hy]?a+ban|ram(a[dz]h?[ao]n\w*)?|[sc][hy]?[ae][wv]+al|(dh|z|dz)[ui]l?\w*(hi[jc]+|[qk]a|qi)\w*"
    r"|shbn|rmdn|rmzn|shwl|rejab|zulkaedah|rbt|jmd|dhu|dhul|zul|محرم|صفر|ربيع|جمادي|رجب|شعبان|رمضان|شوال|القعده|الحجه|রমজন"
)


def months_in(text: str, *, cut_short: bool = True) -> list[int]:
    """Return the months that a text names. With `cut_short`, three letters are enough."""
    names = _month_names(cut_short)
    found = words(text)
    pairs = map(" ".join, zip(found, [*found[1:], ""], strict=False))
    months = (names.get(pair) or names.get(word) for pair, word in zip(pairs, found, strict=True))
    return [month for month in months if month]


def weekdays_in(text: str) -> frozenset[int]:
    """Return the weekdays that a word of the text could be short for; Monday is 0."""
    names = _weekday_names()
    return frozenset().union(*(names.get(word, ()) for word in words(text)))


def names_hijri_month(text: str) -> bool:
    return any(_HIJRI.fullmatch(word) for word in words(text))


def names_ramadan(text: str) -> bool:
    return any(_RAMADAN.fullmatch(word) for word in words(text))


@cache
def _month_names(cut_short: bool) -> dict[str, int]:
    names: dict[str, int] = {}
    for index, name in _spellings(_MONTHS, _MORE_MONTHS):
        if len(name) >= _ABBREVIATION or not name.isascii():
            names.setdefault(name, index + 1)
    for name, month in list(names.items()) if cut_short else ():
        for length in range(_ABBREVIATION, len(name)) if " " not in name else ():
            names.setdefault(name[:length], month)
    return names


@cache
def _weekday_names() -> dict[str, set[int]]:
    names = defaultdict(set)
    for weekday, name in _spellings(_WEEKDAYS, _MORE_WEEKDAYS):
        word = name.split()[-1]
        for length in range(_SHORTEST_WEEKDAY, len(word) + 1):
            names[word[:length]].add(weekday)
    return dict(names)


def _spellings(english: str, more: tuple[str, ...]) -> Iterator[tuple[int, str]]:
    lists = []
    for catalogue in _catalogues():
        for spell in (
            str,
            lambda name: name[:_ABBREVIATION],
            lambda name: name[:_ABBREVIATION].lower(),
        ):
            lists.append([catalogue.gettext(spell(name)) for name in english.split()])
        lists.append([catalogue.pgettext("alt. month", name) for name in english.split()])
    for names in [*(line.split(",") for line in more), *lists]:
        for index, name in enumerate(names):
            if (folded := " ".join(words(name))) and not folded.isdigit():
                yield index, folded


@cache
def _catalogues() -> list[gettext.NullTranslations]:
    folder = Path(django.conf.__file__).parent / "locale"
    return [
        gettext.translation("django", folder, [language], fallback=True)
        for language in _LANGUAGES.split()
    ]
