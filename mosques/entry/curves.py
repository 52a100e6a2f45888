"""A mosque's own beginning times through a year, which serve every year."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator

from engine import checks
from mosques.entry.values import Date, Flag, Line, Part, checked

CALCULATED = "-"
YEAR_LENGTHS = (365, 366)
# Authorities lengthen the wait for Isha in Ramadan by half an hour.
MAX_RAMADAN_MINUTES = 60
_CLOCK = re.compile("([01][0-9]|2[0-3]):[0-5][0-9]")


def _year_of_times(text: str) -> str:
    times = text.split()
    if wrong := [word for word in times if word != CALCULATED and not _CLOCK.fullmatch(word)]:
        raise ValueError(f"must hold times such as 05:30, not {checks.shown(wrong[0])}")
    if len(times) not in YEAR_LENGTHS:
        raise ValueError(f"must be 365 or 366 times with spaces between them, not {len(times)}")
    return text


def _ramadan_minutes(field: str, value: object) -> int:
    return checks.whole_number(field, value, -MAX_RAMADAN_MINUTES, MAX_RAMADAN_MINUTES)


class Curve(Part):
    """One time on the wall clock of each day from `first`, or `-` where it is calculated.

    The times are one string because every request reads them with the mosque's row. Other years
    follow the Sun through the leap years, or with `by_date` repeat each date's time.
    """

    first: Date
    times: Annotated[Line, AfterValidator(_year_of_times)]
    by_date: Flag = False
    in_ramadan: Annotated[int, checked(_ramadan_minutes)] = 0  # minutes added


Curves = dict[Literal["imsak", "fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha"], Curve]
