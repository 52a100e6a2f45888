"""What set-up suggests, against the authorities' tables: python -m benchmarks.national [FOLDER]

FOLDER holds national/ and official/ with their manifests. They are not part of the project.
"""

import os
import sys
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from time import process_time

import django

from benchmarks.hosting import print_table
from engine import Location, Settings
from engine.terms import PRAYERS
from mosques.places import suggest
from scripts.fit_national.measuring import Comparison, LeftOut, Score, comparisons
from scripts.fit_national.tables import REFERENCE, read_tables

ROUNDS, YEAR = 40, 2027
TOWNS = {"Kuala Lumpur": (3.14, 101.69), "Sibu": (2.3, 111.82), "Malé": (4.17, 73.51)}


def by_authority(compared: Sequence[Comparison]) -> None:
    groups = defaultdict(list)
    for each in sorted(compared, key=lambda each: (each.method.approximate, each.method.id)):
        groups[each.method.id].append(each)
    rows = [[f"`{method}`", *_figures(own), _how(own)] for method, own in groups.items()]
    headings = ["Tables", "On the minute", "Within one", "Unsafe days", "On the minute, left out"]
    print_table(["Method", *headings, "What is left out"], rows)
    formula = [each for each in compared if not each.method.approximate]
    totals = {
        "All that follow a formula": formula,
        **{
            f"Of those, {label}": [each for each in formula if each.left_out in kinds]
            for label, kinds in {
                "with the town left out": {LeftOut.TOWN},
                "with the year left out": {LeftOut.YEAR},
                "with alternate months left out": {LeftOut.MONTHS},
                "with nothing fitted": {LeftOut.NOT_FITTED},
            }.items()
        },
        "All": compared,
    }
    rows = [
        [label, *_figures(own), f"{Score.total(each.held_out for each in own).unsafe:.2%}"]
        for label, own in totals.items()
    ]
    print_table(["", *headings, "Unsafe days, left out"], rows)


def _figures(compared: Sequence[Comparison]) -> list[str]:
    shipped = Score.total(each.shipped for each in compared)
    held_out = Score.total(each.held_out for each in compared)
    shares = f"{shipped.exact:.1%}", f"{shipped.near:.2%}", f"{shipped.unsafe:.2%}"
    return [str(shipped.tables), *shares, f"{held_out.exact:.1%}"]


def _how(compared: Sequence[Comparison]) -> str:
    kinds = {each.left_out for each in compared}
    return ", ".join(kind for kind in LeftOut if kind in kinds).capitalize()


def cost() -> None:
    """The contestants take turns, and each keeps its best processor time."""
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "waqt_site.settings")
    django.setup()
    from engine.iqamah import Rule
    from mosques.plan import Plan
    from timetables.build import build_year

    rules = tuple(Rule.from_dict({"prayer": prayer, "after": 10}) for prayer in PRAYERS)
    rows = []
    for town, point in TOWNS.items():
        found = suggest(*point)
        plans = [
            Plan(Location(*point, found.timezone), Settings.from_dict(calculation), rules)
            for calculation in ({"method": "mwl", "madhab": "standard"}, found.calculation)
        ]
        best = [float("inf")] * len(plans)
        for _ in range(ROUNDS):
            for index, plan in enumerate(plans):
                before = process_time()
                build_year(plan, YEAR)
                best[index] = min(best[index], 1000 * (process_time() - before))
        plain, national = best
        rows.append([town, f"{plain:.2f}", f"{national:.2f}", f"{national / plain:.2f}×"])
    print_table(["Building a mosque’s year", "With `mwl`, ms", "As suggested, ms", "Ratio"], rows)


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else REFERENCE
    if folder.is_dir():
        by_authority(comparisons(read_tables(folder)))
    else:
        print(f"No tables in {folder}.")
    cost()
