"""What the operator should look at now and then, in English like the rest of their tools."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from django.conf import settings
from django.db.models import Min
from django.utils import timezone, translation
from django.utils.timesince import timesince

from engine.qibla import MAGNETIC_MODEL_YEARS
from engine.zones import ZONE_DATA_VERSION
from mosques.models import Revision
from timetables.models import Job
from waqt_site import disk, health
from waqt_site.backups import folder

# The longest jobs, such as a large site's back-up, take minutes.
MAX_WAIT = timedelta(minutes=15)
# Zone data is named by its year, and every year has had a release by the end of April.
ZONE_DATA_DUE_MONTH = 7


@dataclass(frozen=True)
class Line:
    subject: str
    state: str
    advice: str = ""  # what to do, if anything needs doing


def site_status() -> list[Line]:
    today = timezone.now().date()
    return [_backups(), _disk(), _backlog(), _zone_data(today), _magnetic_model(today)]


def _backups() -> Line:
    if not settings.AUTOMATIC_BACKUPS:
        return Line("Back-ups", "Turned off by WAQT_BACKUPS.")
    if last := folder.newest():
        state = f"The newest is {_age(last.made_at)} old, in {settings.BACKUP_DIR}."
        due_since = last.made_at
    else:
        state = f"None yet in {settings.BACKUP_DIR}. One is made within an hour of first use."
        due_since = Revision.objects.aggregate(first=Min("made_at"))["first"] or timezone.now()
    advice = "One should be made every day. The server’s log says why it was not."
    return Line("Back-ups", state, advice * (timezone.now() - due_since > health.MAX_BACKUP_AGE))


def _disk() -> Line:
    data, backups = settings.DATA_DIR, settings.BACKUP_DIR
    state = f"{_size(disk.free_bytes(data))} free for {data}"
    if settings.AUTOMATIC_BACKUPS and data not in backups.parents:
        state += f", and {_size(disk.free_bytes(backups))} for {backups}"
    advice = "Free some space. On a full or read-only disk, edits and back-ups fail."
    return Line("Disk", f"{state}.", advice * (health.disk_state() != "ok"))


def _backlog() -> Line:
    broker, queued = health.broker_and_backlog()
    if queued is None:
        return Line("Backlog", "Redis does not answer.", "Start Redis, or check REDIS_URL.")
    # What has just fallen due is taken at the next tick.
    passed_over = timezone.now() - timedelta(seconds=2 * settings.SCHEDULE_TICK_SECONDS)
    due = list(Job.objects.filter(due_at__lte=passed_over).values_list("due_at", flat=True))
    runner = "the web server is" if broker == "unused" else "a Celery worker and beat are"
    advice = f"Check that {runner} running."
    if not Job.objects.filter(periodic=True).exists():
        return Line("Backlog", "The schedule has not run yet.", advice)
    if not due and not queued:
        return Line("Backlog", "Nothing is waiting.")
    state = f"Tasks waiting: {len(due) + queued}."
    if due and timezone.now() - min(due) > MAX_WAIT:
        return Line("Backlog", f"{state} The oldest has waited {_age(min(due))}.", advice)
    return Line("Backlog", state)


def _zone_data(today: date) -> Line:
    year = int(ZONE_DATA_VERSION[:4])
    when = {0: "this year", 1: "last year"}.get(today.year - year, str(year))
    advice = "Upgrade Waqt, or its tzdata package. If a country has changed its clocks since, its "
    advice += "times are an hour out."
    is_old = today >= date(year + 1, ZONE_DATA_DUE_MONTH, 1)
    return Line("Time zones", f"Release {ZONE_DATA_VERSION}, from {when}.", advice * is_old)


def _magnetic_model(today: date) -> Line:
    first, last = MAGNETIC_MODEL_YEARS[0], MAGNETIC_MODEL_YEARS[-1]
    state = f"From {first}, for use until the end of {last}."
    advice = "Upgrade Waqt. Until then the qibla is given by true north and the Sun only."
    return Line("Magnetic model", state, advice * (today.year > last))


def _age(since: datetime) -> str:
    with translation.override("en"):
        if timezone.now() - since < timedelta(minutes=1):
            return "under a minute"
        return timesince(since, timezone.now(), depth=1).replace("\xa0", " ")


def _size(count: int) -> str:
    megabytes = count / disk.MEGABYTE
    return f"{megabytes:.0f} MB" if megabytes < 1000 else f"{megabytes / 1000:.1f} GB"
