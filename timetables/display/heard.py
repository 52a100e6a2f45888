"""When each paired screen was last heard from, and whether it can play its sound."""

import logging
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.db import OperationalError, connection
from django.db.backends.utils import CursorWrapper
from django.utils import timezone

from mosques.entry.screens import Screen, screens_of
from mosques.models import Mosque
from timetables.display.pairing import KEY_PATTERN

log = logging.getLogger(__name__)

# A screen reports every five minutes, so this is six reports lost.
QUIET_AFTER = timedelta(minutes=30)
_WRITTEN_AT_MOST_EVERY = timedelta(minutes=1)
TROUBLES = ("blocked", "failed")

# Written out, as part of a poll: the ORM takes longer than the database.
_IS_NEWS = """SELECT 1 FROM timetables_pairedscreen
    WHERE key = %s AND (trouble <> %s OR heard_at NOT BETWEEN %s AND %s)"""
_RECORD = "UPDATE timetables_pairedscreen SET heard_at = %s, trouble = %s WHERE key = %s"


@dataclass(frozen=True)
class ScreenStatus:
    """A named screen. One that no TV is paired with has no `heard_at`."""

    screen: Screen
    heard_at: datetime | None = None  # to the minute, on the mosque's clock
    trouble: str = ""

    @property
    def is_quiet(self) -> bool:
        return self.is_silent_for(QUIET_AFTER)

    def is_silent_for(self, span: timedelta) -> bool:
        return bool(self.heard_at and timezone.now() - self.heard_at >= span)


def record_report(key: str, trouble: str) -> None:
    """Note that the TV with this key is running. It reads first, so that few reports write."""
    if not KEY_PATTERN.fullmatch(key):
        return
    now, trouble = timezone.now(), trouble if trouble in TROUBLES else ""
    at, recently = map(
        connection.ops.adapt_datetimefield_value, (now, now - _WRITTEN_AT_MOST_EVERY)
    )
    try:
        with connection.cursor() as cursor:
            cursor.execute(_IS_NEWS, [key, trouble, recently, at])
            if cursor.fetchall():
                _write_without_waiting(cursor, _RECORD, [at, trouble, key])
    except OperationalError as error:
        log.warning("A screen's report was not recorded: %s", error)


def statuses_of(mosque: Mosque) -> list[ScreenStatus]:
    """Return each of the mosque's named screens. Without any, it costs no query."""
    if not (screens := screens_of(mosque)):
        return []
    rows = mosque.paired_screens.values_list("screen_id", "heard_at", "trouble")
    known = {
        its_id: (at.astimezone(mosque.zone).replace(second=0, microsecond=0), trouble)
        for its_id, at, trouble in rows
    }
    return [ScreenStatus(screen, *known.get(screen.id or "", ())) for screen in screens]


def quiet_screens(mosque: Mosque, after: timedelta = QUIET_AFTER) -> list[ScreenStatus]:
    """Return the paired screens that have not been heard from for `after`."""
    return [status for status in statuses_of(mosque) if status.is_silent_for(after)]


def _write_without_waiting(cursor: CursorWrapper, statement: str, values: list[Any]) -> None:
    """Do not wait for the disk, which takes longer than a poll. A power cut loses only this."""
    if connection.in_atomic_block:
        cursor.execute(statement, values)
    elif connection.vendor == "postgresql":
        cursor.execute(f"SET LOCAL synchronous_commit = off; {statement}", values)
    else:
        [(usual,)] = cursor.execute("PRAGMA synchronous").fetchall()
        # With a write-ahead log, this level cannot damage the database.
        cursor.execute("PRAGMA synchronous = NORMAL")
        try:
            cursor.execute(statement, values)
        finally:
            cursor.execute(f"PRAGMA synchronous = {usual}")
