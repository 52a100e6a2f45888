"""Which half of the day a clock time means: Dhuhr at "1:30" is at 13:30."""

import numpy as np

from engine.terms import DAY, HOUR, Floats

# The hours from solar noon between which a time, or its congregation, can fall anywhere on Earth.
# They are wide, so that whatever may be meant stands as written: a Jumu'ah in the forenoon, a polar
# Maghrib soon after noon, and an Isha or a Taraweeh in the small hours.
_POSSIBLE_HOURS = {
    "imsak": (-15, -1),
    "fajr": (-15, -1),
    "sunrise": (-13, 0.5),
    "dhuhr": (-4, 8),
    "asr": (-1, 11),
    "sunset": (-0.5, 13),
    "maghrib": (-0.5, 13),
    "isha": (1.5, 16),
}


def meant_reading(name: str, reading: Floats | float, noon: Floats | float) -> Floats:
    """Return the reading, or the one twelve hours from it where only that can be the named time.

    `reading` and solar `noon` are seconds on the wall clock. Hours from 13 to 0 are never changed,
    since no 12-hour clock shows them.
    """
    if name not in _POSSIBLE_HOURS:
        return np.asarray(reading)
    earliest, latest = (hours * HOUR for hours in _POSSIBLE_HOURS[name])
    other = (reading + DAY / 2) % DAY
    possible, other_possible = (
        (clock - noon - earliest) % DAY <= latest - earliest for clock in (reading, other)
    )
    is_ambiguous = (reading >= HOUR) & (reading < 13 * HOUR)
    return np.where(is_ambiguous & other_possible & np.logical_not(possible), other, reading)
