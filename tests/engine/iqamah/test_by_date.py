"""Times by date in other years than their own, the Hanafi Asr, and an Isha before it begins."""

from datetime import date, datetime, timedelta

import numpy as np
import pytest

from engine import InvalidInput, Location, Settings, calculate
from engine.iqamah import LocalDays, Rule, schedule
from engine.iqamah.schedule import HANAFI_ASR
from engine.zones import get_zone

LONDON = Location(51.5074, -0.1278, "Europe/London")
VANCOUVER = Location(49.2827, -123.1207, "America/Vancouver")


def iqamahs(rule, first, count, place=LONDON, **begins):
    """The rule's times on `count` days, where `begins` names clock times that replace the Sun's."""
    start, settings = first - timedelta(31), Settings(method="isna", madhab="standard")
    table = calculate([place], start, first + timedelta(count + 31), settings)
    days = LocalDays(start, table.noon[0], place.timezone, settings.calendar)
    times = {name: table[name][0] for name in ("fajr", "dhuhr", "asr", "maghrib", "isha")}
    for name, clock in begins.items():
        reading = np.full(len(days), int(clock[:2]) * 3600.0 + int(clock[3:]) * 60)
        times[name] = days.at(name.removeprefix("hanafi_"), reading)
    found = schedule([Rule.from_dict(rule)], rule["prayer"], days, times).times[31 : 31 + count]
    return [f"{datetime.fromtimestamp(at, get_zone(place.timezone)):%H:%M}" for at in found]


def test_each_time_holds_from_its_date_in_every_year():
    rule = {"prayer": "asr", "by_date": {"2025-02-10": "16:00", "2025-03-01": "16:30"}}
    assert iqamahs(rule, date(2028, 2, 28), 3) == ["16:00", "16:00", "16:30"]
    assert iqamahs(rule, date(2021, 2, 9), 2) == ["16:30", "16:00"]


def test_a_change_made_with_the_clocks_follows_each_years_clocks():
    changes = {"2025-01-01": "12:45", "2025-03-30": "13:30", "2025-10-26": "12:45"}
    rule = {"prayer": "dhuhr", "by_date": changes}
    assert iqamahs(rule, date(2029, 3, 24), 2) == ["12:45", "13:30"]  # 25 March
    assert iqamahs(rule, date(2027, 10, 30), 2) == ["13:30", "12:45"]  # 31 October


def test_a_winter_time_moves_with_a_clock_that_no_longer_goes_back():
    changes = {"2025-01-01": "12:45", "2025-03-09": "13:30", "2025-11-02": "12:45"}
    rule = {"prayer": "dhuhr", "by_date": changes}
    assert iqamahs(rule, date(2027, 1, 10), 1, VANCOUVER) == ["13:45"]


def test_weekly_changes_move_to_the_nearest_such_weekday():
    changes = {"2025-01-01": "15:00", "2025-01-17": "15:15"}
    rule = {"prayer": "asr", "by_date": changes, "hold": {"weekday": "fri"}}
    assert iqamahs(rule, date(2026, 1, 15), 2) == ["15:00", "15:15"]  # Friday the 16th
    assert iqamahs(rule, date(2029, 1, 18), 2) == ["15:00", "15:15"]  # Friday the 19th


def test_a_week_is_not_held_at_a_time_before_the_prayer_begins():
    changes = {"2025-01-01": "15:00", "2025-01-17": "15:15"}
    rule = {"prayer": "asr", "by_date": changes, "hold": {"weekday": "fri"}}
    assert iqamahs(rule, date(2029, 1, 12), 7, asr="15:05") == ["15:15"] * 7


def test_a_stretch_may_follow_the_beginning():
    rule = {"prayer": "isha", "by_date": {"2025-01-01": "22:00", "2025-05-01": 5}}
    assert iqamahs(rule, date(2026, 4, 30), 2, isha="21:50") == ["22:00", "21:55"]
    assert Rule.from_dict(rule).to_dict() == rule


def test_asr_may_follow_the_hanafi_time_while_the_standard_one_is_published():
    rule = {"prayer": "asr", "after": 10, "hanafi": True}
    begins = {"asr": "13:47", HANAFI_ASR: "14:16"}
    assert iqamahs(rule, date(2027, 1, 1), 1, **begins) == ["14:26"]


def test_isha_comes_before_it_begins_only_once_confirmed_and_never_before_maghrib():
    rule, june = {"prayer": "isha", "at": "23:00"}, date(2027, 6, 20)
    assert iqamahs(rule, june, 1, isha="01:05") == ["01:05"]
    rule["before_begins"] = True
    assert iqamahs(rule, june, 1, isha="01:05") == ["23:00"]
    assert iqamahs(rule, june, 1, isha="01:05", maghrib="23:10") == ["23:10"]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"by_date": {}}, "by_date: must give a time"),
        ({"by_date": {"01-01": "13:00"}}, "by_date.01-01"),
        ({"by_date": {"2025-01-01": "25:00"}}, "by_date.2025-01-01"),
        ({"by_date": {"2025-01-01": True}}, "by_date.2025-01-01"),
        ({"by_date": {"2025-01-01": 5, "2026-01-01": 5}}, "within one year"),
        ({"by_date": {"2025-01-01": 5}, "after": 5}, "exactly one"),
        ({"after": 5, "hanafi": True}, "for Asr only"),
        ({"at": "13:00", "before_begins": True}, "for Isha only"),
    ],
)
def test_a_faulty_rule_is_refused_by_name(given, message):
    with pytest.raises(InvalidInput, match=message):
        Rule.from_dict({"prayer": "dhuhr", **given})
