from datetime import date, timedelta

import numpy as np
import pytest

from mosques.plan import plan_of
from timetables.build import Year, build_year
from timetables.store import read_stretch

TROMSO = {"latitude": 69.65, "longitude": 18.96, "timezone": "Europe/Oslo"}


@pytest.mark.parametrize("name", ["fajr", "sunrise", "iqamah_isha"])
def test_a_stretchs_arrays_and_days_agree_across_new_year(make_mosque, name):
    first = date(2027, 11, 20)
    stretch = read_stretch(make_mosque(**TROMSO), first, date(2028, 3, 1))
    assert [day.date for day in stretch.days] == [first + timedelta(n) for n in range(103)]
    times = [day.time(name) for day in stretch.days]
    instants = [time.at.timestamp() if time.at else np.nan for time in times]
    np.testing.assert_array_equal(stretch[name], instants)
    assert stretch.is_estimated(name).tolist() == [bool(time.estimate) for time in times]


@pytest.mark.parametrize("place", [{}, TROMSO])
def test_a_year_comes_out_of_its_stored_form_whole(make_mosque, place):
    mosque = make_mosque(
        **place,
        events=[{"title": "Tafsir", "after_prayer": "isha"}],
        own_times={"2028-12-31": {"begins": {"asr": "14:01"}, "cancelled": ["fajr"]}},
    )
    built = build_year(plan_of(mosque), 2028)
    stored = Year.unpack(2028, mosque.timezone, built.pack())
    for name in ("times", "notes", "hijri", "jumuah", "eid"):
        np.testing.assert_array_equal(getattr(stored, name), getattr(built, name))
    assert stored.days() == built.days()
