"""What the commands that read a table have in common."""

from argparse import ArgumentParser
from collections.abc import Mapping
from dataclasses import fields
from datetime import date
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from mosques.models import Mosque
from mosques.plan import plan_of
from timetables.imports import Options, Reading, Unreadable, read_table


def add_table_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("slug", metavar="SLUG")
    parser.add_argument("files", metavar="FILE", nargs="+")
    parser.add_argument("--year", type=int)
    parser.add_argument("--month", type=int)
    parser.add_argument("--start", type=date.fromisoformat)
    parser.add_argument("--holds", choices=["begins", "iqamah"])
    parser.add_argument("--clock", choices=["local", "standard"])


def read_arguments(arguments: Mapping[str, Any]) -> tuple[Mosque, Reading]:
    """The mosque and a reading with no open question, from the `**options` of `handle`."""
    mosque = Mosque.objects.filter(slug=arguments["slug"]).first()
    if mosque is None:
        raise CommandError(f"No mosque has the slug {arguments['slug']!r}.")
    options = Options(**{field.name: arguments[field.name] for field in fields(Options)})
    try:
        files = [(Path(name).name, Path(name).read_bytes()) for name in arguments["files"]]
        return mosque, read_table(files, plan_of(mosque), options)
    except OSError as error:
        raise CommandError(f"Cannot read {error.filename}: {error.strerror}.") from None
    except Unreadable as error:
        raise CommandError(str(error)) from None


def print_warnings(command: BaseCommand, reading: Reading) -> None:
    for warning in reading.warnings:
        command.stdout.write(f"Warning: {warning}")
