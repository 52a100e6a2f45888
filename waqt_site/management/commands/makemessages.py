import shutil
from contextlib import chdir
from fnmatch import fnmatch
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.core.management.commands import makemessages

from mosques.languages import ADMIN_LANGUAGES, LANGUAGE_NAMES

# Only admins read the words of these files. Any other file's words are public.
ADMIN_SOURCES = (
    "*/manage/*",
    "mosques/*",
    "templates/forms/*",
    "timetables/compat/sharing.py",
    "timetables/imports/*",
    "timetables/matching/*",
    "timetables/review/*",
    "timetables/wording/sentences.py",
    "waqt_site/django_messages.py",
)


class Command(makemessages.Command):
    """Django's command, which here makes two catalogues: the public words, and the admins'."""

    help = "Bring the catalogues in locale/ up to date with the source, for every language."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        # Line numbers and wrapped lines would change a catalogue with every edit of the source.
        parser.set_defaults(add_location="file", no_wrap=True, no_obsolete=True)

    def handle(self, *args: Any, **options: Any) -> None:
        # An installed package has only part of the source beside its catalogues.
        if not (settings.ASSETS_DIR / "manage.py").exists():
            raise CommandError("Run this in a clone of Waqt's repository.")
        translated = [code for code in LANGUAGE_NAMES if code != settings.LANGUAGE_CODE]
        options["locale"] = options["locale"] or translated
        options["ignore_patterns"] += ["benchmarks", "data", "locale", "tests"]
        self.public, self.admin = map(Path, settings.LOCALE_PATHS)
        with chdir(settings.ASSETS_DIR), TemporaryDirectory() as scratch:
            self.former = Path(shutil.copytree(self.public.parent, Path(scratch, "locale")))
            super().handle(*args, **options)

    def process_files(self, file_list: list[Any]) -> None:
        """Extract the public words, and then those of the admins' that are not among them."""
        for_admins = [file for file in file_list if _is_for_admins(file.path)]
        self.process_locale_dir(str(self.public), [f for f in file_list if f not in for_admins])
        excluded = f"--exclude-file={self.public / self.domain}.pot"
        self.xgettext_options = [*self.xgettext_options, excluded]
        self.process_locale_dir(str(self.admin), for_admins)

    def write_po_file(self, potfile: str, locale: str) -> None:
        """Update one catalogue. A message that comes from the other brings its translation."""
        folder = Path(potfile).parent
        if folder == self.admin and locale not in ADMIN_LANGUAGES:
            return
        other = self.public if folder == self.admin else self.admin
        former = self.former / other.name / locale / "LC_MESSAGES" / f"{self.domain}.po"
        usual = self.msgmerge_options
        self.msgmerge_options = [*usual, f"--compendium={former}"] if former.exists() else usual
        super().write_po_file(potfile, locale)
        self.msgmerge_options = usual


def _is_for_admins(path: str) -> bool:
    return any(fnmatch(Path(path).as_posix(), pattern) for pattern in ADMIN_SOURCES)
