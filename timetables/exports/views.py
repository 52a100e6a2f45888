"""The public files of a mosque."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBadRequest
from django.utils.translation import get_language
from django.views.decorators.http import require_safe

from engine import InvalidInput, checks
from engine.hijri import RAMADAN
from mosques.models import Mosque
from timetables.days.months import Span, gregorian_span, hijri_span, ramadan_year
from timetables.exports import spreadsheets
from timetables.exports.delivery import deliver
from timetables.exports.poster import Kind, poster_of
from timetables.exports.subscription import MAX_REMINDER_MINUTES, Times, calendar_file
from timetables.exports.typesetting import Paper, Suffix, customary_paper, typeset
from timetables.store import read_year, require_years
from timetables.web.addresses import full_address
from timetables.web.published import published_mosque
from timetables.wording.speaking import speak_for

View = Callable[..., HttpResponse]


def _public_file(view: View) -> View:
    """Turns `view(request, mosque, …)` into a view of a slug that names a bad parameter."""

    @require_safe
    @wraps(view)
    def of_a_slug(request: HttpRequest, slug: str, **arguments: Any) -> HttpResponse:
        try:
            return view(request, published_mosque(slug), **arguments)
        except InvalidInput as error:
            return HttpResponseBadRequest(f"{error}\n", content_type="text/plain; charset=utf-8")

    return of_a_slug


@_public_file
def month(
    request: HttpRequest, mosque: Mosque, year: int, month: int, suffix: Suffix
) -> HttpResponse:
    span = _existing(lambda: gregorian_span(year, month))
    return _poster(request, mosque, Kind.GREGORIAN, span, f"{year}-{month:02}", suffix)


@_public_file
def hijri_month(
    request: HttpRequest, mosque: Mosque, year: int, month: int, suffix: Suffix
) -> HttpResponse:
    span = _existing(lambda: hijri_span(mosque.settings.calendar, year, month))
    return _poster(request, mosque, Kind.HIJRI, span, f"{year}-{month:02}", suffix)


@_public_file
def ramadan(request: HttpRequest, mosque: Mosque, suffix: Suffix) -> HttpResponse:
    year = ramadan_year(mosque.settings.calendar, mosque.today())
    span = _existing(lambda: hijri_span(mosque.settings.calendar, year, RAMADAN))
    return _poster(request, mosque, Kind.RAMADAN, span, f"ramadan-{year}", suffix)


@_public_file
def year_csv(request: HttpRequest, mosque: Mosque, year: int) -> HttpResponse:
    def make() -> bytes:
        return spreadsheets.csv_file(read_year(mosque, year).days())

    require_years(year)
    return deliver(request, mosque, f"{year}.csv", make)


@_public_file
def year_xlsx(request: HttpRequest, mosque: Mosque, year: int) -> HttpResponse:
    def make() -> bytes:
        return spreadsheets.xlsx_file(read_year(mosque, year).days(), mosque.name)

    require_years(year)
    return deliver(request, mosque, f"{year}.xlsx", make)


@_public_file
def calendar(request: HttpRequest, mosque: Mosque) -> HttpResponse:
    times = checks.choice("times", request.GET.get("times") or Times.BEGINS, Times)
    given = request.GET.get("reminder")
    reminder = checks.whole_number("reminder", given, 0, MAX_REMINDER_MINUTES) if given else None
    today = mosque.today()
    return deliver(
        request,
        mosque,
        f"{times}.ics",
        lambda: calendar_file(mosque, today, times, reminder),
        depends_on=(today, reminder, get_language()),
    )


def _poster(
    request: HttpRequest, mosque: Mosque, kind: Kind, span: Span, name: str, suffix: Suffix
) -> HttpResponse:
    asked = request.GET.get("paper", "").lower()
    paper = checks.choice("paper", asked or customary_paper(mosque.country), Paper)
    page = full_address(request, mosque.get_absolute_url())
    speak_for(mosque)
    return deliver(
        request,
        mosque,
        f"{name}.{suffix}",
        lambda: typeset(poster_of(mosque, kind, span, page), paper, suffix),
        depends_on=(kind, paper, page, get_language()),
    )


def _existing(find_span: Callable[[], Span]) -> Span:
    try:
        first, last = find_span()
    except ValueError:
        raise Http404("There is no such month.") from None
    require_years(first.year, last.year)
    return first, last
