"""A mosque in Mawaqit's shapes. The client refuses a reply that lacks a key, even a null one."""

from collections.abc import Callable, Sequence
from typing import Any

from django.http import HttpRequest

from engine.iqamah import PRAYERS
from mosques.models import Mosque
from mosques.places import city_around
from timetables.build import MAIN_BEGINS, Day
from timetables.compat.clocks import NO_TIME, Clocks, coming_jumuahs, day_clocks, whole
from timetables.compat.mawaqit.announcements import announcements
from timetables.compat.mawaqit.hijri import hijri_settings
from timetables.compat.mawaqit.identity import uuid_of
from timetables.compat.replies import one_line_address, picture_address
from timetables.compat.yearless import Yearless
from timetables.web.addresses import full_address

Json = dict[str, Any]

# Its one time for a prayer is the adhan. Fajr and Maghrib keep their beginnings, as it takes the
# fast from those.
_CALLED = {name: f"adhan_{name}" for name in ("dhuhr", "asr", "isha")}

_NOT_RECORDED = (
    "closed",
    "womenSpace",
    "janazaPrayer",
    "aidPrayer",
    "childrenCourses",
    "adultCourses",
    "ramadanMeal",
    "handicapAccessibility",
    "ablutions",
    "parking",
)


def summary(request: HttpRequest, mosque: Mosque) -> Json:
    return {
        "id": mosque.pk,
        "uuid": uuid_of(mosque.slug),
        "name": mosque.name,
        "type": "MOSQUE",
        "localisation": one_line_address(mosque),
        "image": picture_address(request, mosque),
    }


def search_result(request: HttpRequest, mosque: Mosque, week: Sequence[Day]) -> Json:
    today = day_clocks(week[0])
    return _profile(request, mosque, week) | {
        "slug": mosque.slug,
        "associationName": None,
        "times": _begins(today),
        "iqama": _iqamahs(today),
        "iqamaEnabled": any(time.at for day in week for time in day.iqamah.values()),
    }


def prayer_times(request: HttpRequest, mosque: Mosque, yearless: Yearless) -> Json:
    today = yearless.week[0]
    fajr, sunrise, *later = _begins(day_clocks(today))
    eids = [f"{whole('eid', held.at):%H:%M}" for day in yearless.week for held in day.eid]
    notices = announcements(mosque, yearless.week)
    return {
        **_profile(request, mosque, yearless.week),
        **dict.fromkeys(
            ("streamUrl", "association", "interiorPicture", "exteriorPicture", "otherInfo", "flash")
        ),
        "partner": False,
        "url": full_address(request, mosque.get_absolute_url()),
        "logo": picture_address(request, mosque) if mosque.has_logo else None,
        "countryCode": mosque.country or city_around(mosque.latitude, mosque.longitude).country,
        "timezone": mosque.timezone,
        "times": [fajr, *later],
        "shuruq": sunrise,
        "imsakNbMinBeforeFajr": _imsak_minutes(today),
        **_three("aidPrayerTime", eids),
        **hijri_settings(today.date, today.hijri),
        "iqamaEnabled": has_iqamahs(yearless),
        "calendar": _by_month(yearless, _begins),
        "iqamaCalendar": _by_month(yearless, _iqamahs),
        "announcements": notices,
        "events": [notice for notice in notices if notice["startDate"] and notice["endDate"]],
    }


def has_iqamahs(yearless: Yearless) -> bool:
    return any(row[f"iqamah_{prayer}"] for row in yearless.rows.values() for prayer in PRAYERS)


def _profile(request: HttpRequest, mosque: Mosque, week: Sequence[Day]) -> Json:
    return {
        **summary(request, mosque),
        **dict.fromkeys(_NOT_RECORDED),
        "label": mosque.name,
        "latitude": mosque.latitude,
        "longitude": mosque.longitude,
        "phone": mosque.phone or None,
        "email": mosque.email or None,
        "site": mosque.website or None,
        "paymentWebsite": mosque.donate or None,
        "jumuaAsDuhr": False,
        **_three("jumua", coming_jumuahs(week)),
    }


def _three(key: str, times: list[str]) -> dict[str, str | None]:
    return dict(zip((key, f"{key}2", f"{key}3"), [*times, None, None, None], strict=False))


def _begins(clocks: Clocks) -> list[str]:
    return [clocks[_CALLED.get(name, name)] or NO_TIME for name in MAIN_BEGINS]


def _iqamahs(clocks: Clocks) -> list[str]:
    return [clocks[f"iqamah_{prayer}"] or "+0" for prayer in PRAYERS]


def _by_month(yearless: Yearless, row: Callable[[Clocks], list[str]]) -> list[dict[str, list[str]]]:
    months: list[dict[str, list[str]]] = [{} for _ in range(12)]
    for (month, day), clocks in yearless.rows.items():
        months[month - 1][str(day)] = row(clocks)
    return months


def _imsak_minutes(day: Day) -> int:
    """Return how long before Fajr to stop eating: at Imsak, or at an earlier end of suhoor."""
    fajr = day.begins["fajr"].at
    ends = [at for at in (day.begins["imsak"].at, day.fast["suhoor_ends"].at) if at]
    if not ends or fajr is None:
        return 0
    earliest = min(whole("imsak", at).timestamp() for at in ends)
    return max(0, int(whole("fajr", fajr).timestamp() - earliest) // 60)
