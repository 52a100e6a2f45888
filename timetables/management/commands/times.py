import csv
import json
from argparse import SUPPRESS, ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from engine import TIMES, InvalidInput
from engine.settings import FLAT_SETTINGS
from engine.terms import Rounding
from timetables.api.parameters import read_plan, read_span
from timetables.api.shapes import day_json
from timetables.build import MAIN_BEGINS, Day, Time, build_days

PLACE_AND_DATES = {
    "latitude": "Degrees north. Required.",
    "longitude": "Degrees east. Required.",
    "timezone": "An IANA zone, such as Europe/London. Required.",
    "from": "The first day, such as 2027-03-01; today at the place by default.",
    "to": "The last day; the same as the first by default.",
}


class Command(BaseCommand):
    help = "Print the prayer times of any place. Needs no database."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.usage = (
            "%(prog)s --latitude N --longitude E --timezone ZONE --method M --madhab M [options]"
        )
        parser.add_argument("--format", choices=("table", "csv", "json"), default="table")
        for name, text in PLACE_AND_DATES.items():
            parser.add_argument(_flag(name), help=text)
        for setting in FLAT_SETTINGS:
            text = setting.help + (" Required." if setting.required else "")
            if setting.choices:
                text += f" One of {', '.join(setting.choices)}."
            metavar = "TEXT" if setting.kind is str else "NUMBER"
            parser.add_argument(_flag(setting.name), metavar=metavar, help=text)
            if "_" in setting.name:  # as it is spelt in Python, query strings and the mosque file
                parser.add_argument(f"--{setting.name}", help=SUPPRESS)

    def handle(self, *args: Any, **options: Any) -> None:
        names = (*PLACE_AND_DATES, *(setting.name for setting in FLAT_SETTINGS))
        query = {name: str(options[name]) for name in names if options[name] is not None}
        try:
            plan = read_plan(query)
            days = build_days(plan, *read_span(query, plan.location.timezone))
        except InvalidInput as error:
            raise CommandError(f"{_flag(error.field)}: {error.problem}.") from None
        clock = "%H:%M:%S" if plan.settings.rounding is Rounding.NONE else "%H:%M"
        if options["format"] == "json":
            self.stdout.write(json.dumps({"days": [day_json(day) for day in days]}, indent=2))
        elif options["format"] == "csv":
            self.write_csv(days, clock)
        else:
            self.write_table(days, clock)

    def write_csv(self, days: list[Day], clock: str) -> None:
        writer = csv.writer(self.stdout, lineterminator="\n")
        writer.writerow(["date", "hijri", *TIMES, "estimated"])
        for day in days:
            times = _by_name(day)
            cells = [at.strftime(clock) if (at := times[name].at) else "" for name in TIMES]
            names = [name for name in TIMES if times[name].estimate]
            estimated = " ".join(["hijri", *names] if day.hijri_forecast else names)
            writer.writerow([day.date, _hijri(day), *cells, estimated])

    def write_table(self, days: list[Day], clock: str) -> None:
        rows = [["Date", "Hijri", *(name.capitalize() for name in MAIN_BEGINS)]]
        notes = set()
        for day in days:
            rows.append([str(day.date), _hijri(day) + ("?" if day.hijri_forecast else "")])
            if day.hijri_forecast:
                notes.add("? a forecast: the month waits on the sighting of the Moon")
            for name in MAIN_BEGINS:
                time = day.begins[name]
                marks = _marks(day, time)
                rows[-1].append((time.at.strftime(clock) if time.at else "") + "".join(marks))
                notes |= {f"{mark} {meaning}" for mark, meaning in marks.items()}
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for row in rows:
            self.stdout.write("  ".join(map(str.ljust, row, widths)).rstrip())
        if notes:
            self.stdout.write("\n" + "\n".join(sorted(notes)))


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _hijri(day: Day) -> str:
    return f"{day.hijri.year}-{day.hijri.month:02}-{day.hijri.day:02}"


def _by_name(day: Day) -> dict[str, Time]:
    sunnah = {f"sunnah_{name}": time for name, time in day.sunnah.items()}
    return {**day.begins, **day.night, **sunnah}


def _marks(day: Day, time: Time) -> dict[str, str]:
    """The signs that follow a time in the table, and what each means."""
    if time.at is None:
        return {"-": f"undefined: {time.reason}"}
    marks = {"*": f"estimated: {time.estimate}"} if time.estimate else {}
    if time.at.date() > day.date:
        marks[">"] = "on the next date"
    elif time.at.date() < day.date:
        marks["<"] = "on the date before"
    return marks
