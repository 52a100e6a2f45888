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
from timetables.edition import current_edition
from timetables.models import StoredYear
from timetables.tasks import keep_years_ready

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


@pytest.mark.parametrize(
    "other", [{"engine_version": 1}, {"engine_digest": "other"}, {"zone_version": 202001}]
)
def test_a_year_from_other_code_or_zone_data_is_not_served(mosque, monkeypatch, other):
    wrong = build_year(replace(plan_of(mosque), rules=()), 2027)
    with monkeypatch.context() as patch:
        patch.setattr(store, "current_edition", lambda: replace(current_edition(), **other))
        store.save_years([(mosque, wrong)])
    assert dhuhr(mosque) == "13:30"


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
