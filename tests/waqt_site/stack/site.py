"""A whole site in processes of its own, and the ways in which tests use it and look into it."""

import json
import sqlite3
import sys
from contextlib import closing

import psycopg
import requests

from tests.waqt_site.processes import (
    PATIENCE_SECONDS,
    WAQT,
    Process,
    environment,
    eventually,
    finished,
    free_port,
)

CELERY = [sys.executable, "-P", "-m", "celery", "-A", "waqt_site", "--skip-checks"]


def rows_in(file, sql):
    with closing(sqlite3.connect(file)) as database:
        return database.execute(sql).fetchall()


class Site:
    def __init__(self, folder, **variables):
        self.folder, self.port = folder, free_port()
        self.variables = {
            "DJANGO_SETTINGS_MODULE": "tests.waqt_site.stack.settings",
            "WAQT_DATA_DIR": folder,
            **variables,
        }
        self.processes = []

    def run(self, *arguments):
        return self.execute(*WAQT, *arguments)

    def refusal(self, *arguments):
        """The one sentence with which a command fails."""
        done = finished(*WAQT, *arguments, "--skip-checks", cwd=self.folder, **self.variables)
        assert (done.returncode, done.stderr.count("\n")) == (1, 1), done.stderr
        return done.stderr

    def backups(self, kind=""):
        return sorted(file for file in self.folder.glob("backups/*.sqlite3") if kind in file.name)

    def execute(self, *command):
        done = finished(*command, cwd=self.folder, **self.variables)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def load(self, entries):
        (self.folder / "mosques.json").write_text(json.dumps(entries))
        # Django's checks import every view, which takes longer than the command itself.
        return self.run("load_mosques", "mosques.json", "--skip-checks")

    def start(self, *command):
        log = self.folder / f"{len(self.processes)}.log"
        process = Process(command, log, cwd=self.folder, env=environment(**self.variables))
        self.processes.append(process)
        return process

    def serve(self, *arguments):
        command = [*WAQT, "serve", "--port", self.port, "--workers", 2, *arguments]
        return self.start(*command).wait_for("Waqt is running")

    def start_worker(self):
        name = f"worker{len(self.processes)}"
        return self.start(*CELERY, "worker", "-c", 1, "-l", "info", "-n", name, "--without-mingle")

    def start_beat(self):
        return self.start(*CELERY, "beat", "-l", "info")

    def close(self):
        for process in self.processes:
            process.kill()
            print(process.popen.args, process.output[-4000:], sep="\n")

    def set_clock(self, instant):
        """Processes started after the first call follow this clock."""
        (self.folder / "clock.new").write_text(instant)
        (self.folder / "clock.new").replace(self.folder / "clock")

    def request(self, method, path, **options):
        with requests.Session() as session:
            session.trust_env = False
            url = f"http://127.0.0.1:{self.port}{path}"
            return session.request(method, url, timeout=PATIENCE_SECONDS, **options)

    def get(self, path, **options):
        return self.request("GET", path, **options)

    def today(self, slug="east-street"):
        return self.get(f"/api/v1/mosques/{slug}/today/").json()["today"]

    def dhuhr(self):
        return self.today()["iqamah"]["dhuhr"][11:16]

    def move_dhuhr(self, at, seen=None):
        edit = {"rule": {"prayer": "dhuhr", "at": at}, "seen": seen}
        return self.request("POST", "/add-rule/east-street/", json=edit)

    def connect(self):
        if url := self.variables.get("DATABASE_URL"):
            return psycopg.connect(url)
        return closing(sqlite3.connect(self.folder / "waqt.sqlite3", timeout=PATIENCE_SECONDS))

    def query(self, sql):
        with self.connect() as connection:
            return connection.execute(sql).fetchall()

    def stored(self, column="revision"):
        rows = self.query(f"SELECT {column} FROM timetables_storedyear ORDER BY mosque_id, year")
        return [value for (value,) in rows]

    def wait_until_built(self, revision):
        """Both years: a reader would have built only the one that it needed."""
        eventually(lambda: self.stored() == [revision, revision])
