"""Background work. Every task is idempotent, and none is needed for a right answer."""

import logging
from typing import Any

from celery import shared_task
from django.utils import timezone

from timetables import store

log = logging.getLogger(__name__)

BATCH = 100


@shared_task(name="waqt.refresh_mosques")
def refresh_mosques(mosque_ids: list[int]) -> None:
    store.refresh(mosque_ids)


@shared_task(name="waqt.keep_years_ready")
def keep_years_ready() -> None:
    for batch in batches(store.outdated_mosque_ids()):
        refresh_mosques.delay(batch)
    store.drop_past_years(timezone.now().date())


def batches(mosque_ids: list[int]) -> list[list[int]]:
    return [mosque_ids[start : start + BATCH] for start in range(0, len(mosque_ids), BATCH)]


def queue_refresh(sender: Any, mosque_id: int, **kwargs: Any) -> None:
    refresh_mosques.delay([mosque_id])
