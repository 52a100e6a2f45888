"""Times that do not each have a cell: merged over rows, parted at the colon, or stacked."""

from collections.abc import Callable
from itertools import pairwise
from statistics import median

import numpy as np
from numpy.typing import NDArray

from timetables.documents.columns import Span
from timetables.documents.found import Word
from timetables.documents.grid import Grid
from timetables.documents.words import is_number, is_time, joined

Grey = NDArray[np.uint8]
Spans = list[tuple[range, Word]]  # each cell with the rows that it is for

_MOSTLY_FILLED = 0.6
_FAINTEST_RULE = 14  # of 255 shades, between points that are three apart
_RULE_LENGTH = 0.9  # of the width that is looked at; the stroke of a large digit is shorter
_OFF_CENTRE = 0.4  # rows by which a time may miss the middle of its merged cell
_MIN_PAIRS = 3  # of hours and minutes in a row
_MAX_MINUTE_STEP = 4  # from one day to the next


def spread_merged_cells(grid: Grid, page: Callable[[], Grey]) -> None:
    """Repeat each time of a merged cell in all of its rows. The page is drawn only if needed."""
    timed = [at for at in range(len(grid.columns)) if grid.holds_times(at)]
    if not timed:
        return
    fullest = max(timed, key=lambda at: sum(map(bool, grid.column(at))))
    for at in range(len(grid.columns)):
        filled = {row: cell for row, cell in enumerate(grid.column(at)) if cell}
        if at < timed[0] and not all(cell.text.isalpha() for cell in filled.values()):
            continue  # dates, and not the names of months
        has_marks = any(not any(map(str.isalnum, cell.text)) for cell in filled.values())
        if not filled or has_marks or len(filled) >= sum(map(bool, grid.column(fullest))):
            continue
        beside = {run.start for run in _ruled_runs(grid, grid.columns[fullest], page())}
        unruled = []
        for run in _ruled_runs(grid, grid.columns[at], page()):
            own = {row: filled[row] for row in run if row in filled}
            is_merged = len(beside.intersection(run[1:])) * 2 >= len(run) > 1
            if own and is_merged:
                _spread(grid, at, run, own, _merged_spans(grid, run, own), is_merged=True)
            elif own and at in timed:
                unruled.append((run, own, _centred_spans(grid, run, own)))
        # Times that are written where they change can stand in the middles of some rows by chance.
        is_centred = all(spans and not _may_be_changes(spans, own) for _run, own, spans in unruled)
        for run, own, spans in unruled:
            _spread(grid, at, run, own, spans if is_centred else [], is_merged=False)


def _merged_spans(grid: Grid, run: range, own: dict[int, Word]) -> Spans:
    """Return the spans between two rules, where the other columns have more rules."""
    times = [cell for cell in own.values() if is_time(cell.text)]
    is_printed = all(cell.certainty is None for cell in own.values())
    if len(times) <= 1 and (is_printed or not times or run.start in own):
        return [(run, times[0] if times else joined(list(own.values())))]
    return _centred_spans(grid, run, own)


def _may_be_changes(spans: Spans, own: dict[int, Word]) -> bool:
    """Tell whether the first row has its own time, and every other span is then of one row."""
    lengths = [len(span) for span, _cell in spans]
    return spans[0][0].start in own and max(lengths) > 1 and max(lengths[::2]) == 1


def _spread(
    grid: Grid, at: int, run: range, own: dict[int, Word], spans: Spans, is_merged: bool
) -> None:
    """Fill the spans. Without any, doubt each time of which it is unclear what rows it is for."""
    times = [cell for cell in own.values() if is_time(cell.text)]
    for span, cell in spans:
        for row in span:
            grid.cells[row][at] = cell
    if not spans and (is_merged or any(_is_adrift(own[row], grid, row) for row in own)):
        for row, cell in own.items():
            if _is_adrift(cell, grid, row) or (len(times) == 1 and len(run) > 2):
                grid.cells[row][at] = cell._replace(certainty=0.0)


def _is_adrift(cell: Word, grid: Grid, row: int) -> bool:
    return cell.turned or abs(cell.y - grid.levels[row]) > grid.size * 0.6


def _ruled_runs(grid: Grid, span: Span, page: Grey) -> list[range]:
    """Return the runs of rows that no rule or change of colour crosses in this column."""
    margin = (span[1] - span[0]) / 16 + grid.size / 4
    strip = page[:, max(round(span[0] - margin), 0) : round(span[1] + margin)].astype(np.int16)
    steps = np.abs(strip[3:] - strip[:-3]) > _FAINTEST_RULE
    steps = steps[2:] | steps[1:-1] | steps[:-2]  # a photo's rules are never quite level
    is_rule = steps.mean(axis=1) > _RULE_LENGTH
    clear = grid.size * 0.3
    starts = [
        row
        for row, (level, below) in enumerate(pairwise(grid.levels), 1)
        if is_rule[max(round(level + clear) - 2, 0) : round(below - clear) - 2].any()
    ]
    return [range(*ends) for ends in pairwise([0, *starts, len(grid.levels)])]


