import csv
import json
from datetime import date

import pytest

from engine import Location, Settings
from mosques.plan import Plan
from tests.reference import REFERENCE, needs_reference
from timetables.imports import Options, read_table
from timetables.imports.options import Holds

pytestmark = needs_reference

FAULTS = {
    "wordpress-dpt-sample-two-digit-year.csv": "“18-02-29”: The date is missing or impossible",
    "wordpress-dpt-2020-isha-after-midnight.csv": "keep summer time all year",
    "kajang-jakim-esolat.csv": "2024-07-08, Fajr begins “7:26 pm”: This time is impossible",
    "tralee-month-date-columns.csv": "2026-10-25: The times are an hour out",
    "toronto-duplicate-header-sparse-iqamah.csv": "“Asr Athan”: Its times do not fit its heading",
    "siea-camelcase-hijri.csv": "2026-12-17, Asr begins “13:19”: This time is out of step",
    "siea-broken-missing-column.csv": "“maghribIqamah”: Its times do not fit its heading",
    "uk-iqamah-only-typos.csv": "“2025-07-19”: The date does not fit",
    "hawija-arabic-one-digit-minutes.csv": "Dhuhr begins “12:3”: This time is out of step",
}


def listed(folder):
    manifest = REFERENCE / folder / "manifest.json"
    files = json.loads(manifest.read_text(encoding="utf-8")) if manifest.exists() else []
    files = [about | year for about in files for year in about.get("years", [{}])]
    return [
        pytest.param(about | {"path": REFERENCE / folder / about["file"]}, id=about["file"])
        for about in files
    ]


def read(about):
    given = about.get("options", {})
    kinds = {"start": date.fromisoformat, "holds": Holds}
    options = Options(**{name: kinds.get(name, int)(value) for name, value in given.items()})
    place = Location(about["latitude"], about["longitude"], about["timezone"])
    files = [(about["file"], about["path"].read_bytes())]
    return read_table(files, Plan(place, Settings(method="mwl", madhab="standard")), options)


@pytest.mark.parametrize("about", listed("uploads") + listed("sheets"))
def test_a_real_file_gives_its_checks_and_a_faulty_one_its_warning(about):
    reading = read(about)
    assert reading.dates_read == about["days"]
    for check in about["checks"]:
        for group in ("begins", "iqamah"):
            assert check[group].items() <= reading.days[check["date"]].get(group, {}).items()
    if about["faulty"]:
        assert FAULTS.get(about["file"], ":") in "\n".join(map(str, reading.warnings))
    else:
        assert not any(warning.left_out for warning in reading.warnings)


@pytest.mark.parametrize("about", listed("official"))
def test_an_official_table_is_read_cell_for_cell(about):
    with about["path"].open(encoding="utf-8") as file:
        rows = {row.pop("date"): row for row in csv.DictReader(file)}
    expected = {
        day: {"begins": {name: clock for name, clock in row.items() if clock != "00:00"}}
        for day, row in rows.items()
    }
    assert read(about).days == expected


@pytest.mark.parametrize("about", listed("years"))
def test_a_mosques_year_is_read_cell_for_cell_but_for_slips_that_are_named(about):
    reading = read(about)
    named = [warning.dates for warning in reading.warnings if warning.left_out]
    assert sum((last - first).days + 1 for first, last in named) <= 3
    with about["path"].open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            day = date.fromisoformat(row.pop("date"))
            if not any(first <= day <= last for first, last in named):
                times = reading.days[day.isoformat()]
                iqamahs = {f"{name}_iqamah": at for name, at in times.get("iqamah", {}).items()}
                assert times["begins"] | iqamahs == {name: at for name, at in row.items() if at}


def test_jakims_hijri_dates_are_offered():
    (about,) = (each.values[0] for each in listed("uploads") if each.id.startswith("kajang"))
    reading = read(about)
    assert reading.hijri_months[1445, 9] == date(2024, 3, 12)
    assert reading.hijri_days_differing == 179
