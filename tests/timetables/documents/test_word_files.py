import io
from itertools import groupby

import docx

from tests.timetables.documents.posters import DESIGNS, printed, times_in
from tests.timetables.imports.tables import BEGINS, EVERY_COLUMN, body, hours_12
from timetables.documents.reader import read_document
from timetables.imports import Options, read_table

PLAIN = DESIGNS["plain"]
ROWS = body(PLAIN.days, EVERY_COLUMN, lambda day: [str(day.day)], hours_12)
HEADINGS = ["Date", *(column.title() for column in EVERY_COLUMN)]


def add_table(parent, rows):
    table = parent.add_table(len(rows), len(rows[0]))
    for row, texts in zip(table.rows, rows, strict=True):
        for cell, text in zip(row.cells, texts, strict=True):
            cell.text = text
    return table


def titled():
    document = docx.Document()
    document.add_heading("January 2026")
    return document


def times_of(document):
    content = io.BytesIO()
    document.save(content)
    files = [("times.docx", read_document(content.getvalue()))]
    return times_in(read_table(files, PLAIN.plan, Options()).days)


def test_cells_merged_across_and_down_hold_for_all_that_they_cover():
    document = titled()
    kinds = ["Jamaat" if " " in column else "Begins" for column in EVERY_COLUMN]
    table = add_table(document, [["Date"] + [""] * 11, ["", *kinds], *ROWS])
    for name in BEGINS:
        columns = [at for at, column in enumerate(EVERY_COLUMN, 1) if column.startswith(name)]
        table.cell(0, columns[0]).merge(table.cell(0, columns[-1])).text = name.title()
    for text, run in groupby(range(2, 33), lambda row: ROWS[row - 2][-1]):
        rows = list(run)
        table.cell(rows[0], 11).merge(table.cell(rows[-1], 11)).text = text
    assert times_of(document) == printed(PLAIN)


def test_the_month_may_stand_in_the_pages_header_and_the_table_inside_another():
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "January 2026"
    frame = add_table(document, [["Classes start at 5:15", ""]])
    add_table(frame.cell(0, 1), [HEADINGS, *ROWS])
    assert times_of(document) == printed(PLAIN)


def test_lines_with_tab_stops_are_a_table():
    document = titled()
    for row in (HEADINGS, *ROWS):
        document.add_paragraph("\t".join(row))
    assert times_of(document) == printed(PLAIN)


def test_days_that_are_typed_under_each_other_in_one_cell_are_parted():
    document = titled()
    add_table(document, [HEADINGS, ["\n".join(column) for column in zip(*ROWS, strict=True)]])
    assert times_of(document) == printed(PLAIN)
