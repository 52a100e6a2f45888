"""Sheets with a line of iqamahs among the days, wherever these change."""

from dataclasses import replace

from timetables.imports.cells.headers import Kind, names_prayers, read_header
from timetables.imports.cells.times import is_time
from timetables.imports.files.sheets import Sheet

_MIN_TIMES = 3  # in a line of iqamahs or a day
_MIN_DAYS_A_LINE = 3  # on average; with fewer, each day has its own line of iqamahs


def is_iqamah_label(cell: str) -> bool:
    header = read_header(cell)
    return header.kind is Kind.IQAMAH and not header.time and not any(map(str.isdigit, cell))


def with_iqamahs_in_columns(sheet: Sheet) -> Sheet:
    """Return the sheet with each such line set beside the days that it is for.

    Those are the days below it if the table begins with one, or above it if the table ends with
    one. Where it does both or neither, that cannot be told, and the sheet stays as it is.
    """
    rows = [cells for _number, cells in sheet.lines]
    if not any(
        is_iqamah_label(cell) for cells in rows[1:] for cell in cells[:3] if cell[:1].isalpha()
    ):
        return sheet
    timed = [at for at, cells in enumerate(rows) if sum(map(is_time, cells)) >= _MIN_TIMES]
    labelled = {at for at in timed if _is_labelled(rows[at])}
    headed = [at for at, cells in enumerate(rows) if names_prayers(cells)]
    if not labelled or not headed or len(timed) < len(labelled) * (1 + _MIN_DAYS_A_LINE):
        return sheet
    if (timed[0] in labelled) == (timed[-1] in labelled):
        return sheet
    columns = sorted({c for at in labelled for c, cell in enumerate(rows[at]) if is_time(cell)})
    added = {at: [f"{rows[at][column]} Iqamah" for column in columns] for at in headed}
    for at in timed if timed[0] in labelled else reversed(timed):
        if at in labelled:
            iqamahs = [rows[at][column] for column in columns]
        added[at] = iqamahs
    lines = [
        (number, _beside(cells, columns, added.get(at, [""] * len(columns))))
        for at, (number, cells) in enumerate(sheet.lines)
        if at not in labelled
    ]
    return replace(sheet, lines=lines)


def _is_labelled(cells: list[str]) -> bool:
    first = next(at for at, cell in enumerate(cells) if is_time(cell))
    return is_iqamah_label(" ".join(cells[:first]))


def _beside(cells: list[str], columns: list[int], added: list[str]) -> list[str]:
    after = dict(zip(columns, added, strict=True))
    return [
        each for at, cell in enumerate(cells) for each in (cell, after.get(at)) if each is not None
    ]
