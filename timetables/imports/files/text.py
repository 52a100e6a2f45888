"""Rows of cells from text with any separator."""

import csv
import io
import re
from collections.abc import Iterable
from itertools import islice

from timetables.imports import limits
from timetables.imports.cells.times import DITTO, clocks_in
from timetables.imports.cells.words import tidy, words
from timetables.imports.files.markup import markup_rows
from timetables.imports.files.spaced import aligned

Lines = list[tuple[int, list[str]]]  # each with the number that a spreadsheet shows beside it

_SEPARATORS = ("\t", ";", ",", "|", "،", "؛")
# Spaces also cut dates and headings apart, so they must find many more times than the rest.
_WEIGHTS = dict.fromkeys(_SEPARATORS, 1.0) | {"  ": 0.7, " ": 0.6}
_BARE_NUMBER = 0.01  # of a time: it decides only where hours and minutes have a cell each
_SAMPLE_CHARACTERS = 400_000  # in which to look for a table, which may follow a web page's scripts
_SAMPLE_LINES = 60  # with digits: two months
_LONGEST_LINE = 4000  # characters of each that are tried, enough for a year laid out sideways
_LONGEST_TIME = 30  # characters of a cell such as "2026-03-01 05:30:00 (+01)"
_MAX_WORDS_OF_A_TIME = 5  # numbers among them, as in "05:30:00 am GMT"
_WORD_WITH_HALF = re.compile(r"\S+(?: (?:[ap]\.?m\.?|ص|م|\([^()\s]+\))(?!\S))*", re.IGNORECASE)


def split(text: str) -> Lines:
    """Return the rows that are not blank, cut by the separator that finds the most times."""
    text = re.sub(r"\r\r?\n?|[\x85\u2028]", "\n", text.replace("\0", ""))
    if re.search(r"<(table|tr|row)[\s>]", text[:_SAMPLE_CHARACTERS], re.IGNORECASE):
        return _kept(markup_rows(text))
    filled = (match[0] for match in re.finditer(r"(?m)^.*\d.*$", text[:_SAMPLE_CHARACTERS]))
    sample = "\n".join(line[:_LONGEST_LINE] for line in islice(filled, _SAMPLE_LINES))
    best = max(_WEIGHTS, key=lambda each: _WEIGHTS[each] * _times_found(_split(sample, each)))
    lines = _split(text, best)
    if best.isspace() and best != "\t":
        rows = aligned([row for _number, row in lines])
        return [(number, row) for (number, _words), row in zip(lines, rows, strict=True)]
    return lines


def _times_found(lines: Lines) -> float:
    """Count the cells that are one time and little else, so that 5,30 does not choose commas."""
    cells = (
        tidy(cell) for _, row in lines for cell in row if 0 < len(cell.strip()) < _LONGEST_TIME
    )
    return sum(
        (len(clocks_in(cell, True)) == 1 and len(words(cell)) <= _MAX_WORDS_OF_A_TIME)
        or bool(re.fullmatch(r"\d{3,4}|\d\d?[-.,]\d+", cell))
        or (bool(clocks_in(cell)) and not re.search(r"[,;|\t]", cell))
        or bool(re.fullmatch(r"\+\d+", cell))
        or cell.isdecimal() * _BARE_NUMBER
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
    unquoted = (line for line in text[:_SAMPLE_CHARACTERS].split("\n") if '"' not in line)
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
    """Return the rows that are not blank, with their numbers. Raises Unreadable at the limit."""
    lines = []
    for number, row in enumerate(rows, 1):
        if "".join(row).strip():
            lines.append((number, row))
            if len(lines) > limits.MAX_LINES:
                raise limits.too_many_cells()
    return lines
