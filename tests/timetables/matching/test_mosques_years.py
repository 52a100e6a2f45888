"""Two real mosques that have two years running. `benchmarks.matching` measures all of them."""

import io
import json
import re

import pytest
from django.core.management import call_command

from benchmarks.matching import misses, rows_of, shares
from tests.reference import reference


@pytest.fixture
def adopted(make_mosque):
    def adopt(name):
        places = json.loads(reference("years", "manifest.json").read_text())
        [place] = [each for each in places if each["name"] == name]
        where = {key: place[key] for key in ("latitude", "longitude", "timezone")}
        mosque = make_mosque(
            **where, calculation={"method": "mwl", "madhab": "standard"}, iqamah=[]
        )
        paths, out = [reference("years", year["file"]) for year in place["years"]], io.StringIO()
        call_command("match_timetable", mosque.slug, paths[0], "--apply", stdout=out)
        mosque.refresh_from_db()
        own, following = (shares(mosque, rows_of(path)) for path in paths)
        assert min(own.begins, following.begins) >= 0.98
        assert own.iqamahs >= 0.9
        assert following.iqamahs >= 0.8
        return mosque, rows_of(paths[0]), out.getvalue()

    return adopt


def test_east_london_publishes_the_shares_that_are_stated_and_has_few_rules_for_asr(adopted):
    mosque, rows, said = adopted("east-london")
    published = list(misses(mosque, rows))
    stated = re.findall(r"(\w+) iqamah: ([\d.]+)% on the minute", said)
    assert len(stated) == 5
    for prayer, share in stated:
        right = [not minutes for name, minutes in published if name == f"{prayer.lower()}_iqamah"]
        assert float(share) == pytest.approx(100 * sum(right) / len(right), abs=0.1)
    assert sum(rule["prayer"] == "asr" for rule in mosque.iqamah) <= 2


def test_tralee_is_explained_in_words_that_fit_ireland(adopted):
    mosque, _, said = adopted("tralee")
    assert "Isha: 80 min after Maghrib" in said
    assert "Qura" not in said
    assert mosque.calculation["method"] in ("mwl", "custom")
