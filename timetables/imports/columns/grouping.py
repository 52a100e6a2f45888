"""Which prayer each column of times is about: by its heading, unless the Sun disagrees."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.terms import PRAYERS, Flags
from timetables.imports.cells.headers import OTHER, Header, Kind
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.windows import Expected

DAY_ORDER = ("fajr", "sunrise", "duha", "dhuhr", "asr", "maghrib", "isha")
_GROUP_OF = {"suhoor": "fajr", "imsak": "fajr", "sunset": "maghrib", "zawal": OTHER}

# Costs, on the scale of `TimeColumn.misfit`.
_NO_FIT = 0.6  # twelve minutes out, beyond which a column is not that prayer's
_AGAINST_HEADING = 0.3  # half of that, so that a heading yields only to a far better fit
_BACK_IN_THE_DAY = 0.3  # as where the iqamahs follow all the beginnings
_SKIPPED_PRAYER = 0.12  # small, as a Ramadan table leaves out two or three
_UNLIKELY = 0.15  # anything that real tables seldom do
_WORDS_FOR_THE_SUN = 3 * _UNLIKELY  # "+10" under sunrise
_OTHER_CLOCK = 0.1  # so that the local clock wins a tie
_SAME_PRAYER = 0.02  # so that moving on to the next prayer wins a tie


@dataclass(frozen=True)
class Grouping:
    groups: list[str]  # for each column, one of DAY_ORDER, "jumuah" or OTHER
    expected: Expected  # on the clock that the table seems to keep


def group_of(time: str | None) -> str | None:
    """Return the group that a time is sorted with, as Imsak is with Fajr."""
    return _GROUP_OF.get(time or "", time)


def named_group(column: TimeColumn) -> str | None:
    return group_of(column.header.time)


def group_columns(
    columns: Sequence[TimeColumn], expected: Expected, fridays: Flags, sun_fits: bool
) -> Grouping:
    """Return each column's prayer. `sun_fits` says that the dates are known to be right."""
    named = [named_group(column) or _jumuah(column, expected, fridays) for column in columns]
    placed = [at for at, group in enumerate(named) if group not in ("jumuah", OTHER)]
    clocks = [expected]
    clocks += [
        expected.moved(shift) for shift in (-expected.summer, expected.winter) if shift.any()
    ]
    paths = [_cheapest([columns[at] for at in placed], clock) for clock in clocks]
    best = min(range(len(clocks)), key=lambda at: paths[at][0] + (_OTHER_CLOCK if at else 0))
    clock, found = clocks[best], dict(zip(placed, paths[best][1], strict=True))
    # Headings give way only to a reading in which everything fits and no prayer is lost.
    overruled = (
        sun_fits
        and any(_contradicts(columns[at], named[at], clock) for at in placed)
        and {named[at] for at in placed} - {None, "duha"} <= set(found.values())
        and all(
            found[at] == OTHER or _cost(columns[at], found[at], clock) < _NO_FIT / 2
            for at in placed
        )
    )
    groups = [
        found[at] if at in found and (overruled or not group) else group or OTHER
        for at, group in enumerate(named)
    ]
    return Grouping(groups, clock)


def realigned(columns: list[TimeColumn], beyond: Header, expected: Expected) -> list[TimeColumn]:
    """Return the columns under their right headings, if a missing one has shifted the rest.

    That can be only where the last heading, `beyond`, has no times.
    """

    def contradicted(candidates: Sequence[TimeColumn]) -> bool:
        return any(
            _contradicts(one, named_group(one), expected)
            for one in candidates
            if named_group(one) in DAY_ORDER
        )

    def without(missing: int) -> list[TimeColumn]:
        headers = [*(one.header for one in columns[missing + 1 :]), beyond]
        return columns[:missing] + [
            replace(one, header=replace(header, text=one.header.text, moved=True))
            for one, header in zip(columns[missing:], headers, strict=True)
        ]

    def cost(candidates: Sequence[TimeColumn]) -> float:
        return sum(
            _cost(one, group, expected)
            + _UNLIKELY * (group != "maghrib" and one.is_round != (one.header.kind is Kind.IQAMAH))
            for one in candidates
            if (group := named_group(one)) and group in DAY_ORDER
        )

    if not beyond.is_about_times or not contradicted(columns):
        return columns
    # Of two that fit alike, the later is missing: a Maghrib iqamah, rather than its beginning.
    best = min(map(without, reversed(range(len(columns)))), key=cost)
    return columns if contradicted(best) else best


