import os
import sqlite3
from datetime import date, timedelta

import pytest
import time_machine
from django.core.management import CommandError

from tests.waqt_site.stack.site import rows_in
from waqt_site import disk
from waqt_site.backups import files
from waqt_site.tasks import back_up

pytestmark = pytest.mark.django_db(transaction=True)
TODAY = date(2027, 9, 15)  # a Wednesday


@pytest.fixture
def folder(settings, tmp_path):
    """With a back-up for each of the last 400 days."""
    settings.AUTOMATIC_BACKUPS, settings.BACKUP_DIR = True, tmp_path
    for ago in range(1, 401):
        (tmp_path / f"{TODAY - timedelta(ago)}-003000-daily.sqlite3").touch()
    with time_machine.travel(f"{TODAY}T00:30Z", tick=False) as clock:
        yield tmp_path, clock


def names(folder):
    return sorted(file.name for file in folder.iterdir())


def test_one_is_made_a_day_and_the_older_are_thinned_out(folder, mosque):
    folder, clock = folder
    others = ["mine.sqlite3", "2020-01-01-000000-damaged.sqlite3"]
    upgrades = [f"202{year}-01-01-000000-before-upgrade-3{year}.sqlite3" for year in range(5)]
    for name in others + upgrades:
        (folder / name).touch()
    (draft := folder / ".waqt-draft-killed").mkdir()
    os.utime(draft, (0, 0))

    back_up()
    clock.shift(timedelta(hours=23))
    back_up()

    months = ["04-01", "05-01", "06-01", "07-01", "08-01", "09-01"]
    mondays, days = ["08-23", "08-30", "09-06"], [f"09-{day:02}" for day in range(9, 16)]
    daily = [f"2027-{day}-003000-daily.sqlite3" for day in months + mondays + days]
    assert names(folder) == sorted(daily + others + upgrades[2:])
    assert rows_in(folder / daily[-1], "SELECT slug FROM mosques_mosque") == [("east-street",)]


def test_a_site_that_has_lost_everything_does_not_push_out_its_back_ups(folder):
    before = names(folder[0])
    back_up()
    assert names(folder[0]) == before


def test_none_is_made_where_they_are_turned_off(folder, mosque, settings):
    settings.AUTOMATIC_BACKUPS, before = False, names(folder[0])
    back_up()
    assert names(folder[0]) == before


def test_none_takes_the_last_room_on_the_disk(folder, mosque, monkeypatch):
    monkeypatch.setattr(disk, "free_bytes", lambda folder: 9_000_000)
    before = names(folder[0])
    with pytest.raises(CommandError, match="is full"):
        back_up()
    assert names(folder[0]) == before


def test_one_that_does_not_read_back_is_not_kept_and_nothing_is_deleted(
    folder, mosque, monkeypatch
):
    class FailingDisk(sqlite3.Connection):
        def execute(self, sql, *values):
            done = super().execute(sql, *values)
            if sql == "VACUUM":
                [draft] = folder[0].glob(".waqt-draft-*/draft")
                os.truncate(draft, draft.stat().st_size - 8192)
            return done

    connect = sqlite3.connect
    monkeypatch.setattr(
        files.sqlite3, "connect", lambda *given, **how: connect(*given, **how, factory=FailingDisk)
    )
    before = names(folder[0])
    with pytest.raises(CommandError, match="damaged"):
        back_up()
    assert names(folder[0]) == before
