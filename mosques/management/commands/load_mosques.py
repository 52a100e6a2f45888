import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from mosques.mosque_file import BadMosqueFile, load_mosques


class Command(BaseCommand):
    help = "Create or replace mosques, by slug, from a mosque file: all of them or none."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="a mosque file, or - for standard input")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        try:
            loaded = load_mosques(
                sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes()
            )
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from None
        except BadMosqueFile as error:
            raise CommandError(str(error)) from None
        self.stdout.write(
            f"{loaded.created} created, {loaded.updated} updated, {loaded.unchanged} unchanged."
        )
