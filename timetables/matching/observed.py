"""A table's times, and a plan's published ones, as instants on a run of days."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from engine import calculate
from engine.iqamah import LocalDays
from engine.terms import HOUR, Flags, Floats
from mosques.plan import GivenDays, Plan, UploadedTable
from timetables.build import MAIN_BEGINS, build_year
from timetables.build.given import given_times
from timetables.build.names import ADHANS, IQAMAHS

# These differ by minutes between methods, so most of an hour's difference is the clock's.
_SET_BY_THE_SUN = ("sunrise", "dhuhr", "maghrib")
_WRONG_CLOCK_SECONDS = 0.75 * HOUR


@dataclass(frozen=True)
class Observed:
    days: LocalDays
    times: Mapping[str, Floats]  # by the names of `Year`; NaN wherever the table has none
    jumuah: Floats  # (congregations, khutbah and iqamah, days)

    def has(self, name: str) -> bool:
        return bool(self.known(name).any())

    def known(self, name: str) -> Flags:
        return ~np.isnan(self.times[name])


def observe(plan: Plan, table: GivenDays, first: date, last: date) -> Observed:
    noon = calculate([plan.location], first, last, plan.settings).noon[0]
    days = LocalDays(first, noon, plan.location.timezone, plan.settings.calendar)
    alone = Plan(plan.location, plan.settings, tables=(UploadedTable(table),))
    given = given_times(alone, days)
    times: dict[str, Floats] = defaultdict(lambda: np.full(len(days), np.nan))
    times.update({name: row.instants for name, row in given.rows.items()})
    return Observed(days, times, given.jumuah)


def on_the_right_clock(observed: Observed, plan: Plan) -> Observed:
    """The table without the days on which it changes the clock too early or too late."""
    days = observed.days
    sun = calculate([plan.location], days.first, days.last, plan.settings)
    gaps = np.array([observed.times[name] - sun[name][0] for name in _SET_BY_THE_SUN])
    gaps = gaps[~np.isnan(gaps).all(axis=1)]
    astray = np.abs(gaps - np.nanmedian(gaps, axis=1, keepdims=True)) > _WRONG_CLOCK_SECONDS
    wrong = astray.sum(axis=0) * 2 > (~np.isnan(gaps)).sum(axis=0)
    times: dict[str, Floats] = defaultdict(lambda: np.full(len(days), np.nan))
    times.update({name: np.where(wrong, np.nan, row) for name, row in observed.times.items()})
    return replace(observed, times=times)


def published(plan: Plan, days: LocalDays) -> dict[str, Floats]:
    """The begins times, iqamahs and adhans that the public pages would show on `days`."""
    years = [build_year(plan, year) for year in range(days.first.year, days.last.year + 1)]
    start = (days.first - years[0].first).days
    return {
        name: np.concatenate([year[name] for year in years])[start : start + len(days)]
        for name in (*MAIN_BEGINS, *IQAMAHS, *ADHANS)
    }
