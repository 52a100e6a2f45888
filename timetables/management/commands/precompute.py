from typing import Any

from django.core.management import BaseCommand
from tqdm import tqdm

from timetables import store
from timetables.tasks import batches


class Command(BaseCommand):
    help = "Bring this year and the next up to date for every mosque."

    def handle(self, *args: Any, verbosity: int, **options: Any) -> None:
        outdated = store.outdated_mosque_ids()
        built = 0
        with tqdm(total=len(outdated), unit="mosque", disable=not verbosity) as progress:
            for batch in batches(outdated):
                built += store.refresh(batch)
                progress.update(len(batch))
        self.stdout.write(f"Years built: {built}. Every mosque is up to date.")
