"""The engine's errors against JPL's ephemeris, for the accuracy benchmark and the tests."""

import csv
from datetime import date
from itertools import groupby
from pathlib import Path

import numpy as np

from engine import Location, Settings, calculate
from engine.terms import Floats

SUN_CSV = Path(__file__).parents[1] / "tests" / "engine" / "sun.csv"

_SUN_COLUMNS = {
    "noon": ("dhuhr", "standard"),
    "dawn_18": ("fajr", "standard"),
    "sunrise": ("sunrise", "standard"),
    "asr_1": ("asr", "standard"),
    "asr_2": ("asr", "hanafi"),
    "sunset": ("sunset", "standard"),
    "dusk_17": ("isha", "standard"),
}


def read_rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def sun_errors(sun_model: str) -> Floats:
    """Seconds from JPL's DE421 in each scored cell; infinite if only one side has an event."""
    errors = []
    for _, group in groupby(read_rows(SUN_CSV), key=lambda row: row["place"]):
        rows = list(group)
        place = Location(
            float(rows[0]["latitude"]), float(rows[0]["longitude"]), rows[0]["timezone"]
        )
        days = [date.fromisoformat(row["date"]) for row in rows]
        bare = {"rounding": "none", "high_latitude_rule": "none", "sun_model": sun_model}
        for column, (name, madhab) in _SUN_COLUMNS.items():
            settings = Settings(
                method="custom", madhab=madhab, fajr_angle=18, isha_angle=17, **bare
            )
            times = calculate([place], min(days), max(days), settings)[name][0]
            for day, row in zip(days, rows, strict=True):
                ours = times[(day - min(days)).days]
                if row[column] == "none":
                    errors.append(0 if np.isnan(ours) else np.inf)
                elif row[column] != "grazing":
                    errors.append(np.inf if np.isnan(ours) else ours - float(row[column]))
    return np.array(errors)
