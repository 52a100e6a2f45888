from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from mosques.models import Mosque
from mosques.mosque_file import dump_mosques


class Command(BaseCommand):
    help = "Print the mosque file of the named mosques, or of all."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slugs", metavar="SLUG", nargs="*")

    def handle(self, *args: Any, slugs: list[str], **options: Any) -> None:
        mosques = Mosque.objects.order_by("slug")
        if slugs:
            mosques = mosques.filter(slug__in=slugs)
            if unknown := set(slugs) - set(mosques.values_list("slug", flat=True)):
                raise CommandError(f"No mosque has the slug {', '.join(sorted(unknown))}.")
        self.stdout.write(dump_mosques(mosques.iterator()))
