"""A table's times as instants, on a run of days that covers it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from engine import calculate
from engine.iqamah import LocalDays
from engine.terms import Floats
from mosques.plan import GivenDays, Plan, UploadedTable
from timetables.build.given import given_times


@dataclass(frozen=True)
class Observed:
    days: LocalDays
    times: Mapping[str, Floats]  # by the names of `Year`; NaN wherever the table has none
    jumuah: Floats  # (congregations, khutbah and iqamah, days)

    def has(self, name: str) -> bool:
        return not np.isnan(self.times[name]).all()


def observe(plan: Plan, table: GivenDays, first: date, last: date) -> Observed:
    noon = calculate([plan.location], first, last, plan.settings).noon[0]
    days = LocalDays(first, noon, plan.location.timezone, plan.settings.calendar)
    given = given_times(replace(plan, tables=(UploadedTable(table),), own_times={}), days)
    times: dict[str, Floats] = defaultdict(lambda: np.full(len(days), np.nan))
    times.update({name: row.instants for name, row in given.rows.items()})
    return Observed(days, times, given.jumuah)
