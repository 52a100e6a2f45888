"""Rules on begins times that the tests write down, so that each result can be worked by hand."""

from datetime import date, datetime, time, timedelta

import numpy as np
import pytest

from engine import InvalidInput, Settings
from engine.iqamah import EidPrayer, Jumuah, LocalDays, Rule, Taraweeh, schedule
from engine.zones import get_zone

CALENDAR = Settings(method="mwl", madhab="standard").calendar


def instants(first, clocks, zone):
    """A clock such as `+00:10` is on the next date."""
    return np.array(
        [
            datetime.combine(
                first + timedelta(n + clock.startswith("+")),
                time.fromisoformat(clock.lstrip("+")),
                get_zone(zone),
            ).timestamp()
            if clock
            else np.nan
            for n, clock in enumerate(clocks)
        ]
    )


def local_days(first, count, zone="Europe/London"):
    return LocalDays(first, instants(first, ["12:30"] * count, zone), zone, CALENDAR)


def clocks_of(times, days):
    shown = []
    for n, instant in enumerate(times):
        if np.isnan(instant):
            shown.append(None)
            continue
        at = datetime.fromtimestamp(instant, get_zone(days.timezone))
        shown.append("+" * (at.date() - days.first - timedelta(n)).days + f"{at:%H:%M}")
    return shown


def iqamahs(rules, first, zone="Europe/London", **begins):
    prayer = rules[0]["prayer"]
    first = date.fromisoformat(first)
    days = local_days(first, len(begins[prayer]), zone)
    begins = {name: instants(first, clocks, zone) for name, clocks in begins.items()}
    result = schedule([Rule.from_dict(rule) for rule in rules], prayer, days, begins)
    return clocks_of(result.times, days)


def test_after_counts_minutes_and_rounds_up_on_the_local_clock():
    rule = {"prayer": "asr", "after": 10, "round_to": 30}
    begins = ["15:20", "15:21", None]
    assert iqamahs([rule], "2027-01-01", "Asia/Kathmandu", asr=begins) == ["15:30", "16:00", None]


def test_a_time_before_the_prayer_begins_is_raised_and_flagged():
    days = local_days(date(2027, 6, 1), 2)
    begins = {"dhuhr": instants(days.first, ["12:59", "13:01"], days.timezone)}
    result = schedule([Rule.from_dict({"prayer": "dhuhr", "at": "13:00"})], "dhuhr", days, begins)
    assert clocks_of(result.times, days) == ["13:00", "13:01"]
    assert result.raised.tolist() == [False, True]


def test_the_last_rule_that_applies_wins():
    rules = [
        {"prayer": "dhuhr", "at": "13:00"},
        {"prayer": "dhuhr", "at": "14:00", "when": {"weekdays": ["sat", "sun"]}},
        {"prayer": "asr", "at": "16:00"},
    ]
    friday = "2027-01-01"
    assert iqamahs(rules, friday, dhuhr=["12:05"] * 4) == ["13:00", "14:00", "14:00", "13:00"]


def test_before_sunrise_rounds_down_and_holds_the_earliest():
    rule = {"prayer": "fajr", "before_sunrise": 30, "round_to": 15, "hold": {"days": [1, 3]}}
    sunrise = ["07:00", "06:59", "06:46", "06:45"]
    assert iqamahs([rule], "2027-03-01", fajr=["05:00"] * 4, sunrise=sunrise) == ["06:15"] * 4


def test_a_week_holds_its_latest_time_across_new_year():
    rule = {"prayer": "asr", "after": 0, "hold": {"weekday": "fri"}}
    begins = [f"14:0{minute}" for minute in range(9)]
    thursday = "2027-12-30"
    assert iqamahs([rule], thursday, asr=begins) == ["14:00", *["14:07"] * 7, "14:08"]


def test_a_fortnight_starts_in_the_chosen_week():
    hold = {"weekday": "fri", "weeks": 2, "starting": "2027-01-08"}
    begins = [f"14:{minute:02}" for minute in range(22)]
    result = iqamahs([{"prayer": "asr", "after": 0, "hold": hold}], "2027-01-01", asr=begins)
    assert result == [*["14:06"] * 7, *["14:20"] * 14, "14:21"]


def test_a_change_of_the_clock_ends_a_period():
    rule = {"prayer": "asr", "after": 0, "hold": {"weekday": "fri"}}
    begins = ["15:30", "15:31", "16:32", "16:33"]
    assert iqamahs([rule], "2027-03-26", asr=begins) == ["15:31", "15:31", "16:33", "16:33"]


def test_limits_and_fixed_times_reach_past_midnight():
    rule = {"prayer": "isha", "after": 20, "earliest": "23:00", "latest": "00:15"}
    begins = ["21:00", "23:50", "+00:05", "+00:30"]
    assert iqamahs([rule], "2027-06-01", isha=begins) == ["23:00", "+00:10", "+00:15", "+00:30"]
    assert iqamahs([{"prayer": "isha", "at": "00:10"}], "2027-06-01", isha=["23:40"]) == ["+00:10"]


