"""Doing jobs inside the web process, on a site that has no Redis and so no workers."""

import logging
import threading
import time

from django.conf import settings
from django.db import Error, connection

from timetables.background import jobs

log = logging.getLogger(__name__)

# So that a long job does not hold up the others, and many together do not crowd out the visitors.
MAX_JOBS_AT_ONCE = 2

_free_threads = threading.BoundedSemaphore(MAX_JOBS_AT_ONCE)


def keep_schedule() -> None:
    """Look for due work from now on, unless Celery beat does. Call it once in a web process."""
    if not settings.REDIS_URL:
        threading.Thread(target=_watch, name="schedule", daemon=True).start()


def start_due_jobs() -> None:
    """Do what is due in another thread. If all are busy, the first to finish takes it."""
    if _free_threads.acquire(blocking=False):
        threading.Thread(target=_work, name="jobs", daemon=True).start()


def _watch() -> None:
    while True:
        time.sleep(settings.SCHEDULE_TICK_SECONDS)
        try:
            jobs.add_periodic_jobs()
            if jobs.any_due():
                start_due_jobs()
        except Error as error:
            log.warning("The schedule could not be read: %s", error)
            connection.close()


def _work() -> None:
    try:
        jobs.run_due_jobs()
    except Error as error:
        log.warning("Due work has to wait for the database: %s", error)
    finally:
        connection.close()
        _free_threads.release()
