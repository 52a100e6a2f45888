"""Rebuild timetables/exports/fonts/ from the @fontsource packages. Typst cannot read woff2.

    npm install --prefix DIR @fontsource/noto-{sans,serif,sans-arabic,sans-bengali,nastaliq-urdu}
    uv run --no-project --with fonttools --with brotli scripts/make_print_fonts.py DIR

The packages split a font by script. Typst takes one file for a family and weight, so they are
joined again.
"""

import sys
import tempfile
from pathlib import Path

from fontTools.merge import Merger
from fontTools.ttLib import TTFont

TARGET = Path(__file__).resolve().parent.parent / "timetables" / "exports" / "fonts"
EUROPEAN = ("latin", "latin-ext", "cyrillic", "cyrillic-ext")
FONTS = [
    ("Noto Sans", 400, EUROPEAN),
    ("Noto Sans", 600, EUROPEAN),
    ("Noto Serif", 600, EUROPEAN),
    ("Noto Sans Arabic", 400, ("arabic",)),
    ("Noto Sans Arabic", 600, ("arabic",)),
    ("Noto Sans Bengali", 400, ("bengali",)),
    ("Noto Sans Bengali", 600, ("bengali",)),
    ("Noto Nastaliq Urdu", 400, ("arabic",)),
]
FAMILY_NAME_IDS = (1, 16)


def main(folder: str) -> None:
    TARGET.mkdir(exist_ok=True)
    covered: set[int] = set()
    for family, weight, scripts in FONTS:
        package = family.lower().replace(" ", "-")
        files = Path(folder, "node_modules", "@fontsource", package, "files")
        font = joined([files / f"{package}-{script}-{weight}-normal.woff2" for script in scripts])
        for name_id in FAMILY_NAME_IDS:
            font["name"].setName(family, name_id, platformID=3, platEncID=1, langID=0x409)
        font.save(TARGET / f"{package}-{weight}.ttf")
        if "Sans" in family:
            covered |= font.getBestCmap().keys()
    characters = "".join(filter(str.isprintable, map(chr, sorted(covered))))
    (TARGET / "characters.txt").write_text(f"{characters}\n", encoding="utf-8")


def joined(parts: list[Path]) -> TTFont:
    with tempfile.TemporaryDirectory() as scratch:
        fonts = [TTFont(part, recalcTimestamp=False) for part in parts]
        paths = [Path(scratch, part.stem) for part in parts]
        for font, path in zip(fonts, paths, strict=True):
            font.flavor = None
            font.save(path)
        return Merger().merge(list(map(str, paths))) if len(fonts) > 1 else fonts[0]


if __name__ == "__main__":
    main(sys.argv[1])
