"""A query in the engine's terms, and the engine's days with Aladhan's offsets."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import cached_property
from typing import Any

from engine import Estimate, HijriDate, InvalidInput, Method, Settings
from engine.hijri import RAMADAN
from mosques.plan import Plan
from timetables.build import FIRST_YEAR, LAST_YEAR, Day, Time, build_days
from timetables.compat.aladhan import methods
from timetables.compat.aladhan.query import Query
from timetables.rate_limits import admit_costly_work

MAKKAH_RAMADAN_MINUTES = 30

_BEGINS = ("Fajr", "Sunrise", "Dhuhr", "Asr", "Sunset", "Maghrib", "Isha", "Imsak")
_NIGHT = {"Midnight": "midnight", "Firstthird": "first_third", "Lastthird": "last_third"}
_RULES = {
    "NONE": "none",
    "MIDDLE_OF_THE_NIGHT": "middle_of_night",
    "ONE_SEVENTH": "seventh_of_night",
    "ANGLE_BASED": "twilight_angle",
}
# The format cannot mark an estimate, so it carries only those that the query asks for.
_ASKED_FOR = (None, Estimate.MIDDLE_OF_NIGHT, Estimate.SEVENTH_OF_NIGHT, Estimate.TWILIGHT_ANGLE)


@dataclass(frozen=True)
class Timings:
    """One day. An offset that came from `tune` is text, which is how Aladhan reports it."""

    date: date
    hijri: HijriDate
    times: Mapping[str, datetime | None]
    offsets: Mapping[str, int | str]


class _SeasonalSettings(Settings):
    """Method 15, which no mosque can choose: the committee's seasonal minutes and nothing else."""

    @cached_property
    def resolved(self) -> Method:
        return replace(super().resolved, seasonal_twilight=True, seasonal_only=True)


def calculate_timings(query: Query, first: date, last: date) -> list[Timings]:
    """Every calculation for an arbitrary place passes through here."""
    if first.year < FIRST_YEAR or last.year > LAST_YEAR:
        raise InvalidInput("date", f"must lie in the years {FIRST_YEAR} to {LAST_YEAR}")
    admit_costly_work()
    days = build_days(Plan(query.location, _settings(query)), first, last)
    return [_tuned(query, day) for day in days]


def _settings(query: Query) -> Settings:
    """With no adjustments: ours carry over to the times that follow, and Aladhan's do not."""
    method = query.method
    twilight: dict[str, Any] = {"fajr_angle": method.fajr}
    for name, value in (("maghrib", method.maghrib), ("isha", method.isha)):
        if isinstance(value, methods.Minutes):
            twilight[f"{name}_interval"] = value.count
        else:
            twilight[f"{name}_angle"] = value
    kind = _SeasonalSettings if method.id == methods.MOONSIGHTING else Settings
    return kind(
        method="custom",
        madhab=query.school.lower(),
        midnight_mode=query.midnight_mode.lower(),
        high_latitude_rule=_RULES[query.latitude_rule],
        shafaq=query.shafaq,
        **twilight,
    )


def _tuned(query: Query, day: Day) -> Timings:
    """The offsets are whole minutes, so adding them after the engine's rounding changes nothing."""
    hijri = query.calendar.to_hijri(day.date)
    offsets = _offsets(query, hijri)
    untuned = {name: day.begins[name.lower()] for name in _BEGINS}
    untuned |= {name: day.night[ours] for name, ours in _NIGHT.items()}
    times = {name: _moved(time, int(offsets.get(name, 0))) for name, time in untuned.items()}
    return Timings(day.date, hijri, times, offsets)


def _offsets(query: Query, hijri: HijriDate) -> dict[str, int | str]:
    """A method's own minutes and a tune never add up: the tune wins only under method 13."""
    own: dict[str, int | str] = dict(query.method.offsets)
    if query.method.id == methods.MAKKAH and hijri.month == RAMADAN:
        own["Isha"] = MAKKAH_RAMADAN_MINUTES
    tuned: dict[str, int | str] = {
        name: str(minutes) for name, minutes in query.tune.items() if minutes
    }
    first, second = (tuned, own) if query.method.id == methods.TURKEY else (own, tuned)
    return {name: first.get(name) or second.get(name) or 0 for name in query.tune}


def _moved(time: Time, minutes: int) -> datetime | None:
    if time.at is None or time.estimate not in _ASKED_FOR:
        return None
    return datetime.fromtimestamp(time.at.timestamp() + 60 * minutes, time.at.tzinfo)
