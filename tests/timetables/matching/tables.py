"""Tables as a mosque would print them, made by habits that are written out here."""

from datetime import date, timedelta

import numpy as np

from mosques.entry import check_entry
from mosques.plan import Plan
from tests.examples import LONDON
from timetables.build import build_days
from timetables.matching import match_table


def plan_from(**fields):
    return Plan.from_entry(check_entry(LONDON | fields))


def year_of(plan, year):
    return build_days(plan, date(year, 1, 1), date(year, 12, 31))


def table_by(days, begins=None, iqamah=None, fast=None, adhan=None):
    """Each habit takes a day, and gives a datetime, a clock time or nothing."""

    def cells(day, habits):
        given = {name: habit(day) for name, habit in habits.items()}
        return {n: at if isinstance(at, str) else f"{at:%H:%M}" for n, at in given.items() if at}

    groups = {"begins": begins, "iqamah": iqamah, "fast": fast, "adhan": adhan}
    return {str(d.date): {g: cells(d, each) for g, each in groups.items() if each} for d in days}


def after(name, minutes=0):
    return lambda day: day.begins[name].at + timedelta(minutes=minutes)


def matched(table, plan=None, **options):
    plan = plan or plan_from(iqamah=[])
    return match_table(plan, plan.location, table, **options)


def minutes_out(plan, table, group, name):
    """How much later than the table's time the plan's is, on each of the table's days."""
    days = build_days(plan, *(date.fromisoformat(end(table)) for end in (min, max)))
    return np.array(
        [
            (at := getattr(day, group)[name].at).hour * 60
            + at.minute
            - (int(clock[:2]) * 60 + int(clock[3:]))
            for day in days
            if (clock := table.get(str(day.date), {}).get(group, {}).get(name))
        ]
    )
