from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from mosques.accounts import find_account
from mosques.links import issue_link
from mosques.models import Purpose
from timetables.manage.accounts.invitations import link_address


class Command(BaseCommand):
    help = "Print a link that sets an account's password. It works once, within a day."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email", help="the account's e-mail address")

    def handle(self, *args: Any, email: str, **options: Any) -> None:
        user = find_account(email)
        if user is None:
            raise CommandError(f"No active account has the address {email!r}.")
        self.stdout.write(link_address(issue_link(Purpose.PASSWORD, user=user)))
