"""From files to days: sheets, then layouts, dates, columns, the clock, and last each cell."""

import calendar
from collections.abc import Sequence

from django.utils.translation import gettext as _

from mosques.plan import Plan
from timetables.imports.files.sheets import Sheet, read_sheets
from timetables.imports.grid_import import GridImport
from timetables.imports.layout.grids import Grid, find_grids, no_timetable
from timetables.imports.options import Holds, Options
from timetables.imports.results import Reading, Remark, Unreadable
from timetables.imports.times.given_days import Days, IqamahInWords, resolve_words


def read_table(files: Sequence[tuple[str, bytes]], plan: Plan, options: Options) -> Reading:
    """Read files, each a name and its bytes, as one table. Raises Unreadable."""
    return read_table_from_sheets(read_sheets(files), plan, options)


def read_table_from_sheets(sheets: Sequence[Sheet], plan: Plan, options: Options) -> Reading:
    """Read grids of cells, of a spreadsheet or a document, as one table. Raises Unreadable."""
    grids = find_grids(sheets)
    if not grids:
        raise no_timetable()
    if unknown := options.columns.keys() - {label for grid in grids for label in grid.labels}:
        raise Unreadable(_("The table has no column %(label)s.") % {"label": min(unknown)})
    several = len({row.sheet for grid in grids for row in grid.rows}) > 1
    main = max(grids, key=lambda grid: (_names_prayers(grid), len(grid.rows)))
    parts = list(filter(None, (_part(grid, main, plan, options, several) for grid in grids)))
    strays = [grid for grid in grids if all(part.grid is not grid for part in parts)]

    days: Days = {}
    worded: list[IqamahInWords] = []
    for part in parts:
        part.finish(_holds(part, parts, options), days, worded)
    columns = tuple(column for part in parts for column in part.described())
    warnings = [warning for part in parts for warning in part.warnings]
    yearless = all(part.dating.yearless for part in parts)
    if questions := {each.option: each for part in reversed(parts) for each in part.questions}:
        return Reading(questions=tuple(questions.values()), columns=columns, yearless=yearless)

    for grid in strays:
        rows = (grid.rows[0].number, grid.rows[-1].number)
        sheet = grid.rows[0].sheet if several else ""
        warnings.append(Remark(_("These lines are not read."), sheet, rows, left_out=True))
    notes = [note for part in parts for note in part.notes]
    if resolve_words(days, worded, plan):
        notes.append(
            Remark(_("Iqamahs in words, such as +10, are counted from your present times."))
        )
    if yearless and _add_leap_days(days):
        notes.append(
            Remark(_("The table has no 29 February, so that day has the times of the 28th."))
        )
    kept = {day: times for day, times in sorted(days.items()) if times}
    if not kept:
        raise Unreadable(_("None of the table’s times is possible at this mosque on its date."))
    return Reading(
        kept,
        tuple(dict.fromkeys(warnings)),
        notes=tuple(dict.fromkeys(notes)),
        columns=columns,
        dates_read=len(days),
        yearless=yearless,
        origins={key: origin for part in reversed(parts) for key, origin in part.origins.items()},
    )


def _part(grid: Grid, main: Grid, plan: Plan, options: Options, several: bool) -> GridImport | None:
    """None for stray lines with times, such as a box of Friday prayers or a sheet of lessons."""
    is_slight = len(grid.rows) < min(len(main.rows) / 4, 5) or _names_prayers(
        main
    ) > _names_prayers(grid)
    try:
        part = GridImport(grid, plan, options, several)
    except Unreadable:
        if is_slight:
            return None
        raise
    undated = any(question.option != "year" for question in part.questions)
    return None if is_slight and (undated or not part.is_timetable()) else part


def _names_prayers(grid: Grid) -> bool:
    return any(header.time for header in grid.headers)


def _holds(part: GridImport, parts: list[GridImport], options: Options) -> Holds | None:
    """Where begins and iqamahs are uploaded together, the answer is about the iqamahs' sheet."""
    asked = [each for each in parts if each.columns.look_like_iqamahs()]
    return options.holds if part in asked or not asked else None


def _add_leap_days(days: Days) -> bool:
    years = {key[:4] for key in days if calendar.isleap(int(key[:4]))}
    missing = [
        y for y in years if f"{y}-02-29" not in days and {f"{y}-02-28", f"{y}-03-01"} <= days.keys()
    ]
    for year in missing:
        days[f"{year}-02-29"] = {
            group: times for group, times in days[f"{year}-02-28"].items() if group != "jumuah"
        }
    return bool(missing)
