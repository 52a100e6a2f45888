"""The engine's speed beside adhan-js and adhanpy: python -m benchmarks.speed

The contestants take turns and each keeps its best processor time, so that other work on the
machine tells little.
"""

import os
import platform
import subprocess
import sys
import tracemalloc
from collections.abc import Callable
from datetime import date, datetime, timedelta
from importlib.metadata import version
from tempfile import TemporaryDirectory
from time import process_time
from timeit import repeat

from adhanpy.calculation import CalculationMethod
from adhanpy.PrayerTimes import PrayerTimes

from benchmarks.rivals import ADHAN_VERSION, HERE, PLACES, YEAR, adhan_js
from engine import TIMES, Location, Settings, calculate

FIRST, LAST = date(YEAR, 1, 1), date(YEAR, 12, 31)
SETTINGS = Settings(method="mwl", madhab="standard")
ROUNDS = 7

COLD_START = f"""
import datetime, time
started = time.thread_time()
from engine import Location, Settings, calculate
imported = time.thread_time()
day = datetime.date({YEAR}, 6, 1)
london = Location(51.5074, -0.1278, "Europe/London")
calculate([london], day, day, Settings(method="mwl", madhab="standard"))
print(imported - started, time.thread_time() - imported)
"""


def best(work: Callable[[], object], runs: int) -> float:
    return min(repeat(work, timer=process_time, number=1, repeat=runs))


def year_at(places: list[Location]) -> Callable[[], object]:
    return lambda: calculate(places, FIRST, LAST, SETTINGS)


def adhanpy_year() -> None:
    for place in PLACES.values():
        for day in range(365):
            noon = datetime(YEAR, 1, 1, 12) + timedelta(day)
            PrayerTimes(
                (place.latitude, place.longitude), noon, CalculationMethod.MUSLIM_WORLD_LEAGUE
            )


def race() -> None:
    with adhan_js() as adhan:
        rounds = [
            (
                best(year_at(list(PLACES.values())), 30),
                adhan("MuslimWorldLeague")["seconds"],
                adhan("MuslimWorldLeague", with_night=True)["seconds"],
                best(adhanpy_year, 1),
            )
            for _ in range(ROUNDS)
        ]
    ours, six, eleven, python = (min(times) for times in zip(*rounds, strict=True))
    print(f"| {len(PLACES)} places × 365 days | Times a day | Milliseconds | Waqt is faster by |")
    print("|---|---|---|---|")
    print(f"| Waqt | {len(TIMES)} | {ours * 1e3:.2f} | |")
    for name, count, seconds in (
        (f"adhan-js {ADHAN_VERSION}", 6, six),
        (f"adhan-js {ADHAN_VERSION}, with its Sunnah times", 11, eleven),
        (f"adhanpy {version('adhanpy')}", 6, python),
    ):
        print(f"| {name} | {count} | {seconds * 1e3:.0f} | {seconds / ours:.0f}× |")


def growth() -> None:
    crowds = {count: list(PLACES.values()) * (count // len(PLACES)) for count in (200, 2000)}
    rounds = [{count: best(year_at(crowds[count]), 1) for count in crowds} for _ in range(ROUNDS)]
    print("| Places, for a year | Nanoseconds a place and day | Peak memory ÷ result |")
    print("|---|---|---|")
    for count, places in crowds.items():
        seconds = min(times[count] for times in rounds)
        tracemalloc.start()
        table = calculate(places, FIRST, LAST, SETTINGS)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        result = sum(table[name].nbytes for name in TIMES)
        print(f"| {count:,} | {seconds / count / 365 * 1e9:.0f} | {peak / result:.2f} |")


def small_calls() -> None:
    london = [PLACES["London"]]
    command = [sys.executable, "-c", COLD_START]
    with TemporaryDirectory() as bytecode:  # as after an install, whatever this checkout has
        env = os.environ | {"PYTHONPYCACHEPREFIX": bytecode, "PYTHONDONTWRITEBYTECODE": ""}
        starts = [
            subprocess.check_output(command, cwd=HERE.parent, env=env).split()
            for _ in range(ROUNDS)
        ]
    importing, first_call = (min(map(float, times)) for times in zip(*starts, strict=True))
    print("| London | Milliseconds |\n|---|---|")
    for name, seconds in (
        ("A year", best(year_at(london), 300)),
        ("A day", best(lambda: calculate(london, FIRST, FIRST, SETTINGS), 300)),
        ("Cold start: importing, NumPy included", importing),
        ("Cold start: the first call, which makes a year of the Sun's table", first_call),
    ):
        print(f"| {name} | {seconds * 1e3:.{2 if seconds < 0.01 else 0}f} |")


if __name__ == "__main__":
    print(f"Python {platform.python_version()}, NumPy {version('numpy')}, {platform.machine()}")
    for table in (race, growth, small_calls):
        print()
        table()
