"""Times as the mosque feeds want them: on the wall clock, in whole minutes, with no gaps."""

from collections.abc import Iterable, Mapping
from datetime import datetime

import numpy as np

from engine.iqamah import PRAYERS
from engine.terms import Floats
from engine.zones import utc_offsets
from timetables.build import MAIN_BEGINS, Day, Year
from timetables.build.names import ADHANS, IQAMAHS

NO_TIME = "--:--"
NOT_HELD = ""
COLUMNS = (*MAIN_BEGINS, *IQAMAHS, *ADHANS)

# `HH:MM` by the names in COLUMNS, None where there is no such time, or an iqamah's NOT_HELD.
Clocks = Mapping[str, str | None]

_ENDS = ("imsak", "sunrise")
_FACES = (*(f"{hour:02}:{minute:02}" for hour in range(24) for minute in range(60)), None)


def on_the_minute(name: str, instants: Floats) -> Floats:
    """Seconds go to the safe side: a prayer never begins early, and a time never ends late."""
    return (np.floor if name in _ENDS else np.ceil)(instants / 60) * 60


def clock_column(name: str, instants: Floats, timezone: str) -> list[str | None]:
    whole = on_the_minute(name, instants)
    minutes = (whole + utc_offsets(timezone, whole)) // 60 % (24 * 60)
    return [_FACES[minute] for minute in np.nan_to_num(minutes, nan=-1).astype(int).tolist()]


def year_clocks(year: Year, days: slice = slice(None)) -> list[Clocks]:
    """Days of a year, read from its arrays, which is far quicker than making each Day."""
    columns = [clock_column(name, _column(year, name)[days], year.timezone) for name in COLUMNS]
    rows = [dict(zip(COLUMNS, row, strict=True)) for row in zip(*columns, strict=True)]
    for column, row in enumerate(rows, days.start or 0):
        row |= _not_held(year.particulars.days.get(column, {}).get("cancelled", ()))
    return list(rows)


def _column(year: Year, name: str) -> Floats:
    """Return a year of one time. These formats take an adhan for the start of its prayer's time.

    So that of a combined prayer waits for the beginning, and Friday's Dhuhr gives way to Jumu'ah.
    """
    if name not in ADHANS:
        return year[name]
    begins = year[name.removeprefix("adhan_")]
    too_late = name == "adhan_dhuhr" and (year.jumuah < year[name]).any(axis=(0, 1))
    return np.where(too_late, begins, np.fmax(year[name], begins))


def _not_held(cancelled: Iterable[str]) -> dict[str, str]:
    return {f"iqamah_{name}": NOT_HELD for name in cancelled if name in PRAYERS}


def whole(name: str, at: datetime) -> datetime:
    instant = on_the_minute(name, np.array(at.timestamp()))
    return datetime.fromtimestamp(float(instant), at.tzinfo)


def clock(name: str, at: datetime | None) -> str | None:
    return f"{whole(name, at):%H:%M}" if at else None


def day_clocks(day: Day) -> Clocks:
    begins = {name: clock(name, day.begins[name].at) for name in MAIN_BEGINS}
    iqamahs = {f"iqamah_{name}": clock(name, day.iqamah[name].at) for name in PRAYERS}
    adhans = {
        f"adhan_{name}": clock(name, day.adhan[name].at)
        if day.calls_own_adhan(name) and not day.is_prayed_early(name)
        else begins[name]
        for name in PRAYERS
    }
    return begins | iqamahs | adhans | _not_held(day.cancelled)


def congregation(clocks: Clocks, prayer: str) -> str | None:
    """Where a format demands an iqamah and there is none, the beginning: nobody comes too late."""
    iqamah = clocks[f"iqamah_{prayer}"]
    return clocks[prayer] if iqamah is None else iqamah


def coming_jumuahs(days: Iterable[Day]) -> list[str]:
    """When to be there on the first Friday among the days."""
    friday = next(day for day in days if day.is_friday)
    return [f"{whole('jumuah', held.starts):%H:%M}" for held in friday.jumuah]
