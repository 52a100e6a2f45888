"""Health checks, for containers and monitors."""

from datetime import timedelta
from typing import cast

from django.conf import settings
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from mosques.models import Mosque
from waqt_site import disk
from waqt_site.backups import folder
from waqt_site.database import sqlite_file

BROKER_TIMEOUT_SECONDS = 0.5
MAX_BACKUP_AGE = timedelta(days=2)


@never_cache
def livez(request: HttpRequest) -> HttpResponse:
    return HttpResponse("ok\n", content_type="text/plain")


@never_cache
def readyz(request: HttpRequest) -> HttpResponse:
    """Say whether the site can be read and edited. What is `degraded` still can."""
    broker, backlog = broker_and_backlog()
    parts = {"database": _database(), "broker": broker, "disk": disk_state(), "backup": _backup()}
    if parts["database"] == "down" or (
        sqlite_file() and disk.state_of(settings.DATA_DIR) == "full"
    ):
        status = "down"
    else:
        status = "degraded" if {"down", "full", "low", "old"} & {*parts.values()} else "ok"
    return JsonResponse(
        {"status": status, **parts, "backlog": backlog}, status=503 if status == "down" else 200
    )


def disk_state() -> str:
    """Return the state of the fullest disk that the site needs."""
    needed = [settings.DATA_DIR] if sqlite_file() else []
    needed += [settings.BACKUP_DIR] if settings.AUTOMATIC_BACKUPS else []
    return disk.state_of(min(needed, key=disk.free_bytes)) if needed else "ok"


def _backup() -> str:
    if not settings.AUTOMATIC_BACKUPS:
        return "unused"
    if not (last := folder.newest()):
        return "none"
    return "old" if timezone.now() - last.made_at > MAX_BACKUP_AGE else "ok"


def _database() -> str:
    try:
        Mosque.objects.exists()
    except Error:
        return "down"
    return "ok"


def broker_and_backlog() -> tuple[str, int | None]:
    if not settings.REDIS_URL:
        return "unused", 0
    # Slow to import, and most commands and small sites never need it.
    from redis import Redis, RedisError
    from redis.backoff import NoBackoff
    from redis.retry import Retry

    try:
        with Redis.from_url(
            settings.REDIS_URL,
            socket_timeout=BROKER_TIMEOUT_SECONDS,
            socket_connect_timeout=BROKER_TIMEOUT_SECONDS,
            retry=Retry(NoBackoff(), 0),
        ) as broker:
            return "ok", cast(int, broker.llen(settings.CELERY_TASK_DEFAULT_QUEUE))
    except RedisError:
        return "down", None
