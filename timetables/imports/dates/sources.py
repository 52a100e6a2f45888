"""The ways in which a table's columns could be read as dates."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from timetables.imports.cells.date_names import months_in, weekdays_in
from timetables.imports.cells.dates import (
    FIRST_YEAR,
    LAST_YEAR,
    LONGEST_MONTH,
    MONTH_NUMBERS,
    SHORTEST_MONTH,
    YEAR_DIGITS,
    Parts,
    parts_of,
)
from timetables.imports.cells.times import has_date_too
from timetables.imports.cells.words import fold
from timetables.imports.layout.grid import Grid
from timetables.imports.options import Options, Order
from timetables.imports.roles import Role

# How doubtful a column of dates is: under a heading such as Date, under none, or not civil days.
HEADED, UNHEADED, NOT_CIVIL = range(3)

_DAY_AS_DATE = re.compile(r"1900-01-\d\d")  # a day's number, in a cell that is formatted as a date
_SAMPLE = 200  # rows: enough months to tell the day from the month
_MAX_COLUMNS = 4  # of each kind; each reading is tried against the Sun
_MIN_DAYS = 0.3  # of the cells; under the wrong order of day and month, 12 in 31 still give one
_MAX_TYPOS = 2  # numbers above any day's; with more, the column counts the rows
_MIN_READ = 0.9  # of a column of months or years
_FIRST_ROWS = 5  # of which one names the month, if the column is of months
_LONGEST_MONTH_NAME = 24  # characters, with its year; a longer cell is a note


@dataclass(frozen=True)
class Source:
    column: int
    roles: Mapping[int, Role]
    parts: list[Parts]
    order: Order | None = None
    doubt: int = HEADED

    @property
    def has_months(self) -> bool:
        return sum(bool(part.month) for part in self.parts) > len(self.parts) / 2

    @property
    def has_years(self) -> bool:
        return any(part.year for part in self.parts)


def date_sources(grid: Grid, options: Options) -> list[Source]:
    """Return each likely column of dates, in each order and with each column of months."""
    given = {
        at: options.columns[label]
        for at, label in enumerate(grid.labels)
        if label in options.columns
    }
    free = [at for at in range(len(grid.labels)) if at not in grid.time_columns and at not in given]

    def columns(role: Role) -> list[int]:
        return [at for at in given if given[at] is role] or free

    months = [(at, found) for at in columns(Role.MONTH) if (found := _months(grid, at))]
    years = [(at, found) for at in columns(Role.YEAR) if (found := _years(grid, at))]
    stamped = [at for at in grid.time_columns if has_date_too(grid.rows[0].cells[at])]
    likeliest = _ranked(grid, columns(Role.DATE), options.order) or stamped[:1]
    sources = []
    for source in (each for at in likeliest for each in _readings(grid, at, options.order)):
        source = replace(source, doubt=HEADED) if source.column in given else source
        if years and not source.has_years:
            source = _joined(source, years[0][0], Role.YEAR, years[0][1])
        others = [] if source.has_months or source.doubt == NOT_CIVIL else months[:_MAX_COLUMNS]
        joined = [
            _joined(source, at, Role.MONTH, found) for at, found in others if at != source.column
        ]
        sources += [*joined, source]
    return sources or _days_of_named_months(grid)


def _ranked(grid: Grid, columns: list[int], order: Order | None) -> list[int]:
    """Return the few columns whose first rows look most like dates."""
    top = replace(grid, rows=grid.rows[:_SAMPLE])
    found = filter(None, (next(_readings(top, at, order), None) for at in columns))
    best = sorted(found, key=lambda source: (not source.has_months, source.doubt))
    return [source.column for source in best[:_MAX_COLUMNS]]


def _days_of_named_months(grid: Grid) -> list[Source]:
    """Return days by counting, where there are no dates but a file or a block for each month."""
    blocks = [list(rows) for _, rows in groupby(grid.rows, lambda row: row.heading)]
    if len(blocks) < 2 or not all(
        SHORTEST_MONTH <= len(rows) <= LONGEST_MONTH
        and (rows[0].heading.months or rows[0].heading.named_month)
        for rows in blocks
    ):
        return []
    return [Source(-1, {}, [Parts(day + 1) for rows in blocks for day in range(len(rows))])]


def _readings(grid: Grid, column: int, chosen: Order | None) -> Iterator[Source]:
    """Yield the different ways in which a column gives days."""
    cells, header = grid.column(column), grid.headers[column]
    if all(_DAY_AS_DATE.fullmatch(cell) for cell in cells if cell):
        cells = [cell.removeprefix("1900-01-") for cell in cells]
    sample = list(filter(None, cells[:_SAMPLE]))
    if len(sample) < min(len(cells), _SAMPLE) / 2:
        return
    with_weekday = sum(bool(months_in(cell)) for cell in sample) < len(sample) / 2 and (
        sum(bool(weekdays_in(cell)) for cell in sample) > len(sample) / 2
    )
    seen: list[list[Parts]] = []
    for order in (chosen, Order.YMD, None) if chosen else (*Order, None):
        tried = [parts_of(cell, order, with_weekday) for cell in sample]
        if sum(bool(part.day) for part in tried) < len(sample) * _MIN_DAYS or (chosen and seen):
            continue
        if tried in seen:
            continue
        seen.append(tried)
        parts = _with_first_days([parts_of(cell, order, with_weekday) for cell in cells])
        hijri = header.date == "hijri" or sum(part.hijri for part in tried) > len(tried) / 2
        dated = sum(bool(part.month) for part in tried) > len(tried) / 2
        civil = any(months_in(cell) or re.search(r"(19|20)\d\d", fold(cell)) for cell in sample)
        if hijri and dated and not civil:
            parts, dated = [Parts(part.day) for part in parts], False
        counts = (
            header.date == "count"
            or header.text == "#"
            or (sum((part.day or 0) > LONGEST_MONTH for part in tried) > _MAX_TYPOS)
        )
        named = header.date in ("date", "day") or bool(months_in(header.text))
        doubt = NOT_CIVIL if (hijri or counts) and not dated else HEADED if named else UNHEADED
        if dated or (header.date not in ("month", "year") and _mostly_rises(tried)):
            yield Source(column, {column: Role.DATE}, parts, order, doubt)


def _with_first_days(parts: list[Parts]) -> list[Parts]:
    """Return the parts with a month's name that stands in the place of its first day as that."""
    return [
        replace(part, day=1) if part.month and not part.day and after == Parts(2) else part
        for part, after in zip(parts, [*parts[1:], None], strict=True)
    ]


