"""Which recognised times may be misread. They are left out until the admin has seen them.

The Sun has checked every time before this. Here each beginning is held against the days around
it, and each iqamah against its run; the less certain a reading, the better it has to fit.
"""

import copy
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta, tzinfo
from itertools import groupby
from statistics import median

from django.utils.translation import gettext as _

from timetables.imports.cells.times import clock_of, clocks_in, is_blank, relative_in
from timetables.imports.from_documents.sheets import Place
from timetables.imports.results import DoubtfulCell, Reading, Unreadable
from timetables.imports.roles import Role

# Certainties, set on the posters of benchmarks/documents.py.
_CERTAIN, _LIKELY, _POSSIBLE = 0.98, 0.9, 0.6
# Minutes from what the neighbours suggest. Rounding alone makes one, and real tables stray by two.
_CERTAIN_STRAY, _LIKELY_STRAY = 2.0, 1.0
_NEAR_DAYS = 3
_WEEK = 7
_MAX_DOUBTFUL = 1 / 3  # of a table's times: beyond that the others cannot be trusted either
_ROUND = 5  # minutes


@dataclass(frozen=True)
class Time:
    day: int  # an ordinal
    place: Place
    minutes: int | None  # on the clock; None if the cell was left out
    ahead: int  # minutes by which the clock is ahead of UTC
    certainty: float


Column = Mapping[int, Time]  # by day


def without_misreadings(reading: Reading, zone: tzinfo, corrections: Mapping[str, str]) -> Reading:
    """Return the reading with its doubtful cells listed, and out of its days unless corrected."""
    columns = _columns(reading, zone, corrections)
    if not columns:
        return reading
    warned = {each.origin.key for each in reading.warnings if isinstance(each.origin, Place)}
    misdated = _misdated(columns)
    found: dict[str, list[tuple[Role, Time]]] = defaultdict(list)
    for role, column in columns.items():
        begins = columns.get(Role.begins(role.time), {}) if _is_set(role) else {}
        for each in column.values():
            key = each.place.key
            is_sure = key not in warned and (each.place.table, each.day) not in misdated
            if key in corrections or not (is_sure and _is_borne_out(each, role, column, begins)):
                found[key] = []
    for role, column in columns.items():
        for each in column.values():
            if each.place.key in found:
                found[each.place.key].append((role, each))
    _refuse_if_illegible(columns, found.keys() - corrections.keys())

    days = copy.deepcopy(dict(reading.days))
    for key, times in found.items():
        for role, each in () if key in corrections else times:
            _leave_out(days, date.fromordinal(each.day).isoformat(), role, reading)
    cells = [_described(times, columns) for times in found.values()]
    return replace(
        reading,
        days={day: times for day, times in days.items() if times},
        warnings=tuple(
            each
            for each in reading.warnings
            if not isinstance(each.origin, Place) or each.origin.key not in found
        ),
        doubtful=tuple(sorted(cells, key=lambda cell: cell.dates)),
    )


def _is_set(role: Role) -> bool:
    """Tell whether people set this time for one of the five prayers."""
    return role.is_iqamah and not role.is_jumuah


def _columns(
    reading: Reading, zone: tzinfo, corrections: Mapping[str, str]
) -> dict[Role, dict[int, Time]]:
    """Return the recognised cells that give a time, or were meant to."""
    columns: dict[Role, dict[int, Time]] = defaultdict(dict)
    for (key, role), place in sorted(reading.origins.items(), key=lambda each: each[0]):
        if not isinstance(place, Place) or place.cell.certainty is None:
            continue
        day, times = date.fromisoformat(key), reading.days.get(key, {})
        clock = _clock(times, role, place)
        is_word = not any(map(str.isdigit, place.cell.text)) and place.cell.text != "?"
        if not clock and (is_word or is_blank(place.cell.text) or role.is_jumuah):
            continue
        ahead = datetime.combine(day, time(12), zone).utcoffset() or timedelta()
        columns[role][day.toordinal()] = Time(
            day.toordinal(),
            place,
            int(clock[:2]) * 60 + int(clock[3:5]) if clock else None,
            ahead // timedelta(minutes=1),
            1.0 if place.key in corrections else place.cell.certainty,
        )
    return columns


