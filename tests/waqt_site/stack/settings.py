"""The site's settings, with a brisk schedule, a clock to set, a route to edit by and a pause."""

import gc
import os
import re
import sys
import threading
from datetime import datetime

import time_machine
from celery.signals import task_prerun
from django.core.signals import request_started
from django.db.backends.signals import connection_created

from waqt_site import settings as site
from waqt_site.settings import *  # noqa: F403

gc.set_threshold(50_000)  # as in tests/conftest.py, for a quicker start
AUTOMATIC_BACKUPS = site.environment.flag("WAQT_BACKUPS")  # only for the tests that ask
ROOT_URLCONF = "tests.waqt_site.stack.urls"
SCHEDULE_TICK_SECONDS = site.SCHEDULE["waqt.keep_years_ready"] = 0.5
site.CELERY_BEAT_SCHEDULE["tick"] |= {"schedule": 0.5, "options": {}}
# Whatever waits for a frozen Redis waits for ever, so no test needs a stopwatch to catch it.
site.CELERY_BROKER_TRANSPORT_OPTIONS["socket_timeout"] = None

_clock = site.DATA_DIR / "clock"
if _clock.exists():
    _traveller = time_machine.travel(datetime.fromisoformat(_clock.read_text())).start()

    def _set_clock(**kwargs):
        _traveller.move_to(datetime.fromisoformat(_clock.read_text()))

    request_started.connect(_set_clock)
    task_prerun.connect(_set_clock)

# Stops for ever before an SQL statement or a renaming that matches, to be killed there.
if _pause_at := os.environ.get("PAUSE_AT"):

    def _pause_before(step):
        if re.search(_pause_at, step):
            print("Paused.", flush=True)
            threading.Event().wait()

    def _execute(execute, sql, parameters, many, context):
        _pause_before(f"{sql} {parameters}")
        return execute(sql, parameters, many, context)

    def _watch(connection, **kwargs):
        connection.execute_wrappers.append(_execute)

    connection_created.connect(_watch)
    sys.addaudithook(lambda event, about: event == "os.rename" and _pause_before(f"rename {about}"))
