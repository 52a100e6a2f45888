from datetime import UTC, date, datetime, timedelta

import pytest

from engine import HijriDate, InvalidInput, prayers_at
from engine.zones import get_zone
from tests.engine.places import LONDON, OSLO, REYKJAVIK, TROMSO, day, settings


def at(place, text, **given):
    instant = datetime.fromisoformat(text).replace(tzinfo=get_zone(place.timezone))
    return prayers_at(place, instant, settings(**given))


def names(moment):
    return [time and time.name for time in (moment.current, moment.next, moment.following)]


@pytest.mark.parametrize(
    ("clock", "expected"),
    [
        ("01:00", ["isha", "fajr", "dhuhr"]),
        ("05:00", ["fajr", "dhuhr", "asr"]),
        ("09:00", [None, "dhuhr", "asr"]),
        ("19:00", ["maghrib", "isha", "fajr"]),
        ("23:00", ["isha", "fajr", "dhuhr"]),
    ],
)
def test_the_prayers_around_an_instant(clock, expected):
    assert names(at(LONDON, f"2027-03-26 {clock}")) == expected


def test_a_prayer_is_current_from_its_first_second_in_any_zone():
    asr = day(LONDON, "2027-07-01")["asr"].at.astimezone(UTC)
    assert prayers_at(LONDON, asr, settings()).current.name == "asr"
    assert prayers_at(LONDON, asr - timedelta(seconds=1), settings()).next.name == "asr"


def test_after_midnight_the_next_prayer_can_be_yesterdays_isha():
    moment = at(LONDON, "2027-06-10 00:45")
    assert (moment.next.name, moment.next.date) == ("isha", date(2027, 6, 9))
    assert moment.next.at.strftime("%d %H:%M") == "10 01:00"
    assert (moment.following.name, moment.following.date) == ("fajr", date(2027, 6, 10))


def test_undefined_prayers_are_passed_over():
    assert names(at(OSLO, "2027-06-21 23:30", high_latitude_rule="none"))[1:] == ["dhuhr", "asr"]
    assert names(at(TROMSO, "2027-06-21 23:30"))[1:] == ["dhuhr", "asr"]


def test_the_hijri_date_turns_at_maghrib_unless_midnight_is_chosen():
    shaban, ramadan = HijriDate(1445, 8, 29), HijriDate(1445, 9, 1)
    assert at(LONDON, "2024-03-10 17:50").hijri == shaban
    assert at(LONDON, "2024-03-10 18:05").hijri == ramadan
    assert at(LONDON, "2024-03-11 00:30").hijri == ramadan
    assert at(LONDON, "2024-03-10 23:59", hijri_day_starts="midnight").hijri == shaban
    assert at(LONDON, "2024-03-11 00:00", hijri_day_starts="midnight").hijri == ramadan


def test_the_hijri_date_waits_for_a_maghrib_after_midnight():
    assert at(REYKJAVIK, "2027-06-22 00:01").hijri == day(REYKJAVIK, "2027-06-21").hijri
    assert at(REYKJAVIK, "2027-06-22 00:10").hijri == day(REYKJAVIK, "2027-06-22").hijri


@pytest.mark.parametrize("instant", [datetime(2027, 1, 1), datetime.max.replace(tzinfo=UTC), 0])
def test_an_instant_must_be_aware_and_in_range(instant):
    with pytest.raises(InvalidInput, match=r"^at:"):
        prayers_at(LONDON, instant, settings())
