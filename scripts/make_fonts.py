"""Rebuild the pages' and the posters' fonts, and fonts.css, from the @fontsource packages.

    npm install --prefix DIR @fontsource/{amiri-quran,noto-{sans,serif,nastaliq-urdu}} \\
        @fontsource/noto-sans-{arabic,bengali,devanagari,gujarati,malayalam,tamil}
    .venv/bin/python -m scripts.make_fonts DIR

The packages split a font by script. Typst takes one file for a family and weight, and cannot read
woff2, so for posters the parts are joined again.
"""

import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from fontTools.merge import Merger
from fontTools.subset import Options, Subsetter, parse_unicodes
from fontTools.ttLib import TTFont

from mosques.languages import LANGUAGE_NAMES

ROOT = Path(__file__).resolve().parent.parent
FOR_PAGES = ROOT / "static" / "fonts"
FOR_POSTERS = ROOT / "timetables" / "exports" / "fonts"
FAMILY_NAME_IDS = (1, 16)


@dataclass(frozen=True)
class Part:
    """A file that a browser fetches when a page has one of these characters."""

    name: str
    characters: str
    # The package's files from which these characters are cut, unless one is taken whole.
    cut_from: tuple[str, ...] = ()
    # The only OpenType features that a cut keeps, where not all the usual ones are needed.
    features: tuple[str, ...] = ()


# Where ranges overlap, a browser takes the later part. The letters of our own languages are moved
# out of latin-ext, which would otherwise cost a Turkish or Bosnian page 180 kB.
EUROPEAN = (
    Part("latin-ext", "U+0100-02FF, U+1E00-1EFF"),
    Part(
        "latin",
        "U+0000-00FF, U+0131, U+0152-0153, U+02BB-02BC, U+2000-200B, U+2010-2065, U+20AC, U+2212, "
        "U+0106-0107, U+010C-010D, U+0110-0111, U+011E-011F, U+0130, U+015E-0161, U+017D-017E, "
        "U+0181, U+018A, U+018F, U+0198-0199, U+01B3-01B4, U+0253, U+0257, U+0259, "
        # Those with which Arabic names are written in Latin, as in "Masjid al-Raḥmān".
        "U+0100-0101, U+012A-012B, U+016A-016B, U+02BE-02BF, U+1E0C-1E0D, U+1E24-1E25, "
        "U+1E62-1E63, U+1E6C-1E6D, U+1E92-1E93",
        cut_from=("latin", "latin-ext"),
        features=("ccmp", "kern", "liga", "locl", "mark", "mkmk", "tnum"),
    ),
    Part("cyrillic-more", "U+0400-045F, U+0490-04E9", cut_from=("cyrillic", "cyrillic-ext")),
)
JOINERS = "U+200C-200D"
ARABIC = Part(
    "arabic", f"U+0600-06FF, U+0750-077F, U+08A0-08FF, {JOINERS}, U+FB50-FDFF, U+FE70-FEFC"
)
QURAN = Part("arabic", f"U+0020, U+0600-06FF, U+08A0-08FF, {JOINERS}, U+FB50-FDFF, U+FE70-FEFC")
SCRIPTS = (
    ARABIC,
    Part("bengali", f"U+0964-0965, U+0980-09FE, {JOINERS}"),
    Part("devanagari", f"U+0900-097F, {JOINERS}"),
    Part("gujarati", f"U+0A80-0AFF, {JOINERS}"),
    Part("malayalam", f"U+0D00-0D7F, {JOINERS}"),
    Part("tamil", f"U+0B82-0BFA, {JOINERS}"),
)
FONTS = [
    ("Noto Sans", 400, EUROPEAN),
    ("Noto Sans", 600, EUROPEAN),
    ("Noto Serif", 600, EUROPEAN),
    *((f"Noto Sans {p.name.title()}", weight, (p,)) for p in SCRIPTS for weight in (400, 600)),
    ("Noto Nastaliq Urdu", 400, (ARABIC,)),
    ("Amiri Quran", 400, (QURAN,)),
]


def main(folder: str) -> None:
    packages = Path(folder, "node_modules", "@fontsource")
    rules = ["/* Noto and Amiri, under OFL.txt. scripts/make_fonts.py writes this file. */"]
    covered: set[int] = set()
    for family, weight, parts in FONTS:
        package = family.lower().replace(" ", "-")
        source = str(packages / package / "files" / f"{package}-{{}}-{weight}-normal.woff2")
        for part in parts:
            name = f"{package}-{part.name}-{weight}.woff2"
            write_for_pages(part, source, FOR_PAGES / name)
            rules.append(font_face(family, weight, name, part.characters))
        if QURAN in parts:  # Only screens show it.
            continue
        names = dict.fromkeys(name for part in parts for name in part.cut_from or (part.name,))
        font = joined([source.format(name) for name in names])
        for name_id in FAMILY_NAME_IDS:
            font["name"].setName(family, name_id, platformID=3, platEncID=1, langID=0x409)
        font.save(FOR_POSTERS / f"{package}-{weight}.ttf")
        if "Sans" in family:
            covered |= font.getBestCmap().keys()
    rules += map(write_for_menu, SCRIPTS)
    (FOR_PAGES / "fonts.css").write_text("\n".join([*rules, ""]))
    characters = "".join(filter(str.isprintable, map(chr, sorted(covered))))
    (FOR_POSTERS / "characters.txt").write_text(f"{characters}\n", encoding="utf-8")


def font_face(family: str, weight: int, file: str, characters: str) -> str:
    return (
        f'@font-face {{\n  font-family: "{family}"; font-weight: {weight}; '
        f'font-display: swap;\n  src: url("{file}") format("woff2");\n'
        f"  unicode-range: {characters};\n}}"
    )


def write_for_menu(script: Part) -> str:
    """Cut the letters of the languages' own names out of a script's font, and return their rule."""
    letters = set(map(ord, "".join(LANGUAGE_NAMES.values()))) & set(
        parse_unicodes(script.characters)
    )
    characters = ", ".join(f"U+{letter:04X}" for letter in sorted(letters))
    source = str(FOR_PAGES / f"noto-sans-{script.name}-{{}}-400.woff2")
    name = f"language-names-{script.name}.woff2"
    write_for_pages(Part("names", characters, (script.name,)), source, FOR_PAGES / name)
    return font_face("Language Names", 400, name, characters)


def write_for_pages(part: Part, source: str, target: Path) -> None:
    if not part.cut_from:
        shutil.copyfile(source.format(part.name), target)
        return
    font = joined([source.format(name) for name in part.cut_from])
    options = Options(hinting=False)
    options.layout_features = list(part.features) or options.layout_features
    cutter = Subsetter(options)
    cutter.populate(unicodes=parse_unicodes(part.characters))
    cutter.subset(font)
    font.flavor = "woff2"
    font.save(target)


def joined(parts: list[str]) -> TTFont:
    """One font of these files, dated as the first, so that a rebuild gives the same bytes."""
    with tempfile.TemporaryDirectory() as scratch:
        fonts = [TTFont(part, recalcTimestamp=False) for part in parts]
        paths = [Path(scratch, Path(part).stem) for part in parts]
        for font, path in zip(fonts, paths, strict=True):
            font.flavor = None
            font.save(path)
        whole = Merger().merge(list(map(str, paths))) if len(fonts) > 1 else fonts[0]
    whole.recalcTimestamp = False
    whole["head"].created = whole["head"].modified = fonts[0]["head"].modified
    return whole


if __name__ == "__main__":
    main(sys.argv[1])
