from typing import Any

from django.core.management import BaseCommand

from mosques.links import issue_link
from mosques.models import Purpose
from timetables.manage.accounts.invitations import link_address


class Command(BaseCommand):
    help = "Print a link that makes whoever opens it an operator. It works once, within a day."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(link_address(issue_link(Purpose.OPERATOR)))
