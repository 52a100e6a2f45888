"""Tables that stand side by side on a page, such as the months of a year."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from timetables.documents.found import Table, Word
from timetables.documents.words import are_times
from timetables.imports.cells.date_names import months_in
from timetables.imports.cells.headers import read_header

_MOST = 0.85  # of the rows
_MIN_PANEL = 2  # columns of times
_YEAR = re.compile(r"(?<!\d)20\d\d(?!\d)")


def panels_of(tables: Sequence[Table]) -> list[Table]:
    """Return the tables in the order of reading, each with its part on the next page after it."""
    bands: list[list[list[Table]]] = []  # across the page, each panel with those that continue it
    for table in tables:
        panels = _panels(table)
        last = bands[-1] if bands else []
        if len(panels) == len(last) > 1 and all(map(_continues, panels, last)):
            for panel, earlier in zip(panels, last, strict=True):
                earlier.append(panel)
        else:
            bands.append([[panel] for panel in panels])
    return [panel for band in bands for parts in band for panel in parts]


def holds_times(table: Table, column: int) -> bool:
    return are_times(row[column].text for row in table.rows)


def _continues(panel: Table, earlier: list[Table]) -> bool:
    """Tell whether a panel begins with the day after that with which the one above it ends."""
    pairs = zip(earlier[-1].rows[-1], panel.rows[0], strict=False)
    days = [[re.search(r"\d+", cell.text) for cell in pair] for pair in pairs]
    last, first = next((pair for pair in days if all(pair)), (None, None))
    return bool(last and first and int(first[0]) == int(last[0]) + 1)


def _panels(table: Table) -> list[Table]:
    """Return the tables that stand side by side, each with dates of its own."""
    count = len(table.edges) - 1
    kinds = [holds_times(table, at) for at in range(count)]
    runs = [list(run) for timed, run in groupby(range(count), kinds.__getitem__) if timed]
    if len(runs) == 1:
        return _months_on_one_column_of_days(table, runs[0])
    if not runs or min(map(len, runs)) < _MIN_PANEL:
        return [table]
    dates_first = runs[0][0] > 0
    cuts = [run[-1] + 1 for run in runs[:-1]] if dates_first else [run[0] for run in runs[1:]]
    panels = [_panel(table, *span) for span in zip([0, *cuts], [*cuts, count], strict=True)]
    # Beginnings and iqamahs may have the same days twice; a short table has days of its own.
    is_alike = len({len(run) for run in runs}) == 1
    is_short = min(len(panel.rows) for panel in panels) < len(table.rows) * _MOST
    return panels if (is_alike or is_short) and all(map(_has_dates, panels)) else [table]


def _months_on_one_column_of_days(table: Table, timed: list[int]) -> list[Table]:
    """Return a table for each month that is named over an equal share of the times."""
    for line in table.above:
        names = [word for word in line if months_in(word.text, cut_short=False)]
        width, left_over = divmod(len(timed), len(names) or 1)
        if len(names) < 2 or left_over or width < _MIN_PANEL:
            continue
        starts = timed[::width]
        ends = [(table.edges[at], table.edges[at + width]) for at in starts]
        if all(left < name.x < right for name, (left, right) in zip(names, ends, strict=True)):
            return [_with_days(table, timed[0], at, at + width) for at in starts]
    return [table]


def _with_days(table: Table, days: int, start: int, stop: int) -> Table:
    """Return some columns, with the table's first few, which hold the days, set before them."""
    shift = table.edges[start] - table.edges[days]

    def closed_up(line: list[Word]) -> list[Word]:
        """Move the days' headings across the other months."""
        if any(_YEAR.search(word.text) or months_in(word.text) for word in line):
            return line
        own = [w for w in line if w.x < table.edges[days]]
        moved = [w._replace(left=w.left + shift, right=w.right + shift) for w in own]
        return moved + [word for word in line if word.x > table.edges[start]]

    rows = [
        row[:days] + row[start:stop] for row in table.rows if any(c.text for c in row[start:stop])
    ]
    edges = [edge + shift for edge in table.edges[:days]] + table.edges[start : stop + 1]
    part = replace(table, edges=edges, rows=rows, above=list(map(closed_up, table.above)))
    return _panel(part, 0, len(edges) - 1)


def _has_dates(table: Table) -> bool:
    others = (at for at in range(len(table.edges) - 1) if not holds_times(table, at))
    columns = ({row[at].text for row in table.rows} for at in others)
    return any(
        sum(any(map(str.isdigit, t)) for t in each) > len(table.rows) / 2 for each in columns
    )


def _panel(table: Table, start: int, stop: int) -> Table:
    """Return some columns with the words over them. A title with the year is for all."""
    edges = table.edges[start : stop + 1]

    def own(line: list[Word]) -> list[Word]:
        months = sum(bool(months_in(word.text, cut_short=False)) for word in line)
        is_shared = months < 2 and any(_YEAR.search(word.text) for word in line)
        is_shared |= months == 1 and not any(read_header(word.text).time for word in line)
        return line if is_shared else [word for word in line if edges[0] < word.x < edges[-1]]

    rows = [row[start:stop] for row in table.rows if any(cell.text for cell in row[start:stop])]
    return replace(table, edges=edges, rows=rows, above=list(filter(None, map(own, table.above))))
