"""The one endpoint that a MosqueOS display reads."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.dates import MONTHS
from django.views.decorators.http import require_safe

from engine.iqamah import PRAYERS
from mosques.models import Mosque
from timetables.compat.clocks import Clocks, coming_jumuahs, congregation
from timetables.compat.replies import json_reply, one_line_address, picture_address
from timetables.compat.yearless import read_yearless
from timetables.web.addresses import full_address
from timetables.web.published import published_mosque
from timetables.wording import NAMES

_KEYS = dict(zip(PRAYERS, ("fajr", "zuhr", "asr", "maghrib", "isha"), strict=True))
# The display leaves this blank. Any other text that is no time, it shows as "Invalid date".
_NO_TIME = ""


@require_safe
def endpoint(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = published_mosque(slug)
    yearless = read_yearless(mosque)
    website = mosque.website or full_address(request, mosque.get_absolute_url())
    months = {number: str(name) for number, name in MONTHS.items()}
    return json_reply(
        {
            "metadata": {
                "name": mosque.name,
                "address": one_line_address(mosque),
                "website": website.partition("://")[2].rstrip("/"),
                "logo_url": picture_address(request, mosque),
            },
            "jummah_times": _jummah_times(mosque, coming_jumuahs(yearless.week)),
            "prayer_times": [
                {"month": str(month), "month_label": months[month], "day_of_month": str(day)}
                | _times(clocks)
                for (month, day), clocks in yearless.rows.items()
            ],
            # The display fails without this key.
            "config": {},
        }
    )


def _jummah_times(mosque: Mosque, times: list[str]) -> list[dict[str, str]]:
    with translation.override(mosque.language):
        name = str(NAMES["jumuah"])
    return [
        {"label": f"{name} {number}" if len(times) > 1 else name, "time": time}
        for number, time in enumerate(times, 1)
    ]


def _times(clocks: Clocks) -> dict[str, Any]:
    times: dict[str, Any] = {"sunrise_start": clocks["sunrise"] or _NO_TIME}
    for prayer, key in _KEYS.items():
        times[key] = {
            "start": clocks[prayer] or _NO_TIME,
            "congregation_start": congregation(clocks, prayer) or _NO_TIME,
        }
    return times
