"""Backing up and restoring when all is not well, which is when they are needed."""

import os
import shutil

import pytest

from tests.needs import need
from tests.waqt_site.processes import WAQT
from tests.waqt_site.stack.site import rows_in

SLUGS = "SELECT slug FROM mosques_mosque ORDER BY slug"
MIGRATIONS = "SELECT app, name FROM django_migrations ORDER BY id"
TRUNCATE = "TRUNCATE mosques_mosque CASCADE"
both = pytest.mark.parametrize("database", ["sqlite", "postgresql"])


def restore(site, file):
    return site.run("restore", file, "--replace", "--skip-checks")


def change(site, sql):
    with site.connect() as connection:
        connection.execute(sql)
        connection.commit()


@both
def test_an_empty_site_is_not_backed_up(make_site, database):
    site = make_site(database)
    change(site, "DELETE FROM mosques_mosque" if database == "sqlite" else TRUNCATE)
    assert "has no mosques and no accounts" in site.refusal("backup", "copy")
    assert not (site.folder / "copy").exists()


@both
def test_a_site_with_an_upgrade_pending_is_backed_up_as_it_is_and_restored_over(
    make_released_site, database
):
    site = make_released_site(database)
    slugs, migrations = site.query(SLUGS), site.query(MIGRATIONS)
    assert "Mosques: 10. Accounts: 6." in site.run("backup", "copy", "--skip-checks")
    assert site.query(MIGRATIONS) == migrations
    assert set(rows_in(site.folder / "copy", MIGRATIONS)) == set(migrations)

    assert "before-restore" in restore(site, "copy")
    assert site.query(SLUGS) == slugs and len(site.query(MIGRATIONS)) > len(migrations)


@pytest.mark.parametrize("log", ["in a log", "in the file"])
def test_a_read_only_folder_is_backed_up_with_its_latest_edit(make_site, tmp_path, log):
    site, stopped = make_site("sqlite"), make_site("sqlite", empty=True)
    with site.connect() as running:
        running.execute("UPDATE mosques_mosque SET slug = 'latest'")
        running.commit()
        if log == "in the file":
            running.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        for name in ["waqt.sqlite3", "waqt.sqlite3-wal"][: 1 + (log == "in a log")]:
            os.chmod(shutil.copy(site.folder / name, stopped.folder), 0o400)
    # Root writes wherever it likes, unless it gives that up.
    setpriv = [need(shutil.which("setpriv"), "setpriv")] if os.geteuid() == 0 else []
    limited = setpriv and [*setpriv, "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    stopped.folder.chmod(0o500)
    try:
        stopped.execute(*limited, *WAQT, "backup", tmp_path / "copy")
        assert not list(stopped.folder.glob("*-shm"))
    finally:
        stopped.folder.chmod(0o700)
    assert rows_in(tmp_path / "copy", SLUGS) == [("latest",)]


@pytest.mark.parametrize("start", [0, 40_960], ids=["its head", "its tables"])
def test_a_damaged_file_is_restored_over_and_kept(make_site, sqlite_seed, start):
    site = make_site("sqlite")
    file = site.folder / "waqt.sqlite3"
    with file.open("r+b") as opened:
        opened.seek(start)
        opened.write(b"damage! " * 10_000)
    damaged = file.read_bytes()
    assert "is damaged" in site.refusal("backup", "copy")

    said = restore(site, sqlite_seed / "waqt.sqlite3")
    [kept] = site.backups("damaged")
    assert str(kept) in said and kept.read_bytes() == damaged
    assert site.query(SLUGS) == [("east-street",)]
    assert site.query("PRAGMA integrity_check") == [("ok",)]


@pytest.mark.parametrize(
    "fault",
    [
        "DROP TABLE mosques_revision",
        "INSERT INTO django_migrations (app, name, applied) VALUES ('mosques', '9999_new', now())",
    ],
    ids=["damaged", "of a newer release"],
)
def test_postgresql_tables_that_cannot_be_read_are_set_aside(make_site, sqlite_seed, fault):
    site = make_site("postgresql")
    change(site, f"UPDATE mosques_mosque SET slug = 'later'; CREATE TABLE theirs (); {fault}")
    schema = restore(site, sqlite_seed / "waqt.sqlite3").split()[-1].rstrip(".")
    assert site.query(f"SELECT slug FROM {schema}.mosques_mosque") == [("later",)]
    assert site.query("SELECT * FROM public.theirs") == []
    site.serve("--workers", 1)
    assert site.move_dhuhr("13:50").json() == {"revision": 2}


def test_no_upgrade_begins_without_its_back_up(make_released_site):
    site = make_released_site("sqlite", WAQT_BACKUPS=1)
    before = site.query(MIGRATIONS)
    (site.folder / "backups").touch()
    assert "set WAQT_BACKUP_DIR" in site.refusal("migrate")
    assert site.query(MIGRATIONS) == before
