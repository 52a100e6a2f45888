from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.core.management.commands import migrate
from django.db import DEFAULT_DB_ALIAS, connection

from waqt_site import database
from waqt_site.backups.folder import back_up_before_upgrade


class Command(migrate.Command):
    help = "Back the site up, then bring its tables up to date: all of them, or none."
    in_one_transaction = False

    def handle(self, *args: Any, **options: Any) -> None:
        if options["database"] != DEFAULT_DB_ALIAS or options["plan"] or options["check_unapplied"]:
            super().handle(*args, **options)
            return
        self.in_one_transaction = True
        with database.changing_tables():
            if settings.AUTOMATIC_BACKUPS and (options["app_label"] or database.is_behind()):
                self._back_up()
            super().handle(*args, **options)

    def migration_progress_callback(
        self, action: str, migration: Any = None, fake: bool = False
    ) -> None:
        is_done = action in ("apply_success", "unapply_success")
        if is_done and self.in_one_transaction and connection.vendor == "postgresql":
            # It alters no table while the check of a new row's foreign keys waits for the commit.
            connection.check_constraints()
        super().migration_progress_callback(action, migration, fake)

    def _back_up(self) -> None:
        try:
            saved = back_up_before_upgrade()
        except CommandError as error:
            raise CommandError(
                f"{error} The tables were left as they are. To upgrade without a back-up, set "
                "WAQT_BACKUPS=0."
            ) from None
        if saved:
            self.stdout.write(f"Before the upgrade, the site was saved to {saved}.")
