"""What each visitor has lately used, as a leaky bucket that the server's processes share.

It has a small SQLite file to itself. Redis may be absent or down, and in the site's own database a
flood of requests would queue with admins' edits for the write lock.
"""

import logging
import os
import sqlite3
import threading
import time
from functools import cache
from pathlib import Path

from django.conf import settings

log = logging.getLogger(__name__)

FILE_NAME = "rate_limits.sqlite3"
KEPT_SECONDS = 2 * 3600

_SET_UP = """
PRAGMA journal_mode = WAL;
PRAGMA synchronous = OFF;
CREATE TABLE IF NOT EXISTS bucket (name TEXT PRIMARY KEY, used REAL, at REAL) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS by_age ON bucket (at);
"""
# abs(), so that a clock that is set back shuts nobody out.
_LEVEL = "max(0, used - abs(:now - at) * :leak)"
_READ = f"SELECT {_LEVEL} FROM bucket WHERE name = :name"
_ADD = f"""
INSERT INTO bucket VALUES (:name, :amount, :now)
ON CONFLICT (name) DO UPDATE SET used = {_LEVEL} + :amount, at = :now
"""
_FORGET = f"DELETE FROM bucket WHERE at < :now - {KEPT_SECONDS}"

_one_thread = threading.Lock()


def level(name: str, leak_per_second: float) -> float:
    rows = _run(_READ, name=name, leak=leak_per_second)
    return rows[0][0] if rows else 0


def add(name: str, amount: float, leak_per_second: float) -> None:
    _run(_FORGET)
    _run(_ADD, name=name, amount=amount, leak=leak_per_second)


def _run(statement: str, **values: object) -> list[tuple[float]]:
    """A full disk must not take the site down with its limits."""
    with _one_thread:
        try:
            connection = _connection(settings.DATA_DIR, os.getpid())
            return connection.execute(statement, {"now": time.time(), **values}).fetchall()
        except sqlite3.Error as error:
            log.warning("A request went uncounted by the rate limits: %s", error)
            return []


@cache
def _connection(folder: Path, process_id: int) -> sqlite3.Connection:
    """One for each process, since a connection must not cross a fork."""
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        return _open(folder / FILE_NAME)
    except (OSError, sqlite3.Error) as error:
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
            raise  # another process is making the file
        log.warning("Each process counts alone, as %s is unusable: %s", folder / FILE_NAME, error)
        return _open(":memory:")


def _open(path: Path | str) -> sqlite3.Connection:
    connection = sqlite3.connect(path, timeout=1, isolation_level=None, check_same_thread=False)
    connection.executescript(_SET_UP)
    return connection
