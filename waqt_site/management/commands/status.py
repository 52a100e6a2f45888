from typing import Any

from django.core.management import BaseCommand, CommandError

from waqt_site.status import site_status


class Command(BaseCommand):
    help = "Say how the back-ups, disk, backlog and reference data stand. Exit 1 if any needs care."

    def handle(self, *args: Any, **options: Any) -> None:
        lines = site_status()
        for line in lines:
            self.stdout.write(f"{line.subject}: {line.state}")
            if line.advice:
                self.stdout.write(self.style.WARNING(f"  {line.advice}"))
        if wanting := [line.subject for line in lines if line.advice]:
            raise CommandError(f"Needs attention: {', '.join(wanting).lower()}.")
