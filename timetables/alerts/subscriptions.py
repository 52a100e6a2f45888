"""Starting, changing, ending and counting subscriptions."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from engine.iqamah import PRAYERS
from mosques.bulk import digest_of
from mosques.models import Mosque
from timetables.alerts.models import Subscription, Watch

CONGREGATIONS = (*PRAYERS, "jumuah")
MAX_MINUTES_BEFORE = 180


@dataclass(frozen=True)
class Browser:
    """A browser's push subscription, once checked. The keys are in base64."""

    endpoint: str
    p256dh: str
    auth: str


def subscribe(
    mosque: Mosque,
    browser: Browser,
    *,
    changes: bool,
    before_iqamah: Mapping[str, int],
    language: str = "",
) -> None:
    """Start a subscription, or replace its choices. Choosing nothing ends it."""
    if not changes and not before_iqamah:
        unsubscribe(mosque, browser.endpoint)
        return
    values = {
        "endpoint": browser.endpoint,
        "p256dh": browser.p256dh,
        "auth": browser.auth,
        "language": language,
        "changes": changes,
        "before_iqamah": dict(before_iqamah),
    }
    with transaction.atomic():
        # This locks the watch, so that a mosque's subscriptions commit in the order of their ids.
        Watch.objects.update_or_create(
            mosque=mosque,
            defaults={"due_at": timezone.now()},
            create_defaults={"revision": mosque.revision},
        )
        mosque.subscriptions.update_or_create(
            digest=_digest(browser.endpoint),
            defaults=values,
            create_defaults=values | {"revision": mosque.revision},
        )


def unsubscribe(mosque: Mosque, endpoint: str) -> None:
    """Forget a subscription, and whatever is waiting to be sent to it."""
    with transaction.atomic():
        end(
            list(mosque.subscriptions.filter(digest=_digest(endpoint)).values_list("pk", flat=True))
        )


def end(subscription_ids: list[int]) -> None:
    """Delete these subscriptions, inside a transaction."""
    ended = Subscription.objects.filter(pk__in=subscription_ids)
    # With the watch locked, nothing is being queued for them.
    watches = Watch.objects.filter(mosque__in=ended.values("mosque")).order_by("pk")
    list(watches.select_for_update().values_list("pk"))
    ended.delete()


def _digest(endpoint: str) -> str:
    return digest_of(endpoint.encode(errors="replace"))
