import csv
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from mosques.models import Mosque
from timetables.compat.replies import json_reply
from timetables.compat.wordpress.rows import Row, rows_of
from timetables.compat.wordpress.today import today_row
from timetables.days.months import gregorian_span
from timetables.store import read_year
from timetables.web.published import published_mosque

DOWNLOAD = "download_timetable"


@require_safe
def prayertime(request: HttpRequest, slug: str) -> HttpResponse:
    """Whatever the filter gives is wrapped in a list of one, as the plugin does."""
    mosque = published_mosque(slug)
    name = request.GET.get("filter", "")
    if name == DOWNLOAD:
        return _download(mosque)
    if name not in _FILTERS:
        return json_reply([{"arguments": [f"&filter={known}" for known in (*_FILTERS, DOWNLOAD)]}])
    return json_reply([_FILTERS[name](mosque)])


def _year(mosque: Mosque) -> list[Row]:
    return rows_of(mosque, read_year(mosque, mosque.today().year))


def _month(mosque: Mosque) -> list[Row]:
    today = mosque.today()
    first, last = (day.timetuple().tm_yday for day in gregorian_span(today.year, today.month))
    return rows_of(mosque, read_year(mosque, today.year), slice(first - 1, last))


def _iqamah(mosque: Mosque) -> dict[str, str]:
    row = today_row(mosque)
    names = ("fajr", "sunrise", "zuhr", "asr", "maghrib", "isha")
    return {name: row[name if name == "sunrise" else f"{name}_jamah"] for name in names}


def _download(mosque: Mosque) -> HttpResponse:
    rows = _year(mosque)
    response = HttpResponse(content_type="text/csv; charset=utf-8")
    name = f"{mosque.slug}-{rows[0]['d_date'][:4]}.csv"
    response["Content-Disposition"] = str(content_disposition_header(True, name))
    writer = csv.DictWriter(response, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return response


_FILTERS: dict[str, Callable[[Mosque], object]] = {
    "today": today_row,
    "month": _month,
    "year": _year,
    "ramadan": lambda mosque: [row for row in _year(mosque) if row["is_ramadan"] == "1"],
    "iqamah": _iqamah,
    "tomorrow_fajr": lambda mosque: today_row(mosque)["tomorrow"]["fajr_jamah"],
    "iqamah_changes": lambda mosque: today_row(mosque)["jamah_changes"],
}
