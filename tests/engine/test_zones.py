import copy
import pickle
from datetime import UTC, datetime

import numpy as np
import pytest

from engine.zones import get_zone, transitions, utc_offsets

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


def test_a_datetime_in_a_zone_can_be_copied_and_pickled():
    at = datetime(2027, 1, 1, tzinfo=get_zone("America/Vancouver"))
    assert copy.deepcopy(at).tzinfo is pickle.loads(pickle.dumps(at)).tzinfo is at.tzinfo
