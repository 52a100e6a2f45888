"""Countries, by code and by name."""

import csv
from functools import cache
from importlib.resources import files

from django.utils.translation import get_language

from mosques.places.names import compact

_ALIASES = {
    "AE": "UAE, Emirates, الإمارات",
    "BA": "Bosnia, Bosna i Hercegovina",
    "CD": "DRC, DR Congo, Democratic Republic of Congo",
    "CZ": "Czech Republic",
    "ES": "España",
    "GB": "UK, Britain, Great Britain, England, Scotland, Wales, Northern Ireland, بريطانيا",
    "IR": "Islamic Republic of Iran",
    "IT": "Italia",
    "KR": "Korea, Republic of Korea",
    "MK": "Macedonia",
    "MM": "Burma",
    "NL": "Holland, Nederland",
    "NO": "Norge",
    "PS": "Palestine, State of Palestine, فلسطين",
    "RU": "Russian Federation, Россия",
    "SA": "KSA, Saudi, Kingdom of Saudi Arabia, السعودية",
    "SE": "Sverige",
    "SY": "Syrian Arab Republic",
    "TR": "Turkey",
    "US": "America, United States of America, أمريكا",
}


def country_code(text: str) -> str | None:
    """The two-letter code for a code, a common alias or a name in one of our languages."""
    key = compact(text)
    return _codes().get(key) or _codes().get(key.removeprefix("the"))


def country_codes() -> list[str]:
    return sorted(_countries())


def country_name(code: str) -> str:
    """In the active language."""
    names = _countries().get(code, {})
    return names.get((get_language() or "en").partition("-")[0]) or names.get("en", code)


@cache
def _countries() -> dict[str, dict[str, str]]:
    text = files(__package__).joinpath("lists", "countries.tsv").read_text(encoding="utf-8")
    return {row["code"]: row for row in csv.DictReader(text.splitlines(), delimiter="\t")}


@cache
def _codes() -> dict[str, str]:
    codes = {compact(name): code for code, row in _countries().items() for name in row.values()}
    for code, aliases in _ALIASES.items():
        codes |= dict.fromkeys(map(compact, aliases.split(",")), code)
    return codes
