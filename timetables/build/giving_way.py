"""The times of a table that give way to rules, where an admin has said that they should."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np

from engine.iqamah import PRAYERS, LocalDays, schedule
from engine.terms import Flags, Floats
from mosques.plan import Plan, UploadedTable


def ceded_days(table: UploadedTable, plan: Plan, days: LocalDays) -> dict[str, Flags]:
    """For each iqamah, adhan and `jumuah`, the days of the rules to which the table gives way."""
    # Which rule wins a day does not depend on when the prayers begin, so any times will do.
    begins: Mapping[str, Floats] = defaultdict(lambda: days.noon)
    ceded = {}
    for group, rules in (("iqamah", plan.rules), ("adhan", plan.adhan)):
        favoured = [at for at, rule in enumerate(rules) if rule in table.gives_way_to]
        for prayer in PRAYERS:
            winners = schedule(rules, prayer, days, begins).rules
            ceded[f"{group}_{prayer}"] = np.isin(winners, favoured)
    ceded["jumuah"] = np.zeros(len(days), dtype=bool)
    for held in plan.jumuah:
        if held in table.gives_way_to:
            ceded["jumuah"] |= ~np.isnan(held.times(days, days.noon)).all(axis=0)
    return ceded


def without_ceded(
    times: Mapping[str, Any], ceded: Mapping[str, Flags], column: int
) -> dict[str, Any]:
    """One day of a table, without what is ceded on the day in `column`."""
    kept = {
        group: {
            name: at
            for name, at in times.get(group, {}).items()
            if not ceded[f"{group}_{name}"][column]
        }
        for group in ("iqamah", "adhan")
    }
    return {**times, **kept, "jumuah": [] if ceded["jumuah"][column] else times.get("jumuah", [])}
