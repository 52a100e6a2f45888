"""Waqt's commands as real processes."""

import os
import random
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WAQT = [sys.executable, "-P", str(ROOT / "manage.py")]
# Only a broken test waits this long, so it can allow for a very busy machine.
PATIENCE_SECONDS = 120


def environment(**variables):
    """Nothing of the caller's own site or database server gets through."""
    theirs = ("CELERY_", "DATABASE_URL", "DJANGO_", "EMAIL_URL", "PG", "REDIS_URL", "WAQT_")
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(theirs) and not name.lower().endswith("_proxy")
    }
    kept.pop("PYTHONDONTWRITEBYTECODE", None)  # compiling would be most of each start
    kept["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{kept['PATH']}"
    return kept | {"PYTHONPATH": str(ROOT)} | {name: str(v) for name, v in variables.items()}


def waqt(*arguments, cwd, **variables):
    return finished(*WAQT, *arguments, cwd=cwd, **variables)


def finished(*command, cwd, **variables):
    return subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=environment(**variables),
        capture_output=True,
        text=True,
        timeout=PATIENCE_SECONDS,
    )


def free_port():
    """Below those of outgoing connections, so that it stays free while its service restarts."""
    while True:
        port = random.SystemRandom().randrange(20000, 32000)
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port


def eventually(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return result


class Process:
    """In a process group of its own, so that it can be ended with its children."""

    def __init__(self, command, log, **options):
        self.log = log
        with log.open("w") as output:
            self.popen = subprocess.Popen(
                list(map(str, command)),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
                **options,
            )

    @property
    def output(self):
        return self.log.read_text()

    def wait_for(self, words):
        eventually(lambda: words in self.output or self.popen.poll() is not None)
        assert words in self.output, self.output
        return self

    def stop(self, how=signal.SIGTERM):
        self.popen.send_signal(how)
        return self.popen.wait(PATIENCE_SECONDS)

    def kill(self):
        if self.popen.returncode is None:
            os.killpg(self.popen.pid, signal.SIGKILL)
            self.popen.wait()
