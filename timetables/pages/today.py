"""Today, its copy for use offline, and any other day."""

import re
from datetime import date, timedelta

from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import get_language
from django.views.decorators.http import require_safe

from mosques.models import Mosque
from timetables import wording
from timetables.build import LAST_YEAR
from timetables.pages.events import listing_of
from timetables.pages.frame import is_near, page_mosque, render_page
from timetables.pages.grid import grid_of
from timetables.pages.night import night_of
from timetables.pages.qibla import direction_of
from timetables.pages.sheet import sheet_of
from timetables.pages.timeline import DAYS_OF_WARNING, Timeline
from timetables.store import read_days, require_years
from timetables.web.page_cache import cached, cached_whatever_the_query, changes_at
from timetables.web.published import version_of

# A phone renews its copy once a week, and so always holds a whole month.
RENEWAL_DAYS = 7
OFFLINE_DAYS = 31 + RENEWAL_DAYS


@require_safe
@cached
def today(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = page_mosque(slug)
    timeline = Timeline(mosque)
    return render_live(request, "today", timeline, copy_version=_copy_version(timeline))


@require_safe
@cached_whatever_the_query
def offline(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = page_mosque(slug)
    timeline = Timeline(mosque, OFFLINE_DAYS)
    grid = grid_of(mosque, timeline.days[:-DAYS_OF_WARNING], timeline.today)
    # Only a script shows this copy, and it sees to which pieces are on.
    changes_at(*timeline.notices_change_at)
    response = render_page(
        request,
        mosque,
        "offline",
        timeline=timeline,
        grid=grid,
        stored=True,
        **direction_of(mosque),
    )
    # No program reads a phone's copy, and these are a quarter of its download.
    response.content = re.sub(rb'<time datetime="[^"]*">', b"<time>", response.content)
    return response


@require_safe
@cached
def day(request: HttpRequest, slug: str, year: int, month: int, day: int) -> HttpResponse:
    mosque = page_mosque(slug)
    try:
        shown = date(year, month, day)
    except ValueError:
        raise Http404("There is no such date.") from None
    require_years(year)
    before, after = shown - timedelta(1), shown + timedelta(1)
    evening, *morning = read_days(mosque, shown, min(after, date(LAST_YEAR, 12, 31)))
    return render_page(
        request,
        mosque,
        "day",
        sheet=sheet_of(mosque, evening),
        events=[listing_of(mosque, event) for event in evening.events],
        night=night_of(mosque.settings, evening, morning[0]) if morning else None,
        how_made=wording.how_times_are_made(mosque.settings, [evening]),
        before=_day_url(mosque, before),
        after=_day_url(mosque, after),
        far=not is_near(mosque, shown),
    )


def render_live(
    request: HttpRequest, name: str, timeline: Timeline, **context: object
) -> HttpResponse:
    response = render_page(request, timeline.mosque, name, timeline=timeline, **context)
    changes_at(timeline.changes_at)
    # The page carries the server's time. A copy from the browser's history would set its
    # countdown back.
    response["Cache-Control"] = "no-store"
    return response


def _day_url(mosque: Mosque, day: date) -> str | None:
    if not is_near(mosque, day):
        return None
    return reverse("day", args=[mosque.slug, day.year, day.month, day.day])


def _copy_version(timeline: Timeline) -> str:
    """Changes whenever a phone's offline copy should be fetched anew."""
    week = timeline.today.toordinal() // RENEWAL_DAYS
    notices = [piece.shown.text for piece in timeline.notices]
    return version_of(timeline.mosque.stamp, get_language(), week, notices)
