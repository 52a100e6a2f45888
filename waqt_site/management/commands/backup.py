import sqlite3
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from mosques.models import Mosque, User
from waqt_site.backups import write_backup


class Command(BaseCommand):
    help = "Write the whole site, with its accounts and history, to one new file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        try:
            if Path(file).exists():
                raise CommandError(f"{file} exists already: choose another name.")
            write_backup(Path(file))
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.") from None
        except sqlite3.Error as error:
            raise CommandError(f"Cannot write {file}: {error}.") from None
        self.stdout.write(
            f"Saved to {file}. Mosques: {Mosque.objects.count()}. Accounts: {User.objects.count()}."
        )
