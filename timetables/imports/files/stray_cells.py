"""A space or a full stop typed far from the table, which makes a sheet seem to be huge.

A workbook is read into one block for each sheet, from its first cell to its last. So such cells are
taken out of its XML beforehand. A cell with a digit may be a time, and is never taken out.
"""

import re
from collections.abc import Iterator

from openpyxl.utils import column_index_from_string

from timetables.imports import limits

_CELL = re.compile(
    rb'<c r="(?P<column>[A-Z]{1,3})(?P<row>\d{1,9})"(?P<about>[^<>/]*)>(?!</c>)'
    rb"(?P<content>(?:[^<]|<(?!/?c[ >]))*+)(?:</c>)?"
)
_TAG = re.compile(rb"<[^<>]*>|_x[0-9A-F]{4}_|&#\w+;")
_MANY_ODS_ROWS = re.compile(
    rb'(<table:table-row [^<>]*?)table:number-rows-repeated="\d{4,}"'
    rb"([^<>]*>(?:\s*<table:table-cell(?![^<>]*value)[^<>]*/>)*+\s*</table:table-row>)"
)
_MARGIN = 50  # rows or columns beyond the last digit, where headings and notes may stand


def shared_texts(xml: bytes) -> list[bytes]:
    """Return the texts of an xlsx file's table of strings."""
    return [_TAG.sub(b"", text) for text in re.split(rb"<si ?/?>", xml)[1:]]


def without_strays_xlsx(sheet: bytes, texts: list[bytes]) -> bytes:
    """Return a sheet's XML, changed only if it was too large. Raises Unreadable if it still is."""
    if _is_within_limits(*_extent(_CELL.finditer(sheet))):
        return sheet
    height, width = _extent(cell for cell in _CELL.finditer(sheet) if _has_digit(cell, texts))
    if height > limits.MAX_LINES or width > limits.MAX_COLUMNS:
        raise limits.too_many_cells()
    width = min(width + _MARGIN, limits.MAX_COLUMNS)

    def kept(cell: re.Match[bytes]) -> bytes:
        return cell[0] if int(cell["row"]) <= height + _MARGIN and _column(cell) <= width else b""

    return re.sub(rb"<dimension [^<>]*/>", b"", _CELL.sub(kept, sheet))


def without_gaps_ods(content: bytes) -> bytes:
    """Return an ods file's XML with each run of a thousand empty rows or more cut to one."""
    return _MANY_ODS_ROWS.sub(rb"\1\2", content)


def _extent(cells: Iterator[re.Match[bytes]]) -> tuple[int, int]:
    height = width = 0
    for cell in cells:
        height, width = max(height, int(cell["row"])), max(width, _column(cell))
    return height, width


def _column(cell: re.Match[bytes]) -> int:
    return column_index_from_string(cell["column"].decode())


def _is_within_limits(height: int, width: int) -> bool:
    fits = height <= limits.MAX_LINES and width <= limits.MAX_COLUMNS
    return fits and height * width <= limits.MAX_CELLS


def _has_digit(cell: re.Match[bytes], texts: list[bytes]) -> bool:
    text = _TAG.sub(b"", cell["content"])
    if b't="s"' in cell["about"] and text.isdigit() and int(text) < len(texts):
        text = texts[int(text)]
    return any(map(str.isdigit, text.decode(errors="replace")))