def _clock(times: Mapping, role: Role, place: Place) -> str | None:
    if not role.is_jumuah:
        return times.get(role.group, {}).get(role.key)
    part = role.removeprefix("jumuah_")
    return next((each[part] for each in times.get("jumuah", ()) if part in each), None)


def _misdated(columns: Mapping[Role, Column]) -> set[tuple[tuple[int, int], int]]:
    """Return each table's days that are out of step with their rows, as a misread date is."""
    rows = {(t.place.table, t.place.row, t.day) for c in columns.values() for t in c.values()}
    misdated = set()
    for table, group in groupby(sorted(rows), lambda each: each[0]):
        shifts = [(day, day - row) for _table, row, day in group]
        counts = Counter(shift for _day, shift in shifts)
        if max(counts.values()) > max(len(shifts) / 4, _WEEK):  # it has a row for each day
            misdated |= {(table, day) for day, shift in shifts if counts[shift] == 1}
    return misdated


def _is_borne_out(each: Time, role: Role, column: Column, begins: Column) -> bool:
    if each.minutes is None or each.certainty < _POSSIBLE:
        return False
    if not clocks_in(each.place.cell.text, True):  # in words, such as +10
        same = (column.get(each.day + step) for step in (-1, 1))
        is_repeated = any(o and o.place.cell.text == each.place.cell.text for o in same)
        return each.certainty >= (_LIKELY if is_repeated else _CERTAIN) or not any(
            map(str.isdigit, each.place.cell.text)
        )
    if role.is_iqamah or _is_stepped(column):
        return _fits_its_run(each, column, begins)
    strays = [abs(each.minutes - guess) for guess in _guesses(each, column)]
    if each.certainty >= _CERTAIN:
        return min(strays, default=0) <= _CERTAIN_STRAY
    if each.certainty >= _LIKELY:
        return bool(strays) and strays[0] <= _LIKELY_STRAY
    return _is_hemmed_in(each, column)


def _is_stepped(column: Column) -> bool:
    """Tell whether a column is of round times, and so set by people whatever its heading."""
    times = [each.minutes for each in column.values() if each.minutes is not None]
    return sum(minutes % _ROUND == 0 for minutes in times) > len(times) * 0.8


def _neighbours(each: Time, column: Column, direction: int) -> list[tuple[int, int]]:
    """Return how far away each near day on one side is, and its time on this day's clock."""
    near = (column.get(each.day + direction * step) for step in range(1, _NEAR_DAYS + 2))
    return [
        (other.day - each.day, other.minutes - other.ahead + each.ahead)
        for other in near
        if other and other.minutes is not None and other.certainty >= _POSSIBLE
    ]


def _guesses(each: Time, column: Column) -> Iterator[float]:
    """Yield the time that all the near days suggest, then each side's: a rule may change here."""
    before, after = _neighbours(each, column, -1), _neighbours(each, column, 1)
    both = before[:2] + after[:2] if before and after else before + after
    for points in (both, before, after):
        if len(points) >= _NEAR_DAYS:
            slope = median((b - a) / (y - x) for x, a in points for y, b in points if y > x)
            yield median(minutes - slope * step for step, minutes in points)


def _is_hemmed_in(each: Time, column: Column) -> bool:
    """Tell whether the days on both sides leave just this time."""
    near = dict(_neighbours(each, column, -1)[:1] + _neighbours(each, column, 1)[:1])
    if near.keys() != {-1, 1} or each.minutes is None:
        return False
    return near[-1] + near[1] == 2 * each.minutes and abs(near[1] - near[-1]) == 0


