"""How much one upload may hold. All are far above any real timetable."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from timetables.documents import kinds
from timetables.imports.results import Unreadable

MEGABYTE = 1024 * 1024

MAX_UPLOAD_BYTES = kinds.MAX_BYTES
MAX_BYTES = 5 * MEGABYTE  # of spreadsheets and text
MAX_FILES = 60
MAX_SHEETS = 120
MAX_ROWS = 20_000
MAX_COLUMNS = 400  # a year laid out sideways, or twelve months side by side
MAX_CELLS = 1_000_000
MAX_UNPACKED_BYTES = 50 * MEGABYTE
LONGEST_CELL = 200  # the rest of a longer one is not looked at

# Titles, headings and footers come on top of the rows of times.
MAX_LINES = MAX_ROWS + 2_500


def check_files(contents: Sequence[bytes]) -> None:
    """Raise Unreadable for too many files or bytes. Documents may be larger than spreadsheets."""
    if len(contents) > MAX_FILES:
        raise Unreadable(_("Upload at most %(most)s files at a time.") % {"most": MAX_FILES})
    if sum(len(content) for content in contents if not kinds.kind_of(content)) > MAX_BYTES:
        raise too_large(MAX_BYTES)
    if sum(map(len, contents)) > MAX_UPLOAD_BYTES:
        raise too_large()


def too_large(most: int = MAX_UPLOAD_BYTES) -> Unreadable:
    return Unreadable(
        _("The upload is too large: the limit is %(most)s MB.") % {"most": most // MEGABYTE}
    )


def too_many_cells() -> Unreadable:
    return Unreadable(
        _(
            "The table is too large: the limits are %(rows)s rows, %(columns)s columns, "
            "%(cells)s cells and %(sheets)s sheets."
        )
        % {
            "rows": f"{MAX_ROWS:,}",
            "columns": MAX_COLUMNS,
            "cells": f"{MAX_CELLS:,}",
            "sheets": MAX_SHEETS,
        }
    )
