"""Writing a back-up, of a site in any state short of damage."""

import sqlite3
from pathlib import Path

from django.core.management import CommandError
from django.db import DEFAULT_DB_ALIAS, Error, connections, transaction

from waqt_site import database
from waqt_site.backups import files, tables
from waqt_site.backups.files import Contents


class EmptySite(CommandError):
    """There is nothing to back up, which mostly means that another site was meant."""


class Unreadable(CommandError):
    """The site's database is damaged, or beyond this release."""


def write_backup(target: Path) -> Contents:
    """Write and check a back-up while the site runs. `target` appears only once it is whole."""
    try:
        with files.draft_in(target.parent) as draft:
            if file := database.sqlite_file():
                files.snapshot(file, draft)
            else:
                _copy_postgresql(draft)
            if not (contents := files.finish(draft)):
                raise _empty_site()
            files.publish(draft, target)
    except OSError as error:
        raise CommandError(f"Cannot write {target}: {error.strerror}.") from None
    except (sqlite3.Error, Error) as error:
        cause = error.__cause__ or error
        if not isinstance(cause, sqlite3.Error):
            raise
        if isinstance(cause, sqlite3.OperationalError):
            raise CommandError(f"Cannot write {target}: {cause}.") from None
        raise Unreadable(
            f"The database {database.name()} is damaged ({cause}): restore an earlier back-up."
        ) from None
    return contents


def _copy_postgresql(draft: Path) -> None:
    site = connections[DEFAULT_DB_ALIAS]
    is_part_of_a_change = site.in_atomic_block
    with transaction.atomic(), site.cursor() as cursor:
        if not is_part_of_a_change:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        elif own := ", ".join(map(site.ops.quote_name, tables.own_tables(site))):
            # Edits wait until that change is done, so none falls between the two.
            cursor.execute(f"LOCK TABLE {own} IN SHARE MODE")
        if not tables.contents_of(site):
            raise _empty_site()
        if tables.is_from_newer_release(site) or not tables.applied_migrations(site):
            raise Unreadable(
                f"The database {database.name()} was not made by this release or an earlier one: "
                "back it up with the release that made it."
            )
        with files.opened(draft) as copy:
            tables.make_tables(site, copy)
            tables.replace_rows(site, copy)


def _empty_site() -> EmptySite:
    return EmptySite(
        f"The site in {database.name()} has no mosques and no accounts, so nothing was saved. If "
        "you meant another, run this in its folder, or with its WAQT_DATA_DIR or DATABASE_URL."
    )
