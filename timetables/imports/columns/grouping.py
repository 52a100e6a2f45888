"""Which prayer each column of times is about: by its heading, unless the Sun disagrees."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.terms import PRAYERS, Flags
from timetables.imports.cells.headers import OTHER, Header, Kind
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.sun import Expected

DAY_ORDER = ("fajr", "sunrise", "duha", "dhuhr", "asr", "maghrib", "isha")
_GROUP_OF = {"suhoor": "fajr", "imsak": "fajr", "sunset": "maghrib", "zawal": OTHER}

# Costs, on the scale of `TimeColumn.misfit`.
_NO_FIT = 0.6
_AGAINST_HEADING = 0.3
_BACK_IN_THE_DAY = 0.3  # as where the iqamahs follow all the beginnings
_SKIPPED_PRAYER = 0.12
_UNLIKELY = 0.15


@dataclass(frozen=True)
class Grouping:
    groups: list[str]  # for each column, one of DAY_ORDER, "jumuah" or OTHER
    expected: Expected  # on the clock that the table seems to keep


def group_of(time: str | None) -> str | None:
    """Return the group that a time is sorted with, as Imsak is with Fajr."""
    return _GROUP_OF.get(time or "", time)


def named_group(series: TimeColumn) -> str | None:
    return group_of(series.header.time)


def group_columns(
    columns: Sequence[TimeColumn], expected: Expected, fridays: Flags, sun_fits: bool
) -> Grouping:
    named = [named_group(series) or _jumuah(series, expected, fridays) for series in columns]
    placed = [at for at, group in enumerate(named) if group not in ("jumuah", OTHER)]
    clocks = [expected]
    clocks += [
        expected.moved(shift) for shift in (-expected.summer, expected.winter) if shift.any()
    ]
    paths = [_cheapest([columns[at] for at in placed], clock) for clock in clocks]
    best = min(range(len(clocks)), key=lambda at: paths[at][0] + (0.1 if at else 0))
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
    """Where the last heading has no times, a missing column may have shifted the rest."""

    def contradicted(series: Sequence[TimeColumn]) -> bool:
        return any(
            _contradicts(one, named_group(one), expected)
            for one in series
            if named_group(one) in DAY_ORDER
        )

    def without(missing: int) -> list[TimeColumn]:
        headers = [*(one.header for one in columns[missing + 1 :]), beyond]
        return columns[:missing] + [
            replace(one, header=replace(header, text=one.header.text, moved=True))
            for one, header in zip(columns[missing:], headers, strict=True)
        ]

    def cost(series: Sequence[TimeColumn]) -> float:
        return sum(
            _cost(one, group, expected)
            + _UNLIKELY * (group != "maghrib" and one.is_round != (one.header.kind is Kind.IQAMAH))
            for one in series
            if (group := named_group(one)) and group in DAY_ORDER
        )

    if not beyond.is_about_times or not contradicted(columns):
        return columns
    # Of two that fit alike, the later is missing: a Maghrib iqamah, rather than its beginning.
    best = min(map(without, reversed(range(len(columns)))), key=cost)
    return columns if contradicted(best) else best


def _jumuah(series: TimeColumn, expected: Expected, fridays: Flags) -> str | None:
    only_then = series.filled.any() and not (series.filled & ~fridays).any() and not fridays.all()
    near_noon = series.misfit(expected.possible_iqamah("dhuhr")) < _NO_FIT
    is_extra = series.header.kind is not Kind.IQAMAH
    return "jumuah" if only_then and near_noon and is_extra else None


def _contradicts(series: TimeColumn, group: str | None, expected: Expected) -> bool:
    return group is not None and _cost(series, group, expected) > _NO_FIT


def _cost(series: TimeColumn, group: str, expected: Expected) -> float:
    header = series.header
    names = {"fajr": ("fajr", "imsak"), "asr": ("asr_standard", "asr_hanafi")}.get(group, (group,))
    begins = min(series.misfit(expected.begins[name]) for name in names)
    flips = _UNLIKELY * series.flips(expected.begins[group])
    is_set = series.is_round or header.kind is Kind.IQAMAH
    if group not in PRAYERS:
        return begins + flips + _UNLIKELY * (is_set + (group == "duha") + 3 * series.in_words)
    is_named = named_group(series) == group and not header.inherited
    window = expected.possible_iqamah(group) if is_named and is_set else expected.iqamah(group)
    return (
        min(begins + _UNLIKELY * is_set, series.misfit(window) + _UNLIKELY * (not is_set)) + flips
    )


def _cheapest(columns: Sequence[TimeColumn], expected: Expected) -> tuple[float, list[str]]:
    """The likeliest prayers for the columns, given that tables run through the day in order."""
    costs = [
        {
            group: _cost(series, group, expected)
            + _AGAINST_HEADING * (named_group(series) not in (None, group))
            for group in DAY_ORDER
        }
        for series in columns
    ]
    forwards = _path(costs)
    cost, backwards = _path(costs[::-1])  # a right-to-left table, copied from the left
    return min(forwards, (cost + _UNLIKELY, backwards[::-1]), key=lambda path: path[0])


def _path(costs: list[dict[str, float]]) -> tuple[float, list[str]]:
    """Viterbi's algorithm; the state is the last prayer so far."""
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
        return 0.02 if group in PRAYERS else _UNLIKELY
    return _skipped(last, group)


def _skipped(after: str | None, before: str | None) -> float:
    start, stop = (
        DAY_ORDER.index(after) + 1 if after else 0,
        DAY_ORDER.index(before) if before else None,
    )
    return _SKIPPED_PRAYER * sum(name in PRAYERS for name in DAY_ORDER[start:stop])
