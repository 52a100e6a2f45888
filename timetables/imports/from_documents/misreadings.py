"""Which recognised times may be misread. They are left out until the admin has seen them."""

import copy
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date, datetime, time, timedelta, tzinfo
from itertools import groupby

from django.utils.translation import gettext as _

from timetables.documents.found import ILLEGIBLE
from timetables.imports.cells.headers import read_header
from timetables.imports.cells.times import clocks_in, is_blank, relative_in
from timetables.imports.from_documents.neighbours import Column, Time
from timetables.imports.from_documents.sheets import Place
from timetables.imports.results import DoubtfulCell, Reading, Unreadable
from timetables.imports.roles import Role
from timetables.imports.times.given_days import Days

_MAX_DOUBTFUL = 1 / 3  # of a file's times: beyond that the others cannot be trusted either
_FEW = 7  # cells or rows
_LIKELY_WORDS = 0.9  # the certainty that an iqamah such as +10 needs
_CERTAIN_ALONE = 0.98  # and a time that nothing else bears out
_PRINTED = re.compile(r"(\d\d?):(\d\d)(.*)")

# What a column also gives, where these have no column of their own.
_COPIES = {
    Role.SUHOOR_ENDS: (Role.IMSAK, Role.FAJR_BEGINS),
    Role.FAJR_BEGINS: (Role.SUHOOR_ENDS,),
    Role.MAGHRIB_IQAMAH: (Role.MAGHRIB_BEGINS,),
}

Cell = tuple[date, Role, Place]


def without_misreadings(reading: Reading, zone: tzinfo, corrections: Mapping[str, str]) -> Reading:
    """Return the reading with its doubtful cells listed, and their times out of its days."""
    cells = list(_recognised(reading))
    if not cells:
        return reading
    columns = _columns(reading, cells, zone)
    doubtful = _doubtful(reading, cells, columns, corrections)
    _refuse_if_illegible(cells, doubtful)
    days: Days = copy.deepcopy(dict(reading.days))
    found: dict[str, list[Cell]] = defaultdict(list)
    for day, role, place in cells:
        if place.key in doubtful:
            found[place.key].append((day, role, place))
            _leave_out(days, day.isoformat(), role, reading)
    settled = doubtful | corrections.keys()
    return replace(
        reading,
        days={day: times for day, times in days.items() if times},
        warnings=tuple(
            each
            for each in reading.warnings
            if not isinstance(each.origin, Place) or each.origin.key not in settled
        ),
        doubtful=tuple(_described(each, columns, zone) for each in found.values()),
    )


def _recognised(reading: Reading) -> Iterator[Cell]:
    """Yield the cells that give a time, or were meant to, and that the file does not spell out."""
    for (key, role), place in sorted(reading.origins.items(), key=lambda each: each[0][0]):
        if isinstance(place, Place) and place.cell.certainty is not None:
            day, text = date.fromisoformat(key), place.cell.text
            is_used = not role.is_jumuah or "jumuah" in reading.days.get(key, {})
            is_garbled = place.cell.certainty < _LIKELY_WORDS and not _is_known_word(text)
            if is_used and (is_garbled or any(map(str.isdigit, text))):
                yield day, role, place


def _is_known_word(text: str) -> bool:
    return text != ILLEGIBLE and bool(is_blank(text) or relative_in(text) or read_header(text).time)


def _columns(reading: Reading, cells: list[Cell], zone: tzinfo) -> dict[Role, Column]:
    """Return the times that the Sun's checks have let through."""
    times: dict[Role, dict[int, Time]] = {role: {} for _day, role, _place in cells}
    for day, role, place in cells:
        group = reading.days.get(day.isoformat(), {}).get(role.group, {})
        if role.is_jumuah:
            group = next((each for each in group if role.key in each), {})
        if clock := group.get(role.key):
            minutes = int(clock[:2]) * 60 + int(clock[3:5])
            times[role][day.toordinal()] = Time(day.toordinal(), place, minutes, _ahead(day, zone))
    return {
        role: Column(own, _begins(role, times) if role.is_set_by_mosque else None)
        for role, own in times.items()
    }


def _begins(role: Role, times: Mapping[Role, dict[int, Time]]) -> dict[int, Time]:
    return {} if role.is_jumuah else times.get(Role.begins(role.time), {})


def _ahead(day: date, zone: tzinfo) -> int:
    offset = datetime.combine(day, time(12), zone).utcoffset() or timedelta()
    return offset // timedelta(minutes=1)


