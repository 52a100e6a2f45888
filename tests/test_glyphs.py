"""Our own fonts draw every language, and a browser fetches only those of the page's script."""

import re
import unicodedata
from functools import cache

import polib
import pytest
from fontTools.subset import parse_unicodes
from fontTools.ttLib import TTFont

from mosques.actions import change_mosque
from mosques.languages import LANGUAGE_FACTS
from tests.waqt_site.processes import ROOT
from timetables.exports.lettering import FONTS as POSTERS_FONTS

PAGES_FONTS = ROOT / "static" / "fonts"
FACE = re.compile(
    r'font-family: "(.+?)"; font-weight: (\d+);.*?url\("(.+?)"\).*?unicode-range: (.+?);', re.S
)
PAGES = {"": ".sheet", "2027/09/": ".grid", "display/": "[data-prayer=isha]"}
SCRIPTS = {
    **dict.fromkeys(["ar", "ckb", "fa", "ps", "ur"], "arabic"),
    **dict.fromkeys(["kk", "ru"], "cyrillic"),
    "bn": "bengali",
    "gu": "gujarati",
    "hi": "devanagari",
    "ml": "malayalam",
    "ta": "tamil",
}
# The families and weights in which a page sets its text.
STYLES = """() => [...new Set(
  [...document.querySelectorAll("body *:not(.languages *)")]
    .filter((each) => each.checkVisibility())
    .filter((each) => [...each.childNodes].some((node) => node.nodeType === 3 && node.data.trim()))
    .map((each) => getComputedStyle(each))
    .map((style) => `${style.fontWeight > 500 ? 600 : 400}|${style.fontFamily}`),
)]"""
# The names in a table that are cut short, or broken inside a word.
MAIMED = """() => [...document.querySelectorAll(".grid thead span, .prayer > span")]
  .filter((name) => {
    const range = document.createRange();
    range.selectNode(name.firstChild);
    const lines = new Set([...range.getClientRects()].map((line) => line.top));
    const words = name.firstChild.data.trim().split(/[ -]/);
    return lines.size > words.length || name.scrollWidth > name.clientWidth + 1;
  })
  .map((name) => name.textContent)"""
FETCHED = """async () => {
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  return performance.getEntriesByType("resource").map((entry) => entry.name);
}"""


@cache
def letters_of(language):
    """All that a language's public words and its own digits need drawn."""
    path = ROOT / f"locale/public/{'de' if language == 'en' else language}/LC_MESSAGES/django.po"
    text = "".join(
        entry.msgid if language == "en" else entry.msgstr + "".join(entry.msgstr_plural.values())
        for entry in polib.pofile(path)
    )
    digits = {chr(ord(LANGUAGE_FACTS[language].zero) + number) for number in range(10)}
    return {each for each in set(text) | digits if unicodedata.category(each)[0] not in "CZ"}


@cache
def drawn_by(file):
    with TTFont(file) as font:
        return set(map(chr, font.getBestCmap()))


@cache
def drawn_in(family, weight):
    """What the stylesheet's faces of that family draw, at the nearest weight that it has."""
    faces = [f for f in FACE.findall((PAGES_FONTS / "fonts.css").read_text()) if f[0] == family]
    return {
        letter
        for _, _, file, ranges in [face for face in faces if face[1] == weight] or faces
        for letter in drawn_by(PAGES_FONTS / file) & set(map(chr, parse_unicodes(ranges)))
    }


def faults_of(page, language):
    fetched = [name.rpartition("/")[2] for name in page.evaluate(FETCHED) if ".woff2" in name]
    own = re.compile(rf"-(latin|{SCRIPTS.get(language, 'latin')}(-more)?)-\d00\.")
    faults = [f"fetches {name}" for name in fetched if not own.search(name)]
    styles = page.evaluate(STYLES)
    assert fetched and styles
    for weight, families in (style.split("|") for style in styles):
        drawn = [drawn_in(family.strip('" '), weight) for family in families.split(",")]
        if missing := letters_of(language).difference(*drawn):
            faults.append(f"{families} lacks {''.join(sorted(missing))}")
    if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        faults.append("is too wide")
    return faults + [f"has no room for {name}" for name in page.evaluate(MAIMED)]


@pytest.mark.parametrize("weight", [400, 600])
def test_the_posters_fonts_have_every_letter_of_every_language(weight):
    drawn = [drawn_by(file) for file in POSTERS_FONTS.glob(f"noto-sans*-{weight}.ttf")]
    missing = {code: letters_of(code).difference(*drawn) for code in LANGUAGE_FACTS}
    assert {code: letters for code, letters in missing.items() if letters} == {}


def test_the_menu_draws_the_names_in_scripts_that_a_device_may_lack():
    names = "".join(LANGUAGE_FACTS[code].name for code in SCRIPTS if SCRIPTS[code] != "cyrillic")
    assert set(names) <= drawn_in("Language Names", "400")


def test_each_language_fits_its_pages_and_screen_in_its_own_scripts_fonts(new_page, make_mosque):
    mosque, faults = make_mosque(clock=12, own_digits=True), []
    for language in LANGUAGE_FACTS:
        change_mosque(mosque, {"language": language}, action="profile")
        # A browser of its own, since Chromium lists the fonts in its cache as fetched.
        page = new_page(service_workers="block")
        for path, ready in PAGES.items():
            page.goto(f"{mosque.get_absolute_url()}{path}?lang={language}")
            page.wait_for_selector(f"html[lang={language}] {ready}")
            faults += [f"{language} /{path} {fault}" for fault in faults_of(page, language)]
        page.close()
    assert not faults, "\n".join(faults)
