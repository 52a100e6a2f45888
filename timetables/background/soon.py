"""Having a task run in the background, for work that is too long for a request."""

from typing import Any

from celery import current_app
from django.conf import settings
from django.db import transaction

from timetables.background import jobs, threads
from timetables.background.broker import BrokerSender

_nudge = BrokerSender(lambda _: current_app.send_task("waqt.run_due_jobs"))


def run_soon(task: Any, *arguments: object) -> None:
    """Call a Celery task after this transaction commits, by a worker or else by a thread.

    The call survives a restart, and is made again if its process dies or it raises. The arguments
    must fit JSON.
    """
    jobs.add_job(task.name, *arguments)
    transaction.on_commit(_start, robust=True)


def _start() -> None:
    if settings.REDIS_URL:
        _nudge.add([0])
    else:
        threads.start_due_jobs()
