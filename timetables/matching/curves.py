"""A begins column as the mosque's own curve: cleared of slips, and completed to a whole year.

Times here are minutes since each day's midnight in UTC, where a change of the clock is no step.
"""

from datetime import date
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from engine.iqamah import LocalDays
from engine.terms import DAY, Flags, Floats, day_number
from mosques.entry.curves import CALCULATED, MAX_RAMADAN_MINUTES
from timetables.build.curves import TROPICAL_YEAR_DAYS
from timetables.matching.shapes import as_time

# Tables that were typed by hand wander by two minutes; a time further out of line is a slip.
_SLIP_MINUTES = 2.5
_SLIP_WINDOW_DAYS = 7
# Within a week a time moves in a straight line.
_STRAIGHT_DAYS = 7
# Beyond its table, a curve eases into the formula over this long.
_EASING_DAYS = 62
# A sighting puts the table's Ramadan up to this far from the calendar's.
_SIGHTING_DAYS = 2
# A step is Ramadan's if it is this large at both of its ends, or at the only one in the table.
_RAMADAN_STEP_MINUTES = {2: 4, 1: 15}
_JUNE_SOLSTICE = day_number(date(2000, 6, 21)) - 0.4


def utc_minutes(days: LocalDays, instants: Floats) -> Floats:
    return (instants - days.numbers * float(DAY)) / 60


def slips_in(printed: Floats, calculated: Floats) -> Flags:
    """The times that are out of line with their neighbours, and not because the Sun is too."""
    alone, beside_formula = (
        np.abs(series - _running_median(series)) for series in (printed, printed - calculated)
    )
    return np.asarray((alone > _SLIP_MINUTES) & ~(beside_formula <= _SLIP_MINUTES))


def curve_of(
    name: str,
    days: LocalDays,
    printed: Floats,
    calculated: Floats,
    *,
    by_date: bool,
    whole: bool = False,
) -> dict[str, Any]:
    """The entry's curve for a column without slips, where `days` are exactly one year.

    Days far from the table's are left to calculation, unless the curve is to be `whole`.
    """
    usual, formula = _without_ramadan(name, days, calculated)
    formula = _unbroken(formula)
    in_ramadan, printed = _without_ramadan(name, days, printed, usual)
    departure = _bridged(printed) - formula
    guess = np.zeros(len(days))
    if name in ("imsak", "fajr", "isha"):
        # Twilight lasts as long on the day that lies as far the other side of the solstice.
        mirrored = (2 * _JUNE_SOLSTICE - days.numbers - days.numbers[0]) % TROPICAL_YEAR_DAYS
        guess = _eased(departure)[mirrored.astype(int) % len(days)]
    filled = _joined_at_the_end(guess + _eased(departure - guess))
    clocks = np.rint(formula + filled + days.noon_offsets / 60).astype(int)
    left_to_formula = np.isnan(departure) & (filled == 0) & (in_ramadan == usual and not whole)
    times = (
        CALCULATED if left else f"{as_time(clock):%H:%M}"
        for clock, left in zip(clocks.tolist(), left_to_formula.tolist(), strict=True)
    )
    optional = {"by_date": by_date, "in_ramadan": in_ramadan}
    return {"first": str(days.first), "times": " ".join(times)} | {
        key: value for key, value in optional.items() if value
    }


def gaps_in(known: Flags) -> list[np.ndarray]:
    """The columns of each run of unknown days. A run may pass from the year's end to its start."""
    columns = np.flatnonzero(known)
    following = np.append(columns[1:], columns[:1] + len(known))
    return [
        np.arange(before + 1, after) % len(known)
        for before, after in zip(columns.tolist(), following.tolist(), strict=True)
        if after - before > 1
    ]


