"""A mosque-year from settings to stored row, beside adhanpy: python -m benchmarks.year

The contestants take turns and each keeps its best processor time. Ours includes PostgreSQL's.
"""

import os
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter, process_time
from typing import Any
from uuid import uuid4

import django

from benchmarks import hosting
from benchmarks.rivals import PLACES, YEAR
from benchmarks.speed import adhanpy_year
from tests.examples import LONDON

ROUNDS = 9
TIMETABLES = {"Five rules": {"iqamah": LONDON["iqamah"]}, "Full": hosting.FULL_TIMETABLE}


def measure(database: str, **variables: str) -> list[list[str]]:
    """In a process of its own, as Django is set up once."""
    os.environ.update(variables, REDIS_URL="", DJANGO_SETTINGS_MODULE="waqt_site.settings")
    django.setup()
    from django.core.management import call_command
    from django.db import connection

    from mosques.actions import create_mosque
    from mosques.plan import plan_of
    from timetables.build import build_year
    from timetables.models import StoredYear
    from timetables.store import save_years

    def processor() -> float:
        if connection.vendor == "sqlite":
            return process_time()
        backend = Path(f"/proc/{connection.connection.info.backend_pid}/schedstat")
        return process_time() + int(backend.read_text().split()[0]) / 1e9

    def timed(work: Callable[[], None]) -> tuple[float, float]:
        before = processor(), perf_counter()
        work()
        return processor() - before[0], perf_counter() - before[1]

    def storing(timetable: dict[str, Any]) -> Callable[[], None]:
        entries = hosting.mosques(len(PLACES), timetable)
        mosques = [create_mosque(entry | {"slug": uuid4().hex}) for entry in entries]

        def work() -> None:
            for mosque in mosques:
                save_years([(mosque, build_year(plan_of(mosque), YEAR))])

        return work

    call_command("migrate", verbosity=0)
    ours = {name: storing(timetable) for name, timetable in TIMETABLES.items()}
    rounds = defaultdict(list)
    for _ in range(ROUNDS):
        for name, work in (ours | {"adhanpy": adhanpy_year}).items():
            rounds[name].append(timed(work))
    best = {
        name: [min(seconds) / len(PLACES) * 1000 for seconds in zip(*each, strict=True)]
        for name, each in rounds.items()
    }
    rival, _ = best.pop("adhanpy")
    largest = max(map(len, StoredYear.objects.values_list("packed", flat=True))) / 1000
    return [
        [
            name,
            database,
            f"{used:.1f}",
            f"{rival:.0f}",
            f"{rival / used:.1f}×",
            f"{elapsed:.1f}",
            f"{largest:.1f}",
        ]
        for name, (used, elapsed) in best.items()
    ]


if __name__ == "__main__":
    rows = []
    with hosting.postgresql() as server, TemporaryDirectory() as folder:
        for name, url in (("SQLite", ""), ("PostgreSQL", server.create("waqt"))):
            with ProcessPoolExecutor(1, get_context("spawn")) as apart:
                rows += apart.submit(measure, name, DATABASE_URL=url, WAQT_DATA_DIR=folder).result()
    headings = ["Timetable", "Database", "Processor, ms", "adhanpy, ms", "Faster by"]
    hosting.print_table([*headings, "Elapsed, ms", "Largest row, kB"], rows)
