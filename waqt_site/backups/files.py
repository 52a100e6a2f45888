"""SQLite files, whichever release made them."""

import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.sqlite3.base import DatabaseWrapper

DRAFT_PREFIX = ".waqt-draft-"
# SQLite reads its log through a file beside it, which it cannot make on a read-only or full disk.
_NO_FILE_BESIDE = ("SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_IOERR_SHM")
# Years can be built again, and a session's key would let its reader sign in. Wrong passwords count
# for minutes only, and their rows hold whatever a stranger typed, which PostgreSQL may not take.
# An alert that is waiting now would be sent a second time.
LEFT_OUT = (
    "timetables_delivery",
    "timetables_storedyear",
    "django_session",
    "axes_accessattemptexpiration",
    "axes_accessattempt",
)


@dataclass(frozen=True)
class Contents:
    mosques: int = 0
    accounts: int = 0

    @classmethod
    def of(cls, cursor: Any, tables: list[str]) -> "Contents":
        """Count in plain SQL, since the tables may be another release's."""
        counts = []
        for table in ("mosques_mosque", "mosques_user"):
            cursor.execute(f"SELECT count(*) FROM {table}" if table in tables else "SELECT 0")
            counts.append(cursor.fetchone()[0])
        return cls(*counts)

    def __bool__(self) -> bool:
        return bool(self.mosques or self.accounts)

    def __str__(self) -> str:
        return f"Mosques: {self.mosques}. Accounts: {self.accounts}."


@contextmanager
def draft_in(folder: Path | None) -> Iterator[Path]:
    """A private file that is gone afterwards, unless it has been moved."""
    with TemporaryDirectory(prefix=DRAFT_PREFIX, dir=folder) as scratch:
        draft = Path(scratch, "draft")
        draft.touch(mode=0o600)
        yield draft


def snapshot(source: Path, target: Path) -> None:
    """Copy a database that may be in use, with what still waits in its write-ahead log."""
    try:
        copy_pages(f"{source.resolve().as_uri()}?mode=ro", target)
    except sqlite3.OperationalError as error:
        if not error.sqlite_errorname.startswith(_NO_FILE_BESIDE):
            raise
        # A running site would have made that file, so the database is at rest.
        with draft_in(target.parent) as writable:
            copy_at_rest(source, writable)
            copy_pages(writable.resolve().as_uri(), target)


def copy_pages(source_uri: str, target: Path) -> None:
    """Make `target` the same as the source, in one transaction."""
    with (
        closing(sqlite3.connect(source_uri, uri=True)) as source,
        closing(sqlite3.connect(target)) as copy,
    ):
        source.backup(copy)


def copy_at_rest(source: Path, target: Path) -> None:
    """Copy a database and its log byte for byte, whatever state they are in."""
    for ending in ("", "-wal"):
        if (part := Path(f"{source}{ending}")).exists():
            (copy := Path(f"{target}{ending}")).touch(mode=0o600)
            shutil.copyfile(part, copy)
            _flush(copy)


def finish(draft: Path) -> Contents:
    """Make a copy one compact file without what is left out, then read all of it back."""
    with closing(sqlite3.connect(draft, isolation_level=None)) as file:
        _check(file, "quick_check")  # or compacting might hide that rows are lost
        file.execute("PRAGMA journal_mode=DELETE")
        tables = [name for (name,) in file.execute("SELECT name FROM sqlite_master")]
        for table in LEFT_OUT:
            if table in tables:
                file.execute(f"DELETE FROM {table}")
        file.execute("VACUUM")
    with closing(sqlite3.connect(draft)) as file:
        _check(file, "integrity_check")
        return Contents.of(file.cursor(), tables)


def publish(draft: Path, target: Path) -> None:
    """Give the draft its name, so that even after a power cut the name means a whole file."""
    _flush(draft)
    draft.replace(target)
    _flush(target.parent)


@contextmanager
def opened(path: Path) -> Iterator[BaseDatabaseWrapper]:
    """The file as a database of Django's, which no other thread sees."""
    given = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(path)}
    filled_in = connections.configure_settings({DEFAULT_DB_ALIAS: given})[DEFAULT_DB_ALIAS]
    alias = str(path)
    connections[alias] = file = DatabaseWrapper(filled_in, alias)
    try:
        with file.cursor() as cursor:
            cursor.execute("PRAGMA synchronous=OFF")  # it is a draft
        yield file
    finally:
        file.close()
        del connections[alias]


def _check(file: sqlite3.Connection, check: str) -> None:
    if file.execute(f"PRAGMA {check}").fetchone() != ("ok",):
        raise sqlite3.DatabaseError("the file is damaged")


def _flush(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    except OSError:
        if not path.is_dir():  # some network drives cannot flush a folder
            raise
    finally:
        os.close(descriptor)
