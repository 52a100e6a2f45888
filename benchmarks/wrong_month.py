"""Whether a month's file that is named for another is asked about: python -m benchmarks.wrong_month

Real years are cut into files of day numbers, with nothing but the file's name to give the month.
"""

import calendar
import json
import os
from collections.abc import Iterator
from itertools import groupby
from tempfile import TemporaryDirectory

import django

from benchmarks.scoring import read_rows
from tests.reference import REFERENCE

NEAR_THE_EQUATOR = 10  # degrees
EVERY = 8  # of the tables there, one in so many is tried under each wrong name too


def tables() -> Iterator[dict]:
    for folder in ("official", "national", "years"):
        for about in json.loads((REFERENCE / folder / "manifest.json").read_text("utf-8")):
            for year in about.get("years", [about]):
                yield about | {"path": REFERENCE / folder / year["file"]}


def months_of(about: dict) -> Iterator[tuple[int, int, bytes]]:
    """Yield the year, the month and the file of each whole month."""
    for key, group in groupby(read_rows(about["path"]), lambda row: row["date"][:7]):
        (year, month), rows = map(int, key.split("-")), list(group)
        if len(rows) == calendar.monthrange(year, month)[1]:
            lines = [rows[0], *((row | {"date": row["date"][8:]}).values() for row in rows)]
            yield year, month, "\n".join(map(",".join, lines)).encode()


def main() -> None:
    django.setup()
    from engine import Location, Settings
    from mosques.plan import Plan
    from timetables.imports import Options, Unreadable, read_table

    def asked(about: dict, year: int, month: int, file: bytes) -> set[str]:
        place = Location(about["latitude"], about["longitude"], about["timezone"])
        plan = Plan(place, Settings(method="mwl", madhab="standard"))
        try:
            reading = read_table([(f"{year}-{month:02}.csv", file)], plan, Options())
        except Unreadable:
            return {"refused"}
        return {question.option for question in reading.questions}

    right = ["month" in asked(about, *month) for about in tables() for month in months_of(about)]
    print(f"Rightly named, anywhere: the month is asked for {sum(right)} of {len(right)} files")
    near = [about for about in tables() if abs(about["latitude"]) < NEAR_THE_EQUATOR][::EVERY]
    wrong = [
        bool(asked(about, year, other, file))
        for about in near
        for year, month, file in months_of(about)
        for other in range(1, 13)
        if other != month
    ]
    print(f"Wrongly named, near the equator: {wrong.count(False)} of {len(wrong)} files pass")


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        os.environ.update(WAQT_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="waqt_site.settings")
        main()
