"""A year as CSV and as a workbook. Programs read these, so they are in English for everyone."""

import csv
import io
from collections.abc import Sequence
from datetime import date, datetime, time

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from engine.terms import PRAYERS
from timetables.build import Day
from timetables.build.day import JumuahTimes
from timetables.wording import clock_digits

Value = date | time | str | None

_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_NIGHT = {"middle_of_night": "middle", "last_third": "last_third"}
_NOT_HELD = JumuahTimes(None, None)


def csv_file(days: Sequence[Day]) -> bytes:
    rows = _rows(days)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(rows[0])
    for row in rows:
        writer.writerow(clock_digits(v) if isinstance(v, time) else v for v in row.values())
    # Excel takes a file without a byte order mark to be in the system's own encoding.
    return text.getvalue().encode("utf-8-sig")


def xlsx_file(days: Sequence[Day], title: str) -> bytes:
    """The title goes into the file's properties: no cell holds a user's text."""
    rows = _rows(days)
    book = Workbook()
    book.properties.title, book.properties.creator = title, "Waqt"
    sheet = book.worksheets[0]
    sheet.title = str(days[0].date.year)
    sheet.append(list(rows[0]))
    for row in rows:
        sheet.append(list(row.values()))

    centred = Alignment(horizontal="center")
    green, tint = PatternFill("solid", "FF123A2E"), PatternFill("solid", "FFEFE8D8")
    header, *lines = sheet.iter_rows()
    for number, cell in enumerate(header, 1):
        cell.font, cell.fill, cell.alignment = Font(bold=True, color="FFFFFFFF"), green, centred
        sheet.column_dimensions[get_column_letter(number)].width = max(len(str(cell.value)) + 3, 12)
    for day, line in zip(days, lines, strict=True):
        for cell in line:
            if isinstance(cell.value, time):
                cell.number_format = "hh:mm:ss" if cell.value.second else "hh:mm"
                cell.alignment = centred
            if day.is_friday:
                cell.fill = tint
    sheet.freeze_panes = "B2"
    sheet.print_title_rows = "1:1"

    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _rows(days: Sequence[Day]) -> list[dict[str, Value]]:
    jumuahs = max(1, *(len(day.jumuah) for day in days))
    # Only a mosque that has them gets these, and last, since programs may count the columns.
    own = {"suhoor_ends": "suhoor_ends"} if any(day.has_own_suhoor for day in days) else {}
    for prayer in PRAYERS:
        if any(day.has_own_adhan(prayer) for day in days):
            own[f"{prayer}_adhan"] = f"adhan_{prayer}"
    return [
        _row(day, jumuahs) | {column: _clock(day.time(name).at) for column, name in own.items()}
        for day in days
    ]


def _clock(at: datetime | None) -> time | None:
    return at.time() if at else None


def _row(day: Day, jumuahs: int) -> dict[str, Value]:
    times: dict[str, datetime | None] = {}
    for name, begins in day.begins.items():
        if name in PRAYERS:
            times |= {f"{name}_begins": begins.at, f"{name}_iqamah": day.iqamah[name].at}
        else:
            times[name] = begins.at
    for number, held in enumerate([*day.jumuah, *[_NOT_HELD] * jumuahs][:jumuahs], 1):
        times |= {f"jumuah_{number}_khutbah": held.khutbah, f"jumuah_{number}_iqamah": held.iqamah}
    night = {column: day.sunnah[name] for column, name in _NIGHT.items()}
    times |= {"taraweeh": day.taraweeh} | {column: part.at for column, part in night.items()}
    estimated = [
        name for name, each in {**day.begins, **night}.items() if each.estimate and each.at
    ]
    if day.hijri_forecast:
        estimated.insert(0, "hijri")
    return {
        "date": day.date,
        "weekday": _WEEKDAYS[day.date.weekday()],
        "hijri": f"{day.hijri.year}-{day.hijri.month:02}-{day.hijri.day:02}",
        **{column: _clock(at) for column, at in times.items()},
        "estimated": " ".join(estimated) or None,
    }
