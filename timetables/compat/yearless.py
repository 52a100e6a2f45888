"""A calendar of months and days with no year, which MosqueOS and Mawaqit both read."""

import calendar
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta

from engine.iqamah.when import LEAP_YEAR
from mosques.models import Mosque
from timetables.build import Day
from timetables.compat.clocks import Clocks, year_clocks
from timetables.store import read_year

_MONTH_DAYS = [
    (month, day)
    for month in range(1, 13)
    for day in range(1, calendar.monthrange(LEAP_YEAR, month)[1] + 1)
]


@dataclass(frozen=True)
class Yearless:
    rows: Mapping[tuple[int, int], Clocks]  # by month and day: all 366, January first
    week: list[Day]  # today and the seven days after it


def read_yearless(mosque: Mosque) -> Yearless:
    """Each row is its date's next occurrence, but yesterday's stays until its night is over.

    Clients look there for an Isha that falls after midnight.
    """
    now = mosque.now()
    eve = now.date() - timedelta(1)
    years = [read_year(mosque, eve.year), read_year(mosque, eve.year + 1)]
    yesterday, *week = (day for year in years for day in year.days(eve, eve + timedelta(8)))
    night = (yesterday.begins["isha"], yesterday.iqamah["isha"], week[0].begins["fajr"])
    still_night = any(time.at and time.at.timestamp() > now.timestamp() for time in night)
    first = eve if still_night else now.date()

    start = (eve - years[0].first).days
    clocks = year_clocks(years[0], slice(start, None)) + year_clocks(years[1], slice(start + 2))
    rows = {key: clocks[(_next(first, *key) - eve).days] for key in _MONTH_DAYS}
    return Yearless(rows, week)


def _next(first: date, month: int, day: int) -> date:
    year = first.year + ((month, day) < (first.month, first.day))
    if (month, day) == (2, 29) and not calendar.isleap(year):
        return date(year, 2, 28)
    return date(year, month, day)
