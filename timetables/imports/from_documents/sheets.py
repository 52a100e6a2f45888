"""A document's tables as the lines of sheets, each cell with the place where it was read."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby

from django.utils.translation import gettext as _

from timetables.documents.found import Document, Table, Word
from timetables.documents.words import are_times, phrase_of, runs_of
from timetables.imports.cells.date_names import months_in
from timetables.imports.cells.headers import read_header
from timetables.imports.cells.traced import TracedCell
from timetables.imports.files.text import Lines
from timetables.imports.from_documents.headings import headings_and_titles, respelt_label

_FEW = 0.3  # of the rows: a column of words that fills no more holds notes
_MOST = 0.85
_MIN_PANEL = 2  # columns of times
_LONGEST_TITLE = 60  # that is looked for beside or below the table
_CLOCK = re.compile(r"\d+:\d+")  # in a title it is a verse or a notice, and no day's time
_YEAR = re.compile(r"(?<!\d)20\d\d(?!\d)")


@dataclass(frozen=True)
class Place:
    """Where a cell was read. All the rows of a merged cell have the same key."""

    key: str
    cell: Word
    table: tuple[int, int]  # the file's position, and the table's in it
    row: int
    picture: str = field(default="", compare=False, repr=False)  # the page's, in base64


def tables_of(
    name: str, position: int, document: Document, corrections: Mapping[str, str]
) -> Iterator[tuple[str, str, Lines]]:
    """Yield the tables as `make_sheets` takes them. `position` is the file's in its upload."""
    several = len({table.page for table in document.tables}) > 1
    earlier: list[str] = []
    panels = (panel for table in document.tables for panel in _panels(table))
    for number, table in enumerate(panels):
        headings, titles = headings_and_titles(table)
        kept = _useful_columns(table, headings)
        headings = [headings[at] for at in kept]
        if not any(headings) and len(earlier) == len(kept):  # the table goes on
            headings = earlier
        earlier = headings
        above = [[text] for text in _titles(titles, table)] + [headings]
        lines: Lines = [(0, cells) for cells in above]
        picture = document.pictures.get(table.page, "")
        for row, cells in enumerate(table.rows, 1):
            texts: list[str] = []
            for cell in (cells[at] for at in kept):
                key = f"{position}-{table.page}-{cell.x:.0f}-{cell.y:.0f}"
                place = Place(key, cell, (position, number), row, picture)
                text = corrections.get(key, cell.text) if cell.certainty is not None else cell.text
                texts.append(TracedCell(respelt_label(cell._replace(text=text)).text, place))
            lines.append((row, texts))
        yield name, _("Page %(number)s") % {"number": table.page} if several else "", lines


def _titles(lines: list[list[Word]], table: Table) -> list[str]:
    """Return the lines above the table, after one from elsewhere that gives its month or year."""
    titles = [
        _CLOCK.sub("", phrase_of(run).text)
        for line in lines
        for run in runs_of(line, 4 * max(word.height for word in line) or float("inf"))
    ]
    if not any(map(_YEAR.search, titles)):
        short = [text for text in table.elsewhere if len(text) < _LONGEST_TITLE]
        dated = [text for text in short if _YEAR.search(text) and months_in(text, cut_short=False)]
        titles = dated[:1] * (len(dated) == 1) + titles
    return titles


def _share(table: Table, at: int) -> float:
    return sum(bool(row[at].text) for row in table.rows) / len(table.rows)


def _holds_times(table: Table, at: int) -> bool:
    return are_times(row[at].text for row in table.rows)


def _useful_columns(table: Table, headings: list[str]) -> list[int]:
    """Return the columns but for notes, which differ by page, and a box beside the table."""
    columns = range(len(headings))
    timed = [at for at in columns if _holds_times(table, at)]
    headed = [at for at in timed if headings[at]]

    def is_useful(at: int) -> bool:
        share = _share(table, at)
        if len(headed) > len(timed) / 2 and not headings[at] and at > headed[-1]:
            return share > _MOST and all(map(is_useful, range(headed[-1], at)))
        texts = [row[at].text for row in table.rows if row[at].text]
        names_months = bool(texts) and all(months_in(text) and len(text) < 16 for text in texts)
        return share > _FEW or at in timed or names_months or bool(read_header(headings[at]).kind)

    return list(filter(is_useful, columns))


def _panels(table: Table) -> list[Table]:
    """Return the tables that stand side by side, each with dates of its own."""
    count = len(table.edges) - 1
    kinds = [_holds_times(table, at) for at in range(count)]
    runs = [list(run) for timed, run in groupby(range(count), kinds.__getitem__) if timed]
    if len(runs) < 2 or min(map(len, runs)) < _MIN_PANEL:
        return [table]
    dates_first = runs[0][0] > 0
    cuts = [run[-1] + 1 for run in runs[:-1]] if dates_first else [run[0] for run in runs[1:]]
    panels = [_panel(table, *span) for span in zip([0, *cuts], [*cuts, count], strict=True)]
    # Beginnings and iqamahs may have the same days twice; a short table has days of its own.
    is_alike = len({len(run) for run in runs}) == 1
    is_short = min(len(panel.rows) for panel in panels) < len(table.rows) * _MOST
    return panels if (is_alike or is_short) and all(map(_has_dates, panels)) else [table]


def _has_dates(table: Table) -> bool:
    others = (at for at in range(len(table.edges) - 1) if not _holds_times(table, at))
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
