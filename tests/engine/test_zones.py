import copy
import pickle
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from engine.zones import elapsed, get_zone, local_times, transitions, unix_time, utc_offsets

SPRING, AUTUMN = (datetime(2027, *day, 1, tzinfo=UTC).timestamp() for day in ((3, 28), (10, 31)))


def test_transitions_are_found_to_the_second_with_both_ends_included():
    assert transitions("Europe/London", SPRING, AUTUMN) == [(SPRING, 3600), (AUTUMN, 0)]
    assert transitions("Europe/London", SPRING + 1, AUTUMN - 1) == []


def test_offsets_keep_the_shape_and_tolerate_nan():
    offsets = utc_offsets("Europe/London", np.array([[SPRING - 0.5, SPRING], [np.nan, AUTUMN]]))
    assert (offsets[0].tolist(), offsets[1, 1]) == ([0, 3600], 0)
    assert utc_offsets("Europe/London", np.array([np.nan])).shape == (1,)
    assert utc_offsets("Europe/London", np.array([])).shape == (0,)


@pytest.mark.parametrize(
    "name", ["Africa/Casablanca", "Asia/Gaza", "Australia/Lord_Howe", "America/Boa_Vista"]
)
def test_offsets_are_zoneinfos_over_the_whole_range(name):
    instants = np.linspace(-2.2e9, 7.3e9, 5000)
    zone = get_zone(name)
    expected = [datetime.fromtimestamp(at, zone).utcoffset().total_seconds() for at in instants]
    assert utc_offsets(name, instants).tolist() == expected


# By half an hour, at midnight, for Ramadan, and by a whole day in either direction.
ODD_CHANGES = [
    ("Europe/London", 2027),
    ("Australia/Lord_Howe", 2027),
    ("America/Santiago", 2027),
    ("Africa/Casablanca", 2024),
    ("Pacific/Apia", 2011),
    ("Pacific/Kwajalein", 1969),
]


def around_changes(name, year):
    first, last = (datetime(each, 1, 1, tzinfo=UTC).timestamp() for each in (year, year + 1))
    changes = [at for at, _ in transitions(name, first, last)]
    assert changes
    return [
        at + step + off for at in changes for step in range(-90000, 90001, 900) for off in (-1, 0)
    ]


@pytest.mark.parametrize(("name", "year"), ODD_CHANGES)
def test_local_times_are_the_standard_librarys_where_the_clocks_change(name, year):
    instants = around_changes(name, year)
    *found, missing = local_times(name, np.array([*instants, np.nan]))
    expected = [datetime.fromtimestamp(at, get_zone(name)) for at in instants]
    assert [(at.isoformat(), at.fold) for at in found] == [
        (at.isoformat(), at.fold) for at in expected
    ]
    assert missing is None


@pytest.mark.parametrize(("name", "year"), ODD_CHANGES)
def test_unix_time_and_elapsed_count_real_seconds_where_the_clocks_change(name, year):
    instants = around_changes(name, year)
    times = [datetime.fromtimestamp(at, get_zone(name)) for at in instants]
    assert [unix_time(at) for at in times] == instants
    assert [elapsed(times[0], at) for at in times] == [
        timedelta(seconds=at - instants[0]) for at in instants
    ]


def test_a_datetime_in_a_zone_can_be_copied_and_pickled():
    at = datetime(2027, 1, 1, tzinfo=get_zone("America/Vancouver"))
    assert copy.deepcopy(at).tzinfo is pickle.loads(pickle.dumps(at)).tzinfo is at.tzinfo
