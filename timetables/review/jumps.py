"""The days on which a time leaps for no good reason, as a mistyped one does."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from engine.terms import Flags, Floats
from timetables.build.names import JOINS
from timetables.build.year import ESTIMATE
from timetables.review.outlook import Outlook

GIVEN_BEGINS_MINUTES = 10
# Twilight itself moves by a quarter of an hour a day just before it fails for the summer.
ESTIMATE_MINUTES = 30
# Mosques move an iqamah by up to an hour between seasons.
IQAMAH_MINUTES = 60


def begins_jumps(outlook: Outlook, name: str) -> Flags:
    """Measured in UTC, where a change of the clock is no jump and a table that misses one is."""
    steps = _steps(outlook[name] - outlook.midnights)
    trend = np.median(sliding_window_view(np.pad(np.nan_to_num(steps), 3, "reflect"), 7), axis=1)
    minutes = np.minimum(np.abs(steps), np.abs(steps - trend)) / 60
    given = or_day_before(outlook.given(name))
    estimated = or_day_before(outlook.note(ESTIMATE, name) > 0)
    jumps = given & (minutes >= GIVEN_BEGINS_MINUTES) | estimated & (minutes > ESTIMATE_MINUTES)
    if name == "isha":
        jumps &= ~(_ramadan_turns(outlook) & (minutes < IQAMAH_MINUTES))
    return np.asarray(jumps)


def iqamah_jumps(outlook: Outlook, name: str) -> Flags:
    """Only given times: a rule's steps are meant, as are combining, Ramadan's and every week's."""
    prayer = name.removeprefix("iqamah_")
    pair = [later for later, earlier in JOINS.items() if prayer in (later, earlier)]
    combined = outlook.combined(pair[0]) if pair else False
    clock = outlook.clock(np.where(combined, np.nan, outlook[name]))
    steps = _steps(clock)
    begins = outlook[prayer]
    leaps = np.minimum(np.abs(steps), np.abs(_steps(outlook[name] - begins))) > IQAMAH_MINUTES * 60
    weekly = np.pad(leaps, 7)
    given = or_day_before(outlook.given(name))
    return np.asarray(leaps & given & ~weekly[:-14] & ~weekly[14:] & ~_ramadan_turns(outlook))


def _steps(seconds: Floats) -> Floats:
    return np.diff(seconds, prepend=seconds[0])


def or_day_before(flags: Flags) -> Flags:
    return flags | np.append(False, flags[:-1])


def _ramadan_turns(outlook: Outlook) -> Flags:
    """Within two days of either end, as a printed table may differ from the sighting."""
    turns = np.diff(outlook.ramadan, prepend=outlook.ramadan[0])
    return np.asarray(sliding_window_view(np.pad(turns, 2), 5).any(axis=1))
