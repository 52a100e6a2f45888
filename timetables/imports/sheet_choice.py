"""Choosing among sheets that hold different timetables, such as a finished one and its workings."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from mosques.plan import Plan
from timetables.imports.cells.words import words
from timetables.imports.grid_import import GridImport
from timetables.imports.layout.grid import Grid
from timetables.imports.merging import MAX_OVERLAP
from timetables.imports.options import Options
from timetables.imports.results import Question, Unreadable

_FINISHED = {"final", "print", "poster", "publish", "published", "website", "timetable"}
_UNFINISHED = {"draft", "working", "workings", "calc", "calculation", "raw", "old", "copy", "test"}


def sheet_question(grids: Sequence[Grid]) -> Question:
    """Return the question, suggesting the sheet that looks most like the finished timetable."""

    def promise(choice: tuple[str, Grid]) -> tuple[int, int]:
        name, grid = choice
        said = set(words(name))
        named = sum(grid.headers[at].is_about_times for at in grid.time_columns)
        return bool(said & _FINISHED) - bool(said & _UNFINISHED), named

    likeliest, _grid = max(((name, grid) for grid in grids for name in grid.sheets), key=promise)
    return Question(
        "sheet", _("Which sheet is your timetable, as they give different times?"), likeliest
    )


def of_chosen_sheet(grids: Sequence[Grid], name: str, plan: Plan, options: Options) -> list[Grid]:
    """Return the grids of that sheet, and of sheets laid out like it that cover other dates.

    So choosing January, in a workbook with a sheet for each month, brings the whole year.
    """
    chosen = [grid for grid in grids if name in grid.sheets]
    if not chosen:
        raise Unreadable(_("The upload has no sheet “%(sheet)s” with times.") % {"sheet": name})
    return [_with_sheets(grid, _continuing(grid, name, plan, options)) for grid in chosen]


def _continuing(grid: Grid, name: str, plan: Plan, options: Options) -> set[str]:
    """Return the named sheet and those that do not repeat its dates, or one another's."""
    dates: dict[str, set[date]] = defaultdict(set)
    try:
        whole = GridImport(grid, plan, options, name_sheets=True)
    except Unreadable:
        return {name}
    for row, day in zip(whole.rows, whole.dates, strict=True):
        dates[row.sheet].add(day)
    kept, taken = {name}, set(dates[name])
    for sheet in sorted(grid.sheets, key=lambda sheet: bool(set(words(sheet)) & _UNFINISHED)):
        overlap = len(dates[sheet] & taken)
        if dates[sheet] and overlap <= min(len(dates[sheet]), len(taken)) * MAX_OVERLAP:
            kept.add(sheet)
            taken |= dates[sheet]
    return kept


def _with_sheets(grid: Grid, names: set[str]) -> Grid:
    return replace(grid, rows=[row for row in grid.rows if row.sheet in names])
