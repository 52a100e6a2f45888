from datetime import date, datetime

import numpy as np
import pytest

from timetables.days.disliked import disliked_spans
from timetables.store import read_stretch


def spans_on(mosque, day):
    spans = disliked_spans(mosque.location, read_stretch(mosque, day, day))
    return {
        name: [f"{datetime.fromtimestamp(at, mosque.zone):%H:%M}" for at in span[:, 0]]
        for name, span in spans.items()
        if not np.isnan(span).all()
    }


@pytest.mark.parametrize(
    ("dhuhr", "zawal"),
    [("11:47", ["11:39", "11:47"]), ("13:00", ["11:39", "11:49"]), ("11:42", ["11:37", "11:42"])],
)
def test_zawal_follows_the_sun_and_never_runs_into_dhuhr(make_mosque, dhuhr, zawal):
    # On 3 November the Sun is 16 min 27 s ahead of the clock, so due south of London at 11:44.
    mosque = make_mosque(own_times={"2027-11-03": {"begins": {"dhuhr": dhuhr}}})
    assert spans_on(mosque, date(2027, 11, 3))["zawal"] == zawal


def test_a_late_duha_does_not_make_the_whole_morning_disliked(make_mosque):
    mosque = make_mosque(
        calculation={"method": "mwl", "madhab": "standard", "duha_minutes": 120},
        own_times={"2027-11-03": {"begins": {"sunrise": "06:55"}}},
    )
    assert spans_on(mosque, date(2027, 11, 3))["sunrise"] == ["06:55", "07:40"]


def test_under_the_midnight_sun_there_is_only_zawal(make_mosque):
    mosque = make_mosque(latitude=78.22, longitude=15.65, timezone="Europe/Oslo")
    assert list(spans_on(mosque, date(2027, 6, 21))) == ["zawal"]