def _jumuah(column: TimeColumn, expected: Expected, fridays: Flags) -> str | None:
    only_then = column.filled.any() and not (column.filled & ~fridays).any() and not fridays.all()
    near_noon = column.misfit(expected.possible_iqamah("dhuhr")) < _NO_FIT
    is_extra = column.header.kind is not Kind.IQAMAH
    return "jumuah" if only_then and near_noon and is_extra else None


def _contradicts(column: TimeColumn, group: str | None, expected: Expected) -> bool:
    return group is not None and _cost(column, group, expected) > _NO_FIT


def _cost(column: TimeColumn, group: str, expected: Expected) -> float:
    """Return how unlikely the column is as that group's beginning or iqamah."""
    header = column.header
    names = {"fajr": ("fajr", "imsak"), "asr": ("asr_standard", "asr_hanafi")}.get(group, (group,))
    begins = min(column.misfit(expected.begins[name]) for name in names)
    flips = _UNLIKELY * column.flips(expected.begins[group])
    is_set = column.is_round or header.kind is Kind.IQAMAH
    if group not in PRAYERS:
        return (
            begins
            + flips
            + _UNLIKELY * (is_set + (group == "duha"))
            + _WORDS_FOR_THE_SUN * column.in_words
        )
    is_named = named_group(column) == group and not header.inherited
    window = expected.possible_iqamah(group) if is_named and is_set else expected.iqamah(group)
    return (
        min(begins + _UNLIKELY * is_set, column.misfit(window) + _UNLIKELY * (not is_set)) + flips
    )


def _cheapest(columns: Sequence[TimeColumn], expected: Expected) -> tuple[float, list[str]]:
    """Return the likeliest prayers for the columns, as tables run through the day in order."""
    costs = [
        {
            group: _cost(column, group, expected)
            + _AGAINST_HEADING * (named_group(column) not in (None, group))
            for group in DAY_ORDER
        }
        for column in columns
    ]
    forwards = _path(costs)
    cost, backwards = _path(costs[::-1])  # a right-to-left table, copied from the left
    return min(forwards, (cost + _UNLIKELY, backwards[::-1]), key=lambda path: path[0])


def _path(costs: list[dict[str, float]]) -> tuple[float, list[str]]:
    """Return the cheapest path by Viterbi's algorithm; the state is the last prayer so far."""
    paths: dict[str | None, tuple[float, list[str]]] = {None: (0.0, [])}
    for column in costs:
        extended = {
            last: (cost + _NO_FIT + _UNLIKELY, [*path, OTHER])
            for last, (cost, path) in paths.items()
        }
        for group, own in column.items():
            for last, (cost, path) in paths.items():
                total = cost + own + _step(last, group)
                if total < extended.get(group, (np.inf,))[0]:
                    extended[group] = (total, [*path, group])
        paths = extended
    ends = ((cost + _skipped(last, None), path) for last, (cost, path) in paths.items())
    return min(ends, key=lambda end: end[0])


def _step(last: str | None, group: str) -> float:
    before, now = DAY_ORDER.index(last) if last else -1, DAY_ORDER.index(group)
    if now < before:
        return _BACK_IN_THE_DAY + _step(None, group)
    if now == before:
        return _SAME_PRAYER if group in PRAYERS else _UNLIKELY
    return _skipped(last, group)


def _skipped(after: str | None, before: str | None) -> float:
    start, stop = (
        DAY_ORDER.index(after) + 1 if after else 0,
        DAY_ORDER.index(before) if before else None,
    )
    return _SKIPPED_PRAYER * sum(name in PRAYERS for name in DAY_ORDER[start:stop])
