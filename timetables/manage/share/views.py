"""Every address at which a mosque's times can be had, ready to copy."""

from dataclasses import dataclass
from datetime import timedelta

import segno
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext as _

from mosques.models import Mosque
from timetables import compat
from timetables.days.months import gregorian_span, ramadan_year
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.share.widget_form import WidgetForm
from timetables.pages.widget import embed_snippet
from timetables.web.addresses import full_address


@dataclass(frozen=True)
class Address:
    label: str
    text: str
    detail: str = ""
    opens: bool = True  # in a browser, as it stands


@for_editors
def share(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    def address(route: str, *arguments: int, query: str = "") -> str:
        return full_address(request, reverse(route, args=[mosque.slug, *arguments])) + query

    today = mosque.today()
    next_month = gregorian_span(today.year, today.month)[1] + timedelta(1)
    ramadan = f"{_('Ramadan')} {ramadan_year(mosque.settings.calendar, today)}"
    posters = {"pdf": _("PDF to print"), "png": _("Picture to share")}
    spreadsheets = {"xlsx": _("Year for Excel"), "csv": _("Year as CSV")}
    this_year = f"?from={today.year}-01-01&to={today.year}-12-31"
    widget_form = WidgetForm(request.GET, mosque)
    language, options = widget_form.chosen()
    qr = segno.make_qr(address("today"))
    context = {
        "mosque": mosque,
        "section": "share",
        "page": address("today"),
        "qr_png": qr.png_data_uri(scale=32),
        "qr_svg": qr.svg_data_uri(scale=8, light="white"),
        "display": address("display"),
        "alerts": address("alerts"),
        "subscribers": mosque.subscriptions.count(),
        "snippet": embed_snippet(request, mosque, language, options),
        "widget": full_address(request, options.path(mosque, language)),
        "widget_form": widget_form,
        "posters": [
            Address(format_date(day, "F Y"), address(f"month_{suffix}", day.year, day.month), kind)
            for day in (today, next_month)
            for suffix, kind in posters.items()
        ]
        + [Address(ramadan, address(f"ramadan_{end}"), kind) for end, kind in posters.items()],
        "calendars": [
            Address(_("Add to calendar"), address("subscribe")),
            Address(_("Begins"), address("calendar")),
            Address(_("Iqamah"), address("calendar", query="?times=iqamah")),
        ],
        "spreadsheets": [
            Address(str(year), address(f"year_{suffix}", year), kind)
            for year in (today.year, today.year + 1)
            for suffix, kind in spreadsheets.items()
        ],
        "feeds": [
            Address(_("Today"), address("api:today"), "JSON"),
            Address(str(today.year), address("api:days", query=this_year), "JSON"),
            Address(_("Mosque"), address("api:mosque"), "JSON"),
            Address("API", full_address(request, reverse("api:docs")), "OpenAPI"),
        ]
        + [
            Address(
                feed.label,
                full_address(request, feed.value) if feed.is_path else feed.value,
                opens=feed.opens,
            )
            for feed in compat.addresses(mosque)
        ],
    }
    return render(request, "manage/share/share.html", context)
