import os
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from waqt_site import database
from waqt_site.backups.writing import write_backup


class Command(BaseCommand):
    help = "Write the whole site, with its accounts and history, to one new file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        if os.path.lexists(file):
            raise CommandError(f"{file} exists already: choose another name.")
        database.require_site()
        contents = write_backup(Path(file))
        self.stdout.write(f"Saved to {file}. {contents}")