def _fits_its_run(each: Time, column: Column, begins: Column) -> bool:
    """Tell whether another cell that is well read gives this time, or its wait after the adhan."""
    assert each.minutes is not None

    def wait(one: Time) -> int | None:
        start = begins.get(one.day)
        is_known = start and start.minutes is not None and one.minutes is not None
        return one.minutes - start.minutes if is_known else None  # type: ignore[operator,union-attr]

    def is_alike(other: Time) -> bool:
        return other.minutes == each.minutes or (wait(each) is not None and wait(other) == wait(each))

    def around(*steps: int) -> list[Time]:
        near = (column.get(each.day + step) for step in steps)
        return [o for o in near if o and o.minutes is not None and o.place.key != each.place.key]

    beside = around(-1, 1)
    is_inside = len(beside) == 2 and all(map(is_alike, beside))
    witnesses = [other for other in around(-1, 1, -2, 2, -_WEEK, _WEEK) if is_alike(other)]
    is_round = each.minutes % _ROUND == 0
    follows_the_sun = not _is_stepped(column)
    if follows_the_sun and not is_round and wait(each) is not None:
        waits = [wait(other) for other in around(-1, 1, -2, 2)]
        is_inside = waits.count(wait(each)) >= _NEAR_DAYS
    if any(other.certainty >= _LIKELY for other in witnesses):
        if is_inside or (each.certainty >= _LIKELY and (is_round or follows_the_sun)):
            return True
        if each.certainty >= _CERTAIN:
            return True
    if each.certainty < _CERTAIN:
        return False
    if follows_the_sun and min(map(abs, (each.minutes - g for g in _guesses(each, column))), default=9) <= 1:
        return True
    # A time that is printed once, or that holds for one day, lies between those around it.
    times = [other.minutes or 0 for other in beside]
    is_between = len(times) < 2 or min(times) <= each.minutes <= max(times)
    is_repeated = len(beside) < sum(each.day + step in column for step in (-1, 1))
    return is_round and (is_repeated or (is_between and all(abs(t - each.minutes) <= 75 for t in times)))


def _refuse_if_illegible(columns: Mapping[Role, Column], doubtful: set[str]) -> None:
    tables: dict[int, set[str]] = defaultdict(set)
    for each in (each for column in columns.values() for each in column.values()):
        tables[each.place.table[0]].add(each.place.key)
    if any(len(keys & doubtful) > max(len(keys) * _MAX_DOUBTFUL, _WEEK) for keys in tables.values()):
        raise Unreadable(
            _("Too many times are unclear. Take the photo again, closer and in good light.")
        )


def _leave_out(days: dict, key: str, role: Role, reading: Reading) -> None:
    """Take a time out of a day, with an iqamah in words that was counted from it."""
    times = days.get(key, {})
    if role.is_jumuah:
        times.pop("jumuah", None)
        return
    roles = [role]
    for other in filter(_is_set, Role):
        place = reading.origins.get((key, other))
        if isinstance(place, Place) and not clocks_in(place.cell.text, True):
            words = relative_in(place.cell.text)
            roles += [other] * bool(words and (words.origin or other.time) == role.time)
    for each in roles:
        times.get(each.group, {}).pop(each.key, None)
        if not times.get(each.group, True):
            del times[each.group]


def _described(times: list[tuple[Role, Time]], columns: Mapping[Role, Column]) -> DoubtfulCell:
    (role, first), last = times[0], times[-1][1]
    column = columns[role]
    near = [minutes for way in (-1, 1) for _step, minutes in _neighbours(first, column, way)[:1]]
    if role.is_iqamah and _is_stepped(column):
        guess = near[0] if len(set(near)) == 1 and len(times) == 1 else None
    else:
        guess = next((round(each) for each in _guesses(first, column)), None)
    return DoubtfulCell(
        key=first.place.key,
        role=role,
        dates=(date.fromordinal(first.day), date.fromordinal(last.day)),
        text=first.place.cell.text,
        time=None if first.minutes is None else clock_of(first.minutes),
        suggestion=None if guess in (None, first.minutes) else clock_of(guess or 0),
        origin=first.place,
    )
