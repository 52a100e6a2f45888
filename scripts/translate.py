"""Bring locale/ up to date with the source, and compile it: python scripts/translate.py

Needs gettext. The compiled catalogues are committed, so that installing Waqt does not.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import polib

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ("mosques", "timetables", "waqt_site", "templates")


def catalogues() -> dict[str, Path]:
    return {path.parts[-3]: path for path in sorted(ROOT.glob("locale/*/LC_MESSAGES/django.po"))}


def source_messages() -> polib.POFile:
    """Every message that the source marks, found in a copy so that nothing is written here."""
    with TemporaryDirectory() as scratch:
        for folder in SOURCES:
            shutil.copytree(ROOT / folder, Path(scratch, folder))
        Path(scratch, "locale").mkdir()
        subprocess.run(
            [sys.executable, "-m", "django", "makemessages", "-v0", "-len", "--add-location=file"],
            cwd=scratch,
            env={key: value for key, value in os.environ.items() if "DJANGO" not in key},
            check=True,
        )
        return polib.pofile(f"{scratch}/locale/en/LC_MESSAGES/django.po")


def updated(old: polib.POFile, messages: polib.POFile) -> polib.POFile:
    """The source's messages, each with the translation that it has."""
    known = {(entry.msgctxt, entry.msgid, entry.msgid_plural): entry for entry in old}
    forms = int(old.metadata["Plural-Forms"].partition("nplurals=")[2][0])
    new = polib.POFile(wrapwidth=0)
    new.header, new.metadata = old.header, old.metadata
    for message in messages:
        entry = polib.POEntry(**vars(message) | {"msgstr_plural": {}})
        if found := known.get((message.msgctxt, message.msgid, message.msgid_plural)):
            entry.msgstr, entry.msgstr_plural = found.msgstr, found.msgstr_plural
        elif message.msgid_plural:
            entry.msgstr_plural = dict.fromkeys(range(forms), "")
        new.append(entry)
    return new


def main() -> None:
    messages = source_messages()
    for language, path in catalogues().items():
        catalogue = updated(polib.pofile(path), messages)
        catalogue.save(path)
        catalogue.save_as_mofile(path.with_suffix(".mo"))
        print(f"{language}: {len(catalogue.untranslated_entries())} to translate")


if __name__ == "__main__":
    main()
