"""Deciding what is due for each mosque that has subscribers, and queueing it once.

It follows revisions, so it notices a change however that was made. A look locks the mosque's watch,
and what it queues commits together with the note that it has been queued.
"""

import logging
from collections.abc import Iterator
from datetime import date, datetime, timedelta

from django.db import Error, transaction
from django.db.models import F, Max, Min, Q, QuerySet
from django.utils import timezone

from mosques.models import Mosque
from timetables.alerts import queue
from timetables.alerts.alert import Alert
from timetables.alerts.edits import news_since
from timetables.alerts.evening import evening_alert, evening_of
from timetables.alerts.models import Subscription, Watch
from timetables.alerts.reminders import reminders_around

log = logging.getLogger(__name__)

# Edits are told once they have paused for so long, or have gone on for so long. With a tick of
# the schedule and the sending, that stays within two minutes.
QUIET = timedelta(seconds=30)
MAX_WAIT = timedelta(seconds=75)
# A watch that is due later than this shows that the clock has been put back.
MAX_SLEEP = timedelta(hours=1)

_TOLD = "told"


def due_mosque_ids() -> list[int]:
    return list(_due(timezone.now()).order_by("due_at").values_list("mosque", flat=True))


def look_at(mosque_id: int) -> None:
    """Queue what is due for one mosque. A fault is logged, and holds up no other mosque."""
    try:
        with transaction.atomic():
            watch = Watch.objects.select_for_update().filter(mosque=mosque_id).first()
            mosque = Mosque.objects.published().filter(pk=mosque_id).first()
            if watch and mosque:
                _look(watch, mosque, timezone.now())
    except Exception:
        log.exception("The alerts of mosque %s could not be worked out.", mosque_id)


def _due(now: datetime) -> QuerySet[Watch]:
    asleep = Q(due_at__gt=now, due_at__lte=now + MAX_SLEEP, revision=F("mosque__revision"))
    return Watch.objects.filter(mosque__public=True).exclude(asleep)


def _look(watch: Watch, mosque: Mosque, now: datetime) -> None:
    if not mosque.subscriptions.exists():
        watch.delete()
        return
    today = now.astimezone(mosque.zone).date()
    oldest = str(today - timedelta(2))
    watch.queued = {key: last for key, last in watch.queued.items() if key >= oldest}
    if watch.revision != mosque.revision and _edits_have_settled(watch, mosque, now):
        try:
            _tell_of_edits(watch, mosque, now)
        except Error:
            raise  # the next look tries again
        except Exception:
            # It would fail at every look, and so stop this mosque's reminders for good.
            log.exception("The edits of mosque %s could not be compared.", mosque.pk)
        watch.revision = mosque.revision
    evening = evening_of(mosque, today)
    if evening <= now and watch.revision == mosque.revision:
        _tell_of_tomorrow(watch, mosque, today)
    later = [now + MAX_SLEEP, evening, *_remind(watch, mosque, today, now)]
    watch.due_at = min(at for at in later if at > now)
    watch.save()


def _edits_have_settled(watch: Watch, mosque: Mosque, now: datetime) -> bool:
    edits = mosque.revisions.filter(number__gt=watch.revision, number__lte=mosque.revision)
    made = edits.aggregate(first=Min("made_at"), last=Max("made_at"))
    # abs(), so that a clock that is put back holds nothing up.
    return not made["last"] or abs(now - made["last"]) >= QUIET or now - made["first"] >= MAX_WAIT


def _tell_of_edits(watch: Watch, mosque: Mosque, now: datetime) -> None:
    local = now.astimezone(mosque.zone)
    for revision, audience in _by_revision_known(watch, mosque):
        if news := news_since(mosque, revision, local):
            queue.add(mosque, news.alert(now), audience)
            for name, day in news.told_of(local.date(), local.date() + timedelta(1)):
                watch.queued[f"{local.date()} {_TOLD} {name} {day}"] = 0


def _by_revision_known(
    watch: Watch, mosque: Mosque
) -> Iterator[tuple[int, QuerySet[Subscription]]]:
    """Whoever subscribed between two edits has already seen the first."""
    everyone = mosque.subscriptions.filter(changes=True)
    if (earlier := everyone.filter(revision__lte=watch.revision)).exists():
        yield watch.revision, earlier
    between = everyone.filter(revision__gt=watch.revision, revision__lt=mosque.revision)
    for revision in between.values_list("revision", flat=True).distinct():
        yield revision, everyone.filter(revision=revision)


def _tell_of_tomorrow(watch: Watch, mosque: Mosque, today: date) -> None:
    notes = [key.split()[2:] for key in watch.queued if key.startswith(f"{today} {_TOLD} ")]
    told = {(name, date.fromisoformat(day)) for name, day in notes}
    if alert := evening_alert(mosque, today, told):
        _queue_once(watch, mosque, f"{today} evening", alert, Q(changes=True))


def _remind(watch: Watch, mosque: Mosque, today: date, now: datetime) -> list[datetime]:
    """Queue the reminders that are due, and return when each reminder is."""
    reminders = list(reminders_around(mosque, today))
    current = [each for each in reminders if each.due_at <= now < each.expires_at]
    queue.drop_reminders(mosque, but=[each.key for each in current])
    for each in current:
        _queue_once(watch, mosque, each.key, each.alert, each.audience, is_reminder=True)
    return [each.due_at for each in reminders]


def _queue_once(
    watch: Watch, mosque: Mosque, key: str, alert: Alert, audience: Q, *, is_reminder: bool = False
) -> None:
    """Queue an alert for those who have subscribed since it was last queued."""
    new = mosque.subscriptions.filter(audience, pk__gt=watch.queued.get(key, 0))
    if reached := queue.add(mosque, alert, new, reminder=key if is_reminder else ""):
        watch.queued[key] = max(reached)
