"""How times, dates and prayers are named and written, the same on every page, screen and sheet."""

from timetables.wording.dates import (
    NO_TIME,
    clock_change_text,
    clock_digits,
    clock_text,
    date_text,
    dated,
    day_half,
    day_text,
    expected,
    hijri_day,
    hijri_month,
    hijri_text,
)
from timetables.wording.local_names import names_of, shows_imsak
from timetables.wording.method import how_times_are_made, twilight_sentences
from timetables.wording.names import (
    CALENDAR_NAMES,
    ESTIMATES,
    HIJRI_MONTHS,
    MADHAB_NAMES,
    METHOD_NAMES,
    NAMES,
    REASONS,
)

__all__ = [
    "CALENDAR_NAMES",
    "ESTIMATES",
    "HIJRI_MONTHS",
    "MADHAB_NAMES",
    "METHOD_NAMES",
    "NAMES",
    "NO_TIME",
    "REASONS",
    "clock_change_text",
    "clock_digits",
    "clock_text",
    "date_text",
    "dated",
    "day_half",
    "day_text",
    "expected",
    "hijri_day",
    "hijri_month",
    "hijri_text",
    "how_times_are_made",
    "names_of",
    "shows_imsak",
    "twilight_sentences",
]
