import sqlite3
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from waqt_site import database
from waqt_site.backups.restoring import restore_backup


class Command(BaseCommand):
    help = "Fill the site from a back-up, or from another site's SQLite database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")
        parser.add_argument(
            "--replace",
            action="store_true",
            help="replace the site's present mosques and accounts, after keeping a copy",
        )

    def handle(self, *args: Any, file: str, replace: bool, **options: Any) -> None:
        try:
            Path(file).open("rb").close()
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from None
        try:
            restored = restore_backup(Path(file), replace=replace)
        except (OSError, sqlite3.Error) as error:
            cause = getattr(error, "strerror", error)
            raise CommandError(f"Cannot restore into {database.name()}: {cause}.") from None
        self.stdout.write(f"Restored. {restored.contents}")
        self.stdout.write(f"The site is in {database.name()}.")
        if restored.kept:
            self.stdout.write(f"What it held before is kept in {restored.kept}.")
