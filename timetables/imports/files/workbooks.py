"""Rows of cells from xlsx, xls and ods, without letting a workbook harm the server."""

import io
import json
import re
import subprocess
import sys
import zipfile
import zlib

from django.utils.translation import gettext as _
from openpyxl.utils import column_index_from_string

from timetables.imports import limits
from timetables.imports.files import workbook_process
from timetables.imports.results import Unreadable

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PATIENCE_SECONDS = 20
_OUT_OF_ROOM = re.compile(rb"memory allocation|capacity overflow|limit exceeded")
_FILLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,9})"[^<>/]*>(?!</c>)')


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, OLE))


def read_workbook(name: str, content: bytes) -> list[tuple[str, list[list[str]]]]:
    """The name and rows of each visible sheet."""
    if content.startswith(ZIP):
        _check_package(name, content)
    most = (limits.MAX_LINES, limits.MAX_COLUMNS, limits.MAX_CELLS, limits.LONGEST_CELL)
    try:
        done = subprocess.run(
            [sys.executable, "-P", workbook_process.__file__, *map(str, most)],
            input=content,
            capture_output=True,
            timeout=_PATIENCE_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise limits.too_many_cells() from None
    if done.returncode == workbook_process.TOO_LARGE or _OUT_OF_ROOM.search(done.stderr):
        raise limits.too_many_cells()
    if done.returncode == workbook_process.LOCKED:
        raise Unreadable(_("%(file)s has a password: save a copy without one.") % {"file": name})
    if done.returncode:
        raise not_a_spreadsheet(name)
    return json.loads(done.stdout)


def not_a_spreadsheet(name: str) -> Unreadable:
    return Unreadable(
        _("%(file)s is damaged or is not a spreadsheet: use CSV, xlsx, xls or ods, or paste it.")
        % {"file": name}
    )


def _check_package(name: str, content: bytes) -> None:
    """Refuse by what the package declares. One that lies meets the process's own limits."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            if sum(part.file_size for part in package.infolist()) > limits.MAX_UNPACKED_BYTES:
                raise Unreadable(
                    _("%(file)s is too large once unpacked: the limit is %(most)s MB.")
                    % {"file": name, "most": limits.MAX_UNPACKED_BYTES // limits.MEGABYTE}
                )
            for part in package.infolist():
                deflated = part.compress_type == zipfile.ZIP_DEFLATED
                if deflated and part.filename.startswith("xl/worksheets/"):
                    with package.open(part) as sheet:
                        _check_range(sheet.read(part.file_size))
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise not_a_spreadsheet(name) from None


def _check_range(sheet: bytes) -> None:
    columns, height = set(), 0
    for cell in _FILLED_CELL.finditer(sheet):
        columns.add(cell[1])
        height = max(height, int(cell[2]))
    width = max((column_index_from_string(column.decode()) for column in columns), default=0)
    if height > limits.MAX_LINES or width > limits.MAX_COLUMNS:
        raise limits.too_many_cells()
