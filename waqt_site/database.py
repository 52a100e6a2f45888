"""Gets the database ready for a command, and says in one sentence what is wrong with it."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import Error, connection, transaction
from django.db.migrations.executor import MigrationExecutor

from waqt_site import disk
from waqt_site.data_folder import keep_private, make_data_folder

MIGRATION_LOCK = int.from_bytes(b"waqt")
_SQLITE_DAMAGE = ("SQLITE_CORRUPT", "SQLITE_NOTADB")


def sqlite_file() -> Path | None:
    """Return the database's file, or None on PostgreSQL."""
    return Path(connection.settings_dict["NAME"]) if connection.vendor == "sqlite" else None


def name() -> str:
    """Return words that tell the operator which database is meant."""
    place = connection.settings_dict
    if sqlite_file():
        return str(place["NAME"])
    server = f"{place['HOST'] or 'localhost'}:{place['PORT'] or 5432}"
    return f"{place['NAME']} at {server}, from DATABASE_URL"


def is_absent() -> bool:
    """Whether there are no tables yet. Asking makes no file."""
    if file := sqlite_file():
        try:
            if not file.stat().st_size:
                return True
        except (FileNotFoundError, NotADirectoryError):
            return True
        except OSError as error:
            raise CommandError(f"Cannot use the database {file}: {error.strerror}.") from None
        return False
    return "django_migrations" not in connection.introspection.table_names()


def is_behind() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def require_site() -> None:
    if is_absent():
        raise CommandError(
            f"There is no site in {name()}: run this in the site’s own folder, or with its "
            "WAQT_DATA_DIR or DATABASE_URL."
        )


def prepare_file() -> None:
    """Make an SQLite database's folder and file, for no other user to read."""
    if file := sqlite_file():
        make_data_folder(settings.DATA_DIR)
        keep_private(file)


def migrate() -> None:
    if is_absent() or is_behind():
        call_command("migrate", interactive=False, verbosity=0)


def require_tables() -> None:
    """Set up a new database. An older one is left, since an older release may be running on it."""
    if is_absent() or not MigrationExecutor(connection).loader.applied_migrations:
        call_command("migrate", interactive=False, verbosity=0)
    elif is_behind():
        raise CommandError("The database’s tables are out of date: run `waqt migrate`.")


@contextmanager
def changing_tables() -> Iterator[None]:
    """One transaction, in one process at a time: servers may start together, or be killed.

    Django's own transactions would not do, as it records some migrations only after their commit.
    """
    if sqlite_file():
        prepare_file()
        with (settings.DATA_DIR / "migration.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            # Each migration checks them as it ends, but cannot turn them off in a transaction.
            with connection.constraint_checks_disabled(), transaction.atomic():
                yield
    else:
        with transaction.atomic(), connection.cursor() as cursor:
            # The transaction's lock, since behind PgBouncer a session is nobody's own.
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [MIGRATION_LOCK])
            yield


def is_damage(error: BaseException) -> bool:
    """Whether SQLite found its file damaged, as opposed to busy or out of reach."""
    return getattr(error.__cause__ or error, "sqlite_errorname", "").startswith(_SQLITE_DAMAGE)


def explain(error: Error) -> str:
    cause = str(error).strip().partition("\n")[0].rpartition("failed: ")[2].rstrip(".")
    cause = " ".join(cause.removeprefix("FATAL:").split())
    advice = ""
    if is_damage(error):
        advice = f" Run `waqt restore FILE --replace`, with a back-up from {settings.BACKUP_DIR}."
    elif sqlite_file() and disk.state_of(settings.DATA_DIR) == "full":
        advice = " Its disk is full or read-only. `waqt backup` to another disk still works."
    return f"Cannot use the database {name()}: {cause}.{advice}"
