"""The back-ups that nobody asks for: when they are made, and which are kept."""

import re
import shutil
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from enum import StrEnum
from pathlib import Path

from django.conf import settings
from django.core.management import CommandError
from django.db import DEFAULT_DB_ALIAS, connections
from django.utils import timezone

from waqt_site import database, disk
from waqt_site.backups.files import DRAFT_PREFIX
from waqt_site.backups.tables import applied_migrations, contents_of
from waqt_site.backups.writing import EmptySite, write_backup

KEPT_DAYS, KEPT_WEEKS, KEPT_MONTHS = 7, 4, 6
KEPT_OF_OTHER_KINDS = 3


class Kind(StrEnum):
    DAILY = "daily"
    BEFORE_UPGRADE = "before-upgrade"
    BEFORE_RESTORE = "before-restore"
    DAMAGED = "damaged"  # no back-up, so it is neither counted nor deleted


_NAME = re.compile(
    r"(\d{4}-\d\d-\d\d-\d{6})-(daily|before-upgrade|before-restore)(?:-\d+)?\.sqlite3"
)
_TIME = "%Y-%m-%d-%H%M%S"


@dataclass(frozen=True, order=True)
class Backup:
    made_at: datetime
    kind: Kind
    path: Path


def backups() -> list[Backup]:
    """Return the folder's back-ups, oldest first. Files of other names are not ours."""
    found = []
    for path in settings.BACKUP_DIR.glob("*.sqlite3"):
        if named := _NAME.fullmatch(path.name):
            with suppress(ValueError):
                made_at = datetime.strptime(named[1], _TIME).replace(tzinfo=UTC)
                found.append(Backup(made_at, Kind(named[2]), path))
    return sorted(found)


def newest() -> Backup | None:
    """Return the latest back-up, passing over any that a wrong clock dated in the future."""
    return max((each for each in backups() if each.made_at <= timezone.now()), default=None)


def new_file(kind: Kind, ending: str = "") -> Path:
    try:
        settings.BACKUP_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise CommandError(
            f"Cannot make the folder {settings.BACKUP_DIR} ({error.strerror}): set WAQT_BACKUP_DIR "
            "to one that this user may write to."
        ) from None
    return settings.BACKUP_DIR / f"{timezone.now():{_TIME}}-{kind}{ending}.sqlite3"


def back_up_daily() -> None:
    """Make today's back-up if there is none, and only then delete older ones."""
    today = timezone.now().date()
    if any(each.kind is Kind.DAILY and each.made_at.date() == today for each in backups()):
        return
    _clear_drafts()
    # Or a site that has lost its database would push out the back-ups that it needs.
    with suppress(EmptySite):
        target = new_file(Kind.DAILY)
        _require_room()
        write_backup(target)
        _prune()


def back_up_before_upgrade() -> Path | None:
    """Make a back-up of the tables as they are, unless the site is empty."""
    site = connections[DEFAULT_DB_ALIAS]
    if not contents_of(site):
        return None
    ending = f"-{len(applied_migrations(site))}"
    write_backup(target := new_file(Kind.BEFORE_UPGRADE, ending))
    # An upgrade that fails at every restart would fill the disk with copies of the same tables.
    for each in backups():
        is_same_upgrade = each.path.stem.endswith(f"{Kind.BEFORE_UPGRADE}{ending}")
        if is_same_upgrade and each.path != target and each.made_at.date() == timezone.now().date():
            each.path.unlink()
    return target


def _require_room() -> None:
    """Refuse a back-up that would take the room which the site needs for its next edit."""
    file, last = database.sqlite_file(), newest()
    like = file or (last and last.path)
    # Compacting it takes as much again.
    needed = disk.FULL_BYTES + (2 * like.stat().st_size if like else 0)
    if disk.free_bytes(settings.BACKUP_DIR) < needed:
        raise CommandError(f"No back-up was made, as the disk of {settings.BACKUP_DIR} is full.")


def _prune() -> None:
    past = [each for each in backups() if each.made_at <= timezone.now()]
    daily = [each for each in past if each.kind is Kind.DAILY]
    kept = {
        *daily[-KEPT_DAYS:],
        *_first_of_each(daily, lambda at: at.isocalendar()[:2])[-KEPT_WEEKS:],
        *_first_of_each(daily, lambda at: (at.year, at.month))[-KEPT_MONTHS:],
    }
    for kind in (Kind.BEFORE_UPGRADE, Kind.BEFORE_RESTORE):
        kept.update([each for each in past if each.kind is kind][-KEPT_OF_OTHER_KINDS:])
    for each in set(past) - kept:
        each.path.unlink(missing_ok=True)


def _first_of_each(daily: list[Backup], period: Callable[[datetime], Hashable]) -> list[Backup]:
    return sorted({period(each.made_at): each for each in reversed(daily)}.values())


def _clear_drafts() -> None:
    """Delete what a process left when it was killed in the middle of a back-up."""
    long_ago = (timezone.now() - timedelta(hours=12)).timestamp()
    for place in (settings.BACKUP_DIR, settings.DATA_DIR):
        for draft in place.glob(f"{DRAFT_PREFIX}*"):
            if draft.stat().st_mtime < long_ago:
                shutil.rmtree(draft, ignore_errors=True)
