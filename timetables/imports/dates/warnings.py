"""What the admin is told about a table's dates."""

from datetime import date

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from timetables.imports.cells.traced import with_text
from timetables.imports.dates.evidence import DateEvidence
from timetables.imports.dates.found import FoundDates
from timetables.imports.dates.sequence import share_of_next_days
from timetables.imports.findings import Doubt, Findings
from timetables.imports.layout.grid import Grid
from timetables.imports.options import Options
from timetables.imports.results import Remark

_DAILY = 0.8  # of the rows follow the day above, in a table that has a row for each day
_FAR_DAYS = 7  # from both neighbours; a smaller gap is a few missing rows


def date_warnings(
    grid: Grid, found: FoundDates, evidence: DateEvidence, options: Options, name_sheets: bool
) -> list[Remark]:
    """Return the doubts about the dates as a whole, and then those about single rows."""
    remarks = []
    first = next(filter(None, found.dates))
    if _is_overruled(options, first):
        text = _("The table gives its own dates, from %(date)s, so yours are not used.")
        remarks.append(Remark(text % {"date": first}))
    if evidence.weekdays_agree(found.dates) is False:
        text = _("The table’s weekdays do not match its dates. Is it for another year?")
        remarks.append(Remark(text))
    for run, month in found.other_months:
        text = _("These times follow the Sun of %(month)s. Please check which month they are for.")
        top, bottom = grid.rows[run[0]], grid.rows[run[-1]]
        sheet = top.sheet if name_sheets else ""
        remarks.append(Remark(text % {"month": MONTHS[month]}, sheet, (top.number, bottom.number)))
    return remarks + _about_rows(grid, found, name_sheets)


def _about_rows(grid: Grid, found: FoundDates, name_sheets: bool) -> list[Remark]:
    findings = Findings(grid.rows, found.dates, name_sheets)
    is_daily = share_of_next_days(found.dates) > _DAILY
    for at, (row, day) in enumerate(zip(grid.rows, found.dates, strict=True)):
        cells = [row.cells[column] for column in sorted(found.roles)]
        cell = with_text(cells[-1], " ".join(cells)) if cells else ""
        around = [other for other in found.dates[max(at - 1, 0) : at + 2] if other and other != day]
        if day is None:
            if any(row.cells[column] for column in grid.time_columns):
                findings.add(Doubt.NO_DATE, at, cell=cell)
        elif day != found.written[at]:
            findings.add(Doubt.DATE_MENDED, at, cell=cell)
        elif is_daily and around and all(abs((other - day).days) > _FAR_DAYS for other in around):
            findings.add(Doubt.DATE_OUT_OF_STEP, at, cell=cell)
    return findings.remarks()


def _is_overruled(options: Options, first: date) -> bool:
    answers = ((options.year, first.year), (options.month, first.month), (options.start, first))
    return any(given not in (None, found) for given, found in answers)
