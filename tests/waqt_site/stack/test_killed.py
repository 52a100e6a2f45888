"""The whole server is killed at the worst moment, and started again. Nothing may be lost."""

import json
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from tests.examples import PASSWORD
from tests.timetables.imports.tables import as_csv, table, written
from tests.upgrade.recorded import RELEASES, assert_kept
from tests.waqt_site.processes import WAQT, eventually
from tests.waqt_site.slow_clients import connect
from tests.waqt_site.stack.site import rows_in

pytestmark = pytest.mark.parametrize("database", ["sqlite", "postgresql"])
TABLES = "/manage/m/east-street/tables/"
REVISION = "SELECT revision FROM mosques_mosque"
ACCOUNTS = "SELECT email, password FROM mosques_user ORDER BY id"
HISTORY = "SELECT mosque_id, number, action FROM mosques_revision ORDER BY id"


def serve_until(site, pause_at):
    site.variables["PAUSE_AT"] = pause_at
    server = site.start(*WAQT, "serve", "--port", site.port, "--workers", 1)
    del site.variables["PAUSE_AT"]
    return server


def test_during_a_back_up(make_site, database):
    site = make_site(database, WAQT_BACKUPS=1)
    (earlier := site.folder / "backups/2020-01-01-000000-daily.sqlite3").parent.mkdir()
    earlier.write_text("the last one")
    server = serve_until(site, "rename .*daily").wait_for("Paused.")
    assert site.move_dhuhr("13:45").ok
    server.kill()
    assert site.backups() == [earlier] and earlier.read_text() == "the last one"

    with site.connect() as connection:  # the dead process's claim would run out in a minute
        connection.execute("UPDATE timetables_job SET due_at = '2020-01-01 00:00:00'")
        connection.commit()
    site.serve("--workers", 1)
    assert site.dhuhr() == "13:45"
    [todays] = eventually(lambda: site.backups()[1:])
    assert rows_in(todays, REVISION) == [(2,)]


def test_during_an_upgrade(make_released_site, database):
    site, release = make_released_site(database, WAQT_BACKUPS=1), RELEASES[0]
    migrations = site.query("SELECT app, name FROM django_migrations")
    before = [site.query(sql) for sql in (ACCOUNTS, HISTORY)]
    # The old columns are dropped by then, and a table is made that is not yet on record.
    serve_until(site, "INSERT INTO .django_migrations.*0007_records").wait_for("Paused.").kill()
    assert site.query("SELECT app, name FROM django_migrations") == migrations

    server = site.serve("--workers", 1)
    [backup] = site.backups("before-upgrade")
    assert str(backup) in server.output
    assert set(rows_in(backup, "SELECT app, name FROM django_migrations")) == set(migrations)
    assert rows_in(backup, "SELECT count(*) FROM mosques_mosque") == [(10,)]
    server.kill()
    dumped = json.loads(site.run("dump_mosques", "--skip-checks"))
    assert_kept(json.loads(release.read("mosques.json")), dumped)
    assert [site.query(sql) for sql in (ACCOUNTS, HISTORY)] == before


def test_during_an_upload(make_site, database):
    site = make_site(database)
    operator = f"User.objects.create_superuser('a@example.org', '{PASSWORD}')"
    site.run("shell", "-c", operator)
    server = serve_until(site, "INSERT INTO .mosques_revision").wait_for("Waqt is running")
    admin = requests.Session()
    admin.trust_env = False

    def send(path, files=None, **fields):
        address = f"http://127.0.0.1:{site.port}{path}"
        fields["csrfmiddlewaretoken"] = admin.cookies["csrftoken"]
        return admin.post(address, fields, files=files, headers={"Connection": "close"})

    admin.cookies.update(site.get("/manage/sign-in/").cookies)
    send("/manage/sign-in/", username="a@example.org", password=PASSWORD)
    preview = send(TABLES, {"chosen": ("january.csv", as_csv(written(table(1))))})
    waiting = preview.request.path_url
    [token] = set(re.findall(r'name="confirm"\s+value="(\w+)"', preview.text))

    # One file is half sent, and the other half saved.
    head = f"POST {TABLES} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 400000\r\n\r\n"
    with connect(site.port, head + "a" * 200_000), ThreadPoolExecutor() as pool:
        saving = pool.submit(send, waiting, confirm=token)
        try:
            server.wait_for("Paused.")
        finally:
            server.kill()
        assert isinstance(saving.exception(), requests.ConnectionError)
    assert site.query(REVISION) == [(1,)]
    assert site.query("SELECT name FROM timetables_pendingfile") == [("january.csv",)]

    server = site.serve("--workers", 1)
    assert "31 days imported." in send(waiting, confirm=token).text
    server.kill()
    [entry] = json.loads(site.run("dump_mosques", "--skip-checks"))
    assert [len(each["days"]) for each in entry["tables"]] == [31]
