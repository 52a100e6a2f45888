"""Putting a back-up in the place of whatever the site holds, which is kept."""

import sqlite3
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import DEFAULT_DB_ALIAS, Error, connection, connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper as Database
from django.utils import timezone

from waqt_site import database
from waqt_site.backups import files, folder, tables
from waqt_site.backups.files import Contents
from waqt_site.backups.folder import Kind
from waqt_site.backups.writing import EmptySite, Unreadable, write_backup


@dataclass(frozen=True)
class Restored:
    contents: Contents
    kept: str | None  # where to find what was replaced


def restore_backup(source: Path, *, replace: bool) -> Restored:
    """Replace everything in the site's database, or nothing. `source` is only read."""
    database.prepare_file()
    file = database.sqlite_file()
    with files.draft_in(file.parent if file else None) as draft:
        contents = _read(source, draft)
        if _holds_anything():
            if not replace:
                raise CommandError(
                    f"The site in {database.name()} is not empty: add --replace to replace it. "
                    "A copy of it is kept."
                )
            if not contents:
                raise CommandError(
                    f"{source} has no mosques and no accounts, so it is no back-up of this site."
                )
        with files.opened(draft) as copy:
            _bring_up_to_date(source, copy)
            if not file:
                return Restored(contents, _into_postgresql(copy))
        return Restored(contents, _into_sqlite(draft, file))


def _read(source: Path, draft: Path) -> Contents:
    try:
        files.snapshot(source, draft)
        return files.finish(draft)
    except sqlite3.OperationalError as error:
        raise CommandError(f"Cannot make a working copy of {source}: {error}.") from None
    except sqlite3.DatabaseError as error:
        raise CommandError(f"{source} is not a whole back-up of Waqt: {error}.") from None


def _bring_up_to_date(source: Path, copy: Database) -> None:
    try:
        if tables.is_from_newer_release(copy):
            raise CommandError(f"{source} comes from a newer release: upgrade Waqt first.")
        if not any(app == "mosques" for app, _ in tables.applied_migrations(copy)):
            raise CommandError(f"{source} is not a back-up of Waqt.")
        call_command("migrate", database=copy.alias, interactive=False, verbosity=0)
        _try_each_table(copy)
    except Error as error:
        raise CommandError(f"{source} is not a whole back-up of Waqt: {error}.") from None


def _holds_anything() -> bool:
    """Whether there are mosques or accounts, or damage that may hide some."""
    if not database.sqlite_file():
        connection.ensure_connection()  # a server that is away is no damage
    try:
        return bool(tables.contents_of(connections[DEFAULT_DB_ALIAS]))
    except Error:
        return True


def _into_sqlite(draft: Path, file: Path) -> str | None:
    connection.close()
    try:
        kept = _keep_a_copy()
    except Unreadable:
        files.copy_at_rest(file, damaged := folder.new_file(Kind.DAMAGED))
        for ending in ("-wal", "-shm"):
            Path(f"{file}{ending}").unlink(missing_ok=True)
        files.publish(draft, file)
        return str(damaged)
    # Through SQLite, so that a site that was left running sees it too.
    files.copy_pages(draft.as_uri(), file)
    return kept


def _into_postgresql(copy: Database) -> str | None:
    site, kept, is_usable = connections[DEFAULT_DB_ALIAS], None, False
    with database.changing_tables():
        with suppress(Unreadable, Error), transaction.atomic():
            kept = _keep_a_copy() if tables.contents_of(site) else None
            is_usable = _has_todays_tables(site)
        if not is_usable:
            if tables.own_tables(site):
                schema = _set_tables_aside(site)
                kept = f"{kept}, and in {schema}" if kept else schema
            tables.make_tables(copy, site)
        tables.replace_rows(copy, site)
    return kept


def _keep_a_copy() -> str | None:
    try:
        write_backup(kept := folder.new_file(Kind.BEFORE_RESTORE))
    except EmptySite:
        return None
    return str(kept)


def _has_todays_tables(site: Database) -> bool:
    """Whether the migrations are this release's. Raises for a missing table or column."""
    if tables.is_from_newer_release(site) or database.is_behind():
        return False
    _try_each_table(site)
    return True


def _try_each_table(tried: Database) -> None:
    for model in apps.get_models():
        model._base_manager.using(tried.alias).first()


def _set_tables_aside(site: Database) -> str:
    """Move the tables, unread, to a schema of their own, and say which."""
    schema = f"waqt_replaced_{timezone.now():%Y%m%d_%H%M%S}"
    with site.cursor() as cursor:
        cursor.execute(f"CREATE SCHEMA {schema}")
        for table in tables.own_tables(site):
            cursor.execute(f"ALTER TABLE {site.ops.quote_name(table)} SET SCHEMA {schema}")
    return f"the database’s schema {schema}"
