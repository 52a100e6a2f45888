from datetime import date, datetime

import pytest

from tests.examples import LONDON, REYKJAVIK
from timetables.days import months, upcoming
from timetables.store import read_days


def ask(question, mosque, local):
    now = datetime.fromisoformat(local).replace(tzinfo=mosque.zone)
    moment = question(read_days(mosque, *upcoming.around(now.date())), now)
    return moment.name, moment.stage, f"{moment.at:%d %H:%M}"


def hijri(mosque, local):
    now = datetime.fromisoformat(local).replace(tzinfo=mosque.zone)
    found = upcoming.hijri_at(mosque, read_days(mosque, *upcoming.around(now.date())), now)
    return found.year, found.month, found.day


def test_between_a_beginning_and_its_iqamah_the_iqamah_is_next(mosque):
    assert ask(upcoming.next_moment, mosque, "2027-01-05 13:00") == ("dhuhr", "iqamah", "05 13:30")
    assert ask(upcoming.next_moment, mosque, "2027-01-05 13:30")[:2] == ("asr", "begins")


def test_after_midnight_the_next_prayer_may_be_yesterdays_isha(make_mosque):
    mosque = make_mosque(**REYKJAVIK, own_times={"2027-06-21": {"begins": {"isha": "01:00"}}})
    assert ask(upcoming.next_moment, mosque, "2027-06-22 00:45") == ("isha", "begins", "22 01:00")


def test_jumuah_takes_the_place_of_dhuhrs_iqamah(make_mosque):
    mosque = make_mosque(jumuah=[{"khutbah": "13:00", "iqamah": "13:20"}, {"khutbah": "14:00"}])
    asked = [
        ask(upcoming.next_congregation, mosque, f"2027-01-08 {clock}")
        for clock in ("11:00", "13:10", "13:25")
    ]
    assert asked == [
        ("jumuah", "khutbah", "08 13:00"),
        ("jumuah", "iqamah", "08 13:20"),
        ("jumuah", "khutbah", "08 14:00"),
    ]


def test_undefined_times_are_passed_over(make_mosque):
    mosque = make_mosque(latitude=69.65, longitude=18.96, timezone="Europe/Oslo")
    assert ask(upcoming.next_moment, mosque, "2027-06-21 21:00")[:2] == ("dhuhr", "begins")


def test_the_hijri_date_turns_at_maghrib(mosque):
    assert hijri(mosque, "2024-03-10 17:45") == (1445, 8, 29)
    assert hijri(mosque, "2024-03-10 18:05") == (1445, 9, 1)
    assert hijri(mosque, "2024-03-11 00:05") == (1445, 9, 1)


def test_the_hijri_date_turns_at_midnight_where_the_mosque_chose_so(make_mosque):
    mosque = make_mosque(calculation=LONDON["calculation"] | {"hijri_day_starts": "midnight"})
    assert hijri(mosque, "2024-03-10 23:59") == (1445, 8, 29)
    assert hijri(mosque, "2024-03-11 00:00") == (1445, 9, 1)


def test_the_hijri_date_waits_for_a_maghrib_after_midnight(make_mosque):
    mosque = make_mosque(**REYKJAVIK)
    assert hijri(mosque, "2024-06-22 00:01") == (1445, 12, 15)
    assert hijri(mosque, "2024-06-22 00:10") == (1445, 12, 16)


@pytest.mark.parametrize(
    ("today", "first", "last"),
    [
        (date(2024, 1, 1), date(2024, 3, 11), date(2024, 4, 9)),
        (date(2024, 4, 10), date(2024, 3, 11), date(2024, 4, 9)),
        (date(2024, 4, 11), date(2025, 3, 1), date(2025, 3, 29)),
    ],
)
def test_ramadan_is_the_coming_one_from_the_day_after_eid(mosque, today, first, last):
    assert months.ramadan_span(mosque.settings.calendar, today) == (first, last)
