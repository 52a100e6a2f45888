"""The row for today, with the keys that the plugin adds to it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from engine.iqamah import PRAYERS
from mosques.models import Mosque
from timetables.build import Day
from timetables.compat.clocks import coming_jumuahs, whole
from timetables.compat.wordpress.rows import rows_of
from timetables.store import read_year

MAX_JUMUAHS = 3


@dataclass(frozen=True)
class _Call:
    name: str
    at: datetime
    adhan: datetime | None
    day: Day


def today_row(mosque: Mosque) -> dict[str, Any]:
    now = mosque.now()
    first, last = now.date() - timedelta(1), now.date() + timedelta(6)
    years = {number: read_year(mosque, number) for number in {first.year, last.year}}
    days = [day for number in sorted(years) for day in years[number].days(first, last)]

    def row_of(day: Day) -> dict[str, str]:
        index = day.date.timetuple().tm_yday
        return rows_of(mosque, years[day.date.year], slice(index - 1, index))[0]

    today, tomorrow = row_of(days[1]), row_of(days[2])
    changes = {
        key: time for key, time in tomorrow.items() if key.endswith("_jamah") and time != today[key]
    }
    if jumuahs := [whole("jumuah", held.starts) for held in days[1].jumuah]:
        coming = (at for at in jumuahs if at.timestamp() > now.timestamp())
        today["zuhr_jamah"] = f"{next(coming, jumuahs[-1]):%H:%M:%S}"
    return {
        **today,
        "jamah_changes": changes or None,
        "tomorrow": tomorrow,
        "hijri_date_convert": today["hijri_date"],
        "jumuah": coming_jumuahs(days[1:])[:MAX_JUMUAHS],
        "next_prayer": _next_prayer(days, now),
    }


def _next_prayer(days: list[Day], now: datetime) -> dict[str, Any]:
    """From yesterday on, since its Isha may fall after midnight."""
    calls = (call for day in days for call in _calls(day) if call.at.timestamp() > now.timestamp())
    call = min(calls, key=lambda call: call.at.timestamp())
    minutes = math.ceil((call.at.timestamp() - now.timestamp()) / 60)
    return {
        "prayerName": "zuhr" if call.name == "dhuhr" else call.name,
        "timeLeft": minutes if call.day.date <= now.date() else None,
        "iqamahTime": f"{call.at:%H:%M:%S}",
        "azanTime": f"{whole(call.name, call.adhan):%H:%M:%S}" if call.adhan else None,
    }


def _calls(day: Day) -> Iterator[_Call]:
    if sunrise := day.begins["sunrise"].at:
        yield _Call("sunrise", whole("sunrise", sunrise), sunrise, day)
    noon = day.adhan["dhuhr"] if day.calls_own_adhan("dhuhr") else day.begins["dhuhr"]
    for held in day.jumuah:
        yield _Call("jumuah", whole("jumuah", held.starts), noon.at, day)
    for prayer in PRAYERS:
        at = day.iqamah[prayer].at or day.begins[prayer].at
        with_jumuah = (prayer == "dhuhr" and day.jumuah) or day.prayed_with(prayer) == "jumuah"
        if at and not with_jumuah and prayer not in day.cancelled:
            yield _Call(prayer, whole(prayer, at), day.adhan[prayer].at, day)
