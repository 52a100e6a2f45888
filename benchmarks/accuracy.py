"""The engine against JPL and adhan-js: python -m benchmarks.accuracy"""

from collections import defaultdict
from datetime import date

import numpy as np

from benchmarks.rivals import PLACES, YEAR, adhan_js
from benchmarks.scoring import sun_errors
from engine import Settings, calculate
from engine.terms import Madhab, SunModel
from scripts.fit_national.tables import COLUMNS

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
    ours = np.array([table[name] for name in COLUMNS])
    minutes = np.abs((ours - theirs[: len(COLUMNS)]) / 60).round()
    names = np.array(COLUMNS)[:, None, None]
    ramadan = settings.calendar.span(table.first, table.last)[1] == 9
    estimated = np.array([table.estimates(name) > 0 for name in COLUMNS])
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
    against_jpl()
    print()
    against_adhan()
