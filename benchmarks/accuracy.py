"""The engine against JPL, official tables and adhan-js: python -m benchmarks.accuracy [FOLDER]

FOLDER holds the official tables and their manifest.json. They are not part of the project.
"""

import sys
from collections import defaultdict
from datetime import date
from pathlib import Path

import numpy as np

from benchmarks.rivals import HERE, PLACES, YEAR, adhan_js
from benchmarks.scoring import PRINTED, official_errors, official_tables, sun_errors
from engine import Settings, calculate
from engine.terms import Madhab, SunModel

ADHAN_METHODS = {
    "mwl": "MuslimWorldLeague",
    "karachi": "Karachi",
    "isna": "NorthAmerica",
    "egyptian": "Egyptian",
    "umm_al_qura": "UmmAlQura",
    "qatar": "Qatar",
    "kuwait": "Kuwait",
    "dubai": "Dubai",
    "turkey": "Turkey",
    "singapore": "Singapore",
    "moonsighting": "MoonsightingCommittee",
    "tehran": "Tehran",
}


def against_jpl() -> None:
    print("| Sun model | Cells | Median error, s | Largest, s |\n|---|---|---|---|")
    for model in SunModel:
        errors = np.abs(sun_errors(model))
        print(f"| `{model}` | {len(errors):,} | {np.median(errors):.2f} | {errors.max():.2f} |")


def against_official_tables(folder: Path) -> None:
    if not folder.is_dir():
        print(f"No official tables in {folder}.")
        return
    print("| Table | Method | On the printed minute | Within a minute |\n|---|---|---|---|")
    for file, entry in official_tables(folder).items():
        errors = np.abs(official_errors(folder, entry))
        exact, near = np.mean(errors == 0), np.mean(errors <= 1)
        print(f"| {file.removesuffix('.csv')} | `{entry['method']}` | {exact:.1%} | {near:.1%} |")


def against_adhan() -> None:
    """Each difference of over a minute is put down to the first cause that fits it."""
    causes = defaultdict(list)
    with adhan_js() as adhan:
        for method, their_name in ADHAN_METHODS.items():
            for madhab in Madhab:
                rows = np.array(adhan(their_name, madhab, with_rows=True)["rows"], dtype=float)
                theirs = rows.T.reshape(-1, len(PLACES), 365) / 1000
                for cause, minutes in _differences(Settings(method=method, madhab=madhab), theirs):
                    causes[cause].extend(minutes)
    total = sum(map(len, causes.values()))
    print(f"| Of {total:,} times | Count | Share | Largest, minutes |\n|---|---|---|---|")
    for cause, minutes in causes.items():
        share, largest = len(minutes) / total, max(minutes, default=0)
        print(f"| {cause} | {len(minutes):,} | {share:.2%} | {largest:.0f} |")


def _differences(settings: Settings, theirs: np.ndarray) -> list[tuple[str, list[float]]]:
    table = calculate(PLACES.values(), date(YEAR, 1, 1), date(YEAR, 12, 31), settings)
    ours = np.array([table[name] for name in PRINTED])
    minutes = np.abs((ours - theirs[: len(PRINTED)]) / 60).round()
    names = np.array(PRINTED)[:, None, None]
    ramadan = settings.calendar.span(table.first, table.last)[1] == 9
    estimated = np.array([table.estimates(name) > 0 for name in PRINTED])
    within_a_week = np.any([np.roll(estimated, days, axis=2) for days in range(-7, 8)], axis=0)
    tests = {
        "The same minute": minutes == 0,
        "One minute apart": minutes == 1,
        "Asr": names == "asr",
        "Isha in Ramadan": (names == "isha") & ramadan & (settings.method == "umm_al_qura"),
        "Estimated Fajr": (names == "fajr") & estimated,
        "Twilight within a week of failing": within_a_week,
        "Unexplained": np.array(True),
    }
    first_fit = np.argmax(np.broadcast_arrays(*tests.values()), axis=0)
    return [(cause, minutes[first_fit == index].tolist()) for index, cause in enumerate(tests)]


if __name__ == "__main__":
    beside_project = HERE.parents[1] / "shared" / "reference" / "official"
    against_jpl()
    print()
    against_official_tables(Path(sys.argv[1]) if sys.argv[1:] else beside_project)
    print()
    against_adhan()