def _doubtful(
    reading: Reading,
    cells: list[Cell],
    columns: Mapping[Role, Column],
    corrections: Mapping[str, str],
) -> set[str]:
    """Return the keys of the cells in doubt. One that the admin gave is so only if impossible."""
    warned = defaultdict(list)
    for warning in reading.warnings:
        if warning.dates:
            warned[warning.subject].append(warning.dates)
    misdated = _misdated(cells)
    read, doubtful = set(), set()
    for day, role, place in cells:
        if not (found := columns[role].times.get(day.toordinal())):
            continue
        read.add(place.key)
        if _has_several_times(place):  # a Friday's, of which its neighbours know only the first
            is_sure = found.certainty >= _CERTAIN_ALONE
        elif relative_in(place.cell.text) and not clocks_in(place.cell.text, True):
            is_sure = found.certainty >= _LIKELY_WORDS
        else:
            is_odd = any(first <= day <= last for first, last in warned[role.label])
            is_sure = columns[role].bears_out(found, is_odd)
        if place.key not in corrections and (not is_sure or (place.table, day) in misdated):
            doubtful.add(place.key)
    return doubtful | {place.key for _day, _role, place in cells} - read


def _misdated(cells: list[Cell]) -> set[tuple[tuple[int, int], date]]:
    """Return each table's days that are out of step with their rows, as a misread date is."""
    printed_once = Counter(place for _day, _role, place in cells)
    rows = {
        (place.table, place.row, day) for day, _role, place in cells if printed_once[place] == 1
    }
    misdated = set()
    for table, group in groupby(sorted(rows), lambda each: each[0]):
        shifts = [(day, day.toordinal() - row) for _table, row, day in group]
        counts = Counter(shift for _day, shift in shifts)
        if max(counts.values()) > _FEW:  # it has a row for each day
            steady = [shift for shift, count in counts.items() if count > 1]
            # A divider's row may part a first or last day from the others.
            strays = {s for s in counts if not min(steady) - 1 <= s <= max(steady) + 1}
            misdated |= {(table, day) for day, shift in shifts if shift in strays}
    return misdated


def _refuse_if_illegible(cells: list[Cell], doubtful: set[str]) -> None:
    files: dict[int, set[str]] = defaultdict(set)
    for _day, _role, place in cells:
        files[place.table[0]].add(place.key)
    if any(
        len(keys & doubtful) > max(len(keys) * _MAX_DOUBTFUL, 2 * _FEW) for keys in files.values()
    ):
        raise Unreadable(
            _("Too many times are unclear. Take the photo again, closer and in good light.")
        )


def _leave_out(days: Days, key: str, role: Role, reading: Reading) -> None:
    """Take a time out of a day, with its copies and each iqamah that was counted from it."""
    times = days.get(key, {})
    if role.is_jumuah:
        times.pop("jumuah", None)
        return
    roles = [role, *(also for also in _COPIES.get(role, ()) if (key, also) not in reading.origins)]
    if role is Role.DHUHR_IQAMAH and _has_several_times(reading.origins[key, role]):
        times.pop("jumuah", None)
    for other in (each for each in Role if each.group == "iqamah"):
        place = reading.origins.get((key, other))
        if isinstance(place, Place) and not clocks_in(place.cell.text, True):
            words = relative_in(place.cell.text)
            if words and (words.origin or other.time) == role.time:
                roles.append(other)
    for each in roles:
        times.get(each.group, {}).pop(each.key, None)
        if not times.get(each.group, True):
            del times[each.group]


def _has_several_times(place: object) -> bool:
    return isinstance(place, Place) and len(clocks_in(place.cell.text, True)) > 1


def _described(cells: list[Cell], columns: Mapping[Role, Column], zone: tzinfo) -> DoubtfulCell:
    (first, role, place), last = cells[0], cells[-1][0]
    column = columns[role]
    read = column.times.get(first.toordinal())
    guess = column.guess(first.toordinal(), _ahead(first, zone)) if first == last else None
    is_other = guess is not None and not (read and read.minutes == guess)
    return DoubtfulCell(
        key=place.key,
        role=role,
        dates=(first, last),
        text=place.cell.text,
        is_possible=bool(read),
        suggestion=_as_printed(guess or 0, first, column) if is_other else "",
        origin=place,
    )


def _as_printed(minutes: int, day: date, column: Column) -> str:
    """Return a time as the nearest day's is printed, be that on a 12-hour or a winter clock."""
    others = [each for each in column.times.values() if each.day != day.toordinal()]
    near = min(others, key=lambda each: abs(each.day - day.toordinal()))
    if not (printed := _PRINTED.fullmatch(near.place.cell.text)):
        return ""
    hour, minute = divmod(int(printed[1]) * 60 + int(printed[2]) + minutes - near.minutes, 60)
    return f"{hour or 12:0{len(printed[1])}}:{minute:02}{printed[3]}"
