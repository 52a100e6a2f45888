"""Inputs on which other products have failed their users."""

from datetime import date, timedelta

import pytest

from engine import Location, Reason
from tests.engine.places import (
    BERLIN,
    MAKKAH,
    REYKJAVIK,
    TROMSO,
    clock,
    day,
    minutes_from,
    table,
)

TORONTO = Location(43.6532, -79.3832, "America/Toronto")
CAIRO = Location(30.0444, 31.2357, "Africa/Cairo")
VANCOUVER = Location(49.2827, -123.1207, "America/Vancouver")
CASABLANCA = Location(33.5731, -7.5898, "Africa/Casablanca")
CHATHAM = Location(-43.815, -176.7089, "Pacific/Chatham")
LAPLAND = Location(66.7222, 17.7189, "Europe/Stockholm")


@pytest.mark.parametrize(
    ("place", "method", "on", "expected", "offset"),
    [
        (TORONTO, "isna", "2022-03-12", "12:28", "-0500"),
        (TORONTO, "isna", "2022-03-13", "13:28", "-0400"),
        (CAIRO, "egyptian", "2023-04-27", "11:54", "+0200"),
        (CAIRO, "egyptian", "2023-04-29", "12:53", "+0300"),
        (VANCOUVER, "isna", "2026-11-02", "12:57", "-0700"),
        (CASABLANCA, "mwl", "2024-03-09", "13:42", "+0100"),
        (CASABLANCA, "mwl", "2024-03-11", "12:41", "+0000"),
        (CHATHAM, "turkey", "2024-01-06", "13:42", "+1345"),
    ],
)
def test_dhuhr_is_on_the_right_date_and_clock(place, method, on, expected, offset):
    dhuhr = day(place, on, method=method)["dhuhr"]
    assert minutes_from(dhuhr, expected) <= 2
    assert dhuhr.at.strftime("%Y-%m-%d %z") == f"{on} {offset}"


@pytest.mark.parametrize("rule", ["nearest_latitude", "nearest_day"])
def test_the_midnight_sun_gives_marked_estimates_in_order_under_a_polar_rule(rule):
    found = day(LAPLAND, "2020-06-21", polar_rule=rule)
    times = [found[name] for name in ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")]
    assert [time.at for time in times] == sorted({time.at for time in times})
    assert [time.name for time in times if time.estimate] == ["fajr", "sunrise", "maghrib", "isha"]


def test_the_midnight_sun_gives_a_reason_under_no_polar_rule():
    assert day(LAPLAND, "2020-06-21")["maghrib"].reason is Reason.POLAR_DAY


def test_asr_lies_between_dhuhr_and_maghrib_when_the_sun_barely_rises():
    found = day(TROMSO, "2026-01-19")
    assert minutes_from(found["dhuhr"], "11:56") <= 2
    assert minutes_from(found["maghrib"], "13:07") <= 2
    assert found["dhuhr"].at < found["asr"].at < found["maghrib"].at


def test_isha_and_fajr_nearly_meet_in_berlin_in_may_and_another_rule_parts_them():
    def hours_between(**given):
        found = table(BERLIN, "2019-05-20", "2019-05-21", **given)
        return (found["fajr"][0, 1] - found["isha"][0, 0]) / 3600

    assert 0 <= hours_between() < 1
    assert hours_between(high_latitude_rule="seventh_of_night") > 5


def test_a_night_that_begins_after_midnight_is_divided_rightly():
    given = {"method": "isna", "high_latitude_rule": "twilight_angle"}
    given |= {"horizon_angle": 0.845, "rounding": "up"}
    found = day(REYKJAVIK, "2027-06-21", **given)
    assert clock(found["maghrib"]) == "00:05"
    assert clock(day(REYKJAVIK, "2027-06-22", **given)["fajr"]) == "02:13"
    assert clock(found["sunnah_middle"]) == "01:09"
    assert clock(found["sunnah_last_third"]) == "01:30"
    assert found["sunnah_middle"].at.date() == date(2027, 6, 22)


def test_ramadans_isha_in_makkah_takes_an_adjustment_on_top():
    found = day(MAKKAH, "2024-03-18", method="umm_al_qura")
    assert minutes_from(found["maghrib"], "18:31") <= 2
    assert found["isha"].at - found["maghrib"].at == timedelta(minutes=120)
    adjusted = day(MAKKAH, "2024-03-18", method="umm_al_qura", adjustments={"isha": 2})
    assert adjusted["isha"].at - found["isha"].at == timedelta(minutes=2)
