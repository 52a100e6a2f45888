"""From files to days."""

import csv
from collections.abc import Sequence
from typing import Any

from mosques.plan import Plan
from timetables.build import BEGINS
from timetables.imports.reading import Options, Reading, Unreadable


def read_table(files: Sequence[tuple[str, bytes]], plan: Plan, options: Options) -> Reading:
    days: dict[str, Any] = {}
    for name, content in files:
        for row in csv.DictReader(content.decode("utf-8-sig", "replace").splitlines()):
            if "date" not in row:
                raise Unreadable(f"{name} has no column of dates.")
            day = days.setdefault(row["date"], {})
            for header, clock in row.items():
                time, _, group = header.partition("_")
                if time in BEGINS and clock:
                    day.setdefault(group or "begins", {})[time] = clock
    return Reading(days)
