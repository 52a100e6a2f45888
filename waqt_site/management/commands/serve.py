import os
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from waqt_site import database
from waqt_site.demo import add_demo
from waqt_site.server import Server, listen
from waqt_site.welcome import ways_in


class Command(BaseCommand):
    help = "Bring the database up to date and serve the site."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="add examples to an empty site")
        parser.add_argument(
            "--host", default="127.0.0.1", help="0.0.0.0 lets other devices in (default 127.0.0.1)"
        )
        parser.add_argument("--port", type=int, default=8000, help="default 8000")
        parser.add_argument(
            "--workers",
            type=int,
            default=min(os.cpu_count() or 1, 4),
            help="web processes (default: one for each core, at most 4)",
        )

    def handle(
        self, *args: Any, demo: bool, host: str, port: int, workers: int, **options: Any
    ) -> None:
        if not 0 <= port <= 65535:
            raise CommandError(f"--port must be from 0 to 65535, not {port}.")
        if workers < 1:
            raise CommandError(f"--workers must be 1 or more, not {workers}.")
        os.umask(os.umask(0) | 0o007)  # nothing that the site writes is for other users
        listener = listen(host, port)
        address = settings.SITE_URL or _local_address(*listener.getsockname()[:2])
        str(settings.SECRET_KEY)  # made now, so that a fault stops the start and not a request
        database.migrate()
        examples = add_demo() if demo else []

        greeting = [f"Waqt is running at {address}/"]
        if examples:
            greeting.append(f"Example mosques were added, such as {address}/m/london/")
        greeting += ways_in(address, demo=demo)
        Server(listener, workers, ready=lambda: self._say(greeting)).run()

    def _say(self, lines: list[str]) -> None:
        self.stdout.write("\n".join(lines))
        self.stdout.flush()


def _local_address(host: str, port: int) -> str:
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
