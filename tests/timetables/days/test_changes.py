from datetime import date, timedelta

import pytest

from engine.zones import get_zone
from timetables.days.changes import clock_change, iqamah_changes
from timetables.store import read_days


def changes(mosque, first=date(2027, 1, 1), last=date(2027, 12, 31)):
    found = iqamah_changes(read_days(mosque, first, last))
    return [f"{change.day.date:%m-%d}" for change in found]


@pytest.mark.parametrize("rule", [{"after": 20}, {"before_sunrise": 30}])
def test_an_iqamah_that_follows_the_sun_changes_only_with_the_clocks(make_mosque, rule):
    assert changes(make_mosque(iqamah=[{"prayer": "fajr", **rule}])) == ["03-28", "10-31"]


def test_a_fixed_iqamah_does_not_change_with_the_clocks(make_mosque):
    assert changes(make_mosque(iqamah=[{"prayer": "dhuhr", "at": "13:30"}])) == []


def test_a_held_iqamah_changes_when_its_period_does(make_mosque):
    rule = {"prayer": "isha", "after": 10, "hold": {"days": [1, 11, 21]}}
    found = changes(make_mosque(iqamah=[rule]), date(2027, 2, 2), date(2027, 3, 2))
    assert found == ["02-11", "02-21", "03-01"]


def test_a_dhuhr_that_jumuah_replaces_is_no_change(make_mosque):
    friday = {"prayer": "dhuhr", "at": "14:00", "when": {"weekdays": ["fri"]}}
    rules = [{"prayer": "dhuhr", "at": "13:30"}, friday]
    assert changes(make_mosque(iqamah=rules, jumuah=[{"khutbah": "13:15"}])) == []


@pytest.mark.parametrize(
    ("zone", "day", "minutes"),
    [
        ("Europe/London", date(2027, 3, 28), 60),
        ("Europe/London", date(2027, 3, 29), 0),
        ("Africa/Cairo", date(2023, 4, 28), 60),
        ("Australia/Lord_Howe", date(2027, 4, 4), -30),
    ],
)
def test_a_change_of_the_clocks_has_its_size(zone, day, minutes):
    assert clock_change(day, get_zone(zone)) == timedelta(minutes=minutes)
