"""Tables to upload. Their times are only the input: a test expects back what it wrote."""

import csv
import io
from datetime import date
from functools import cache

import openpyxl

from engine import Location, Settings
from engine.iqamah import Rule
from mosques.plan import Plan
from timetables.build import build_days
from timetables.imports import Options, read_table

PLACES = {
    "london": Location(51.5074, -0.1278, "Europe/London"),
    "riga": Location(56.95, 24.11, "Europe/Riga"),
    "sydney": Location(-33.87, 151.21, "Australia/Sydney"),
    "singapore": Location(1.35, 103.82, "Asia/Singapore"),
    "reykjavik": Location(64.15, -21.94, "Atlantic/Reykjavik"),
    "dublin": Location(53.35, -6.26, "Europe/Dublin"),
}
OTHER_PLACES = {
    "ipswich": Location(52.05, 1.16, "Europe/London"),
    "bolton": Location(53.59, -2.43, "Europe/London"),
    "kota kinabalu": Location(5.98, 116.07, "Asia/Kuching"),
    "toronto": Location(43.6532, -79.3832, "America/Toronto"),
}
PRAYERS = ("fajr", "dhuhr", "asr", "maghrib", "isha")
BEGINS = ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")
IQAMAHS = tuple(f"{prayer} iqamah" for prayer in PRAYERS)
EVERY_COLUMN = tuple(
    column for name in BEGINS for column in (name, f"{name} iqamah") if column != "sunrise iqamah"
)
HELD = {"after": 5, "round_to": 15, "hold": {"days": [1, 11, 21]}}
RULES = [
    {"prayer": "fajr", **HELD},
    {"prayer": "dhuhr", "at": "13:45"},
    {"prayer": "asr", **HELD},
    {"prayer": "maghrib", "after": 5},
    {"prayer": "isha", **HELD},
]


def times_of(plan, first, last):
    return {
        day.date: {name: day.begins[name].at.time() for name in BEGINS}
        | {f"{name} iqamah": day.iqamah[name].at.time() for name in PRAYERS}
        for day in build_days(plan, first, last)
    }


@cache
def _year(place, year):
    """By another method and madhab than the mosque's that reads it."""
    settings = Settings(method="isna", madhab="hanafi", high_latitude_rule="seventh_of_night")
    plan = Plan(PLACES[place], settings, tuple(map(Rule.from_dict, RULES)))
    return times_of(plan, date(year, 1, 1), date(year, 12, 31))


def table(*months, place="london", year=2026):
    days = _year(place, year).items()
    return {day: dict(times) for day, times in days if not months or day.month in months}


def hours_24(at):
    return f"{at:%H:%M}"


def hours_12(at):
    return f"{(at.hour - 1) % 12 + 1}:{at:%M}"


def shifted(at, minutes):
    hour, minute = divmod(at.hour * 60 + at.minute + minutes, 60)
    return f"{hour % 24:02}:{minute:02}"


def with_column(rows, position, head, cells):
    for row, cell in zip(rows, [head, *cells], strict=True):
        row.insert(position, cell)
    return rows


def body(days, columns=BEGINS, dates=lambda day: [day.isoformat()], clock=hours_24):
    return [[*dates(day), *(clock(times[name]) for name in columns)] for day, times in days.items()]


def written(days, columns=BEGINS, heads=("Date",), **style):
    return [[*heads, *map(str.title, columns)], *body(days, columns, **style)]


def sighted_a_day_later():
    """February 2026 with Hijri days, where Ramadan begins on the 19th and not on the 18th."""

    def dates(day):
        return [day, day.day + 12 if day.day < 19 else day.day - 18]

    return written(table(2), heads=["Date", "Hijri"], dates=dates)


def stored(days, columns=BEGINS):
    """As `Reading.days` should have them."""
    result = {}
    for day, times in days.items():
        for column in columns:
            name, _, group = column.partition(" ")
            entry = result.setdefault(day.isoformat(), {})
            entry.setdefault(group or "begins", {})[name] = hours_24(times[column])
    return result


def as_csv(rows, separator=",", encoding="utf-8", ending="\r\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=ending).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(sheets):
    """The workbook begins with an empty sheet."""
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(file)
    return file.getvalue()


def plan_at(place="london", madhab="standard"):
    return Plan((PLACES | OTHER_PLACES)[place], Settings(method="mwl", madhab=madhab))


def read(content, place="london", madhab="standard", name="table.csv", **options):
    content = content if isinstance(content, bytes) else as_csv(content)
    return read_table([(name, content)], plan_at(place, madhab), Options(**options))


def asked(reading):
    assert not reading.days
    return {question.option: question.suggestion for question in reading.questions}


def told(reading):
    return "\n".join(map(str, (*reading.notes, *reading.warnings)))
