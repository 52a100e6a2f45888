import json
import shutil
import sqlite3
from contextlib import closing

import pytest
from django.core.management import CommandError, call_command

from tests.examples import LONDON, PASSWORD
from tests.waqt_site.stack.site import rows_in

ADD_AN_EDITOR_AND_AN_EDIT = f"""
from axes.models import AccessAttempt
from django.db import connection
from mosques.actions import change_mosque
user = User.objects.create_user("editor@example.org", "{PASSWORD}", name="عائشة")
mosque = Mosque.objects.get()
mosque.memberships.create(user=user, role="editor")
rules = [dict(prayer="dhuhr", at="13:45")]
change_mosque(mosque, dict(iqamah=rules), action="iqamah", by=user)
if connection.vendor == "sqlite":  # which stores a name that is too long for PostgreSQL
    AccessAttempt.objects.create(username="a" * 300, failures_since_start=1)
"""


def dump_after(site, code):
    """In one process, since starting one takes longer than the work."""
    dump = 'call("dumpdata", "mosques", "waqt_site", "auth", "contenttypes", output="dump.json")'
    site.run(
        "shell", "-c", f"from django.core.management import call_command as call\n{code}\n{dump}"
    )
    return json.loads((site.folder / "dump.json").read_bytes())


def can_sign_in(site):
    token = site.get("/manage/sign-in/").cookies["csrftoken"]
    form = {"username": "editor@example.org", "password": PASSWORD, "csrfmiddlewaretoken": token}
    reply = site.request("POST", "/manage/sign-in/", data=form, cookies={"csrftoken": token})
    return LONDON["name"] in reply.text


@pytest.mark.parametrize(
    ("old", "new", "by_back_up"),
    [
        ("sqlite", "sqlite", True),
        ("postgresql", "postgresql", True),
        ("sqlite", "postgresql", False),
    ],
)
def test_a_site_comes_back_whole_with_its_accounts(make_site, tmp_path, old, new, by_back_up):
    lost, restored = make_site(old), make_site(new, empty=True)
    file = tmp_path / "back-up #1" if by_back_up else lost.folder / "waqt.sqlite3"
    back_up = f'call("backup", "{file}")' if by_back_up else ""
    # On SQLite an open connection keeps the edit in the write-ahead log, as a running site does.
    with lost.connect() as running:
        running.execute("SELECT * FROM mosques_mosque").fetchall()
        everything = dump_after(lost, ADD_AN_EDITOR_AND_AN_EDIT + back_up)
        assert dump_after(restored, f'call("restore", "{file}")') == everything
    assert not by_back_up or file.stat().st_mode & 0o077 == 0

    restored.serve()
    assert restored.dhuhr() == "13:45"
    assert can_sign_in(restored)
    assert restored.move_dhuhr("13:50").json() == {"revision": 3}


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_restoring_over_a_site_leaves_its_later_life_only_in_a_copy(
    make_site, sqlite_seed, database
):
    site = make_site(database)
    site.serve()
    site.move_dhuhr("13:45")
    said = site.run("restore", sqlite_seed / "waqt.sqlite3", "--replace", "--skip-checks")
    [kept] = site.backups("before-restore")
    assert str(kept) in said and rows_in(kept, "SELECT revision FROM mosques_mosque") == [(2,)]
    assert site.dhuhr() == "13:30"
    assert site.move_dhuhr("13:50").json() == {"revision": 2}
    assert site.dhuhr() == "13:50"


def test_a_bad_back_up_is_named_and_changes_nothing(mosque, sqlite_seed, tmp_path):
    whole = (sqlite_seed / "waqt.sqlite3").read_bytes()
    (tmp_path / "cut").write_bytes(whole[:20_000])
    (tmp_path / "text").write_text("[]" * 100)
    for file, cause in [("cut", "not a whole"), ("text", "not a whole"), ("absent", "Cannot read")]:
        with pytest.raises(CommandError, match=cause):
            call_command("restore", tmp_path / file, "--replace")
    with pytest.raises(CommandError, match="add --replace"):
        call_command("restore", sqlite_seed / "waqt.sqlite3")
    with pytest.raises(CommandError, match="exists already"):
        call_command("backup", tmp_path / "cut")
    mosque.refresh_from_db()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("DROP TABLE django_migrations", "is not a back-up"),
        ("DROP TABLE mosques_revision", "is not a whole back-up"),
        ("DELETE FROM mosques_mosque", "has no mosques and no accounts"),
        ("UPDATE django_migrations SET name = '9999_new' WHERE app = 'timetables'", "upgrade Waqt"),
    ],
)
def test_a_foreign_broken_empty_or_newer_file_is_refused(make_site, change, cause):
    site = make_site("sqlite")
    other = shutil.copy(site.folder / "waqt.sqlite3", site.folder / "other")
    with closing(sqlite3.connect(other, isolation_level=None)) as database:
        database.execute(change)
    assert cause in site.refusal("restore", other, "--replace")
    assert site.query("SELECT slug FROM mosques_mosque") == [("east-street",)]
