"""Rows of cells from text in any encoding, with any separator."""

import codecs
import csv
import io
import re
from collections.abc import Iterable
from html.parser import HTMLParser
from itertools import islice

from timetables.imports import limits
from timetables.imports.cells.date_names import months_in
from timetables.imports.cells.headers import read_header
from timetables.imports.cells.times import DITTO, clocks_in
from timetables.imports.cells.words import tidy, words

Lines = list[tuple[int, list[str]]]  # each with the number that a spreadsheet shows beside it

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp1254", "cp1256", "cp1250", "cp1251", "mac_roman", "iso8859_6", "cp850")
_SEPARATORS = ("\t", ";", ",", "|", "،", "؛")
_SAMPLE_BYTES = 40_000
_SAMPLE_LINES = 60
_WORD_WITH_HALF = re.compile(r"\S+(?: (?:[ap]\.?m\.?|ص|م|\([^()\s]+\))(?!\S))*", re.IGNORECASE)


def decode(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, "replace")
    sample = content[:_SAMPLE_BYTES]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 5:
        return content.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        # Statistics mistake one code page for another in a file of digits; known words do not.
        best = max(("utf-8", *_CODE_PAGES), key=lambda page: _recognised(sample, page))
        return content.decode(best, "replace")


def split(text: str) -> Lines:
    text = re.sub(r"\r\r?\n?|[\x85\u2028]", "\n", text.replace("\0", ""))
    if re.search(r"<(table|tr|row)[\s>]", text[: 5 * _SAMPLE_BYTES], re.IGNORECASE):
        return _Markup.rows_of(text)
    filled = (match[0] for match in re.finditer(r"(?m)^.*\d.*$", text[: 10 * _SAMPLE_BYTES]))
    sample = "\n".join(line[:4000] for line in islice(filled, _SAMPLE_LINES))
    # Spaces also cut dates and headings apart, so they must do much better than the rest.
    weights = dict.fromkeys(_SEPARATORS, 1.0) | {"  ": 0.7, " ": 0.6}
    best = max(weights, key=lambda each: weights[each] * _times_found(_split(sample, each)))
    return _split(text, best)


def _recognised(sample: bytes, encoding: str) -> tuple[int, int]:
    text = sample.decode(encoding, "replace")
    found = {word for word in re.findall(r"[^\W\d_]{2,20}", text) if not word.isascii()}
    known = sum(read_header(word).all_known or bool(months_in(word)) for word in found)
    return known, -text.count("\ufffd")


def _times_found(lines: Lines) -> int:
    """Cells that are one time and little else; commas in 5,30 must not win over semicolons."""
    cells = (tidy(cell) for _, row in lines for cell in row if 1 < len(cell.strip()) < 30)
    return sum(
        (len(clocks_in(cell, True)) == 1 and len(words(cell)) < 6)
        or bool(re.fullmatch(r"\d{3,4}|\d\d?[.,]\d+", cell))
        or (bool(clocks_in(cell)) and not re.search(r"[,;|\t]", cell))
        or bool(re.fullmatch(r"\+\d+", cell))
        for cell in cells
    )


def _split(text: str, separator: str) -> Lines:
    if separator == " ":
        rows = (_WORD_WITH_HALF.findall(" ".join(line.split())) for line in io.StringIO(text))
    elif separator == "  ":
        rows = (re.split(r"\s{2,}|\t", line.strip()) for line in io.StringIO(text))
    else:
        return _split_quoted(text, separator)
    return _kept(rows)


def _split_quoted(text: str, separator: str) -> Lines:
    # A ditto mark typed into a text file would open a quotation that never ends.
    edge = rf"[^\n{separator}]"
    lone = re.compile(rf'(?<!{edge}) ?" ?(?!{edge})')
    unquoted = (line for line in text[:_SAMPLE_BYTES].split("\n") if '"' not in line)
    width = max((line.count(separator) + 1 for line in unquoted), default=0)

    def marked(line: re.Match[str]) -> str:
        changed = lone.sub(DITTO, line[0])
        if changed == line[0] or changed.count('"') % 2:
            return line[0]
        # Two commas are a ditto mark too, and a spreadsheet puts them in quotation marks.
        is_quoted = line[0].count('"') % 2 == 0 and len(_split_line(line[0], separator)) == width
        return line[0] if is_quoted else changed

    text = re.sub(r'(?m)^[^"\n]*".*', marked, text)
    try:
        lines = _kept(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True))
        if not any(
            "\n" in cell and re.search(r"\d.*\n.*\d", cell) and separator in cell
            for _, row in lines
            for cell in row
        ):
            return lines
    except csv.Error:
        pass
    # A stray quotation mark has swallowed rows, so each line stands alone.
    return _kept(_split_line(line, separator) for line in io.StringIO(text))


def _split_line(line: str, separator: str) -> list[str]:
    if line.count('"') % 2 or len(line) > csv.field_size_limit():
        return line.replace('"', "").split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _kept(rows: Iterable[list[str]]) -> Lines:
    lines = []
    for number, row in enumerate(rows, 1):
        if "".join(row).strip():
            lines.append((number, row))
            if len(lines) > limits.MAX_LINES:
                raise limits.too_many_cells()
    return lines


class _Markup(HTMLParser):
    """Many a website's "Excel" download is a web page, or Excel's old XML."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[list[str]]] = [[]]
        self.cell: list[str] = []
        self.count = 0
        self.spans: dict[int, int] = {}  # column to the last row that a cell above reaches

    @classmethod
    def rows_of(cls, text: str) -> Lines:
        parser = cls()
        # Declarations and comments are of no use, and malformed ones make the parser raise.
        parser.feed(re.sub(r"<+(?![a-zA-Z/])", " ", re.sub(r"<[!?]", "<x ", text)))
        return _kept(["".join(cell) for cell in row] for row in parser.rows[1:])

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
