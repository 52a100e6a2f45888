import re
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from engine import InvalidInput
from mosques.actions import EditConflict
from timetables.imports.command_line import add_table_arguments, print_warnings, read_arguments
from timetables.manage.matching.cautions import cautions, certainty_of, early_isha_question
from timetables.manage.matching.explanation import Part, explain
from timetables.matching.adopting import adopt_match, match_for
from timetables.wording.phrases import dates_text

REPEAT = "to repeat it every year, use import_timetable with --repeat"
EARLY_ISHA = "It is moved to the beginning, unless you confirm it with --early-isha."


class Command(BaseCommand):
    help = "Find what carries a timetable on, year after year. The table is not imported."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_table_arguments(parser)
        parser.add_argument("--apply", action="store_true", help="adopt what is found")
        parser.add_argument(
            "--dry-run", action="store_true", help="save nothing, even with --apply"
        )
        parser.add_argument(
            "--early-isha",
            action="store_true",
            help="confirm that Isha is prayed before it begins, where the table says so",
        )

    def handle(self, *args: Any, apply: bool, dry_run: bool, **options: Any) -> None:
        mosque, reading = read_arguments(options)
        print_warnings(self, reading)
        try:
            match = match_for(mosque, reading.days, early_isha=options["early_isha"])
        except InvalidInput as error:
            raise CommandError(f"The {error.field} {error.problem}.") from None
        for part in explain(match, mosque.location, mosque.clock):
            self.show(part)
        if certainty := certainty_of(match):
            self.say(certainty.summary)
            for title, lines in (("Known", certainty.known), ("A guess", certainty.guessed)):
                self.show(Part(title, lines))
        for caution in cautions(match):
            self.say(caution)
        if match.early_isha and not options["early_isha"]:
            self.say(f"{early_isha_question(match)} {EARLY_ISHA}")

        if not match.fits:
            verdict = f"No settings or rules fit this table; {REPEAT}."
            if apply:
                raise CommandError(verdict)
            self.stdout.write(verdict)
            return
        if not match.fits_wholly:
            self.stdout.write(f"Only part of the table follows rules; {REPEAT}.")
        if dry_run or not apply:
            self.stdout.write("Nothing was saved. With --apply, these are adopted.")
            return
        try:
            self.stdout.write(f"Adopted, as revision {adopt_match(mosque, match).revision}.")
        except EditConflict:
            raise CommandError("The mosque was edited meanwhile: run this again.") from None

    def show(self, part: Part) -> None:
        self.stdout.write(f"{part.title}: {part.verdict}" if part.verdict else f"{part.title}:")
        lines = list(part.lines)
        if part.fits and part.score and part.score.differences:
            days = sorted({miss.date for miss in part.score.differences})
            lines.append(f"Differs on {dates_text(days)}")
        for line in lines:
            self.say(f"  {line}")

    def say(self, line: str) -> None:
        # Direction marks are for right-to-left pages, and clutter a terminal.
        self.stdout.write(re.sub("[\u2066-\u2069]", "", line))
