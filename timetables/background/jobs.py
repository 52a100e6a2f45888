"""Jobs: calls of Celery tasks that are due, kept and claimed in the database.

A claim is one conditional UPDATE, so a job is done once however many processes look for work. Its
holder keeps renewing the claim; if the holder dies, the claim runs out and another takes the job.
"""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from celery import current_app
from django.conf import settings
from django.db import Error, connection
from django.db.models import Case, F, QuerySet, When
from django.utils import timezone

from timetables.models import Job

log = logging.getLogger(__name__)

CLAIM = timedelta(seconds=60)
RENEW_SECONDS = 15
# A job that has failed or killed its process so often would only do it again.
MAX_ATTEMPTS = 3


def add_job(task: str, *arguments: object) -> None:
    """Make a call due at once. The arguments must fit JSON."""
    Job.objects.create(task=task, arguments=list(arguments))


def add_periodic_jobs() -> None:
    """Give each task of the schedule its row, which is due at once if it is new."""
    now = timezone.now()
    due = dict(Job.objects.filter(periodic=True).values_list("task", "due_at"))
    if new := [Job(task=task, periodic=True) for task in settings.SCHEDULE if task not in due]:
        Job.objects.bulk_create(new, ignore_conflicts=True)
    for task, due_at in due.items():
        its_row = Job.objects.filter(periodic=True, task=task)
        if task not in settings.SCHEDULE:
            its_row.delete()
        elif due_at > now + max(timedelta(seconds=settings.SCHEDULE[task]), CLAIM) + CLAIM:
            # The clock has been put back.
            its_row.filter(due_at=due_at).update(due_at=now)


def any_due() -> bool:
    return _due().exists()


def run_due_jobs() -> int:
    """Do what is due until nothing is, and say how many jobs that was."""
    done = 0
    while job := _claim():
        _run(job)
        done += 1
    return done


def _due() -> QuerySet[Job]:
    return Job.objects.filter(due_at__lte=timezone.now())


def _claim() -> Job | None:
    # Someone is waiting for a single job, and nobody for a periodic one that is not urgent.
    order = Case(When(task__in=settings.URGENT_TASKS, then=0), default=1), "periodic", "due_at"
    while job := _due().order_by(*order).first():
        claim = uuid.uuid4()
        unclaimed = Job.objects.filter(pk=job.pk, due_at=job.due_at, claim=job.claim)
        if unclaimed.update(claim=claim, due_at=timezone.now() + CLAIM, attempts=F("attempts") + 1):
            job.claim, job.attempts = claim, job.attempts + 1
            return job
    return None


def _run(job: Job) -> None:
    claimed = Job.objects.filter(pk=job.pk, claim=job.claim)
    if job.attempts > MAX_ATTEMPTS:
        log.error("%s was given up after %s attempts.", job, MAX_ATTEMPTS)
    else:
        try:
            with _renewing(claimed):
                current_app.tasks[job.task](*job.arguments)
        except Exception:
            log.exception("%s failed, and is tried again when its claim runs out.", job)
            return
    if job.periodic:
        again = timezone.now() + timedelta(seconds=settings.SCHEDULE[job.task])
        claimed.update(due_at=again, claim=None, attempts=0)
    else:
        claimed.delete()


@contextmanager
def _renewing(claimed: QuerySet[Job]) -> Iterator[None]:
    ended = threading.Event()

    def renew() -> None:
        while not ended.wait(RENEW_SECONDS):
            try:
                claimed.update(due_at=timezone.now() + CLAIM)
            except Error as error:
                log.warning("A job’s claim was not renewed: %s", error)
            finally:
                connection.close()

    renewer = threading.Thread(target=renew, name="claim", daemon=True)
    renewer.start()
    try:
        yield
    finally:
        ended.set()
        renewer.join()
