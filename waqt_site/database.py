"""Gets the database ready for a command, and says in one sentence what is wrong with it."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor

from waqt_site.data_folder import make_data_folder

MIGRATION_LOCK = int.from_bytes(b"waqt")


def migrate() -> None:
    with _one_process_at_a_time():
        if _is_behind():
            call_command("migrate", interactive=False, verbosity=0)


def require_tables() -> None:
    """Sets up a new database. An older one is left for the operator, who may want a back-up."""
    with _one_process_at_a_time():
        if not MigrationExecutor(connection).loader.applied_migrations:
            call_command("migrate", interactive=False, verbosity=0)
        elif _is_behind():
            raise CommandError("The database’s tables are out of date: run `waqt migrate`.")


def explain(error: Error) -> str:
    cause = str(error).strip().partition("\n")[0].rpartition("failed: ")[2].rstrip(".")
    cause = " ".join(cause.removeprefix("FATAL:").split())
    place = connection.settings_dict
    if connection.vendor == "sqlite":
        return f"Cannot use the database {place['NAME']}: {cause}."
    server = f"{place['HOST'] or 'localhost'}:{place['PORT'] or 5432}"
    return f"Cannot use the database {place['NAME']} at {server}, from DATABASE_URL: {cause}."


def _is_behind() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


@contextmanager
def _one_process_at_a_time() -> Iterator[None]:
    """Servers that start together would otherwise each try to make the same tables."""
    if connection.vendor == "sqlite":
        make_data_folder(settings.DATA_DIR)
        with (settings.DATA_DIR / "migration.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [MIGRATION_LOCK])
