"""Rows of cells from xlsx, xls and ods, without letting a workbook harm the server."""

import io
import json
import re
import subprocess
import sys
import zipfile
import zlib

from django.utils.translation import gettext as _

from timetables.imports import limits
from timetables.imports.files import workbook_process
from timetables.imports.files.stray_cells import shared_texts, without_gaps_ods, without_strays_xlsx
from timetables.imports.results import Unreadable

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PATIENCE_SECONDS = 20  # the largest workbook that the limits allow takes a few
_OUT_OF_ROOM = re.compile(rb"memory allocation|capacity overflow|limit exceeded")


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, OLE))


def read_workbook(name: str, content: bytes) -> list[tuple[str, list[list[str]]]]:
    """Return the name and rows of each visible sheet."""
    if content.startswith(ZIP):
        content = _checked_package(name, content)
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
        _("%(file)s is damaged or of a kind that we cannot read: save it as PDF, xlsx or docx.")
        % {"file": name}
    )


def _checked_package(name: str, content: bytes) -> bytes:
    """Return the package without stray cells. Raises Unreadable by the sizes that it declares.

    One that lies about them meets the process's own limits.
    """
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            if sum(part.file_size for part in package.infolist()) > limits.MAX_UNPACKED_BYTES:
                raise Unreadable(
                    _("%(file)s is too large once unpacked: the limit is %(most)s MB.")
                    % {"file": name, "most": limits.MAX_UNPACKED_BYTES // limits.MEGABYTE}
                )
            parts = {
                part.filename: package.open(part).read(part.file_size)
                for part in package.infolist()
                if part.compress_type in (zipfile.ZIP_DEFLATED, zipfile.ZIP_STORED)
                and part.filename.lower().endswith((".xml", ".rels", ".bin", "mimetype"))
            }
        mended = _without_strays(parts)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise not_a_spreadsheet(name) from None
    if mended == parts:
        return content
    with zipfile.ZipFile(file := io.BytesIO(), "w") as package:
        for path, xml in mended.items():
            package.writestr(path, xml)
    return file.getvalue()


def _without_strays(parts: dict[str, bytes]) -> dict[str, bytes]:
    texts = shared_texts(parts.get("xl/sharedStrings.xml", b""))
    mended = dict(parts)
    for path, xml in parts.items():
        if path.startswith("xl/worksheets/") and path.endswith(".xml"):
            mended[path] = without_strays_xlsx(xml, texts)
        elif path == "content.xml":
            mended[path] = without_gaps_ods(xml)
    return mended
