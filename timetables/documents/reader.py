"""From a file to its tables, by its own text where it has any, and else by recognition."""

import base64
import io
from collections.abc import Callable, Sequence
from functools import cache, partial
from importlib.util import find_spec

import numpy as np
from PIL import Image
from pypdfium2 import PdfPage

from timetables.documents import kinds, pdf
from timetables.documents.found import Document, Fault, Refused, Table, Word
from timetables.documents.grid import Grid
from timetables.documents.grids import find_grids
from timetables.documents.kinds import Kind
from timetables.documents.merged_cells import (
    join_hours_and_minutes,
    part_stacked_times,
    spread_merged_cells,
)
from timetables.documents.pictures import open_picture

Progress = Callable[[float], None]  # is told the share that is done

_EXTRA = ("cv2", "onnxruntime", "rapidocr")
_MIN_DAYS = 5  # a shorter table may be a box of Friday prayers beside a pasted picture
_OVERPRINTED = 0.25  # of the cells; a few are corrections, and are put to the admin
_JPEG_QUALITY = 80


def read_document(content: bytes, progress: Progress = lambda share: None) -> Document:
    """Return the tables of a file whose kind `kind_of` knows. Raises Refused."""
    kind = kinds.kind_of(content)
    if kind is Kind.PDF:
        with pdf.open_pdf(content) as opened:
            return _read_pdf(list(opened), progress)
    if kind is Kind.WORD:
        return _read_word_file(content, progress)
    document = Document()
    _recognise(document, {1: partial(open_picture, content)}, progress)
    return document


def _read_pdf(pages: Sequence[PdfPage], progress: Progress) -> Document:
    document, bare, covered = Document(), {}, {}
    for number, page in enumerate(pages, 1):
        words = pdf.words_on(page)
        grids = find_grids(pdf.visible(words, page) if words else [])
        if any(map(_is_overprinted, grids)):
            covered[number] = page
            continue
        _add_page(document, number, grids, cache(partial(pdf.picture_of, page)))
        if not any(len(grid.levels) >= _MIN_DAYS for grid in grids):
            bare[number] = page
    scans = [number for number, page in bare.items() if pdf.has_scan(page)]
    if len(bare) == len(pages) and (scans or not document.tables):
        scans = list(bare)  # text may have been turned into outlines
    elif len(scans) <= len(pages) - len(bare):  # covers and advertisements, most likely
        document.unread_pages, scans = scans, []
    seen = covered | {number: bare[number] for number in scans}
    _recognise(document, {at: partial(pdf.scan_of, page) for at, page in seen.items()}, progress)
    return document


def _is_overprinted(grid: Grid) -> bool:
    """Tell whether one table lies over another, so that only a look can tell which one shows."""
    cells = [cell for row in grid.cells for cell in row if cell]
    return sum(cell.certainty is not None for cell in cells) > len(cells) * _OVERPRINTED


def _read_word_file(content: bytes, progress: Progress) -> Document:
    from timetables.documents import word_files  # slow to load

    opened = word_files.open_word_file(content)
    document = Document(word_files.tables_in(opened))
    if sum(len(table.rows) for table in document.tables) < _MIN_DAYS:
        pictures = enumerate(word_files.pictures_in(opened), 2 if document.tables else 1)
        _recognise(document, {at: partial(open_picture, each) for at, each in pictures}, progress)
    return document


def _recognise(
    document: Document, pages: dict[int, Callable[[], Image.Image]], progress: Progress
) -> None:
    if not pages:
        return
    if len(pages) > kinds.MAX_SCANNED_PAGES:
        raise Refused(Fault.TOO_MANY_PAGES)
    if not all(map(find_spec, _EXTRA)):
        if not document.tables:
            raise Refused(Fault.NO_RECOGNITION)
        document.unread_pages += pages
        return
    for done, (number, draw) in enumerate(pages.items()):
        picture = draw()
        from timetables.documents.recognition import recognise  # needs the extra

        def report(share: float, done: int = done) -> None:
            progress((done + share) / len(pages))

        grids, straight = recognise(picture, report)
        if grids:
            document.tables = [table for table in document.tables if table.page != number]
            _add_page(document, number, grids, partial(Image.Image.copy, straight))
        elif len(pages) > 1:
            document.unread_pages.append(number)
    document.tables.sort(key=lambda table: table.page)


def _add_page(
    document: Document, number: int, grids: Sequence[Grid], draw: Callable[[], Image.Image]
) -> None:
    grey = cache(lambda: np.asarray(draw().convert("L")))
    for grid in grids:
        join_hours_and_minutes(grid)
        part_stacked_times(grid)
        spread_merged_cells(grid, grey)
        rows = [[cell or Word("") for cell in row] for row in grid.cells]
        document.tables.append(Table(number, grid.edges, rows, grid.above, grid.elsewhere))
    cells = (cell for grid in grids for row in grid.cells for cell in row if cell)
    if any(cell.certainty is not None for cell in cells):
        packed = io.BytesIO()
        draw().save(packed, "JPEG", quality=_JPEG_QUALITY)
        document.pictures[number] = base64.b64encode(packed.getvalue()).decode()
