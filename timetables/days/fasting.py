"""What a timetable says of the fast, beside its prayers."""

from engine.hijri import RAMADAN
from timetables.build import Day


def is_fast(day: Day) -> bool:
    """Whether the day is one of Ramadan's."""
    return day.hijri.month == RAMADAN


def lists_suhoor(day: Day) -> bool:
    """Whether the end of suhoor needs a place of its own in a table of prayers.

    It does where it is not Fajr's beginning: in Ramadan, and whenever the mosque gave it.
    """
    return day.has_own_suhoor and (is_fast(day) or day.fast["suhoor_ends"].source.is_given)
