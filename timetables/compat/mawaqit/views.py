"""Each route takes a mosque's UUID or its slug."""

from datetime import timedelta

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from engine import InvalidInput
from mosques.models import Mosque
from timetables.compat.mawaqit import shapes
from timetables.compat.mawaqit.config import screen_config
from timetables.compat.mawaqit.hijri import hijri_settings
from timetables.compat.mawaqit.identity import mosque_by_key
from timetables.compat.mawaqit.search import found_mosques
from timetables.compat.replies import json_reply
from timetables.compat.yearless import read_yearless
from timetables.store import read_days_of_many

_LONGEST_ID = 18  # digits that a database's integer always holds


@require_safe
def prayer_times(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = mosque_by_key(slug)
    return json_reply(shapes.prayer_times(request, mosque, read_yearless(mosque)))


@require_safe
def config(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = mosque_by_key(slug)
    return json_reply(screen_config(mosque, read_yearless(mosque)))


@require_safe
def hijri_date(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = mosque_by_key(slug)
    today = mosque.today()
    return json_reply(hijri_settings(today, mosque.settings.calendar.from_gregorian(today)))


@require_safe
def flash_message(request: HttpRequest, slug: str) -> HttpResponse:
    """Waqt has no ticker: its notices are announcements."""
    mosque_by_key(slug)
    return json_reply(None)


@require_safe
def summary(request: HttpRequest, slug: str) -> HttpResponse:
    """Here the client sends the numeric id."""
    mosque = None
    if slug.isdigit() and len(slug) <= _LONGEST_ID:
        mosque = Mosque.objects.published().filter(pk=int(slug)).first()
    return json_reply(shapes.summary(request, mosque or mosque_by_key(slug)))


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    try:
        mosques = found_mosques(request.GET)
    except InvalidInput as error:
        return json_reply({"detail": str(error), "field": error.field}, 400)
    todays = {mosque: mosque.today() for mosque in mosques}
    weeks = read_days_of_many({m: (today, today + timedelta(6)) for m, today in todays.items()})
    return json_reply(
        [
            shapes.search_result(request, mosque, week)
            | ({"proximity": round(mosque.km * 1000)} if hasattr(mosque, "km") else {})
            for mosque, week in weeks.items()
        ]
    )
