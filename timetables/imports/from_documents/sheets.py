"""A document's tables as the lines of sheets, each cell with the place where it was read."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from timetables.documents.found import Document, Table, Word
from timetables.documents.words import phrase_of, runs_of
from timetables.imports.cells.date_names import months_in
from timetables.imports.cells.headers import read_header
from timetables.imports.cells.traced import TracedCell
from timetables.imports.files.text import Lines
from timetables.imports.from_documents.headings import headings_and_titles, respelt_label
from timetables.imports.from_documents.panels import holds_times, panels_of
from timetables.imports.layout.iqamah_lines import is_iqamah_label
from timetables.imports.layout.titles import says_iqamah

_FEW = 0.3  # of the rows: a column of words that fills no more holds notes
_MOST = 0.85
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
    box: Table | None = None
    over_box: list[str] = []
    for number, table in enumerate(panels_of(document.tables)):
        headings, titles = headings_and_titles(table)
        kept = _useful_columns(table, headings)
        headings = [headings[at] for at in kept]
        if not any(headings) and len(earlier) == len(kept):  # the table goes on
            headings = earlier
        earlier = headings
        own = _titles(titles, table)
        # A page's title may stand over a box of iqamahs, which stands over the month's table.
        if box and box.page == table.page and len(box.rows) < len(table.rows) * _FEW:
            own = [text for text in over_box if _dates_alone(text, own)] + own
        box, over_box = table, own
        above = [[text] for text in own] + [headings]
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


def _dates_alone(title: str, others: list[str]) -> bool:
    """Tell whether a title gives a year, where the others give none, and says no more than when."""
    return (
        bool(_YEAR.search(title)) and not any(map(_YEAR.search, others)) and not says_iqamah(title)
    )


def _share(table: Table, at: int) -> float:
    return sum(bool(row[at].text) for row in table.rows) / len(table.rows)


def _useful_columns(table: Table, headings: list[str]) -> list[int]:
    """Return the columns but for notes, which differ by page, and a box beside the table."""
    columns = range(len(headings))
    timed = [at for at in columns if holds_times(table, at)]
    headed = [at for at in timed if headings[at]]

    def is_useful(at: int) -> bool:
        share = _share(table, at)
        if len(headed) > len(timed) / 2 and not headings[at] and at > headed[-1]:
            return share > _MOST and all(map(is_useful, range(headed[-1], at)))
        texts = [row[at].text for row in table.rows if row[at].text]
        names_months = bool(texts) and all(months_in(text) and len(text) < 16 for text in texts)
        is_of_a_kind = read_header(headings[at]).kind or (
            texts and all(map(is_iqamah_label, texts))
        )
        return share > _FEW or at in timed or names_months or bool(is_of_a_kind)

    return list(filter(is_useful, columns))
