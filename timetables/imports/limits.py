"""How much one upload may hold. All are far above any real timetable."""

from django.utils.translation import gettext as _

from timetables.imports.reading import Unreadable

MEGABYTE = 1024 * 1024

MOST_BYTES = 5 * MEGABYTE
MOST_FILES = 60
MOST_SHEETS = 120
MOST_ROWS = 20_000
MOST_COLUMNS = 400  # a year laid out sideways, or twelve months side by side
MOST_CELLS = 1_000_000
MOST_UNPACKED_BYTES = 50 * MEGABYTE
LONGEST_CELL = 200  # the rest of a longer one is not looked at

# What one mosque keeps.
MOST_TABLES = 100
MOST_STORED_DAYS = 25_000

# Titles, headings and footers come on top of the rows of times.
MOST_LINES = MOST_ROWS + 2_500


def check_size(files: int, size: int) -> None:
    if files > MOST_FILES:
        raise Unreadable(_("Upload at most %(most)s files at a time.") % {"most": MOST_FILES})
    if size > MOST_BYTES:
        raise too_large()


def too_large() -> Unreadable:
    return Unreadable(
        _("The upload is too large: the limit is %(most)s MB.") % {"most": MOST_BYTES // MEGABYTE}
    )


def too_many_cells() -> Unreadable:
    return Unreadable(
        _(
            "The table is too large: the limits are %(rows)s rows, %(columns)s columns, "
            "%(cells)s cells and %(sheets)s sheets."
        )
        % {
            "rows": f"{MOST_ROWS:,}",
            "columns": MOST_COLUMNS,
            "cells": f"{MOST_CELLS:,}",
            "sheets": MOST_SHEETS,
        }
    )
