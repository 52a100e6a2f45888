"""One change is taken back, and those after it stay."""

import pytest

from mosques.actions import undo_revision
from mosques.entry import entry_of
from mosques.undoing import ChangedSince
from tests.editing import change, saved, without_ids
from tests.examples import LONDON

FAJR, DHUHR, ASR, MAGHRIB, ISHA = LONDON["iqamah"]
DAY = "2027-03-05"


def table(name, at):
    return {"name": name, "days": {DAY: {"iqamah": {"dhuhr": at}}}}


def test_the_latest_change_is_undone_exactly_and_so_is_the_undoing(mosque):
    changed = change(mosque, city="Leeds", iqamah=[ISHA], tables=[table("a", "13:00")])
    assert entry_of(undo_revision(mosque, 2)) == entry_of(mosque)
    assert entry_of(undo_revision(mosque, 3)) == entry_of(changed)


@pytest.mark.parametrize(
    ("field", "first", "second", "expected"),
    [
        (
            "iqamah",
            [FAJR, DHUHR | {"at": "13:45"}, ASR, MAGHRIB, ISHA],
            [DHUHR | {"at": "13:45"}, ASR, MAGHRIB, ISHA],
            [DHUHR, ASR, MAGHRIB, ISHA],
        ),
        ("iqamah", [FAJR, DHUHR, MAGHRIB, ISHA], [FAJR, DHUHR, ISHA], [FAJR, DHUHR, ASR, ISHA]),
        ("iqamah", [DHUHR, FAJR, ASR, MAGHRIB, ISHA], [DHUHR, FAJR, ASR], [FAJR, DHUHR, ASR]),
        ("notices", [{"text": "A"}], [{"text": "A"}, {"text": "A"}], [{"text": "A"}]),
        (
            "tables",
            [table("a", "13:00")],
            [table("a", "13:00"), table("b", "14:00")],
            [table("b", "14:00")],
        ),
        (
            "calculation",
            {"method": "isna", "madhab": "hanafi"},
            {"method": "isna", "madhab": "standard"},
            {"method": "mwl", "madhab": "standard"},
        ),
        (
            "own_times",
            {DAY: {"iqamah": {"isha": "20:00"}, "cancelled": ["fajr"]}},
            {DAY: {"iqamah": {"isha": "20:00", "asr": "16:30"}, "cancelled": ["fajr", "jumuah"]}},
            {DAY: {"iqamah": {"asr": "16:30"}, "cancelled": ["jumuah"]}},
        ),
    ],
    ids=["edit", "removal", "move", "twins", "table", "setting", "typed"],
)
def test_an_earlier_change_is_undone_alone(mosque, field, first, second, expected):
    change(mosque, **{field: first})
    change(mosque, **{field: second}, city="Leeds")
    undo_revision(mosque, 2)
    assert (saved(mosque, field), mosque.city) == (expected, "Leeds")


@pytest.mark.parametrize(
    ("field", "first", "second"),
    [
        ("city", "Leeds", "York"),
        ("notices", [{"text": "A"}], [{"text": "B"}]),
        ("iqamah", [FAJR, DHUHR | {"at": "13:45"}, ASR, MAGHRIB, ISHA], [FAJR]),
        ("own_times", {DAY: {"iqamah": {"isha": "20:00"}}}, {DAY: {"iqamah": {"isha": "20:15"}}}),
    ],
)
def test_a_change_that_was_changed_again_is_not_undone(mosque, field, first, second):
    change(mosque, **{field: first})
    change(mosque, **{field: second})
    with pytest.raises(ChangedSince):
        undo_revision(mosque, 2)
    assert saved(mosque, field) == without_ids(second)


def test_undoing_twice_does_no_more_and_never_publishes(mosque):
    change(mosque, city="Leeds", public=False)
    for _ in range(2):
        undone = undo_revision(mosque, 2)
    assert (undone.revision, undone.city, undone.public) == (3, "", False)
