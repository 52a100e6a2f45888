"""How far each day's time stands out from those of the days around it."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from engine.terms import Flags, Floats
from timetables.imports.sun import Ordinals

_LONGEST_GAP_DAYS = 3  # across which one row still tells what the next should be
_EACH_SIDE = 2  # days, so that two slips in a row are outvoted
_SHORTEST_RUN = 4  # days; in fewer, it is not clear which one is odd
_AGREEING = 15  # minutes between the days on both sides, as over one change of an iqamah


def spikes(values: Floats, days: Ordinals) -> Floats:
    """Return how far each value is from the median of those around it; a step scores nought."""
    spike = np.zeros(len(values))
    known = np.flatnonzero(~np.isnan(values))
    gaps = np.flatnonzero(np.diff(days[known]) > _LONGEST_GAP_DAYS) + 1
    for run in np.split(known, gaps):
        if len(run) >= _SHORTEST_RUN:
            padded = np.pad(values[run], _EACH_SIDE, mode="reflect")
            around = sliding_window_view(padded, 2 * _EACH_SIDE + 1)
            spike[run] = np.abs(values[run] - np.median(around, axis=1))
    return spike


def between_agreeing_days(values: Floats, days: Ordinals) -> Flags:
    """Return which rows have a neighbour on each side, and those two agree."""
    padded, close = np.pad(values, 1, constant_values=np.nan), follows_closely(days)
    return (np.abs(padded[2:] - padded[:-2]) <= _AGREEING) & close & np.roll(close, -1)


def follows_closely(days: Ordinals) -> Flags:
    return np.diff(days, prepend=0) <= _LONGEST_GAP_DAYS
