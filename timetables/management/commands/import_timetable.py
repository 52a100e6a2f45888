from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from mosques.models import Mosque
from timetables.days.months import Span
from timetables.imports import Reading, Unreadable
from timetables.imports.command_line import add_table_arguments, print_warnings, read_arguments
from timetables.imports.coverage import Coverage
from timetables.imports.dates.hijri import telling_start
from timetables.imports.roles import Role
from timetables.imports.storing import import_table, new_table, with_table
from timetables.wording.names import HIJRI_MONTHS

_MAX_SPANS = 12


class Command(BaseCommand):
    help = "Publish a mosque's own table. The options answer only what the file does not say."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_table_arguments(parser)
        parser.add_argument("--repeat", action="store_true", help="use it in every other year too")
        parser.add_argument("--hijri", action="store_true", help="use its Hijri dates too")
        parser.add_argument("--dry-run", action="store_true", help="show it, and save nothing")

    def handle(self, *args: Any, **options: Any) -> None:
        mosque, reading = read_arguments(options)
        names = [Path(name).name for name in options["files"]]
        table = new_table(names, reading.days, options["repeat"])
        months = reading.hijri_months if options["hijri"] else {}
        hijri = _about_hijri_dates(reading, mosque, bool(months))
        try:
            is_new = bool(months) or with_table(mosque.tables, table) != mosque.tables
            if not options["dry_run"]:
                import_table(mosque, table, hijri_months=months)
        except Unreadable as error:
            raise CommandError(str(error)) from None

        for column in reading.columns:
            role = "not used" if column.role is Role.UNUSED else column.role
            heading = f" “{column.heading}”" if column.heading else ""
            self.stdout.write(f"Column {column.label}{heading}: {role}")
        print_warnings(self, reading)
        coverage = Coverage.of(reading.days)
        done = "would be imported" if options["dry_run"] else "imported"
        self.stdout.write(f"{_count(reading)} {done}: {_listed(coverage.covered)}.")
        if coverage.missing:
            self.stdout.write(f"Not covered by this table: {_listed(coverage.missing)}.")
        if coverage.last < mosque.today() and not options["repeat"]:
            self.stdout.write("These dates have passed; --repeat uses the table every year.")
        if options["repeat"] and coverage.lacks_leap_day:
            self.stdout.write("In a leap year, 29 February has the times of the 28th.")
        if hijri:
            self.stdout.write(hijri)
        if not is_new:
            self.stdout.write("The mosque already had these times, so nothing has changed.")


def _about_hijri_dates(reading: Reading, mosque: Mosque, used: bool) -> str:
    if not (start := telling_start(reading.hijri_months, mosque.settings.calendar)):
        return ""
    month, theirs, ours = start
    return (
        f"The table's Hijri dates differ from the mosque's on {reading.hijri_days_differing} of "
        f"its days: 1 {HIJRI_MONTHS[month - 1]} is {theirs}, not {ours}. "
        + ("The table's are used." if used else "Give --hijri to use the table's.")
    )


def _count(reading: Reading) -> str:
    kept, read = len(reading.days), reading.dates_read
    days = f"{read} day" if read == 1 else f"{read} days"
    return days if kept == read else f"{kept} of {days}"


def _listed(spans: list[Span]) -> str:
    texts = [" to ".join(map(str, dict.fromkeys(span))) for span in spans[:_MAX_SPANS]]
    more = f" and {len(spans) - _MAX_SPANS} more periods" if len(spans) > _MAX_SPANS else ""
    return ", ".join(texts) + more
