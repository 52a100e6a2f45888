"""From a plan to a year of times. Nothing outside this package decides a time."""

from timetables.build.builder import FIRST_YEAR, LAST_YEAR, build_days, build_year
from timetables.build.day import (
    BEGINS,
    MAIN_BEGINS,
    Day,
    EidTimes,
    EventTime,
    JumuahTimes,
    Source,
    Time,
)
from timetables.build.year import Year

__all__ = [
    "BEGINS",
    "FIRST_YEAR",
    "LAST_YEAR",
    "MAIN_BEGINS",
    "Day",
    "EidTimes",
    "EventTime",
    "JumuahTimes",
    "Source",
    "Time",
    "Year",
    "build_days",
    "build_year",
]
