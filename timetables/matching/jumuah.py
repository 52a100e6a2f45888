"""The usual Jumu'ahs of a table: one set all year, or one for each season of the clock."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import time

import numpy as np

from engine.iqamah import Jumuah, When
from engine.terms import Flags, Floats
from timetables.matching.column import NONE, minutes_of
from timetables.matching.observed import Observed
from timetables.matching.shapes import as_time

_Pair = tuple[time | int | None, time | int | None]


def find_jumuah(observed: Observed, dhuhr: Floats, own: Sequence[Jumuah]) -> list[Jumuah]:
    """A season of which the table says nothing keeps the mosque's `own`."""
    fridays = ~np.isnan(observed.jumuah).all(axis=(0, 1))
    summer_time = observed.days.summer_time
    winter, summer = (_usual(observed, dhuhr, fridays & on) for on in (~summer_time, summer_time))
    if winter == summer or not summer_time.any():
        return [Jumuah(*pair) for pair in winter]
    found = []
    for pairs, season in ((winter, False), (summer, True)):
        found += [Jumuah(*pair, when=When(summer_time=season)) for pair in pairs]
        for kept in () if pairs else own:
            when = kept.when or When()
            if when.summer_time in (None, season):
                found.append(replace(kept, when=replace(when, summer_time=season)))
    return found


def _usual(observed: Observed, dhuhr: Floats, fridays: Flags) -> list[_Pair]:
    pairs = []
    for congregation in observed.jumuah:
        if (~np.isnan(congregation).all(axis=0))[fridays].sum() * 2 > fridays.sum():
            khutbah, iqamah = (_usual_time(observed, row, dhuhr, fridays) for row in congregation)
            in_order = type(khutbah) is not type(iqamah) or khutbah <= iqamah  # type: ignore[operator]
            pairs.append((khutbah, iqamah if in_order else None))
    return pairs


def _usual_time(observed: Observed, row: Floats, dhuhr: Floats, on: Flags) -> time | int | None:
    """A clock time, or minutes after Dhuhr where that fits more Fridays."""
    minutes = minutes_of(observed.days, row)
    known = on & (minutes != NONE)
    if not known.any():
        return None
    [(fixed, fixed_fridays)] = Counter(minutes[known].tolist()).most_common(1)
    gaps = (minutes - minutes_of(observed.days, dhuhr))[known].tolist()
    [(gap, following_fridays)] = Counter(gaps).most_common(1)
    return gap if following_fridays > fixed_fridays and 0 <= gap <= 240 else as_time(fixed)
