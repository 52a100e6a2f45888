"""Tables of iqamahs with one row for each period, such as each week or each third of a month."""

from datetime import date, timedelta
from itertools import pairwise
from statistics import median

from timetables.imports import limits

_LONGEST_PERIOD_DAYS = 31  # a longer gap is days that the table lacks


def days_between(dates: list[date], last_day: int | None) -> list[date]:
    """Return the days that such a table leaves out. `dates` are in order.

    `last_day` is the day of the month on which the last row says that it ends, if it does.
    """
    gaps = [(later - day).days for day, later in pairwise(dates)]
    ahead = [dates[-1] + timedelta(step) for step in range(1, _LONGEST_PERIOD_DAYS)]
    if gaps and not 1 < median(gaps) <= _LONGEST_PERIOD_DAYS:
        return []
    longest = max((gap for gap in gaps if gap <= _LONGEST_PERIOD_DAYS), default=1)
    between = [
        day + timedelta(step)
        for day, gap in zip(dates, gaps, strict=False)
        for step in range(1, gap if gap <= _LONGEST_PERIOD_DAYS else longest)
    ]
    if len(dates) + len(between) > limits.MAX_ROWS:
        raise limits.too_many_cells()
    if last_day == dates[-1].day:
        return between
    ends = [day for day in ahead if day.day == last_day]
    if ends:
        return between + [day for day in ahead if day <= ends[0]]
    # The last row holds for as long as the others do, but not into another month.
    return between + [day for day in ahead[: longest - 1] if day.month == dates[-1].month]