def _mostly_rises(parts: list[Parts]) -> bool:
    days = [part.day for part in parts if part.day]
    rises = sum(later > day for day, later in pairwise(days))
    return rises >= (len(days) - 1) / 2 and (rises > 0 or len(days) == 1)


def _months(grid: Grid, column: int) -> list[int | None] | None:
    """Return a column's months: names or numbers, perhaps given only where they change."""
    if grid.headers[column].date in ("hijri", "count", "year"):
        return None
    cells = grid.column(column)
    if not any(map(_month, filter(None, cells[:_FIRST_ROWS]))):
        return None
    found = [_month(cell) if cell else None for cell in cells]
    named = list(filter(None, found))
    if not named or len(named) < sum(map(bool, cells)) * _MIN_READ:
        return None
    changes = sum(later != month for month, later in pairwise(named))
    return (
        _filled_down(found)
        if changes <= len(cells) / 2 or grid.headers[column].date == "month"
        else None
    )


def _month(cell: str) -> int | None:
    if (number := fold(cell)).isdecimal() and len(number) <= 2:
        return int(number) if int(number) in MONTH_NUMBERS else None
    return next(iter(months_in(cell)), None) if len(cell) <= _LONGEST_MONTH_NAME else None


def _years(grid: Grid, column: int) -> list[int | None] | None:
    cells = grid.column(column)
    found = [
        int(fold(cell)) if len(cell) == YEAR_DIGITS and fold(cell).isdecimal() else None
        for cell in cells
    ]
    found = [year if year and FIRST_YEAR <= year <= LAST_YEAR else None for year in found]
    count = sum(map(bool, found))
    return _filled_down(found) if count and count >= sum(map(bool, cells)) * _MIN_READ else None


def _filled_down(values: list[int | None]) -> list[int | None]:
    for position in range(1, len(values)):
        values[position] = values[position] or values[position - 1]
    return values


def _joined(source: Source, column: int, role: Role, values: list[int | None]) -> Source:
    parts = [
        Parts(part.day, value, part.year)
        if role is Role.MONTH
        else Parts(part.day, part.month, value)
        for part, value in zip(source.parts, values, strict=True)
    ]
    return replace(source, roles={**source.roles, column: role}, parts=parts)
