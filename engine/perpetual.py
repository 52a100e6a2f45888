"""A perpetual table prints the same times on a date every year, though the Sun's year is longer."""

from datetime import date

import numpy as np

from engine.terms import Floats, day_number

_TROPICAL_YEAR_DAYS = 365.2422


def days_to_same_date(table_year: int | None, first_day: int, days: int) -> Floats | float:
    """How far along its year the Sun of the same date in `table_year` is, less each day's own."""
    if table_year is None:
        return 0
    numbers = np.arange(first_day, first_day + days)
    months = numbers.astype("datetime64[D]").astype("datetime64[M]")
    into_month = numbers - months.astype("datetime64[D]").astype(int)
    month_starts = np.array([day_number(date(table_year, month, 1)) for month in range(1, 13)])
    apart = month_starts[months.astype(int) % 12] + into_month - numbers
    return apart - np.round(apart / _TROPICAL_YEAR_DAYS) * _TROPICAL_YEAR_DAYS
