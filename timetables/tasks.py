"""Background work. Every task is idempotent, and none is needed for a right answer."""

import random
import uuid
from typing import Any

from celery import shared_task
from django.conf import settings
from django.core.management import call_command
from django.db import Error
from django.utils import timezone

from mosques.clearing import clear_unused_blobs
from timetables import store
from timetables.alerts import sending
from timetables.background import jobs
from timetables.background.broker import BrokerSender
from timetables.imports import pending

BATCH = 100


# The database may be restarting, or one of the batch may have been deleted meanwhile.
@shared_task(name="waqt.refresh_mosques", autoretry_for=[Error], retry_backoff=True, max_retries=6)
def refresh_mosques(mosque_ids: list[int]) -> None:
    """Build these mosques' years as they now are, so that coming late or twice does no harm."""
    store.refresh(mosque_ids)


@shared_task(name="waqt.keep_years_ready")
def keep_years_ready() -> None:
    """Build what a lost task, an upgrade or New Year has left outdated."""
    outdated = store.outdated_mosque_ids()
    # Workers that start together each run this, and would build the same batches side by side.
    random.shuffle(outdated)
    _refresh_in_batches(outdated)
    store.drop_past_years(timezone.now().date())


@shared_task(name="waqt.read_documents")
def read_documents(upload: str) -> None:
    """Find the tables in an upload's PDFs, Word files and pictures."""
    pending.read_documents(uuid.UUID(upload))


@shared_task(name="waqt.send_alerts")
def send_alerts() -> None:
    sending.send_due_alerts()


@shared_task(name="waqt.clear_sessions")
def clear_sessions() -> None:
    call_command("clearsessions")


@shared_task(name="waqt.clear_unused")
def clear_unused() -> None:
    """Delete the pictures, tables and stored years that nothing refers to, and old uploads."""
    clear_unused_blobs()
    pending.clear_expired()
    store.drop_other_builders_years()


@shared_task(name="waqt.run_due_jobs")
def run_due_jobs() -> None:
    """Do what the database has as due. It is the one task that Celery beat sends."""
    jobs.add_periodic_jobs()
    jobs.run_due_jobs()


def batches(mosque_ids: list[int]) -> list[list[int]]:
    return [mosque_ids[start : start + BATCH] for start in range(0, len(mosque_ids), BATCH)]


def queue_refresh(sender: Any, mosque_ids: list[int], **kwargs: Any) -> None:
    if settings.REDIS_URL:
        broker.add(mosque_ids)
    else:
        _refresh_in_batches(mosque_ids)


def _refresh_in_batches(mosque_ids: list[int]) -> None:
    run = refresh_mosques.delay if settings.REDIS_URL else store.refresh
    for batch in batches(mosque_ids):
        run(batch)


broker = BrokerSender(_refresh_in_batches)
