"""The engine's errors against independent tables, for the accuracy benchmark and the tests."""

import csv
import json
from datetime import date
from itertools import groupby
from pathlib import Path

import numpy as np

from engine import Location, Settings, calculate
from engine.terms import DAY, Floats
from engine.zones import utc_offsets

SUN_CSV = Path(__file__).parents[1] / "tests" / "engine" / "sun.csv"
PRINTED = ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")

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


def official_tables(folder: Path) -> dict[str, dict]:
    """The manifest's entries that name a method, by file."""
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    return {entry["file"]: entry for entry in manifest if entry["method"]}


def official_errors(folder: Path, entry: dict) -> Floats:
    """Our minute less the printed one, with a row for each time and a column for each date."""
    rows = read_rows(folder / entry["file"])
    overrides: dict[str, object] = {}
    if entry["method"] == "kemenag":
        overrides["adjustments"] = {"dhuhr": -1}  # the tables date from when its margin was 2
    if "bandung" in entry["file"]:
        overrides["horizon_angle"] = 2  # as Kemenag sets for highland towns
    settings = Settings(method=entry["method"], madhab=entry["madhab"], **overrides)
    place = Location(entry["latitude"], entry["longitude"], entry["timezone"])
    days = [date.fromisoformat(row["date"]) for row in rows]
    table = calculate([place], min(days), max(days), settings)
    columns = [(day - min(days)).days for day in days]
    instants = np.array([table[name][0, columns] for name in PRINTED])
    ours = (instants + utc_offsets(place.timezone, instants)) % DAY / 60
    printed = np.array([[_minutes(row[name]) for row in rows] for name in PRINTED])
    errors = (ours - printed + 720) % 1440 - 720
    return errors[:, _sound(printed)]


def _minutes(clock: str) -> int:
    hours, minutes = clock.split(":")
    return int(hours) * 60 + int(minutes)


def _sound(printed: Floats) -> Floats:
    """The rows without a misprint, which shows as a sunrise before Fajr."""
    return printed[1] > printed[0]
