"""Find a mosque, by words or near a point, with each one's next congregation."""

from dataclasses import dataclass

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from engine import InvalidInput, checks
from mosques import finding
from mosques.models import Mosque
from timetables.build import Day
from timetables.days import upcoming
from timetables.days.upcoming import Moment
from timetables.store import read_days_of_many

PAGE_SIZE = 18
_FIELDS = (
    *("slug", "name", "city", "address", "timezone", "clock", "has_logo", "logo_digest"),
    *("time_names", "country", "calculation"),
)


@dataclass(frozen=True)
class Found:
    mosque: Mosque
    next: Moment | None
    tomorrow: bool
    km: float | None


@require_safe
@cache_control(no_cache=True)
def find(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    mosques = finding.matching(Mosque.objects.published().defer(None).only(*_FIELDS), query)
    try:
        point, unreadable = _read_point(request.GET.get("near", "")), False
    except InvalidInput:
        point, unreadable = None, True
    if point:
        mosques = finding.nearest_first(mosques, *point)
    page = Paginator(mosques, PAGE_SIZE).get_page(request.GET.get("page"))
    days = read_days_of_many({mosque: upcoming.around(mosque.today()) for mosque in page})
    context = {
        "query": query,
        "near": point,
        "unreadable": unreadable,
        "page": page,
        "found": [_found(mosque, days[mosque]) for mosque in page],
    }
    return render(request, "pages/find.html", context, status=400 if unreadable else 200)


def _read_point(text: str) -> tuple[float, float] | None:
    if not text:
        return None
    latitude, _, longitude = text.partition(",")
    return checks.number("near", latitude, -90, 90), checks.number("near", longitude, -180, 180)


def _found(mosque: Mosque, days: list[Day]) -> Found:
    now = mosque.now()
    moment = upcoming.next_congregation(days, now) or upcoming.next_moment(days, now)
    tomorrow = moment is not None and moment.at.date() > now.date()
    return Found(mosque, moment, tomorrow, getattr(mosque, "km", None))
