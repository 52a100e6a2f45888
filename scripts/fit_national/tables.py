"""The authorities' printed tables. They are other people's data, and lie beside the project."""

import csv
import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np

from engine import Location, Settings, calculate
from engine.recipe import Method
from engine.terms import DAY, Flags, Floats, day_number
from engine.zones import utc_offsets
from mosques.places import city_around
from mosques.places.customs import customary_calendar
from mosques.places.localities import height_at

REFERENCE = Path(__file__).absolute().parents[3] / "shared" / "reference"
COLUMNS = ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")


@dataclass(frozen=True, eq=False)
class PrintedTable:
    name: str
    place: Location
    madhab: str
    days: np.ndarray  # from 1970
    minutes: Floats  # since 1970, with a row for each column and a column for each day

    @cached_property
    def calculation(self) -> dict[str, Any]:
        """What a fit takes as given: the Asr, the town's height and the country's calendar."""
        point = self.place.latitude, self.place.longitude
        return {
            "madhab": self.madhab,
            "height_above_sea": height_at(*point),
            "hijri_calendar": customary_calendar(city_around(*point).country),
        }

    def only(self, days: Flags) -> Self:
        return replace(self, days=self.days[days], minutes=self.minutes[:, days])

    def errors(self, settings: Settings) -> Floats:
        """Our minutes less the printed ones. A time that we lack is infinitely wrong."""
        first, last = (date(1970, 1, 1) + timedelta(int(day)) for day in self.days[[0, -1]])
        table = calculate([self.place], first, last, settings)
        ours = np.array([table[name][0, self.days - self.days[0]] for name in COLUMNS]) / 60
        return np.nan_to_num(ours - self.minutes, nan=np.inf)


@cache
def read_tables(reference: Path = REFERENCE) -> list[PrintedTable]:
    return [
        _read(reference / folder, entry)
        for folder in ("national", "official")
        for entry in json.loads((reference / folder / "manifest.json").read_bytes())
    ]


def named(tables: Iterable[PrintedTable], starts: Iterable[str]) -> list[PrintedTable]:
    return [table for table in tables if table.name.startswith(tuple(starts))]


def settings_with(recipe: Method, **given: Any) -> Settings:
    """Settings that follow a recipe which the engine does not hold, such as one being fitted."""
    settings = Settings(**{"madhab": "standard", **given, "method": recipe.id, "zone": None})
    vars(settings).pop("resolved", None)
    vars(settings)["recipe"] = recipe
    return settings


def _read(folder: Path, entry: dict[str, Any]) -> PrintedTable:
    text = (folder / entry["file"]).read_text(encoding="utf-8")
    rows = sorted(csv.DictReader(text.splitlines()), key=lambda row: row["date"])
    place = Location(entry["latitude"], entry["longitude"], entry["timezone"])
    days = np.array([day_number(date.fromisoformat(row["date"])) for row in rows])
    clock = np.array([[_minutes(row[name]) for row in rows] for name in COLUMNS], float)
    sound = clock[1] > 0  # one source has 00:00 for a sunrise that it lost
    clock[0, clock[0] > clock[2]] -= DAY / 60  # a Fajr before midnight
    clock[-1, clock[-1] < clock[2]] += DAY / 60  # an Isha after it
    noon = (days + 0.5 - place.longitude / 360) * DAY
    minutes = clock + (days * DAY - utc_offsets(place.timezone, noon)) / 60
    name = entry["file"].removesuffix(".csv")
    return PrintedTable(name, place, entry["madhab"], days, minutes).only(sound)


def _minutes(clock: str) -> int:
    hours, minutes = clock.split(":")
    return int(hours) * 60 + int(minutes)
