"""The tables of a Word file, and its pictures."""

import io
import re
import zipfile
from collections.abc import Iterator

import docx
import docx.document
import docx.table
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement

from timetables.documents import kinds
from timetables.documents.found import Fault, Refused, Table, Word
from timetables.documents.words import is_time

_MAX_COLUMNS = 400
_MIN_TIMES = 2
_MAX_LINES_ABOVE = 14
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_BREAKS = {qn("w:tab"): "\t", qn("w:br"): "\n", qn("w:cr"): "\n", qn("w:noBreakHyphen"): "-"}

Row = list[Word]  # a cell reaches from its first column to beyond its last


def open_word_file(content: bytes) -> docx.document.Document:
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        if sum(part.file_size for part in package.infolist()) > kinds.MAX_UNPACKED_BYTES:
            raise Refused(Fault.TOO_INTRICATE)
    return docx.Document(io.BytesIO(content))


def tables_in(document: docx.document.Document) -> list[Table]:
    """Return each run of rows with times, be they a table's or lines with tab stops."""
    body = document.element.body
    for copy in list(body.iter(_FALLBACK)):  # a text box again, for old versions of Word
        copy.getparent().remove(copy)
    heads = [part.element for part in _parts(document, "header")]
    rows = [row for element in (*heads, body) for row in _rows(element, document)]
    tables: list[Table] = []
    above: list[Row] = []
    for row in rows:
        if sum(is_time(cell.text) for cell in row) < _MIN_TIMES and not _goes_on(
            row, above, tables
        ):
            above.append([cell for cell in row if cell.text])
            continue
        if above or not tables:
            tables.append(Table(1, [], [], list(filter(None, above))[-_MAX_LINES_ABOVE:]))
            above = []
        tables[-1].rows.append(_spread(row))
    for table in tables:
        width = max(map(len, table.rows))
        table.edges = list(range(width + 1))
        table.rows = [row + [Word("")] * (width - len(row)) for row in table.rows]
        table.elsewhere = [" ".join(cell.text for cell in row) for row in above]
    return tables


def pictures_in(document: docx.document.Document) -> list[bytes]:
    pictures = (part.blob for part in _parts(document, "image"))
    return [each for each in pictures if kinds.kind_of(each) is kinds.Kind.PICTURE]


def _parts(document: docx.document.Document, kind: str) -> list:
    links = document.part.rels.values()
    return [
        link.target_part for link in links if link.reltype.endswith(kind) and not link.is_external
    ]


def _goes_on(row: Row, above: list[Row], tables: list[Table]) -> bool:
    """Tell whether a row with few times is a day or a divider of the table so far."""
    if above or not tables or row[-1].right != len(tables[-1].rows[-1]):
        return False
    worded = {cell.text for cell in row if sum(map(str.isalpha, cell.text)) > 2}
    return len(worded) < 3 and not (len(row) == 1 and re.search(r"\d{4}", row[0].text))


def _rows(parent: BaseOxmlElement, document: docx.document.Document) -> Iterator[Row]:
    for element in parent:
        if element.tag == qn("w:tbl") and not element.findall(f".//{qn('w:tbl')}"):
            yield from _table_rows(docx.table.Table(element, document))
        elif element.tag == qn("w:p") and element.find(f".//{qn('w:p')}") is None:
            for line in filter(str.strip, _text(element).splitlines()):
                cells = re.split(r"\t+| {2,}", line.strip())[:_MAX_COLUMNS]
                yield [_cell(text, at, 1) for at, text in enumerate(cells)]
        else:  # a text box, or a table that only lays the page out
            yield from _rows(element, document)


def _table_rows(table: docx.table.Table) -> Iterator[Row]:
    over: dict[int, str] = {}
    for element in table._tbl.tr_lst:
        row, at = [], element.grid_before
        for cell in element.tc_lst:
            text = "\n".join(_text(line).strip() for line in cell.iter(qn("w:p"))).strip()
            if cell.vMerge == "continue" and any(map(str.isdigit, over.get(at, ""))):
                text = over[at]
            over[at] = text
            row.append(_cell(text, at, cell.grid_span))
            at += cell.grid_span
        if at > _MAX_COLUMNS:
            raise Refused(Fault.TOO_INTRICATE)
        yield from _unstacked(row) if any(cell.text for cell in row) else ()


def _unstacked(row: Row) -> Iterator[Row]:
    """Yield a row for each day, where a typist has put several days in each cell of one."""
    stacks = [cell.text.split("\n") for cell in row]
    days = max(sum(map(is_time, stack)) for stack in stacks)
    is_stacked = days > 2 and all(len(stack) in (1, days) for stack in stacks)
    for day in range(days if is_stacked else 1):
        yield [
            cell._replace(text=stack[day % len(stack)] if is_stacked else " ".join(stack))
            for cell, stack in zip(row, stacks, strict=True)
        ]


def _text(paragraph: BaseOxmlElement) -> str:
    """Return a paragraph as it reads with its tracked changes accepted."""
    pieces = (piece for run in paragraph.iter(qn("w:r")) for piece in run)
    return "".join(
        piece.text or "" if piece.tag == qn("w:t") else _BREAKS.get(piece.tag, "")
        for piece in pieces
    )


def _cell(text: str, first: int, count: int) -> Word:
    return Word(text.strip(), first, 0, first + count, 0)


def _spread(row: Row) -> Row:
    """Return a cell for each column. One that is merged across several stands in the first."""
    cells = [Word("")] * int(row[-1].right)
    for cell in row:
        cells[int(cell.left)] = cell
    return cells
