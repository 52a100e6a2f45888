"""Times that are possible where they stand, but that a missing or extra cell has put there."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from engine.terms import Flags, Floats
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.windows import Window

_NEARER = 2  # minutes nearer the other column than its own, which rounding does not explain
_NEAR = 20  # minutes from the other column, which an iqamah may have moved meanwhile


def usual_times(minutes: Floats, guide: Floats, sound: Flags) -> Window:
    """Return what the nearest sound rows on both sides suggest, for a time moving with `guide`."""
    known = np.flatnonzero(sound & ~np.isnan(minutes))
    if not len(known):
        return Window(np.nan * guide, np.nan * guide)
    after = np.searchsorted(known, np.arange(len(minutes)))
    ends = guide + (minutes - guide)[known[np.clip([after - 1, after], 0, len(known) - 1)]]
    return Window(ends.min(axis=0), ends.max(axis=0))


def from_next_door(
    usuals: Mapping[TimeColumn, Window], short: Flags, spoilt: Flags
) -> dict[TimeColumn, Flags]:
    """Return the cells that are more like the column beside them than like their own.

    Only rows that lack their last time (`short`) or have another fault (`spoilt`) are suspected.
    """
    own = {one: window.distance(one.written) for one, window in usuals.items()}

    def belongs(one: TimeColumn, other: TimeColumn) -> Flags:
        distance = usuals[other].distance(one.written)
        return (distance + _NEARER <= own[one]) & (distance < _NEAR)

    moved = {one: np.zeros(len(short), dtype=bool) for one in usuals}
    runs = np.cumsum(~short)
    # Rows far down a run of short ones are too far from a sound row to be judged by it.
    at_an_end = short & ~(np.roll(short, 1) & np.roll(short, -1))
    sliding = at_an_end
    for one, following in reversed(list(pairwise(usuals))):
        is_next = belongs(one, following)
        sliding = sliding & (is_next | spoilt)
        moved[one] |= (is_next & spoilt) | (short & np.isin(runs, runs[sliding & is_next]))
        moved[following] |= belongs(following, one) & spoilt
    return moved
