from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from mosques.models import Mosque, User
from waqt_site.backups import restore_backup


class Command(BaseCommand):
    help = "Fill the site from a back-up, or from another site's SQLite database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")
        parser.add_argument(
            "--replace", action="store_true", help="delete the site's present mosques and accounts"
        )

    def handle(self, *args: Any, file: str, replace: bool, **options: Any) -> None:
        try:
            Path(file).open("rb").close()
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from None
        if not replace and (Mosque.objects.exists() or User.objects.exists()):
            raise CommandError("This site has mosques or accounts: add --replace to delete them.")
        restore_backup(Path(file))
        self.stdout.write(
            f"Restored. Mosques: {Mosque.objects.count()}. Accounts: {User.objects.count()}."
        )
