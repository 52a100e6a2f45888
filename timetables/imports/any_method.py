"""The earliest and the latest that any method in use gives for each time, at one place."""

from datetime import date
from functools import lru_cache

import numpy as np

from engine import Location, Settings, calculate
from engine.terms import DAY, EPOCH, Floats
from timetables.build import BEGINS
from timetables.imports.windows import MAGHRIB_AFTER_SUNSET, Window

# The Sun repeats itself every four years to within a minute, so one cycle serves for any date.
CYCLE_START, _CYCLE_END = date(2024, 1, 1), date(2027, 12, 31)
CYCLE_DAYS = (_CYCLE_END - CYCLE_START).days + 1
_LONG_TWILIGHT = Settings(
    method="mwl", madhab="standard", fajr_angle=20, isha_angle=19, polar_rule="nearest_day"
)
_SHORT_TWILIGHT = Settings(
    method="mwl",
    madhab="hanafi",
    fajr_angle=12,
    isha_angle=12,
    high_latitude_rule="seventh_of_night",
    polar_rule="nearest_day",
)

# Minutes from the true time that tables print, earliest and latest: authorities add precautions,
# and print one table for a whole district.
_SUNRISE = (-9, 3)
_NOON = (-2, 10)
_ASR = (-3, 8)
_SUNSET = (-2, 9)
# The same for the times that some tables count from another.
_FAJR_FROM_SUNRISE = (-100, -60)
_IMSAK_FROM_FAJR = (-20, 0)
_DUHA_FROM_SUNRISE = (19, 45)
_ISHA_FROM_SUNSET = (50, 125)

# Beyond these lengths of half a day, in minutes, tables borrow another place's or date's times.
_SHORTEST_HALF, _LONGEST_HALF = 165, 555
# Hours from noon that they may then give too.
_BORROWED = {
    "fajr": (-12, -6),
    "sunrise": (-6, -6),
    "asr": (0.2, 4),
    "sunset": (6, 6),
    "isha": (6, 12),
}


@lru_cache(maxsize=4)
def cycle_of(location: Location, settings: Settings) -> dict[str, Window]:
    """Return each time's window for the days of the cycle, in minutes from midnight UTC.

    The windows take in the mosque's own `settings`, however unusual those are.
    """
    midnights = (CYCLE_START.toordinal() - EPOCH + np.arange(CYCLE_DAYS)) * DAY
    long, short, own = (
        {name: (table[name][0] - midnights) / 60 for name in BEGINS}
        for table in (
            calculate([location], CYCLE_START, _CYCLE_END, each)
            for each in (_LONG_TWILIGHT, _SHORT_TWILIGHT, settings)
        )
    )
    noon = long["dhuhr"]
    rise = np.where(np.isnan(long["sunrise"]), noon, long["sunrise"])
    sets = np.where(np.isnan(long["sunset"]), noon, long["sunset"])
    half = (sets - rise) / 2
    borrows = (half < _SHORTEST_HALF) | (half > _LONGEST_HALF)

    def borrowed(name: str) -> list[Floats]:
        return [np.where(borrows, noon + hours * 60, np.nan) for hours in _BORROWED[name]]

    def twilight(name: str, origin: Floats, minutes: tuple[int, int]) -> Window:
        angles = (long[name], short[name], own[name])
        return _spanning(*angles, *_around(origin, minutes), *borrowed(name))

    fajr = twilight("fajr", rise, _FAJR_FROM_SUNRISE)
    sunrise = _spanning(*_around(rise, _SUNRISE), own["sunrise"], *borrowed("sunrise"))
    sunset = _spanning(*_around(sets, _SUNSET), own["sunset"], *borrowed("sunset"))
    standard, hanafi = (
        _spanning(*_around(asr, _ASR), np.where(np.isnan(asr), noon, np.nan), *borrowed("asr"))
        for asr in (long["asr"], short["asr"])
    )
    return {
        "imsak": _spanning(*_moved(fajr, _IMSAK_FROM_FAJR), own["imsak"]),
        "fajr": fajr,
        "sunrise": sunrise,
        "duha": _spanning(*_moved(sunrise, _DUHA_FROM_SUNRISE), long["duha"], own["duha"]),
        "dhuhr": _spanning(*_around(noon, _NOON), own["dhuhr"]),
        "asr": _spanning(standard.earliest, standard.latest, hanafi.latest, own["asr"]),
        "asr_standard": standard,
        "asr_hanafi": hanafi,
        "sunset": sunset,
        "maghrib": _spanning(*_moved(sunset, (0, MAGHRIB_AFTER_SUNSET)), own["maghrib"]),
        "isha": twilight("isha", sets, _ISHA_FROM_SUNSET),
    }


def _spanning(*times: Floats) -> Window:
    return Window(np.fmin.reduce(times), np.fmax.reduce(times))


def _around(time: Floats, minutes: tuple[int, int]) -> tuple[Floats, Floats]:
    return time + minutes[0], time + minutes[1]


def _moved(window: Window, minutes: tuple[int, int]) -> tuple[Floats, Floats]:
    return window.earliest + minutes[0], window.latest + minutes[1]
