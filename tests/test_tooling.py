"""The tests' own machinery, where a fault would pass unseen."""

import sys

from tests.waqt_site.processes import finished

WORKER = """
import os
from tests.settings import DATABASES
print(DATABASES["default"]["NAME"], "DATABASE_URL" in os.environ)
"""
STARTS_A_WORKER = f"""
import subprocess, sys, tests.settings
subprocess.run([sys.executable, "-c", {WORKER!r}])
"""


def test_a_parallel_worker_uses_the_database_server_that_was_named(tmp_path):
    """Otherwise a run on PostgreSQL would pass on SQLite. Nothing connects to it here."""
    url = "postgres://waqt@127.0.0.1:1/named"
    done = finished(sys.executable, "-c", STARTS_A_WORKER, cwd=tmp_path, DATABASE_URL=url)
    assert done.stdout == "named False\n", done.stderr
