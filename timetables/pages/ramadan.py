"""The current or coming Ramadan: each fast, the nights' Taraweeh, and Eid."""

from dataclasses import dataclass
from datetime import timedelta

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from mosques.models import Mosque
from timetables import wording
from timetables.build import Day
from timetables.days.changes import clock_change
from timetables.days.months import is_settled, ramadan_span
from timetables.pages.frame import page_mosque, render_page
from timetables.pages.marks import Marked, footnotes
from timetables.store import read_days
from timetables.web.page_cache import cached, changes_at


@dataclass(frozen=True)
class Fast:
    day: Day
    suhoor_ends: Marked
    iftar: Marked
    begins: dict[str, Marked]
    taraweeh: Marked
    clock_change: timedelta


@require_safe
@cached
def ramadan(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = page_mosque(slug)
    now = mosque.now()
    first, last = ramadan_span(mosque.settings.calendar, now.date())
    eve, *days, eid = read_days(mosque, first - timedelta(1), last + timedelta(1))
    has_imsak = wording.shows_imsak(mosque, days)
    has_taraweeh = any(day.taraweeh or "taraweeh" in day.cancelled for day in days)
    # Fajr needs a column of its own only where suhoor ends before it.
    has_fajr = any(day.has_own_suhoor for day in days)
    shown = ("imsak",) * has_imsak + ("fajr",) * has_fajr + ("isha",)
    fasts = [_fast(mosque, day, shown) for day in days]
    times = [pair for fast in fasts for pair in _named_times(fast)]
    unbroken = {
        iftar.timestamp(): fast
        for fast in fasts
        if (iftar := fast.iftar.at) and iftar.timestamp() > now.timestamp()
    }
    changes_at(*unbroken)
    return render_page(
        request,
        mosque,
        "ramadan",
        fasts=fasts,
        coming_fast=next(iter(unbroken.values()), None) if eve.date <= now.date() else None,
        days_to_go=(first - now.date()).days,
        first=days[0],
        last=days[-1],
        eve=eve,
        first_taraweeh=Marked(eve.taraweeh, eve.date),
        eid=eid,
        has_imsak=has_imsak,
        has_fajr=has_fajr,
        has_taraweeh=has_taraweeh,
        columns=3 + len(shown) + has_taraweeh,
        has_forecast=days[0].hijri_forecast,
        has_seconds=any(time.at and time.at.second for _, time in times),
        eid_settled=is_settled(mosque.settings.calendar, eid.hijri),
        footnotes=footnotes(times),
        how_made=wording.how_times_are_made(mosque.settings, days),
    )


def _fast(mosque: Mosque, day: Day, shown: tuple[str, ...]) -> Fast:
    return Fast(
        day,
        Marked.of(day.fast["suhoor_ends"], day.date),
        Marked.of(day.fast["iftar"], day.date),
        {name: Marked.of(day.begins[name], day.date) for name in shown},
        Marked(day.taraweeh, day.date),
        clock_change(day.date, mosque.zone),
    )


def _named_times(fast: Fast) -> list[tuple[str, Marked]]:
    """Return a row's times, under the names that footnotes give them."""
    *morning, isha = fast.begins.items()
    suhoor = ("suhoor_ends" if "fajr" in fast.begins else "fajr", fast.suhoor_ends)
    return [*morning, suhoor, ("maghrib", fast.iftar), isha, ("", fast.taraweeh)]
