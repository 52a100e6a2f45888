"""What the commands that read a table have in common."""

from argparse import ArgumentParser
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from engine import InvalidInput, checks
from mosques.models import Mosque
from mosques.plan import plan_of
from timetables.imports import Options, Reading, Unreadable, limits, read_table
from timetables.imports.cells.dates import FIRST_YEAR, LAST_YEAR
from timetables.imports.options import Blanks, Clock, Holds, Numbers, Order
from timetables.imports.roles import Role

_CHOICES = {
    "holds": (Holds, "what columns under bare prayer names are"),
    "clock": (Clock, "local follows the clock changes; the others keep one time all year"),
    "order": (Order, "of day, month and year in dates such as 03/04/26"),
    "blanks": (Blanks, "whether a blank iqamah is the one above, or left to the rules"),
    "numbers": (Numbers, "whether an iqamah of 10 is ten o'clock, or ten minutes after it begins"),
}
_USAGE = {
    "year": "--year Y",
    "month": "--month M",
    "start": "--start YYYY-MM-DD",
    "columns": "--column LETTER=ROLE",
    "sheet": "--sheet NAME",
    "anyway": "--anyway to use it all the same",
} | {name: f"--{name} {'|'.join(kind)}" for name, (kind, _) in _CHOICES.items()}


def add_table_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("slug", metavar="SLUG", help="the mosque")
    parser.add_argument(
        "files", metavar="FILE", nargs="+", help="CSV, xlsx, xls, ods, PDF, docx, JPEG, PNG or HEIC"
    )
    parser.add_argument("--year", metavar="Y", help="of the first row")
    parser.add_argument("--month", metavar="M", help="of the first row, from 1 to 12")
    parser.add_argument("--start", metavar="DATE", help="the first row's date, as YYYY-MM-DD")
    for name, (kind, text) in _CHOICES.items():
        parser.add_argument(f"--{name}", metavar="|".join(kind), help=text)
    parser.add_argument(
        "--column",
        action="append",
        metavar="LETTER=ROLE",
        help="correct a column, as in C=fajr_iqamah; the roles are "
        + ", ".join(Role.in_order_of_the_day()),
    )
    parser.add_argument("--sheet", metavar="NAME", help="the one to read, where sheets disagree")
    parser.add_argument(
        "--anyway", action="store_true", help="though it seems to be for another place"
    )


def read_arguments(arguments: Mapping[str, Any]) -> tuple[Mosque, Reading]:
    """The mosque and a reading with no open question, from the `**options` of `handle`."""
    mosque = Mosque.objects.filter(slug=arguments["slug"]).first()
    if mosque is None:
        raise CommandError(f"No mosque has the slug {arguments['slug']!r}.")
    try:
        files = [_read_file(Path(name)) for name in arguments["files"]]
        reading = read_table(files, plan_of(mosque), _options(arguments))
    except InvalidInput as error:
        joint = "" if error.problem.startswith("must") else ":"
        raise CommandError(f"--{error.field}{joint} {error.problem}.") from None
    except Unreadable as error:
        raise CommandError(str(error)) from None
    if reading.questions:
        raise CommandError(_asked(reading))
    return mosque, reading


def print_warnings(command: BaseCommand, reading: Reading) -> None:
    for note in reading.notes:
        command.stdout.write(f"Note: {note}")
    for warning in reading.warnings:
        command.stdout.write(f"Warning: {warning}")
    for cell in reading.doubtful:
        dates = " – ".join(map(str, dict.fromkeys(cell.dates)))
        likely = f" The days around it suggest {cell.suggestion}." if cell.suggestion else ""
        command.stdout.write(
            f"Warning: {dates}, {cell.role.label} “{cell.text}”: This may be misread, so it is "
            f"left out.{likely}"
        )
    if reading.doubtful:
        command.stdout.write("Upload the file on the site to confirm such times by their cut-outs.")


def _read_file(path: Path) -> tuple[str, bytes]:
    try:
        with path.open("rb") as file:
            return path.name, file.read(limits.MAX_UPLOAD_BYTES + 1)
    except OSError as error:
        raise CommandError(f"Cannot read {path}: {error.strerror}.") from None


def _options(arguments: Mapping[str, Any]) -> Options:
    given = {name: value for name, value in arguments.items() if value is not None}
    values = {
        name: checks.choice(name, given[name], kind)
        for name, (kind, _) in _CHOICES.items()
        if name in given
    }
    answers: dict[str, Any] = {"anyway": given["anyway"], "columns": {}, **values}
    for name, lowest, highest in (("year", FIRST_YEAR, LAST_YEAR), ("month", 1, 12)):
        if name in given:
            number = int(given[name]) if str(given[name]).isdecimal() else given[name]
            answers[name] = checks.whole_number(name, number, lowest, highest)
    answers["sheet"] = given.get("sheet")
    if "start" in given:
        answers["start"] = start = checks.civil_date("start", given["start"])
        if not FIRST_YEAR <= start.year <= LAST_YEAR:
            raise InvalidInput("start", f"must be in the years {FIRST_YEAR} to {LAST_YEAR}")
    for correction in given.get("column", ()):
        label, _, role = correction.partition("=")
        answers["columns"][label.upper()] = checks.choice("column", role, Role)
    return Options(**answers)


def _asked(reading: Reading) -> str:
    """One sentence: each doubt with the option that settles it."""
    doubts = []
    for question in reading.questions:
        likely = f", probably {question.suggestion}" if question.suggestion else ""
        text = question.text.rstrip(".?")
        if question.option == "sheet":
            text += f" ({', '.join(f'“{name}”' for name in reading.sheets)})"
        doubts.append(f"{text[0].lower()}{text[1:]} (give {_USAGE[question.option]}{likely})")
    return f"Nothing was done, as this is in doubt: {'; '.join(doubts)}."
