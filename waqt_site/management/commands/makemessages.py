from contextlib import chdir
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.core.management.commands import makemessages


class Command(makemessages.Command):
    """Django's command with Waqt's defaults, so that everyone's catalogues come out alike."""

    help = "Bring the catalogues in locale/ up to date with the source, for every language."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        # Line numbers and wrapped lines would change a catalogue with every edit of the source.
        parser.set_defaults(add_location="file", no_wrap=True, no_obsolete=True)

    def handle(self, *args: Any, **options: Any) -> None:
        # An installed package has only part of the source beside its catalogues.
        if not (settings.ASSETS_DIR / "manage.py").exists():
            raise CommandError("Run this in a clone of Waqt's repository.")
        translated = [code for code, _ in settings.LANGUAGES if code != settings.LANGUAGE_CODE]
        options["locale"] = options["locale"] or translated
        options["ignore_patterns"] = [*options["ignore_patterns"], "benchmarks", "data", "tests"]
        with chdir(settings.ASSETS_DIR):
            super().handle(*args, **options)
