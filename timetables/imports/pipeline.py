"""From sheets to days: layouts, dates, columns, the clock, and last each cell."""

import calendar
from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from mosques.plan import Plan
from timetables.imports.companions import dated_by
from timetables.imports.dates.hijri import month_starts
from timetables.imports.files.sheets import Sheet
from timetables.imports.grid_import import GridImport
from timetables.imports.layout.grid import Grid
from timetables.imports.layout.grids import find_grids, no_timetable
from timetables.imports.merging import MergedDays
from timetables.imports.options import Holds, Options
from timetables.imports.results import Question, Reading, Remark, Unreadable
from timetables.imports.sheet_choice import of_chosen_sheet, sheet_question
from timetables.imports.times.given_days import Days, resolve_words

# A grid with fewer rows than both of these may be a stray, and is never asked about.
_STRAY_ROWS = 5
_STRAY_SHARE = 0.25  # of the largest


def read_table_from_sheets(sheets: Sequence[Sheet], plan: Plan, options: Options) -> Reading:
    """Read grids of cells, of a spreadsheet or a document, as one table. Raises Unreadable."""
    grids = find_grids(sheets)
    if not grids:
        raise no_timetable()
    if unknown := options.columns.keys() - {label for grid in grids for label in grid.labels}:
        raise Unreadable(_("The table has no column %(label)s.") % {"label": min(unknown)})
    with_times = {name for grid in grids for name in grid.sheets}
    names = tuple(sheet.name for sheet in sheets if sheet.name in with_times)
    several = len(names) > 1
    chosen = of_chosen_sheet(grids, options.sheet, plan, options) if options.sheet else grids
    parts, strays = _parts(chosen, plan, options, several)
    merged = MergedDays()
    for part in parts:
        part.finish(_holds(part, parts, options), merged)
    merged.check_each_sheet()
    merged.settle_suhoors()
    reading = Reading(
        questions=_questions(parts, merged, options),
        columns=tuple(column for part in parts for column in part.described()),
        yearless=all(part.found_dates.yearless for part in parts),
        sheets=names if several else (),
    )
    if reading.questions:
        return reading
    unread = [name for name in names if all(name not in grid.sheets for grid in chosen)]
    text = _("These sheets are not read: %(sheets)s.") % {"sheets": ", ".join(unread)}
    reading = replace(
        reading,
        notes=(Remark(text),) if unread else (),
        warnings=tuple(_not_read(grid, several) for grid in strays),
    )
    return _with_days(reading, parts, merged, plan)


def _parts(
    grids: list[Grid], plan: Plan, options: Options, several: bool
) -> tuple[list[GridImport], list[Grid]]:
    """Return the grids that are timetables, each dated, and the stray ones.

    A stray is a few lines with times, such as a box of Friday prayers or a sheet of lessons.
    """
    largest = max(grids, key=lambda grid: (grid.names_prayers, len(grid.rows)))
    main = GridImport(largest, plan, options, several)
    parts, strays = [], []
    for grid in grids:
        is_short = len(grid.rows) < min(len(largest.rows) * _STRAY_SHARE, _STRAY_ROWS)
        is_slight = is_short or largest.names_prayers > grid.names_prayers
        try:
            part = main if grid is largest else GridImport(grid, plan, options, several)
            part = dated_by(main, part, plan)
        except Unreadable:
            strays.append(grid)
            continue
        undated = any(question.option != "year" for question in part.questions)
        if is_slight and (undated or not part.is_timetable()):
            strays.append(grid)
        else:
            parts.append(part)
    return parts, strays


def _questions(
    parts: list[GridImport], merged: MergedDays, options: Options
) -> tuple[Question, ...]:
    """Return each open question once, with that of the sheet first."""
    questions = {each.option: each for part in reversed(parts) for each in part.questions}
    # A sheet of workings may seem to be for another city, beside a timetable that is sound.
    odd = [part for part in parts if {each.option for each in part.questions} & {"anyway", "clock"}]
    sound = [part for part in parts if not part.questions]
    odd_sheets = {name for part in odd for name in part.grid.sheets}
    is_one_odd = odd and any(odd_sheets.isdisjoint(part.grid.sheets) for part in sound)
    if not options.sheet and (merged.sheets_disagree or is_one_odd):
        return sheet_question([part.grid for part in sound]), *questions.values()
    return tuple(questions.values())


def _not_read(grid: Grid, several: bool) -> Remark:
    rows = (grid.rows[0].number, grid.rows[-1].number)
    sheet = grid.rows[0].sheet if several else ""
    return Remark(_("These lines are not read."), sheet, rows, left_out=True)


def _with_days(
    reading: Reading, parts: list[GridImport], merged: MergedDays, plan: Plan
) -> Reading:
    """Return the reading with its days, and all that is to be said about them."""
    days = merged.days
    warnings = [*(warning for part in parts for warning in part.warnings), *reading.warnings]
    notes = [*reading.notes, *(note for part in parts for note in part.notes)]
    if resolve_words(days, merged.in_words, plan):
        text = _("Iqamahs in words, such as +10, are counted from your present times.")
        notes.append(Remark(text))
    if reading.yearless and _add_leap_days(days):
        text = _("The table has no 29 February, so that day has the times of the 28th.")
        notes.append(Remark(text))
    kept = {day: times for day, times in sorted(days.items()) if times}
    if not kept:
        raise Unreadable(_("None of the table’s times is possible at this mosque on its date."))
    hijri = {day: number for part in reversed(parts) for day, number in part.hijri.days.items()}
    dates = [day for part in parts for day in part.dates]
    hijri_months, differing = month_starts(hijri, sorted(set(dates)), plan.settings.calendar)
    return replace(
        reading,
        days=kept,
        warnings=tuple(dict.fromkeys(warnings)),
        notes=tuple(dict.fromkeys(notes)),
        dates_read=len(days),
        origins={key: origin for part in reversed(parts) for key, origin in part.origins.items()},
        hijri_months=hijri_months,
        hijri_days_differing=differing,
    )


def _holds(part: GridImport, parts: list[GridImport], options: Options) -> Holds | None:
    """Return the answer for a part: of begins and iqamahs together, it is about the iqamahs."""
    asked = [each for each in parts if each.by_prayer.look_like_iqamahs()]
    if part in asked and not options.holds and any(_begins_for(part, each) for each in parts):
        return Holds.IQAMAH
    return options.holds if part in asked or not asked else None


def _begins_for(box: GridImport, main: GridImport) -> bool:
    """Tell whether a table gives the beginnings of the days for which a short one has times."""
    return (
        len(box.dates) < len(main.dates) * _STRAY_SHARE
        and {*box.dates} <= {*main.dates}
        and not main.by_prayer.look_like_iqamahs()
        and not main.by_prayer.paired
    )


def _add_leap_days(days: Days) -> bool:
    """Give each missing 29 February the times of the 28th. Return whether there was one."""
    years = {key[:4] for key in days if calendar.isleap(int(key[:4]))}
    missing = [
        y for y in years if f"{y}-02-29" not in days and {f"{y}-02-28", f"{y}-03-01"} <= days.keys()
    ]
    for year in missing:
        days[f"{year}-02-29"] = {
            group: times for group, times in days[f"{year}-02-28"].items() if group != "jumuah"
        }
    return bool(missing)
