from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from mosques.models import Mosque, Role
from mosques.tokens import MAX_NAME_LENGTH, issue_token


class Command(BaseCommand):
    help = "Print a new token, with which a program reads and changes one mosque's entry."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", metavar="SLUG", help="the name in the mosque's web address")
        parser.add_argument("--name", help="what History calls it (default: API 1, API 2, ...)")
        parser.add_argument(
            "--role",
            choices=Role.values,
            default=Role.OWNER.value,
            help="an editor's token cannot change `slug` or `public` (default: owner)",
        )

    def handle(self, *args: Any, slug: str, name: str | None, role: str, **options: Any) -> None:
        mosque = Mosque.objects.ever_at(slug).first() if slug.isprintable() else None
        if mosque is None:
            raise CommandError(f"No mosque has the slug {slug!r}.")
        if name is None:
            name = f"API {mosque.team_changes.filter(kind='new_token').count() + 1}"
        if not (name.isprintable() and 0 < len(name.strip()) <= MAX_NAME_LENGTH):
            raise CommandError(f"--name must be one line of 1 to {MAX_NAME_LENGTH} characters.")
        self.stdout.write(issue_token(mosque, name.strip(), Role(role)))
