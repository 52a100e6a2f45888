"""From uploaded files to sheets of text, whatever their names claim that they are."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from timetables.imports import limits
from timetables.imports.cells.traced import with_text
from timetables.imports.cells.words import tidy
from timetables.imports.files import encodings, text, workbooks
from timetables.imports.files.text import Lines
from timetables.imports.results import Unreadable

_NOT_TEXT = (b"RIFF", b"\x1f\x8b", b"{\\rtf")


@dataclass(frozen=True)
class Sheet:
    file: str
    tab: str
    lines: Lines  # none is blank, and all are equally long
    name: str  # its tab's or its file's, and no other sheet's
    decimal: bool = False  # its times were written as numbers, such as 6.3 for 6:30


def make_sheets(tables: Iterable[tuple[str, str, Lines]]) -> list[Sheet]:
    """Return tidy sheets for tables, each a file's name, a tab's and its numbered rows.

    Rows may be ragged or blank. Raises Unreadable if all are empty, or past the limits.
    """
    sheets: list[Sheet] = []
    rows = cells = 0
    for name, tab, lines in tables:
        width = max((_filled_width(row) for _number, row in lines), default=0)
        rows, cells = rows + len(lines), cells + len(lines) * width
        if (
            rows > limits.MAX_LINES
            or width > limits.MAX_COLUMNS
            or cells > limits.MAX_CELLS
            or len(sheets) == limits.MAX_SHEETS
        ):
            raise limits.too_many_cells()
        tidied = ((number, _tidied(row, width)) for number, row in lines)
        filled = [line for line in tidied if any(line[1])]
        sheets.append(Sheet(_short(name), tidy(tab), filled, tidy(tab) or _short(name)))
    if not any(sheet.lines for sheet in sheets):
        raise Unreadable(_("The upload is empty."))
    return _named_apart([sheet for sheet in sheets if sheet.lines])


def _named_apart(sheets: list[Sheet]) -> list[Sheet]:
    """Tell apart sheets of one name, such as each file's Sheet1: by their files, or by number."""
    files: dict[str, set[str]] = defaultdict(set)
    for sheet in sheets:
        files[sheet.name].add(sheet.file)
    seen: Counter[str] = Counter()
    named = []
    for sheet in sheets:
        name = f"{sheet.file}: {sheet.tab}" if len(files[sheet.name]) > 1 else sheet.name
        seen[name] += 1
        named.append(replace(sheet, name=f"{name} ({seen[name]})" if seen[name] > 1 else name))
    return named


def tables_in(name: str, content: bytes) -> Iterator[tuple[str, str, Lines]]:
    """Yield the tables of a text file or a workbook, as `make_sheets` takes them."""
    name = _short(name)
    if content.startswith(_NOT_TEXT):
        raise workbooks.not_a_spreadsheet(name)
    if not workbooks.is_workbook(content):
        yield name, "", text.split(encodings.decode(content))
        return
    for tab, rows in workbooks.read_workbook(name, content):
        if all(not any(row[1:]) for row in rows):
            # A CSV file that was opened with the wrong separator, and saved as a workbook.
            yield name, tab, text.split("\n".join(row[0] for row in rows))
        else:
            yield name, tab, list(enumerate(rows, 1))


def _short(name: str) -> str:
    return tidy(name)[: limits.LONGEST_CELL]


def _filled_width(row: list[str]) -> int:
    return next((len(row) - back for back, cell in enumerate(reversed(row)) if cell.strip()), 0)


def _plain(cell: str) -> str:
    """Return the cell without what programs add: ="05:30" to stop Excel, or the .0 of 1.0."""
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[:-2] if cell.endswith(".0") and cell[:-2].isdecimal() else cell


def _tidied(row: list[str], width: int) -> list[str]:
    cells = [with_text(cell, _plain(tidy(cell[: limits.LONGEST_CELL]))) for cell in row[:width]]
    return cells + [""] * (width - len(cells))
