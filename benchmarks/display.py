"""What a screen costs its server, beside a view that does nothing: python -m benchmarks.display"""

import gzip
import os
from tempfile import TemporaryDirectory
from time import process_time
from timeit import repeat

import django
from django.core.management import call_command
from django.test import Client

from tests.examples import LONDON

DATA = f"/m/{LONDON['slug']}/display/data.json"


def milliseconds(address: str, times: int, **headers: str) -> float:
    client = Client(headers=headers)
    return min(repeat(lambda: client.get(address), timer=process_time, number=times)) / times * 1000


def main() -> None:
    django.setup()
    from mosques.actions import create_mosque

    call_command("migrate", verbosity=0)
    create_mosque(LONDON | {"jumuah": [{"khutbah": "13:00", "iqamah": "13:20"}]})
    year = Client().get(DATA)
    print(f"A year: {len(year.content):,} bytes, {len(gzip.compress(year.content)):,} compressed")
    nothing = milliseconds("/livez", 100)
    for name, cost in (
        ("/livez", nothing),
        ("A poll with nothing new", milliseconds(DATA, 100, if_none_match=year["ETag"])),
        ("A year's download", milliseconds(DATA, 2, accept_encoding="gzip")),
    ):
        print(f"{name:25} {cost:7.2f} ms {cost / nothing:7.1f} ×")


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        for name in ("DATABASE_URL", "REDIS_URL", "WAQT_URL"):
            os.environ.pop(name, None)
        os.environ.update(WAQT_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="waqt_site.settings")
        main()
