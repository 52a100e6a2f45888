"""Services of the tests' own, which they may stop, freeze and restart."""

import os
import pwd
import shutil
import signal
import subprocess
import tempfile
import uuid
from pathlib import Path

import psycopg
import pytest
import redis

from tests.needs import need
from tests.waqt_site.processes import Process, environment, free_port


class Redis:
    def __init__(self, folder):
        self.program = need(shutil.which("redis-server"), "redis-server")
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = redis.Redis.from_url(self.url)

    def start(self):
        command = [self.program, "--bind", "127.0.0.1", "--port", self.port, "--save", ""]
        self.process = Process(command, self.folder / "redis.log", cwd=self.folder)
        self.process.wait_for("Ready to accept connections")

    def kill(self):
        self.process.kill()

    def freeze(self):
        self.process.popen.send_signal(signal.SIGSTOP)

    def thaw(self):
        self.process.popen.send_signal(signal.SIGCONT)

    def is_idle(self):
        """No task is waiting, and none is with a worker."""
        return not self.client.exists("waqt", "unacked")


class PostgreSQL:
    def __init__(self, folder):
        installed = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), reverse=True)
        initdb = need(shutil.which("initdb") or next(iter(installed), None), "PostgreSQL's initdb")
        self.programs = Path(initdb).resolve().parent
        self.folder, self.port = folder, free_port()
        self.options = {"cwd": folder, "env": environment(LC_ALL="C")}
        if os.geteuid() == 0:  # PostgreSQL will not run as root.
            nobody = pwd.getpwnam("nobody")
            os.chown(folder, nobody.pw_uid, nobody.pw_gid)
            self.options |= {"user": nobody.pw_uid, "group": nobody.pw_gid}
        command = [initdb, "--no-sync", "-A", "trust", "-E", "UTF8", "-U", "waqt", "cluster"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, **self.options)

    def start(self, *options):
        command = [self.programs / "postgres", "-D", "cluster", "-F", "-k", ""]
        command += ["-h", "127.0.0.1", "-p", self.port, *options]
        self.process = Process(command, self.folder / "postgres.log", **self.options)
        self.process.wait_for("ready to accept connections")

    def crash(self):
        """Without a checkpoint or a goodbye: the next start recovers from the log."""
        self.process.stop(signal.SIGQUIT)

    def url(self, name):
        return f"postgres://waqt@127.0.0.1:{self.port}/{name}"

    def create(self, name=None, template="template1"):
        name = name or f"site_{uuid.uuid4().hex}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)


class PgBouncer:
    """In transaction mode, with one connection that it wipes after every transaction."""

    def __init__(self, postgresql):
        program = need(shutil.which("pgbouncer", path=f"{os.defpath}:/usr/sbin"), "pgbouncer")
        self.port = free_port()
        file = postgresql.folder / f"pgbouncer-{self.port}.ini"
        file.write_text(
            f"[databases]\n* = host=127.0.0.1 port={postgresql.port} user=waqt\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {self.port}\n"
            "unix_socket_dir =\nauth_type = any\npool_mode = transaction\ndefault_pool_size = 1\n"
            "server_reset_query = DISCARD ALL\nserver_reset_query_always = 1\n"
        )
        file.chmod(0o644)
        self.process = Process([program, file], file.with_suffix(".log"), **postgresql.options)
        self.process.wait_for("process up")


@pytest.fixture(scope="session")
def postgresql():
    # Not under pytest's folder, which only its owner may enter.
    with tempfile.TemporaryDirectory(prefix="waqt-postgresql-") as folder:
        server = PostgreSQL(Path(folder))
        server.start()
        try:
            yield server
        finally:
            server.crash()
