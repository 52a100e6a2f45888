"""A back-up is an SQLite database of the site, whichever database it runs on.

So one file restores into either kind, and a later release can migrate it before reading it.
"""

import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from axes.models import AccessAttempt, AccessAttemptExpiration
from django.apps import apps
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from timetables.alerts.models import Delivery
from timetables.models import StoredYear

COPY = "backup"
# Years can be built again, and a session's key would let its reader sign in. Wrong passwords count
# for minutes only, and their rows hold whatever a stranger typed, which PostgreSQL may not take.
# An alert that is waiting now would be sent a second time.
LEFT_OUT = (StoredYear, Session, AccessAttemptExpiration, AccessAttempt, Delivery)


def write_backup(target: Path) -> None:
    """Safe while the site runs. `target` appears only once it is whole."""
    with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
        draft = Path(scratch, "draft")
        draft.touch(mode=0o600)
        if connection.vendor == "sqlite":
            _snapshot(Path(connection.settings_dict["NAME"]), draft)
        else:
            with _opened(draft), transaction.atomic(), connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                _migrate_copy()
                _replace_rows(source=DEFAULT_DB_ALIAS, target=COPY)
        with closing(sqlite3.connect(draft, isolation_level=None)) as database:
            database.execute("PRAGMA journal_mode=DELETE")
            for model in LEFT_OUT:
                database.execute(f"DELETE FROM {model._meta.db_table}")
            database.execute("VACUUM")
        draft.replace(target)


def restore_backup(source: Path) -> None:
    """Replace everything in the site's database, or nothing. `source` is only read."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, "copy")
        try:
            _snapshot(source, copy)
        except sqlite3.DatabaseError as error:
            raise CommandError(f"{source} is not a whole back-up of Waqt: {error}.") from None
        with _opened(copy):
            _check_release(source)
            _migrate_copy()
            _replace_rows(source=COPY, target=DEFAULT_DB_ALIAS)


def _snapshot(source: Path, target: Path) -> None:
    """Unlike a copy of the file, this has what still waits in the write-ahead log."""
    with (
        closing(sqlite3.connect(f"{source.resolve().as_uri()}?mode=ro", uri=True)) as original,
        closing(sqlite3.connect(target)) as copy,
    ):
        original.backup(copy)
        if copy.execute("PRAGMA quick_check").fetchone() != ("ok",):
            raise sqlite3.DatabaseError("the file is damaged")


@contextmanager
def _opened(path: Path) -> Iterator[None]:
    given = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(path)}
    filled_in = connections.configure_settings({DEFAULT_DB_ALIAS: given})
    connections.settings[COPY] = filled_in[DEFAULT_DB_ALIAS]
    try:
        yield
    finally:
        connections[COPY].close()
        del connections[COPY], connections.settings[COPY]


def _check_release(source: Path) -> None:
    loader = MigrationLoader(connections[COPY])
    applied = {key for key in loader.applied_migrations if key[0] in loader.migrated_apps}
    if not any(app == "mosques" for app, _ in applied):
        raise CommandError(f"{source} is not a back-up of Waqt.")
    squashed = {key for migration in loader.disk_migrations.values() for key in migration.replaces}
    if applied - loader.disk_migrations.keys() - squashed:
        raise CommandError(f"{source} comes from a newer release: upgrade Waqt first.")


def _migrate_copy() -> None:
    call_command("migrate", database=COPY, interactive=False, verbosity=0)


def _replace_rows(*, source: str, target: str) -> None:
    models: list[type[Model]] = [
        model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy
    ]
    tables = [model._meta.db_table for model in models]
    operations = connections[target].ops
    # Foreign keys are checked at the commit, so the tables may come in any order.
    with transaction.atomic(using=target), connections[target].cursor() as cursor:
        operations.execute_sql_flush(operations.sql_flush(no_style(), tables))
        for model in models:
            if model not in LEFT_OUT:
                for row in model._base_manager.using(source).order_by().iterator(chunk_size=100):
                    # As `loaddata` does: ids and time stamps stay as they were.
                    row.save_base(raw=True, force_insert=True, using=target)
        for statement in operations.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
