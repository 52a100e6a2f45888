"""Whether reading a table takes longer a row as it grows: python -m benchmarks.imports"""

import csv
import io
import os
from datetime import date, timedelta
from tempfile import TemporaryDirectory
from time import process_time
from timeit import repeat

import django

from tests.examples import LONDON

SIZES = (365, 1_250, 5_000, 20_000)


def main() -> None:
    django.setup()
    from mosques.entry import check_entry
    from mosques.plan import Plan
    from tests.timetables.imports.tables import EVERY_COLUMN, times_of, written
    from timetables.imports import Options, read_table

    plan, first = Plan.from_entry(check_entry(LONDON)), date(2000, 1, 1)
    rows = written(times_of(plan, first, first + timedelta(max(SIZES) - 1)), EVERY_COLUMN)
    year = None
    for size in SIZES:
        text = io.StringIO()
        csv.writer(text).writerows(rows[: size + 1])
        files = [("table.csv", text.getvalue().encode())]

        def read(files: list[tuple[str, bytes]] = files, size: int = size) -> None:
            assert len(read_table(files, plan, Options()).days) == size

        seconds = min(repeat(read, timer=process_time, number=1, repeat=3))
        year = year or seconds / size
        print(
            f"{size:6,} rows: {seconds:5.2f} s, {seconds / size / year:.2f} × a year's time a row"
        )


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        os.environ.update(WAQT_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="waqt_site.settings")
        main()
