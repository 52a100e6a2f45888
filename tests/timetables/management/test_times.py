"""`waqt times`. No test here may touch the database, and pytest-django sees to that."""

import csv
import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from engine.settings import FLAT_SETTINGS

ISTANBUL = "--latitude 41.0082 --longitude 28.9784 --timezone Europe/Istanbul --madhab standard"
TROMSO = "--latitude 69.6492 --longitude 18.9553 --timezone Europe/Oslo --madhab standard"


def times(line):
    out = StringIO()
    call_command("times", *line.split(), stdout=out)
    return out.getvalue()


def test_the_table_shows_diyanets_printed_day():
    header, row = times(f"{ISTANBUL} --method diyanet --from 2026-01-01").splitlines()
    assert " ".join(header.split()) == "Date Hijri Fajr Sunrise Dhuhr Asr Maghrib Isha"
    assert " ".join(row.split()) == "2026-01-01 1447-07-12 06:50 08:22 13:12 15:32 17:53 19:19"


def test_the_table_explains_its_marks():
    shown = times(f"{TROMSO} --method mwl --from 2027-05-16 --to 2027-05-20")
    assert shown.splitlines()[-3:] == [
        "* estimated: middle_of_night",
        "- undefined: polar_day",
        "> on the next date",
    ]


def test_csv_has_every_time_and_leaves_undefined_ones_empty():
    shown = times(f"{TROMSO} --method mwl --from 2026-01-10 --to 2026-01-19 --format csv")
    rows = list(csv.DictReader(shown.splitlines()))
    assert len(rows) == 10
    assert (rows[0]["sunrise"], rows[0]["estimated"]) == ("", "")
    assert (rows[-1]["maghrib"], rows[-1]["estimated"]) == ("13:07", "duha asr")


def test_json_is_what_the_api_answers(client):
    query = {
        "latitude": "-33.9",
        "longitude": "-70.6",
        "timezone": "America/Santiago",
        "method": "jafari",
        "madhab": "hanafi",
        "from": "2027-12-31",
        "to": "2028-01-01",
        "adjust_fajr": "-1.5",
        "rounding": "none",
    }
    flags = " ".join(f"--{name} {value}" for name, value in query.items())
    assert (
        json.loads(times(f"{flags} --format json"))
        == client.get("/api/v1/calculate/", query).json()
    )


def test_the_date_is_todays_at_the_place(time_machine):
    time_machine.move_to("2027-03-01 22:30 +0000")
    assert times(f"{ISTANBUL} --method mwl").splitlines()[1].startswith("2027-03-02")


@pytest.mark.parametrize("name", [setting.name for setting in FLAT_SETTINGS] + ["latitude", "to"])
def test_every_setting_is_a_flag_and_a_bad_value_names_it(name):
    flag = "--" + name.replace("_", "-")
    with pytest.raises(CommandError, match=f"^{flag}: "):
        times(f"{ISTANBUL} --method mwl {flag} nonsense")
