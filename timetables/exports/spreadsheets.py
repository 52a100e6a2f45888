"""A year as CSV and as a workbook. Programs read these, so they are in English for everyone."""

import csv
import io
import re
from collections.abc import Sequence
from datetime import date, datetime, time

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from engine.iqamah.occasions import DETAILS
from engine.terms import PRAYERS
from timetables.build import Day, EventTime
from timetables.build.day import JumuahTimes
from timetables.wording import clock_digits

Value = date | time | str | None

_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_NIGHT = {"middle_of_night": "middle", "last_third": "last_third"}
_NOT_HELD = JumuahTimes(None, None)
# Where a formula could begin. Excel parts a line at semicolons in much of Europe.
_FORMULA = re.compile(r"""(^|;)(?=[\s"]*[=+\-@＝＋－＠])""")


def csv_file(days: Sequence[Day]) -> bytes:
    rows = _rows(days)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(rows[0])
    for row in rows:
        writer.writerow(map(_csv_value, row.values()))
    # Excel takes a file without a byte order mark to be in the system's own encoding.
    return text.getvalue().encode("utf-8-sig")


def _csv_value(value: Value) -> Value:
    if isinstance(value, str):
        return _FORMULA.sub(r"\1'", value)
    return clock_digits(value) if isinstance(value, time) else value


def xlsx_file(days: Sequence[Day], title: str) -> bytes:
    """Return the workbook, with the title in its properties."""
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
            elif isinstance(cell.value, str) and _FORMULA.match(cell.value):
                cell.data_type, cell.quotePrefix = "s", True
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
    words = [_words(day, jumuahs) for day in days]
    used = [column for column in words[0] if any(row[column] for row in words)]
    return [
        _row(day, jumuahs)
        | {column: _clock(day.time(name).at) for column, name in own.items()}
        | {column: said[column] or None for column in used}
        for day, said in zip(days, words, strict=True)
    ]


def _words(day: Day, jumuahs: int) -> dict[str, str]:
    words = {"cancelled": " ".join(day.cancelled), "combined": " ".join(day.combined)}
    for number, held in enumerate(_padded(day, jumuahs), 1):
        words |= {f"jumuah_{number}_{key}": getattr(held, key) for key in DETAILS}
    return words | {"events": " | ".join(map(_event_text, day.events))}


def _event_text(event: EventTime) -> str:
    title = f"Funeral prayer for {event.title}" if event.funeral else event.title
    when = f"after {event.after_prayer}" if event.after_prayer else f"at {clock_digits(event.at)}"
    return ", ".join(filter(None, (title, when, event.place)))


def _padded(day: Day, jumuahs: int) -> list[JumuahTimes]:
    return [*day.jumuah, *[_NOT_HELD] * jumuahs][:jumuahs]


def _clock(at: datetime | None) -> time | None:
    return at.time() if at else None


def _row(day: Day, jumuahs: int) -> dict[str, Value]:
    times: dict[str, datetime | None] = {}
    for name, begins in day.begins.items():
        if name in PRAYERS:
            times |= {f"{name}_begins": begins.at, f"{name}_iqamah": day.iqamah[name].at}
        else:
            times[name] = begins.at
    for number, held in enumerate(_padded(day, jumuahs), 1):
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
