"""`waqt check_timetable`: the overview's check of the year ahead, for scripts."""

from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from mosques.models import Mosque
from mosques.plan import plan_of
from timetables.review import Outlook, check_year
from timetables.review.accepting import Acceptances
from timetables.review.findings import Level

UNKNOWN_MOSQUE_EXIT = 2


class Command(BaseCommand):
    help = "Print the findings for the year ahead. The exit status is 1 if any is a warning."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slugs", nargs="*", metavar="SLUG", help="Every mosque by default.")

    def handle(self, *args: Any, slugs: list[str], **options: Any) -> None:
        mosques = Mosque.objects.order_by("slug")
        if slugs:
            mosques = mosques.filter(slug__in=filter(str.isprintable, slugs))
            known = set(mosques.values_list("slug", flat=True))
            if unknown := [slug for slug in slugs if slug not in known]:
                problem = f"There is no mosque called {', '.join(map(repr, unknown))}."
                raise CommandError(problem, returncode=UNKNOWN_MOSQUE_EXIT)
        warned = sum(self._report(mosque) for mosque in mosques)
        if warned:
            raise CommandError(f"Mosques that need attention: {warned}.", returncode=1)

    def _report(self, mosque: Mosque) -> bool:
        """Print one mosque's findings, and return whether any is a warning that stands."""
        outlook = Outlook.of(plan_of(mosque), mosque.today())
        findings = check_year(outlook)
        accepted = [each.finding for each, _ in Acceptances(mosque, outlook, findings).accepted]
        for finding in findings:
            level = "note" if finding.level is Level.NOTE else "warning"
            level = "accepted" if finding in accepted else level
            line = f"{mosque.slug}: {level}: {finding}"
            self.stdout.write(line.replace("\N{NO-BREAK SPACE}", " "))
        if not findings:
            self.stdout.write(f"{mosque.slug}: nothing needs attention.")
        return any(each.level is not Level.NOTE and each not in accepted for each in findings)
