"""Health checks, for containers and monitors."""

from django.conf import settings
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache

from mosques.models import Mosque

BROKER_TIMEOUT_SECONDS = 0.5


@never_cache
def livez(request: HttpRequest) -> HttpResponse:
    return HttpResponse("ok\n", content_type="text/plain")


@never_cache
def readyz(request: HttpRequest) -> HttpResponse:
    """Without the broker the site is slower but still right, so it stays ready."""
    database = _database()
    broker, backlog = _broker_and_backlog()
    status = "down" if database == "down" else "degraded" if broker == "down" else "ok"
    return JsonResponse(
        {"status": status, "database": database, "broker": broker, "backlog": backlog},
        status=503 if status == "down" else 200,
    )


def _database() -> str:
    try:
        Mosque.objects.exists()
    except Error:
        return "down"
    return "ok"


def _broker_and_backlog() -> tuple[str, object]:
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
            return "ok", broker.llen(settings.CELERY_TASK_DEFAULT_QUEUE)
    except RedisError:
        return "down", None
