"""What recognition would find on a poster, so that its checks can be tested without running it."""

import base64
import copy
import io
from functools import cache

from PIL import Image

from tests.timetables.documents.posters import DESIGNS, pdf_of
from timetables.documents.reader import read_document

PLAIN = DESIGNS["plain"]


@cache
def _document(design):
    return read_document(pdf_of(design))


def recognised(design=PLAIN, misread=None):
    """`misread` has a text and a certainty for some days of the month and columns."""
    document = copy.deepcopy(_document(design))
    (table,) = document.tables
    table.rows = [[cell._replace(certainty=1.0) for cell in row] for row in table.rows]
    for (day, column), (text, certainty) in (misread or {}).items():
        at = 0 if column == "date" else len(design.dates) + design.columns.index(column)
        wrong = table.rows[day - 1][at]
        for row in table.rows:  # a merged cell is in several
            if row[at] == wrong:
                row[at] = wrong._replace(text=text, certainty=certainty)
    page = io.BytesIO()
    Image.new("RGB", (1415, 2000), "white").save(page, "JPEG")
    document.pictures[1] = base64.b64encode(page.getvalue()).decode()
    return document
