from datetime import UTC, datetime
from io import StringIO

import pytest
import time_machine
from django.core.management import call_command

from tests.editing import change, text_of

OVERVIEW, WARNINGS = "/manage/m/east-street/", "/manage/m/east-street/warnings/"
EARLY = "Jumu’ah is before Dhuhr."


@pytest.fixture
def mosque(make_mosque):
    calculation = {"method": "moonsighting", "madhab": "standard"}
    return make_mosque(calculation=calculation, iqamah=[], jumuah=[{"khutbah": "11:30"}])


def standing(client):
    context = client.get(OVERVIEW).context
    return {each.finding.text: each.key for each in context["findings"] + context["more_findings"]}


@pytest.fixture
def accepted(volunteer):
    key = standing(volunteer)[EARLY]
    volunteer.post(WARNINGS, {"accept": key})
    return key


def test_an_accepted_warning_is_put_aside_until_it_is_asked_for(volunteer, accepted):
    page = text_of(volunteer.get(OVERVIEW))
    assert "Nothing needs your attention" in page
    assert f"Accepted warnings (1) {EARLY}" in page
    call_command("check_timetable", stdout=(printed := StringIO()))
    assert f"accepted: {EARLY}" in printed.getvalue()

    volunteer.post(WARNINGS, {"show": accepted})

    assert EARLY in standing(volunteer)


def test_it_stays_through_other_changes_and_as_time_passes(volunteer, accepted, mosque, editor):
    change(mosque, iqamah=[{"prayer": "asr", "after": 10}])
    with time_machine.travel(datetime(2027, 9, 1, tzinfo=UTC)):
        volunteer.force_login(editor)
        assert EARLY not in standing(volunteer)


def test_it_returns_when_its_times_change(volunteer, accepted, mosque):
    change(mosque, jumuah=[{"khutbah": "11:00"}])
    assert EARLY in standing(volunteer)


def test_what_has_changed_since_the_page_opened_is_not_accepted(volunteer, mosque):
    key = standing(volunteer)[EARLY]
    change(mosque, jumuah=[{"khutbah": "11:00"}])
    assert "Look again" in volunteer.post(WARNINGS, {"accept": key}, follow=True).text
    assert EARLY in standing(volunteer)
