"""A month of either calendar."""

from datetime import date, timedelta

from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from engine import InvalidInput
from mosques.models import Mosque
from timetables import wording
from timetables.build import FIRST_YEAR
from timetables.days.months import Span, gregorian_span, hijri_span
from timetables.pages.frame import is_near, page_mosque, render_page
from timetables.pages.grid import grid_of
from timetables.store import read_days, require_years
from timetables.web.page_cache import cached


@require_safe
@cached
def month(request: HttpRequest, slug: str, year: int, month: int) -> HttpResponse:
    mosque = page_mosque(slug)
    try:
        span = gregorian_span(year, month)
    except ValueError:
        raise Http404("There is no such month.") from None
    return _render(request, mosque, span, hijri=False)


@require_safe
@cached
def hijri_month(request: HttpRequest, slug: str, year: int, month: int) -> HttpResponse:
    mosque = page_mosque(slug)
    try:
        span = hijri_span(mosque.settings.calendar, year, month)
    except InvalidInput:
        raise Http404("There is no such month.") from None
    return _render(request, mosque, span, hijri=True)


def _render(request: HttpRequest, mosque: Mosque, span: Span, *, hijri: bool) -> HttpResponse:
    first, last = span
    require_years(first.year, last.year)
    days = read_days(mosque, max(first - timedelta(2), date(FIRST_YEAR, 1, 1)), last)
    grid = grid_of(mosque, days, first)
    shown = [line.day for line in grid.lines]
    today = mosque.today()
    anchor = today if first <= today <= last else first + timedelta(14)
    return render_page(
        request,
        mosque,
        "month",
        grid=grid,
        by_hijri=hijri,
        first=shown[0],
        last=shown[-1],
        has_forecast=any(day.hijri_forecast for day in shown),
        anchor=anchor,
        before=_month_url(mosque, first - timedelta(1), hijri=hijri),
        after=_month_url(mosque, last + timedelta(1), hijri=hijri),
        other_calendar=_month_url(mosque, anchor, hijri=not hijri),
        how_made=wording.how_times_are_made(mosque.settings, shown),
        far=not (is_near(mosque, first) or is_near(mosque, last)),
    )


def _month_url(mosque: Mosque, day: date, *, hijri: bool) -> str | None:
    if not is_near(mosque, day):
        return None
    named = mosque.settings.calendar.from_gregorian(day) if hijri else day
    return reverse("hijri_month" if hijri else "month", args=[mosque.slug, named.year, named.month])
