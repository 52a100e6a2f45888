"""Prints the sheets of the workbook on standard input as JSON. Runs as a process of its own.

Calamine allocates a sheet's whole range before it can be asked how large that is, and aborts when
it cannot. So it runs here, under a ceiling on memory, and imports nothing from the project.
"""

import contextlib
import io
import json
import resource
import sys
from datetime import datetime, time, timedelta

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetVisibleEnum

MAX_MEMORY = 512 * 1024 * 1024
MAX_CELLS_TO_SEARCH = 5_000_000  # an xls sheet's 65,536 rows, for any real table's width
STRAY_MARGIN = 5  # rows or columns beyond the last digit, where a note may stand
LAST_EPOCH_YEAR = 1904  # spreadsheets count from 1900 or 1904, so a time alone has such a year
TOO_LARGE, LOCKED = 3, 4  # exit codes


def main(most_rows: int, most_columns: int, most_cells: int, longest_cell: int) -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with contextlib.suppress(ValueError):  # macOS refuses
        resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = []
    for index, about in enumerate(workbook.sheets_metadata):
        if about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = workbook.get_sheet_by_index(index)
        if sheet.end is None:
            continue
        height, width = sheet.end[0] + 1, sheet.end[1] + 1
        if height > most_rows or width > most_columns or height * width > most_cells:
            height, width = extent_without_strays(sheet)
        most_rows, most_cells = most_rows - height, most_cells - height * width
        if most_rows < 0 or most_cells < 0 or width > most_columns:
            sys.exit(TOO_LARGE)
        sheets.append([about.name, rows_of(sheet, height, width, longest_cell)])
    json.dump(sheets, sys.stdout)


def extent_without_strays(sheet: CalamineSheet) -> tuple[int, int]:
    """Return the height and width of the cells with digits, and of the notes near them."""
    if (sheet.total_height + 1) * (sheet.total_width + 1) > MAX_CELLS_TO_SEARCH:
        sys.exit(TOO_LARGE)
    height = width = 0
    for number, row in enumerate(sheet.to_python(skip_empty_area=False), 1):
        if row.count("") < len(row):
            digits = [at for at, cell in enumerate(row, 1) if any(map(str.isdigit, str(cell)))]
            height, width = (number, max(width, digits[-1])) if digits else (height, width)
    return height + STRAY_MARGIN, width + STRAY_MARGIN


def rows_of(sheet: CalamineSheet, height: int, width: int, longest_cell: int) -> list[list[str]]:
    rows = [
        [text_of(cell)[:longest_cell] for cell in row[:width]]
        for row in sheet.to_python(skip_empty_area=False, nrows=height)
    ]
    # A time in cells merged downwards holds for each of their days.
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        if top < len(rows) and left < len(rows[top]) and ":" in rows[top][left]:
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]
    return rows


def text_of(cell: object) -> str:
    if isinstance(cell, timedelta):
        cell = (datetime.min + cell % timedelta(days=1)).time()
    if isinstance(cell, time):
        cell = datetime.combine(datetime.min, cell)
    if isinstance(cell, datetime):
        # A time is stored as a fraction of a day, so 05:30:00 can come back as 05:29:59.999.
        cell += timedelta(milliseconds=500)
        clock = f"{cell:%H:%M:%S}".removesuffix(":00")
        return clock if cell.year <= LAST_EPOCH_YEAR else f"{cell.date()} {clock}"
    if isinstance(cell, float):
        return f"{cell:.10g}"
    return str(cell)


if __name__ == "__main__":
    try:
        main(*map(int, sys.argv[1:]))
    except MemoryError:
        sys.exit(TOO_LARGE)
    except PasswordError:
        sys.exit(LOCKED)
