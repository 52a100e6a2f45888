from contextlib import chdir
from typing import Any

from django.conf import settings
from django.core.management.commands import compilemessages


class Command(compilemessages.Command):
    """Django's command, kept from the libraries' catalogues that it would find in .venv."""

    help = "Compile the catalogues in locale/."

    def handle(self, *args: Any, **options: Any) -> None:
        with chdir(settings.ASSETS_DIR / "locale"):
            super().handle(*args, **options)
