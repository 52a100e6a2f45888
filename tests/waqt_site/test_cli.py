import json
import re
import socket
import sqlite3
import subprocess
from contextlib import closing
from importlib.metadata import version
from urllib.request import ProxyHandler, build_opener

import pytest

from tests.examples import LONDON
from tests.waqt_site.processes import ROOT, WAQT, Process, environment, free_port, waqt

TIMES = "times --latitude 51.5 --longitude 0 --timezone Europe/London --method mwl --madhab hanafi"
PRODUCTION = {
    "WAQT_URL": "https://times.example.org",
    "WAQT_TRUSTED_PROXIES": "127.0.0.1",
    "EMAIL_URL": "smtp://user:password@127.0.0.1:587",
}


def failure(done):
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1), done.stderr
    return done.stderr


@pytest.mark.parametrize("command", ["--help", "load_mosques --help", TIMES])
def test_help_and_times_need_no_database_and_leave_nothing_behind(tmp_path, command):
    done = waqt(*command.split(), cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("command", ["--version", "version", "backup --version"])
def test_the_version_is_ours(tmp_path, command):
    assert waqt(*command.split(), cwd=tmp_path).stdout == f"{version('waqt')}\n"


@pytest.mark.parametrize("command", ["backup copy --skip-checks", "dump_mosques", "status"])
def test_in_the_wrong_folder_no_empty_site_is_made_and_reported_on(tmp_path, command):
    assert f"There is no site in {tmp_path}/data" in failure(waqt(*command.split(), cwd=tmp_path))
    assert list(tmp_path.iterdir()) == []


def test_a_new_database_gets_its_tables_but_an_older_one_waits_for_the_operator(tmp_path):
    (tmp_path / "mosques.json").write_text(json.dumps([LONDON]))
    done = waqt("load_mosques", "mosques.json", cwd=tmp_path)
    assert (done.stdout, done.stderr) == ("1 created, 0 updated, 0 unchanged.\n", "")

    with closing(sqlite3.connect(tmp_path / "data/waqt.sqlite3", isolation_level=None)) as database:
        assert database.execute("PRAGMA journal_mode").fetchone() == ("wal",)
        database.execute("DELETE FROM django_migrations WHERE app = 'timetables'")
    assert "run `waqt migrate`" in failure(waqt("dump_mosques", cwd=tmp_path))


def test_a_dump_is_utf8_whatever_the_locale(tmp_path):
    (tmp_path / "mosques.json").write_text(json.dumps([LONDON | {"name": "مسجد"}]))
    waqt("load_mosques", "mosques.json", cwd=tmp_path)
    done = waqt("dump_mosques", cwd=tmp_path, PYTHONIOENCODING="ascii")
    assert json.loads(done.stdout)[0]["name"] == "مسجد"


def test_a_taken_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in failure(waqt("serve", "--port", port, cwd=tmp_path))


def test_an_unreachable_database_is_named_without_its_password(tmp_path):
    url = f"postgres://waqt:hunter2@127.0.0.1:{free_port()}/waqt"
    message = failure(waqt("serve", "--port", 0, cwd=tmp_path, DATABASE_URL=url))
    assert "DATABASE_URL: Connection refused" in message and "hunter2" not in message


def test_a_bad_setting_is_named(tmp_path):
    assert "DATABASE_URL must" in failure(waqt("precompute", cwd=tmp_path, DATABASE_URL="waqt"))


def test_an_unwritable_data_folder_is_named(tmp_path):
    (tmp_path / "data").touch()
    assert "set WAQT_DATA_DIR" in failure(waqt("precompute", cwd=tmp_path))


def test_a_damaged_database_is_named(tmp_path):
    (tmp_path / "waqt.sqlite3").write_text("not a database\n" * 100)
    message = failure(waqt("precompute", cwd=tmp_path, WAQT_DATA_DIR=tmp_path))
    assert "waqt.sqlite3: file is not a database" in message and "waqt restore" in message


def test_the_documented_production_settings_pass_djangos_deployment_checks(tmp_path):
    done = waqt("check", "--deploy", "--fail-level", "WARNING", cwd=tmp_path, **PRODUCTION)
    assert done.returncode == 0, done.stderr
    assert "(2 silenced)" in done.stdout


def test_a_worker_without_redis_says_so(tmp_path):
    command = [WAQT[0], "-m", "celery", "-A", "waqt_site", "worker"]
    done = subprocess.run(command, cwd=tmp_path, env=environment(), capture_output=True, text=True)
    assert "Set REDIS_URL" in failure(done)


def test_serve_makes_a_site_from_nothing_and_stops_when_asked(tmp_path):
    (tmp_path / "data").mkdir(mode=0o755)  # as systemd or Docker may have made it
    command = [*WAQT, "serve", "--demo", "--port", 0, "--workers", 1]
    server = Process(command, tmp_path / "log", cwd=tmp_path, env=environment(), umask=0o022)
    try:
        address = re.search(r"http://[\d.:]+", server.wait_for("Waqt is running").output)[0]
        opener = build_opener(ProxyHandler({}))
        assert b"London Example Mosque" in opener.open(f"{address}/m/london/").read()
        style = opener.open(f"{address}/static/css/site.css").read()
        assert style == (ROOT / "static/css/site.css").read_bytes()
        files = {file.name: file.stat().st_mode & 0o007 for file in (tmp_path / "data").iterdir()}
        assert "waqt.sqlite3-wal" in files and not any(files.values()), files
        assert server.stop() == 0
    finally:
        server.kill()
    assert (tmp_path / "data/secret_key").stat().st_mode & 0o077 == 0
    assert "WARNING" not in server.output
