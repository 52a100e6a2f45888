"""Other people's tables: the odd months teach, and the even months judge."""

import csv
import io
import json
from datetime import date, datetime

import pytest
from django.core.management import call_command

from mosques.models import Mosque
from mosques.plan import draft_plan, plan_of
from tests.reference import REFERENCE, reference
from timetables.build import build_days

AUTHORITIES = ("diyanet", "egypt", "kemenag", "ummalqura", "jakim")
MANIFEST = REFERENCE / "official" / "manifest.json"
TABLES = {t["file"]: t for t in json.loads(MANIFEST.read_text())} if MANIFEST.exists() else {}


def matched(make_mosque, table, path):
    place = {key: table[key] for key in ("latitude", "longitude", "timezone")}
    make_mosque(**place, calculation={"method": "mwl", "madhab": "standard"}, iqamah=[])
    call_command("match_timetable", "east-street", path, "--apply", stdout=io.StringIO())
    return Mosque.objects.get()


@pytest.mark.parametrize("name", [n for n in TABLES if n.startswith(AUTHORITIES)] or ["absent"])
def test_the_odd_months_of_an_official_table_give_the_even_ones(name, make_mosque, tmp_path):
    header, *lines = reference("official", name).read_text().splitlines()
    odd = [line for line in lines if int(line[5:7]) % 2]
    even = list(csv.DictReader([header, *(line for line in lines if line not in odd)]))
    (tmp_path / "odd.csv").write_text("\n".join([header, *odd]))
    plan = plan_of(matched(make_mosque, TABLES[name], tmp_path / "odd.csv"))

    first, last = (date.fromisoformat(row["date"]) for row in (even[0], even[-1]))
    days = {str(day.date): day for day in build_days(plan, first, last)}
    misses = []
    for row in even:
        for prayer, time in days[row.pop("date")].begins.items():
            if clock := row.get(prayer):
                minutes = int(clock[:2]) * 60 + int(clock[3:])
                misses.append(abs(time.at.hour * 60 + time.at.minute - minutes))
    assert misses.count(0) / len(misses) >= (0.8 if name.startswith("jakim") else 0.9)
    assert sum(miss <= 1 for miss in misses) / len(misses) >= 0.99


def test_rules_alone_give_san_ramons_fajr_and_asr_on_its_own_begins_times(make_mosque):
    path = reference("uploads", "san-ramon-two-header-rows.csv")
    place = {"latitude": 37.78, "longitude": -121.98, "timezone": "America/Los_Angeles"}
    mosque = matched(make_mosque, place, path)

    def clock(text):
        return f"{datetime.strptime(text, '%I:%M %p'):%H:%M}"

    rows = {
        str(datetime.strptime(row[0], "%B %d, %Y").date()): row
        for row in csv.reader(path.read_text().splitlines())
        if row and row[0].endswith("2025")
    }
    begins = {
        day: {"begins": {"fajr": clock(row[2]), "sunrise": clock(row[4]), "asr": clock(row[8])}}
        for day, row in rows.items()
    }
    plan = draft_plan(mosque, {"tables": [{"days": begins}]})
    days = build_days(plan, date(2025, 6, 1), date(2025, 12, 31))
    for prayer, column in (("fajr", 3), ("asr", 9)):
        right = [f"{d.iqamah[prayer].at:%H:%M}" == clock(rows[str(d.date)][column]) for d in days]
        assert sum(right) / len(right) >= 0.85
        assert sum(rule.prayer == prayer for rule in plan.rules) <= 3
