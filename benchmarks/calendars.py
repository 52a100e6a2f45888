"""The national Hijri calendars against published dates: python -m benchmarks.calendars [FILE]

FILE is a CSV of calendar, hijri_year, hijri_month and first_day. It is not part of the project.
"""

import csv
import sys
from collections import defaultdict
from collections.abc import Callable
from datetime import date
from pathlib import Path
from time import process_time

from engine import HijriCalendar, HijriDate
from engine.terms import HijriBasis

PUBLISHED = Path(__file__).absolute().parents[2] / "shared/reference/hijri/month-starts.csv"
WARM_ROUNDS = 2000


def days_out(path: Path, basis: str | None = None) -> dict[str, list[int]]:
    """For each calendar, our first days less the published ones. `basis` stands in for them all."""
    errors = defaultdict(list)
    with path.open(newline="") as file:
        for row in csv.DictReader(file):
            first = HijriDate(int(row["hijri_year"]), int(row["hijri_month"]), 1)
            ours = HijriCalendar(basis or row["calendar"]).to_gregorian(first)
            errors[row["calendar"]].append((ours - date.fromisoformat(row["first_day"])).days)
    return errors


def print_shares(path: Path) -> None:
    ours, saudi = days_out(path), days_out(path, HijriBasis.UMM_AL_QURA)
    print("| Calendar | Months | Right | Most days out | Umm al-Qura would be right |")
    print("|---|---|---|---|---|")
    rows = [(f"`{name}`", ours[name], saudi[name]) for name in sorted(ours)]
    rows.append(("All", *([n for each in by.values() for n in each] for by in (ours, saudi))))
    for name, errors, others in rows:
        right, otherwise = (each.count(0) / len(each) for each in (errors, others))
        worst = max(map(abs, errors))
        print(f"| {name} | {len(errors)} | {right:.0%} | {worst} | {otherwise:.0%} |")


def print_costs() -> None:
    """Run it first, while nothing is cached."""

    def year_of(basis: str) -> Callable[[], object]:
        return lambda: HijriCalendar(basis).span(date(2027, 1, 1), date(2027, 12, 31))

    national, plain = year_of(HijriBasis.TURKIYE), year_of(HijriBasis.UMM_AL_QURA)
    cold = _seconds(national, 1)
    plain()
    ratio = _seconds(national, WARM_ROUNDS) / _seconds(plain, WARM_ROUNDS)
    print(
        f"A year of `tr`: {cold * 1000:.0f} ms cold, then {ratio:.2f} times Umm al-Qura's cost.\n"
    )


def _seconds(work: Callable[[], object], rounds: int) -> float:
    before = process_time()
    for _ in range(rounds):
        work()
    return process_time() - before


if __name__ == "__main__":
    print_costs()
    print_shares(Path(sys.argv[1]) if sys.argv[1:] else PUBLISHED)