def test_a_fixed_time_stands_where_the_prayer_has_no_beginning():
    assert iqamahs([{"prayer": "isha", "at": "23:00"}], "2027-06-01", isha=[None]) == ["23:00"]


def test_a_clock_time_that_the_change_skips_moves_on():
    assert iqamahs([{"prayer": "fajr", "at": "01:30"}], "2027-03-28", fajr=["00:50"]) == ["02:30"]


def test_isha_with_maghrib_may_come_before_isha_begins():
    rule = {"prayer": "isha", "with_maghrib": True}
    assert iqamahs([rule], "2027-06-21", isha=["23:30"], maghrib=["21:25"]) == ["21:25"]


def test_yearly_dates_wrap_around_new_year():
    rule = {"prayer": "dhuhr", "at": "13:00", "when": {"from": "12-31", "to": "01-01"}}
    assert iqamahs([rule], "2026-12-30", dhuhr=["12:00"] * 4) == [None, "13:00", "13:00", None]


def test_an_irish_winter_is_not_summer_time():
    rule = {"prayer": "dhuhr", "at": "14:00", "when": {"summer_time": True}}
    assert iqamahs([rule], "2027-03-27", "Europe/Dublin", dhuhr=["12:30"] * 2) == [None, "14:00"]


def test_ramadan_follows_the_night_for_isha():
    """Ramadan 1445 ran from 11 March to 9 April 2024."""
    isha = [{"prayer": "isha", "at": "22:00", "when": {"ramadan": True}}]
    fajr = [{"prayer": "fajr", "at": "05:00", "when": {"ramadan": True}}]
    assert iqamahs(isha, "2024-03-09", isha=["20:00"] * 2) == [None, "22:00"]
    assert iqamahs(isha, "2024-04-08", isha=["20:00"] * 2) == ["22:00", None]
    assert iqamahs(fajr, "2024-03-10", fajr=["04:00"] * 2) == [None, "05:00"]


def test_jumuah_is_fixed_or_follows_dhuhr_on_fridays_only():
    days = local_days(date(2026, 12, 31), 2)
    jumuah = Jumuah.from_dict({"khutbah": {"after": 10}, "iqamah": "13:00", "round_to": 15})
    khutbah, iqamah = jumuah.times(days, instants(days.first, ["12:06"] * 2, days.timezone))
    assert clocks_of(khutbah, days) == [None, "12:30"]
    assert clocks_of(iqamah, days) == [None, "13:00"]


def test_eid_and_taraweeh_follow_the_hijri_calendar():
    days = local_days(date(2024, 4, 8), 3)
    sunrise = instants(days.first, ["06:16"] * 3, days.timezone)
    isha = instants(days.first, ["21:30"] * 3, days.timezone)
    eid = EidPrayer.from_dict({"eid": "fitr", "after_sunrise": 20, "round_to": 5})
    assert clocks_of(eid.times(days, sunrise), days) == [None, None, "06:40"]
    assert clocks_of(Taraweeh(after=15).times(days, isha), days) == ["21:45", None, None]


@pytest.mark.parametrize(
    ("rule", "field"),
    [
        ({"after": 5}, "prayer"),
        ({"prayer": "zuhr", "after": 5}, "prayer"),
        ({"prayer": "asr"}, "after"),
        ({"prayer": "asr", "after": 5, "at": "16:00"}, "at"),
        ({"prayer": "asr", "after": -5}, "after"),
        ({"prayer": "asr", "at": "25:00"}, "at"),
        ({"prayer": "asr", "before_sunrise": 30}, "before_sunrise"),
        ({"prayer": "asr", "after": 5, "round_to": 7}, "round_to"),
        ({"prayer": "asr", "after": 5, "roundto": 5}, "roundto"),
        ({"prayer": "asr", "after": 5, "hold": {"weekday": "friday"}}, "hold.weekday"),
        ({"prayer": "asr", "after": 5, "when": {"from": "31-01"}}, "when.from"),
        ({"prayer": "asr", "after": 5, "earliest": "17:00", "latest": "16:00"}, "latest"),
    ],
)
def test_a_bad_rule_names_its_field(rule, field):
    with pytest.raises(InvalidInput) as error:
        Rule.from_dict(rule)
    assert error.value.field == field


def test_a_rule_is_written_as_it_was_read():
    rule = {
        "prayer": "isha",
        "after": 0,
        "round_to": 15,
        "hold": {"weekday": "fri", "weeks": 2},
        "earliest": "19:30",
        "when": {"from": "11-01", "to": "02-29", "weekdays": ["sat"], "ramadan": False},
    }
    assert Rule.from_dict(rule).to_dict() == rule