def _running_median(series: Floats) -> Floats:
    """Of each stretch of known days, whose ends are continued in a straight line."""
    medians, reach = np.full(len(series), np.nan), _SLIP_WINDOW_DAYS // 2
    known = np.flatnonzero(~np.isnan(series))
    for stretch in np.split(known, np.flatnonzero(np.diff(known) > _STRAIGHT_DAYS) + 1):
        values = series[stretch]
        if len(values) >= _SLIP_WINDOW_DAYS:
            before, after = (_continued(end, reach) for end in (values, values[::-1]))
            padded = np.concatenate([before, values, after[::-1]])
            values = np.median(sliding_window_view(padded, _SLIP_WINDOW_DAYS), axis=1)
        medians[stretch] = values
    return medians


def _continued(values: Floats, count: int) -> Floats:
    """The values that would come before these. Medians keep a slip from tilting the line."""
    first = values[:_SLIP_WINDOW_DAYS]
    slope = np.median(np.diff(first))
    start = np.median(first - slope * np.arange(len(first)))
    return np.asarray(start + slope * np.arange(-count, 0))


def _without_ramadan(
    name: str, days: LocalDays, minutes: Floats, usual: int = 0
) -> tuple[int, Floats]:
    """The minutes that a column adds throughout Ramadan, and the column without them.

    A column that shows neither end of Ramadan is taken to add the `usual` minutes.
    """
    ramadan = days.ramadan_days.copy()
    changes = np.diff(minutes, prepend=np.nan)
    steps = changes - _running_median(changes)
    sizes = []
    for edge in np.flatnonzero(np.diff(days.ramadan_days, prepend=ramadan[0])).tolist():
        start = max(edge - _SIGHTING_DAYS, 0)
        near = np.abs(steps[start : edge + _SIGHTING_DAYS + 1])
        if not np.isnan(near).all():
            at, begins = start + int(np.nanargmax(near)), days.ramadan_days[edge]
            sizes.append(steps[at] if begins else -steps[at])
            ramadan[min(at, edge) : max(at, edge)] = begins == (at < edge)
    if not sizes:
        return usual, minutes - ramadan * usual
    if np.ptp(sizes) > _SLIP_MINUTES:
        return 0, minutes
    added = round(float(np.mean(sizes)))
    # Only caution is carried to other seasons. A summer Ramadan's early Isha is the summer's.
    cautious = -added if name in ("imsak", "fajr", "sunrise") else added
    if not _RAMADAN_STEP_MINUTES[min(len(sizes), 2)] <= cautious <= MAX_RAMADAN_MINUTES:
        return 0, minutes
    return added, minutes - ramadan * added


def _unbroken(minutes: Floats) -> Floats:
    """With straight lines across the days on which the Sun gives no time."""
    known = np.flatnonzero(~np.isnan(minutes))
    if not len(known):
        return np.zeros(len(minutes))
    return np.interp(np.arange(len(minutes)), known, minutes[known], period=len(minutes))


def _bridged(printed: Floats) -> Floats:
    """With straight lines across the short gaps."""
    bridged, straight = printed.copy(), _unbroken(printed)
    for gap in gaps_in(~np.isnan(printed)):
        if len(gap) <= _STRAIGHT_DAYS:
            bridged[gap] = straight[gap]
    return bridged


def _eased(departure: Floats) -> Floats:
    """With each gap filled by letting the values on either side of it die away."""
    eased = departure.copy()
    for gap in gaps_in(~np.isnan(departure)):
        weights = np.maximum(1 - np.arange(1, len(gap) + 1) / min(len(gap) + 1, _EASING_DAYS), 0)
        before, after = departure[gap[0] - 1], departure[(gap[-1] + 1) % len(departure)]
        eased[gap] = before * weights + after * weights[::-1]
    return eased


def _joined_at_the_end(departure: Floats) -> Floats:
    """With a step between the year's last day and its first taken at a minute a day."""
    step = departure[-1] - departure[0]
    if abs(step) <= _SLIP_MINUTES:
        return departure
    return departure + np.sign(step) * np.maximum(abs(step) - 1 - np.arange(len(departure)), 0)
