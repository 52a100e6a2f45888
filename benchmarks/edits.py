"""What an edit costs a mosque with many tables and pictures: python -m benchmarks.edits

An edit is a signed-in admin's post of a form, with all the work that follows it on a site without
Redis. The two mosques take turns, and each keeps its median processor time.
"""

import base64
import io
import os
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from copy import deepcopy
from datetime import date
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import process_time
from typing import Any

import django
import numpy as np
from PIL import Image

from benchmarks import hosting
from tests.examples import LONDON, PASSWORD

ROUNDS = 21
YEARS = range(date.today().year - 8, date.today().year + 2)
PICTURES = 20

Rows = list[list[str]]


def picture(seed: int) -> str:
    """About 1 MB of JPEG, which is stored as it is."""
    noise = np.random.default_rng(seed).integers(0, 256, (1080, 1250, 3), dtype=np.uint8)
    jpeg = io.BytesIO()
    Image.fromarray(noise).save(jpeg, "JPEG", quality=85)
    return base64.b64encode(jpeg.getvalue()).decode()


def year_table(year: int) -> dict[str, Any]:
    """Six beginnings and five iqamahs on each day."""
    from mosques.entry import check_entry
    from mosques.plan import Plan
    from timetables.build import MAIN_BEGINS, build_year

    days = {
        str(day.date): {
            "begins": {name: f"{day.begins[name].at:%H:%M}" for name in MAIN_BEGINS},
            "iqamah": {name: f"{time.at:%H:%M}" for name, time in day.iqamah.items()},
        }
        for day in build_year(Plan.from_entry(check_entry(LONDON)), year).days()
    }
    return {"name": f"{year}.csv", "repeat": False, "days": days}


def processor() -> float:
    """Ours, with PostgreSQL's."""
    from django.db import connection

    if connection.vendor == "sqlite":
        return process_time()
    backend = Path(f"/proc/{connection.connection.info.backend_pid}/schedstat")
    return process_time() + int(backend.read_text().split()[0]) / 1e9


def small_edits(database: str) -> Rows:
    from django.test import Client

    from mosques.actions import create_mosque
    from mosques.models import Mosque, User

    admin, client = User.objects.create_user("admin@example.org", PASSWORD), Client()
    client.force_login(admin)
    notices = [{"text": "Open day", "picture": picture(seed)} for seed in range(PICTURES)]
    bulk = {"tables": list(map(year_table, YEARS)), "notices": notices}
    create_mosque(LONDON | {"slug": "bare", "notices": [{"text": "Open day"}]}, by=admin)
    create_mosque(LONDON | {"slug": "full"} | bulk, by=admin)

    profile = {"name": LONDON["name"], "accent": "#b08d3c", "language": "en", "clock": 24}
    edits: dict[str, tuple[str, Callable[[Mosque, int], dict[str, Any]]]] = {
        "An address": ("profile/", lambda mosque, n: profile | {"address": f"{n} East Street"}),
        "A notice": (
            "notices/1-1/",
            lambda mosque, n: {"text": n, "kept_picture": mosque.notices[0].get("picture", "")},
        ),
    }
    seconds = defaultdict(list)
    for number in range(ROUNDS):
        for name, (page, fields) in edits.items():
            for mosque in Mosque.objects.all():
                form = fields(mosque, number) | {"seen": mosque.revision}
                before = processor()
                answer = client.post(f"/manage/m/{mosque.slug}/{page}", form)
                seconds[name, mosque.slug].append(processor() - before)
                assert answer.status_code == 302
                assert Mosque.objects.get(pk=mosque.pk).revision == mosque.revision + 1
    Mosque.objects.all().delete()
    times = {name: [median(seconds[name, slug]) for slug in ("bare", "full")] for name in edits}
    return [
        [name, database, f"{bare * 1000:.1f}", f"{full * 1000:.1f}", f"{full / bare:.2f}×"]
        for name, (bare, full) in times.items()
    ]


def corrections(database: str) -> Rows:
    """Each of ten yearly tables is uploaded again with one time changed."""
    from mosques.actions import create_mosque
    from timetables.imports.storing import import_table

    mosque, tables = create_mosque(LONDON), list(map(year_table, YEARS))
    for table in tables:
        import_table(mosque, table)
    before = stored_bytes()
    for year, table in zip(YEARS, deepcopy(tables), strict=True):
        table["days"][f"{year}-05-05"]["iqamah"]["dhuhr"] = "14:00"
        import_table(mosque, table)
    after = stored_bytes()
    return [[database, f"{before / 1000:.0f}", f"{after / 1000:.0f}", f"{after / before:.2f}×"]]


def stored_bytes() -> int:
    """The values in all the mosque's rows: entry, revisions, blobs and stored years."""
    from mosques.models import Blob, Mosque, Revision
    from timetables.models import StoredYear

    return sum(
        len(value) if isinstance(value, bytes | memoryview) else len(str(value))
        for model in (Mosque, Revision, Blob, StoredYear)
        for row in model.objects.values_list()
        for value in row
    )


def measure(database: str, **variables: str) -> tuple[Rows, Rows]:
    """In a process of its own, as Django is set up once."""
    os.environ.update(variables, REDIS_URL="", DJANGO_SETTINGS_MODULE="waqt_site.settings")
    django.setup()
    from django.core.management import call_command

    call_command("migrate", verbosity=0)
    return small_edits(database), corrections(database)


if __name__ == "__main__":
    costs, sizes = [], []
    with hosting.postgresql() as server, TemporaryDirectory() as folder:
        for name, url in (("SQLite", ""), ("PostgreSQL", server.create("waqt"))):
            with ProcessPoolExecutor(1, get_context("spawn")) as apart:
                run = apart.submit(measure, name, DATABASE_URL=url, WAQT_DATA_DIR=folder)
                costs += run.result()[0]
                sizes += run.result()[1]
    hosting.print_table(["Edit", "Database", "Bare, ms", "With bulk, ms", "Ratio"], costs)
    hosting.print_table(["Database", "Ten tables, kB", "After ten corrections, kB", "Ratio"], sizes)
