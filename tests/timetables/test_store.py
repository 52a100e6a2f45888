import io
from dataclasses import replace
from datetime import UTC, date, datetime

import pytest
import time_machine
from django.core.management import call_command

from mosques.actions import change_mosque
from mosques.plan import plan_of
from timetables import store
from timetables.build import build_year
from timetables.models import StoredYear
from timetables.tasks import clear_unused, keep_years_ready

DAY = date(2027, 1, 5)
LATER_DHUHR = {"iqamah": [{"prayer": "dhuhr", "at": "13:45"}]}


@pytest.fixture(autouse=True)
def _today():
    with time_machine.travel(datetime(2027, 1, 5, 12, tzinfo=UTC)):
        yield


def dhuhr(mosque):
    return f"{store.read_days(mosque, DAY, DAY)[0].iqamah['dhuhr'].at:%H:%M}"


def stored():
    return list(StoredYear.objects.order_by("year").values_list("year", "revision"))


def test_a_reader_builds_what_is_missing_or_outdated(mosque):
    assert dhuhr(mosque) == "13:30"
    assert dhuhr(change_mosque(mosque, LATER_DHUHR, action="iqamah")) == "13:45"
    assert stored() == [(2027, 2)]


def test_a_change_readies_this_year_and_the_next(mosque, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        change_mosque(mosque, LATER_DHUHR, action="iqamah")
    assert stored() == [(2027, 2), (2028, 2)]


def test_an_older_build_never_overwrites_a_newer_one(mosque):
    slow = build_year(plan_of(mosque), 2027)
    changed = change_mosque(mosque, LATER_DHUHR, action="iqamah")
    store.refresh([mosque.pk])
    store.save_years([(mosque, slow)])
    assert stored() == [(2027, 2), (2028, 2)]
    assert dhuhr(changed) == "13:45"


def test_a_year_from_other_code_or_zone_data_is_neither_served_nor_in_the_way(mosque, monkeypatch):
    """Whichever is the newer: an older `tzdata` may have been installed again."""
    wrong = build_year(replace(plan_of(mosque), rules=()), 2027)
    with monkeypatch.context() as patch:
        patch.setattr(store, "builder_digest", lambda: "other")
        store.save_years([(mosque, wrong)])
    assert dhuhr(mosque) == "13:30"
    assert store.refresh([mosque.pk]) == 1
    assert store.outdated_mosque_ids() == []
    clear_unused()
    assert stored() == [(2027, 1), (2028, 1)]


@pytest.mark.parametrize(
    "edit",
    [
        {"notices": [{"text": "Open day"}]},
        {"phone": "020 7946 0123"},
        {"name": "West Street Mosque", "public": False, "display": {"theme": "plum"}},
    ],
)
def test_an_edit_that_moves_no_time_rebuilds_nothing(mosque, edit):
    store.refresh([mosque.pk])
    change_mosque(mosque, edit, action="test")
    assert store.refresh([mosque.pk]) == 0
    assert stored() == [(2027, 1), (2028, 1)]


@pytest.mark.parametrize(
    "edit",
    [
        {"latitude": 52},
        {"longitude": 1},
        {"timezone": "Europe/Paris"},
        {"reference_point": {"latitude": 52, "longitude": 0}},
        {"calculation": {"method": "isna", "madhab": "hanafi"}},
        {"jumuah": [{"khutbah": "13:00"}]},
        {"eid": [{"at": "08:00"}]},
        {"taraweeh": [{"after": 15}]},
        {"own_times": {"2027-01-05": {"iqamah": {"dhuhr": "13:45"}}}},
        {"tables": [{"days": {"2027-01-05": {"iqamah": {"dhuhr": "13:45"}}}}]},
    ],
    ids=lambda edit: next(iter(edit)),
)
def test_an_edit_of_the_plan_rebuilds_both_years(mosque, edit):
    store.refresh([mosque.pk])
    change_mosque(mosque, edit, action="test")
    assert store.refresh([mosque.pk]) == 2


def test_far_years_are_served_but_not_stored(mosque):
    assert len(store.read_days(mosque, date(2040, 1, 1), date(2040, 12, 31))) == 366
    assert stored() == []


def test_precompute_builds_only_what_is_outdated(mosque):
    for built in (2, 0):
        out = io.StringIO()
        call_command("precompute", verbosity=0, stdout=out)
        assert f"Years built: {built}." in out.getvalue()


def test_the_schedule_keeps_years_ready_and_drops_old_ones(mosque):
    store.save_years([(mosque, build_year(plan_of(mosque), 2020))])
    keep_years_ready()
    assert stored() == [(2027, 1), (2028, 1)]
