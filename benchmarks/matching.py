"""What is published after `match_timetable --apply`, on real mosques' years.

    python -m benchmarks.matching [--days] [NAME ...]

Each mosque starts with the Muslim World League's times and no iqamahs, in a database of the
benchmark's own. Its first year is adopted without being imported, and every share is of the times
that the site then stores. Repeating is `import_timetable --repeat` of the same file.
"""

import csv
import io
import json
import os
import sys
from argparse import ArgumentParser
from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time
from typing import Any, NamedTuple

import django

YEARS = Path(__file__).absolute().parents[2] / "shared/reference/years"

Row = dict[str, str]


class Shares(NamedTuple):
    begins: float  # within a minute
    iqamahs: float | None  # on the minute

    def __str__(self) -> str:
        return " | ".join("–" if share is None else f"{share:.1%}" for share in self)


def rows_of(path: Path) -> list[Row]:
    return list(csv.DictReader(path.read_text().splitlines()))


def mosque_after(place: dict[str, Any], rows: list[Row], command: str, *flags: str) -> Any:
    """A new mosque at the place, once the command has been run on these rows."""
    from django.core.management import call_command

    from mosques.actions import create_mosque
    from mosques.models import Mosque

    slug = f"mosque-{Mosque.objects.count()}"
    where = {key: place[key] for key in ("name", "latitude", "longitude", "timezone")}
    create_mosque(where | {"slug": slug, "calculation": {"method": "mwl", "madhab": "standard"}})
    with TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        path.write_text("\n".join(",".join(row) for row in [rows[0], *map(dict.values, rows)]))
        call_command(command, slug, path, *flags, stdout=io.StringIO())
    return Mosque.objects.get(slug=slug)


def misses(mosque: Any, rows: list[Row]) -> Iterator[tuple[str, float]]:
    """Each printed time's column, and how many minutes the published time is from it."""
    from timetables.store import read_days

    first, last = (date.fromisoformat(row["date"]) for row in (rows[0], rows[-1]))
    days = {str(day.date): day for day in read_days(mosque, first, last)}
    for row in rows:
        day = days[row["date"]]
        for column, clock in row.items():
            if clock and column != "date":
                name, _, iqamah = column.partition("_")
                at = (day.iqamah if iqamah else day.begins)[name].at
                printed = int(clock[:2]) * 60 + int(clock[3:])
                yield column, abs(at.hour * 60 + at.minute - printed) if at else float("inf")


def shares(mosque: Any, rows: list[Row]) -> Shares:
    found = list(misses(mosque, rows))
    begins = [minutes <= 1 for column, minutes in found if not column.endswith("_iqamah")]
    iqamahs = [minutes == 0 for column, minutes in found if column.endswith("_iqamah")]
    return Shares(sum(begins) / len(begins), sum(iqamahs) / len(iqamahs) if iqamahs else None)


def jump_at_the_end(mosque: Any, rows: list[Row]) -> str:
    """The most that a published beginning differs from the table's on its last day."""
    found = misses(mosque, rows[-1:])
    return f"{max(minutes for column, minutes in found if '_' not in column):g} min"


def whole_years(places: list[dict[str, Any]]) -> None:
    print("| Mosque | Begins | Iqamahs | Jump at the end | Curves | Rules | Processor time |")
    print("|---" * 7 + "|")
    following = []
    for place in places:
        first, *later = (rows_of(YEARS / year["file"]) for year in place["years"])
        start = process_time()
        mosque = mosque_after(place, first, "match_timetable", "--apply")
        seconds = process_time() - start
        counts = jump_at_the_end(mosque, first), len(mosque.curves), len(mosque.iqamah)
        show(place["name"], shares(mosque, first), *counts, f"{seconds:.1f} s")
        for rows in later:
            repeating = mosque_after(place, first, "import_timetable", "--repeat")
            following.append((place["name"], shares(mosque, rows), shares(repeating, rows)))
    print("\n| The following year | Begins | Iqamahs | Repeating: begins | Iqamahs |")
    print("|---" * 5 + "|")
    for line in following:
        show(*line)


def unseen_days(places: list[dict[str, Any]]) -> None:
    """Part of each year is adopted, and the rest judges it."""
    parts = {
        "All but every fourth week": lambda day: day.toordinal() // 7 % 4 > 0,
        "January to June": lambda day: day.month <= 6,
        "May": lambda day: day.month == 5,
    }
    print("| Adopted | Begins on the other days | Iqamahs |\n|---|---|---|")
    for title, taught in parts.items():
        found = []
        for place in places:
            rows = rows_of(YEARS / place["years"][0]["file"])
            given = [row for row in rows if taught(date.fromisoformat(row["date"]))]
            mosque = mosque_after(place, given, "match_timetable", "--apply")
            found.append(shares(mosque, [row for row in rows if row not in given]))
        show(title, Shares(*(mean(column) for column in zip(*found, strict=True))))


def mean(values: Iterable[float | None]) -> float:
    known = [value for value in values if value is not None]
    return sum(known) / len(known)


def show(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="only these mosques")
    parser.add_argument("--days", action="store_true", help="adopt part of each year instead")
    arguments = parser.parse_args()
    if not YEARS.is_dir():
        sys.exit("The mosques' years are other people's data, and ../shared/reference is absent.")
    places = json.loads((YEARS / "manifest.json").read_text())
    places = [place for place in places if place["name"] in (arguments.names or [place["name"]])]
    with TemporaryDirectory() as folder:
        os.environ.update(WAQT_DATA_DIR=folder, DATABASE_URL="", REDIS_URL="")
        os.environ["DJANGO_SETTINGS_MODULE"] = "waqt_site.settings"
        django.setup()
        from django.core.management import call_command

        call_command("migrate", verbosity=0)
        (unseen_days if arguments.days else whole_years)(places)


if __name__ == "__main__":
    main()
