"""Rows of cells from a web page or Excel's old XML, as many a website's "Excel" download is."""

import re
from html.parser import HTMLParser

from timetables.imports import limits


def markup_rows(text: str) -> list[list[str]]:
    """Return the rows of every table, with each caption or title as a row of its own."""
    parser = _TableParser()
    # Declarations and comments are of no use, and malformed ones make the parser raise.
    parser.feed(re.sub(r"<+(?![a-zA-Z/])", " ", re.sub(r"<[!?]", "<x ", text)))
    return [["".join(cell) for cell in row] for row in parser.rows[1:]]


class _TableParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[list[str]]] = [[]]
        self.cell: list[str] = []
        self.count = 0
        self.spans: dict[int, int] = {}  # column to the last row that a cell above reaches

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("tr", "row"):
            self.rows.append([])
        elif tag in ("td", "th", "cell"):
            self._open_cell({name: int(size) for name, size in attrs if _is_small(size) and size})
        elif tag in ("caption", "h1", "h2", "h3"):
            self.cell = []
            self.rows.append([self.cell])
        else:
            self.cell.append(" ")
        if len(self.rows) > limits.MAX_LINES or self.count > limits.MAX_CELLS:
            raise limits.too_many_cells()

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "cell", "caption", "h1", "h2", "h3"):
            self.cell = []

    def handle_data(self, data: str) -> None:
        self.cell.append(data)

    def _open_cell(self, sizes: dict[str, int]) -> None:
        row = self.rows[-1]
        while (
            self.spans.get(len(row), 0) >= len(self.rows) or len(row) < sizes.get("ss:index", 0) - 1
        ):
            row.append([])
        self.cell = []
        self.count += max(sizes.values(), default=1) or 1
        for extra in range(max(sizes.get("colspan", 1), 1) + sizes.get("ss:mergeacross", 0)):
            self.spans[len(row)] = len(self.rows) + sizes.get("rowspan", 1) - 1
            row.append([] if extra else self.cell)


def _is_small(size: str | None) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,2}", size or ""))
