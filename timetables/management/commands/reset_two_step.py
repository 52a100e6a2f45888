from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from mosques import two_step
from mosques.accounts import find_account


class Command(BaseCommand):
    help = "Turn off two-step sign-in for someone who has lost both phone and recovery codes."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email", help="the account's e-mail address")

    def handle(self, *args: Any, email: str, **options: Any) -> None:
        user = find_account(email)
        if user is None:
            raise CommandError(f"No active account has the address {email!r}.")
        if not user.has_two_step:
            raise CommandError(f"{user.email} does not use two-step sign-in.")
        two_step.turn_off(user)
        self.stdout.write(f"{user.email} is signed out, and can sign in with the password alone.")
