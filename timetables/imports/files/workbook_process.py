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
TOO_LARGE, LOCKED = 3, 4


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
        most_rows, most_cells = most_rows - height, most_cells - height * width
        if most_rows < 0 or most_cells < 0 or width > most_columns:
            sys.exit(TOO_LARGE)
        sheets.append([about.name, rows_of(sheet, longest_cell)])
    json.dump(sheets, sys.stdout)


def rows_of(sheet: CalamineSheet, longest_cell: int) -> list[list[str]]:
    rows = [
        [text_of(cell)[:longest_cell] for cell in row]
        for row in sheet.to_python(skip_empty_area=False)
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
        return clock if cell.year <= 1904 else f"{cell.date()} {clock}"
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
