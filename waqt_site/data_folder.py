"""The data folder and its secret key. Neither is made until something needs it."""

import os
import secrets
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured


def make_data_folder(folder: Path) -> None:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise _unusable(folder, error) from None


def keep_private(database: Path) -> None:
    """Make an SQLite database's file, or close one to other users, whoever made its folder."""
    with suppress(OSError):  # it is another user's, or the file system has no permissions
        if not database.exists():
            database.touch(mode=0o600)
        for file in database.parent.glob(f"{database.name}*"):
            file.chmod(file.stat().st_mode & 0o770)


@cache
def stored_secret_key(folder: Path) -> str:
    path = folder / "secret_key"
    try:
        if not path.exists():
            make_data_folder(folder)
            _write_once(path, secrets.token_urlsafe(48))
        key = path.read_text().strip()
    except OSError as error:
        raise _unusable(folder, error) from None
    if not key:
        raise ImproperlyConfigured(f"{path} is empty: delete it, and a new key will be made.")
    return key


def _write_once(path: Path, content: str) -> None:
    """A link appears whole or fails, so processes that start together agree on one key."""
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
        draft.write(content)
        draft.flush()
        os.fsync(draft.fileno())
        try:
            os.link(draft.name, path)
        except FileExistsError:
            pass
        except OSError:  # a file system without links
            path.touch(mode=0o600)
            path.write_text(content)


def _unusable(folder: Path, error: OSError) -> ImproperlyConfigured:
    return ImproperlyConfigured(
        f"Cannot write to the data folder {folder} ({error.strerror}): "
        "set WAQT_DATA_DIR to a folder that this user may write to."
    )
