"""Dating a smaller table by the main one beside it, such as a box of iqamahs or a poster."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from typing import Any

import numpy as np

from mosques.plan import Plan
from timetables.imports.cells.times import HALF_DAY
from timetables.imports.dates.sequence import DAYS_OF_A_YEAR
from timetables.imports.grid_import import GridImport

_MIN_SAME_TIMES = 2  # in a row of both tables, such as Fajr and Maghrib, for it to be the same day
_MIN_SAME_ROWS = 0.8  # of the smaller table; the others may hold slips
_SAMPLE = 40  # of its rows: a month's and more


def dated_by(main: GridImport, part: GridImport, plan: Plan) -> GridImport:
    """Return the part with the main table's answers to its questions about dates, if they fit."""
    if not part.questions or main.questions or part is main:
        return part
    for answers in _answers(main, part):
        again = GridImport(part.grid, plan, replace(part.options, **answers), part.name_sheets)
        if not again.questions and main.dates[0] <= again.dates[0] <= main.dates[-1]:
            return again
    return part


def _answers(main: GridImport, part: GridImport) -> Iterator[dict[str, Any]]:
    asked, first = {question.option for question in part.questions}, main.dates[0]
    if start := _first_date_by_its_times(main, part):
        yield {"start": start, "year": start.year, "month": start.month}
    if asked == {"year"} and (main.dates[-1] - first).days < max(DAYS_OF_A_YEAR):
        yield from ({"year": year} for year in range(first.year, main.dates[-1].year + 1))
    elif asked <= {"year", "month"} and len({day.month for day in main.dates[:-1]}) == 1:
        yield {"year": first.year, "month": first.month}


def _first_date_by_its_times(main: GridImport, part: GridImport) -> date | None:
    """Return the date of the part's first row, if its rows repeat days of the main table."""
    days_with: dict[float, set[date]] = defaultdict(set)
    for column in filter(lambda one: one.may_follow_the_sun, main.columns):
        for at in np.flatnonzero(column.filled).tolist():
            days_with[column.written[at] % HALF_DAY].add(main.dates[at])
    solar = [one for one in part.columns if one.may_follow_the_sun]
    rows = range(min(len(part.dates), _SAMPLE))
    votes: Counter[date] = Counter()
    for at in rows:
        times = {one.written[at] % HALF_DAY for one in solar if one.filled[at]}
        days = Counter(day for time in times for day in days_with.get(time, ()))
        enough = max(_MIN_SAME_TIMES, len(times) / 2)
        step = timedelta((part.dates[at] - part.dates[0]).days)
        votes.update({day - step: count for day, count in days.items() if count >= enough})
    best = votes.most_common(2)
    is_clear = len(best) == 1 or (best and best[0][1] > best[1][1])
    needed = len(rows) * _MIN_SAME_ROWS * max(_MIN_SAME_TIMES, len(solar) / 2)
    return best[0][0] if is_clear and best[0][1] >= needed else None
