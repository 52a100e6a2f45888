"""A country of mosques on services of the benchmarks' own, and what those services use.

Everything listens on loopback and is stopped afterwards. Processes are read from Linux's /proc.
"""

import json
import os
import random
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.rivals import PLACES
from tests.waqt_site.processes import ROOT, Process
from tests.waqt_site.stack.services import PostgreSQL, Redis
from tests.waqt_site.stack.site import Site

_DEMO = json.loads((ROOT / "waqt_site" / "demo.json").read_text())
_LONDON = next(entry for entry in _DEMO if entry["slug"] == "london")
# Seasonal, held and Ramadan rules, with Jumu'ahs, Eid prayers and Taraweeh.
FULL_TIMETABLE = {name: _LONDON[name] for name in ("iqamah", "jumuah", "eid", "taraweeh")}


def mosques(count: int, timetable: dict[str, Any] = FULL_TIMETABLE) -> list[dict[str, Any]]:
    """Scattered round twenty cities, no two at one place."""
    scatter, cities = random.Random(1), list(PLACES.values())
    return [
        {
            "slug": f"mosque-{number}",
            "name": f"Mosque {number}",
            "latitude": (city := cities[number % len(cities)]).latitude + scatter.uniform(-1, 1),
            "longitude": city.longitude + scatter.uniform(-1, 1),
            "timezone": city.timezone,
            "calculation": {"method": "mwl", "madhab": "standard"},
            **timetable,
        }
        for number in range(count)
    ]


@contextmanager
def postgresql() -> Iterator[PostgreSQL]:
    with TemporaryDirectory() as folder:
        server = PostgreSQL(Path(folder))
        server.start("-c", "fsync=on")
        try:
            yield server
        finally:
            server.crash()


@contextmanager
def redis() -> Iterator[Redis]:
    with TemporaryDirectory() as folder:
        server = Redis(Path(folder))
        server.start()
        try:
            yield server
        finally:
            server.kill()


@contextmanager
def site(**variables: str) -> Iterator[Site]:
    with TemporaryDirectory() as folder:
        variables = {"WAQT_BACKUPS": "0"} | variables  # or the day's would fall in a measurement
        made = Site(Path(folder), DJANGO_SETTINGS_MODULE="waqt_site.settings", **variables)
        try:
            yield made
        finally:
            for process in made.processes:
                process.kill()


def processor_seconds(*processes: Process) -> float:
    """Used so far by these and their children, living or ended."""
    ticks = 0
    for folder in (member for process in processes for member in _family(process)):
        with suppress(OSError):
            ticks += sum(map(int, (folder / "stat").read_text().rpartition(")")[2].split()[11:15]))
    return ticks / os.sysconf("SC_CLK_TCK")


def wait_until_idle(process: Process) -> None:
    used = -1.0
    while used < (used := processor_seconds(process)):
        time.sleep(0.05)


def peak_megabytes(process: Process) -> float:
    """The most that its largest child has ever held."""
    statuses = [(folder / "status").read_text() for folder in _family(process)[1:]]
    return max(int(status.partition("VmHWM:")[2].split()[0]) for status in statuses) / 1024


def print_table(headings: list[str], rows: list[list[str]]) -> None:
    for cells in (headings, None, *rows):
        print(f"| {' | '.join(cells)} |" if cells else "|---" * len(headings) + "|")
    print(flush=True)


def _family(process: Process) -> list[Path]:
    parent = Path(f"/proc/{process.popen.pid}")
    family = [parent]
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if (folder / "stat").read_text().rpartition(")")[2].split()[1] == parent.name:
                family.append(folder)
    return family