def _centred_spans(grid: Grid, run: range, own: dict[int, Word]) -> Spans:
    """Return each cell with the rows in whose middle it stands, if together they fill the run."""
    spans, start = [], run.start
    for cell in own.values():
        middle = float(np.interp(cell.y, grid.levels, range(len(grid.levels))))
        last = round(2 * middle - start)
        if len(own) == 1 and abs((start + run[-1]) / 2 - middle) < _OFF_CENTRE:
            last = run[-1]
        if last < start:
            return []
        spans.append((range(start, last + 1), cell))
        start = last + 1
    return spans if start == run.stop else []


def join_hours_and_minutes(grid: Grid) -> None:
    """Make one column of each column of hours and the minutes beside it."""
    pairs: list[int] = []
    for at in range(len(grid.columns) - 1):
        if (
            at - 1 not in pairs
            and _are_hours(grid.column(at))
            and _are_minutes(grid.column(at + 1))
        ):
            pairs.append(at)
    for at in reversed(pairs) if len(pairs) >= _MIN_PAIRS else ():
        hour = None
        for row in grid.cells:
            hour, minute = row[at] or hour, row[at + 1]
            row[at : at + 2] = [_time(hour, minute) if hour and minute else minute]
        grid.columns[at : at + 2] = [(grid.columns[at][0], grid.columns[at + 1][1])]


def _time(hour: Word, minute: Word) -> Word:
    digits = [hour.text.strip(".:"), minute.text.strip(".:").zfill(2)]
    time = joined([hour, minute])
    return time._replace(text=":".join(digits), top=minute.top, bottom=minute.bottom)


def _numbers(column: list[Word | None]) -> list[int]:
    texts = [cell.text for cell in column if cell]
    numbers = [int(text.strip(".:")) for text in texts if is_number(text)]
    return numbers if len(numbers) > len(texts) * 0.8 else []


def _are_hours(column: list[Word | None]) -> bool:
    hours = _numbers(column)
    return bool(hours) and max(hours) <= 24 and len(set(hours)) <= 4


def _are_minutes(column: list[Word | None]) -> bool:
    minutes = _numbers(column)
    steps = [min((a - b) % 60, (b - a) % 60) for a, b in pairwise(minutes)]
    is_full = len(minutes) > len(column) * _MOSTLY_FILLED
    return is_full and bool(steps) and median(steps) <= _MAX_MINUTE_STEP


def part_stacked_times(grid: Grid) -> None:
    """Make one row of each day that has two lines, its iqamahs under its beginnings."""
    timed = [at for at in range(len(grid.columns)) if grid.holds_times(at)]
    lines = [row for row, cells in enumerate(grid.cells) if any(cells[at] for at in timed)]
    pairs = list(zip(lines[::2], lines[1::2], strict=False))
    if len(pairs) < _MIN_PAIRS or len(lines) % 2:
        return

    def texts(at: int, pair: tuple[int, int]) -> list[Word]:
        return list(filter(None, grid.column(at)[pair[0] : pair[1] + 1]))

    others = [at for at in range(len(grid.columns)) if at not in timed]
    numbers = [[sum(_has_day(cell) for cell in texts(at, p)) for p in pairs] for at in others]
    if not any(set(counts) == {1} for counts in numbers) or any(min(c) > 1 for c in numbers):
        return
    stacked = [at for at in timed if sum(len(texts(at, p)) > 1 for p in pairs) > len(pairs) / 2]
    cells: list[list[Word | None]] = [[] for _ in pairs]
    columns: list[Span] = []
    for at, (left, right) in enumerate(grid.columns):
        middle = (left + right) / 2
        columns += [(left, middle), (middle, right)] if at in stacked else [(left, right)]
        for row, pair in zip(cells, pairs, strict=True):
            if at in stacked:
                row += [grid.cells[line][at] for line in pair]
            else:
                row.append(joined(own) if (own := texts(at, pair)) else None)
    grid.levels = [(grid.levels[upper] + grid.levels[lower]) / 2 for upper, lower in pairs]
    grid.columns, grid.cells = columns, cells


def _has_day(cell: Word) -> bool:
    return any(map(str.isdigit, cell.text))
