import json
from datetime import date

import pytest

from mosques.entry import check_entry
from mosques.models import Mosque
from mosques.plan import Plan
from timetables.review import check
from timetables.review.findings import Kind, Level
from waqt_site.demo import DEMO_FILE, add_demo

ENTRIES = json.loads(DEMO_FILE.read_bytes())


def test_the_examples_are_added_once_even_if_deleted(db):
    assert {"makkah", "karachi", "london", "jakarta", "new-york", "tromso"} <= {
        mosque.slug for mosque in add_demo()
    }
    Mosque.objects.all().delete()
    assert add_demo() == []
    assert not Mosque.objects.exists()


def test_a_site_with_a_mosque_gets_no_examples(mosque):
    assert add_demo() == []
    assert Mosque.objects.count() == 1


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry["slug"])
def test_an_example_says_that_it_is_one_and_draws_no_warning(entry):
    assert "Example" in entry["name"]
    plan = Plan.from_entry(check_entry(entry))
    findings = [found for year in range(2027, 2035) for found in check(plan, date(year, 1, 1))]
    # Times do jump where the polar rule takes over from the Sun, and the nights before are short.
    allowed = {Kind.JUMP, Kind.CLOSE_NIGHT} if entry["slug"] == "tromso" else set()
    assert {found.kind for found in findings if found.level is not Level.NOTE} <= allowed
