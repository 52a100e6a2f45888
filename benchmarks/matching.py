"""What a match costs, beside building the same year: `python -m benchmarks.matching`."""

import os
import time
from datetime import date

import django

from engine import Location, Settings
from engine.iqamah import Rule

RULES = [
    {"prayer": "fajr", "before_sunrise": 40, "round_to": 15, "hold": {"weekday": "fri"}},
    {"prayer": "dhuhr", "at": "13:00"},
    {"prayer": "dhuhr", "at": "13:45", "when": {"summer_time": True}},
    {"prayer": "asr", "after": 10, "round_to": 15, "hold": {"days": [1, 11, 21]}},
    {"prayer": "maghrib", "after": 5},
    {"prayer": "isha", "after": 10, "round_to": 15, "earliest": "19:30"},
]
CASES = {
    "Karachi": (Location(24.8607, 67.0011, "Asia/Karachi"), {"method": "karachi"}),
    "London": (Location(51.5074, -0.1278, "Europe/London"), {"method": "moonsighting"}),
    "Umeå": (Location(63.8258, 20.263, "Europe/Stockholm"), {"method": "diyanet_europe"}),
}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "waqt_site.settings")
    django.setup()
    from mosques.plan import Plan
    from timetables.build import MAIN_BEGINS, build_days
    from timetables.matching import match_table

    print("| A year's table for | Match | Times the cost of building and reading that year |")
    print("|---|---|---|")
    for name, (place, calculation) in CASES.items():
        settings = Settings(madhab="hanafi", adjustments={"maghrib": 2}, **calculation)
        truth = Plan(place, settings, tuple(map(Rule.from_dict, RULES)))
        building = []
        for _ in range(5):
            start = time.process_time()
            days = build_days(truth, date(2027, 1, 1), date(2027, 12, 31))
            building.append(time.process_time() - start)
        table = {
            str(day.date): {
                "begins": {key: f"{day.begins[key].at:%H:%M}" for key in MAIN_BEGINS},
                "iqamah": {key: f"{iqamah.at:%H:%M}" for key, iqamah in day.iqamah.items()},
            }
            for day in days
        }
        start = time.perf_counter()
        match = match_table(Plan(place, Settings(method="mwl", madhab="standard")), place, table)
        seconds = time.perf_counter() - start
        assert match.fits_wholly
        print(f"| {name} | {seconds:.1f} s | {seconds / min(building):.0f} |")


if __name__ == "__main__":
    main()
