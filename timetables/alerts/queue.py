"""Deliveries that wait in the database, one for each alert and subscriber.

A delivery is claimed just before it is sent and deleted just after. If its sender dies, the claim
runs out and another sends it: so only what was in flight can be sent twice.
"""

import uuid
from collections.abc import Collection
from datetime import timedelta
from functools import cache

from django.db import connection, transaction
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

from mosques.languages import LANGUAGE_NAMES
from mosques.models import Mosque
from timetables.alerts.alert import Alert, payload_of, topic_of
from timetables.alerts.models import Delivery, Subscription
from timetables.alerts.services import service_of

# Longer than a request can take, and shorter than the claim on the job that makes it.
CLAIM = timedelta(seconds=55)
# The waits after each failure in turn, where the service names none. The last is repeated.
RETRY_SECONDS = (10, 20, 40, 80, 160, 300)
MAX_WAIT_SECONDS = 7 * 86400
ROWS_PER_INSERT = 500


def add(
    mosque: Mosque, alert: Alert, audience: QuerySet[Subscription], reminder: str = ""
) -> list[int]:
    """Queue an alert in each subscriber's language, and return their ids."""
    payload = cache(lambda language: payload_of(mosque, alert, language))
    topic, now = topic_of(mosque, alert), timezone.now()
    subscribers = list(audience.order_by("pk").values_list("pk", "endpoint", "language"))
    deliveries = (
        Delivery(
            subscription_id=pk,
            service=service,
            topic=topic,
            payload=payload(language if language in LANGUAGE_NAMES else mosque.language),
            reminder=reminder,
            due_at=now,
            expires_at=alert.expires_at,
        )
        for pk, endpoint, language in subscribers
        if (service := service_of(endpoint))
    )
    Delivery.objects.bulk_create(deliveries, batch_size=ROWS_PER_INSERT)
    if len(subscribers) > ROWS_PER_INSERT and connection.vendor == "postgresql":
        # The table is usually empty, and claims that are planned for that read all of it.
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE timetables_delivery")
    return [pk for pk, *_ in subscribers]


def drop_reminders(mosque: Mosque, *, but: Collection[str]) -> None:
    """Forget waiting reminders whose prayer has since been moved or cancelled."""
    Delivery.objects.filter(subscription__mosque=mosque).exclude(reminder__in=["", *but]).delete()


def drop_unwanted() -> None:
    """Forget what has expired, and what a mosque that is now private had to say."""
    unwanted = Delivery.objects.filter(
        Q(expires_at__lte=timezone.now()) | Q(subscription__mosque__public=False)
    )
    if unwanted.exists():
        unwanted.delete()


def services_due() -> list[str]:
    due = Delivery.objects.filter(due_at__lte=timezone.now())
    return list(due.values_list("service", flat=True).distinct())


def claim(service: str, most: int, *, but: Collection[int] = ()) -> list[Delivery]:
    """Take some of what is due for a service, each with its subscription.

    A subscriber's alerts go one at a time and in order, so that a correction comes last.
    """
    now, mark = timezone.now(), uuid.uuid4()
    due = Delivery.objects.filter(due_at__lte=now, expires_at__gt=now)
    earlier = Delivery.objects.filter(subscription=OuterRef("subscription"), pk__lt=OuterRef("pk"))
    first = due.filter(~Exists(earlier), service=service).exclude(pk__in=but).order_by("due_at")
    if not (ids := list(first.values_list("pk", flat=True)[:most])):
        return []
    due.filter(pk__in=ids).update(claim=mark, due_at=now + CLAIM, attempts=F("attempts") + 1)
    claimed = Delivery.objects.filter(pk__in=ids, claim=mark, subscription__mosque__public=True)
    return list(claimed.select_related("subscription"))


def finish(deliveries: Collection[Delivery]) -> None:
    Delivery.objects.filter(pk__in=[each.pk for each in deliveries]).delete()


def retry(waits: Collection[tuple[Delivery, float]]) -> None:
    """Send each again after the seconds that its service asked for, or after a growing wait."""
    with transaction.atomic():
        for delivery, asked in waits:
            usual = RETRY_SECONDS[min(delivery.attempts, len(RETRY_SECONDS)) - 1]
            due_at = timezone.now() + _bounded(asked if asked > 0 else usual)
            Delivery.objects.filter(pk=delivery.pk).update(claim=None, due_at=due_at)


def postpone(service: str, seconds: float) -> None:
    """Leave a service alone for a while."""
    until = timezone.now() + _bounded(seconds)
    Delivery.objects.filter(service=service, claim=None, due_at__lt=until).update(due_at=until)


def _bounded(seconds: float) -> timedelta:
    return timedelta(seconds=min(seconds, MAX_WAIT_SECONDS))
