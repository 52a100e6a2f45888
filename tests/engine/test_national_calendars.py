from datetime import UTC, date, datetime, timedelta

import numpy as np
import pytest
from hijridate import Hijri

from benchmarks.calendars import days_out
from engine import FIRST_DATE, LAST_DATE, HijriCalendar, HijriDate, crescent, hijri
from engine.moon import NewMoons
from engine.terms import HijriBasis
from tests.engine.test_hijri import assert_unbroken
from tests.reference import reference

NATIONAL = sorted(crescent.CRITERIA)


def first_day(calendar, year, month):
    return calendar.to_gregorian(HijriDate(year, month, 1))


# As printed or announced by each authority. Umm al-Qura has another day for every one.
@pytest.mark.parametrize(
    ("basis", "year", "month", "published"),
    [
        ("my", 1445, 9, date(2024, 3, 12)),
        ("sg", 1446, 9, date(2025, 3, 2)),
        ("id", 1446, 10, date(2025, 3, 31)),
        ("tr", 1447, 9, date(2026, 2, 19)),
        ("ma", 1446, 9, date(2025, 3, 2)),
        ("ir", 1445, 9, date(2024, 3, 12)),
        ("om", 1446, 10, date(2025, 3, 31)),
        ("pk", 1446, 9, date(2025, 3, 2)),
        ("bd", 1445, 10, date(2024, 4, 11)),
        ("za", 1445, 10, date(2024, 4, 11)),
        ("gb", 1445, 9, date(2024, 3, 12)),
        ("us", 1446, 10, date(2025, 3, 31)),
    ],
)
def test_a_country_has_its_own_day(basis, year, month, published):
    assert first_day(HijriCalendar(basis), year, month) == published
    assert first_day(HijriCalendar(), year, month) != published


def test_indonesia_changed_its_rule_in_1443():
    # Under the earlier rule Ramadan would have begun on 2 April, as it did for Muhammadiyah.
    assert first_day(HijriCalendar("id"), 1443, 9) == date(2022, 4, 3)
    assert first_day(HijriCalendar("id"), 1442, 9) == date(2021, 4, 13)


def test_nine_in_ten_published_months_are_right_and_none_is_two_days_out():
    by_calendar = days_out(reference("hijri", "month-starts.csv"))
    errors = [days for each in by_calendar.values() for days in each]
    assert errors.count(0) >= 0.9 * len(errors)
    assert max(map(abs, errors)) == 1


def test_the_moon_is_new_at_an_eclipse():
    # The total eclipse of 8 April 2024 had its conjunction at 18:21 UT.
    days = datetime(2024, 4, 8, 18, 21, tzinfo=UTC).timestamp() / 86400
    new_moon = NewMoons.before([1444 * 12 + 9])
    born = new_moon.is_born(days + np.array([-2, 2]) / 1440)
    assert born.ravel().tolist() == [False, True]


def test_umm_al_quras_own_rule_gives_its_table():
    def sets_after_the_sun_at_mecca(new_moons):
        sunset = new_moons.at_sunset([(21.4225, 39.8262)])
        return new_moons.is_born(sunset.times) & (sunset.days_until_moonset() > 0)

    years = range(1423, 1501)
    ours = [crescent.days_after(sets_after_the_sun_at_mecca, year) for year in years]
    table = [[Hijri(y, m, 1).to_gregorian().toordinal() for m in range(1, 13)] for y in years]
    assert np.mean(np.equal(ours, table)) > 0.995


@pytest.mark.parametrize("basis", NATIONAL)
def test_every_month_of_three_centuries_has_29_or_30_days(basis):
    # With the years on either side, where the calendar becomes tabular.
    assert_unbroken(HijriCalendar(basis), FIRST_DATE - timedelta(2000), LAST_DATE + timedelta(2000))


def test_a_date_is_the_same_however_it_is_asked_for():
    calendar = HijriCalendar("gb", -1, {"1448-09": "2027-02-08", "1449-01": "2027-06-06"})
    first, days = date(2020, 1, 1), 5000
    whole = calendar.span(first, first + timedelta(days))
    hijri._month_starts.cache_clear()
    hijri._national_starts.cache_clear()
    for offset in range(days, 0, -13):
        day, expected = first + timedelta(offset), HijriDate(*whole[:, offset].tolist())
        assert calendar.from_gregorian(day) == expected
        assert calendar.to_gregorian(expected) == day


@pytest.mark.parametrize("basis", NATIONAL)
def test_a_correction_moves_the_calendar_and_an_announcement_beats_both(basis):
    usual = first_day(HijriCalendar(basis), 1448, 9)
    assert first_day(HijriCalendar(basis, correction=-1), 1448, 9) == usual + timedelta(1)
    announced = HijriCalendar(basis, -1, {"1448-09": usual - timedelta(1)})
    assert first_day(announced, 1448, 9) == usual - timedelta(1)
    assert_unbroken(announced, date(2025, 1, 1), date(2029, 1, 1))


@pytest.mark.parametrize("basis", HijriBasis)
def test_a_month_that_waits_on_a_sighting_is_a_forecast(basis):
    expected = list(range(1, 13))
    if basis in ("umm_al_qura", "tabular", "sg", "tr", "fcna"):
        expected = []
    elif basis in ("my", "id", "sa"):
        expected = [9, 10, 12]
    calendar = HijriCalendar(basis)
    assert [month for month in range(1, 13) if calendar.is_forecast(1448, month)] == expected


def test_an_announced_month_is_no_forecast():
    calendar = HijriCalendar("pk", month_starts={"1448-09": "2027-02-09"})
    assert [calendar.is_forecast(1448, month) for month in (8, 9, 10)] == [True, False, True]
