from datetime import date, timedelta

import numpy as np
import pytest
from hijridate import Hijri
from hypothesis import given
from hypothesis import strategies as st

from engine import FIRST_DATE, LAST_DATE, HijriCalendar, HijriDate, InvalidInput

USUAL = HijriCalendar()


def assert_unbroken(calendar, first, last):
    """No day is lost or doubled, and every month has 29 or 30."""
    years, months, days = calendar.span(first, last)
    turns = np.diff(years * 12 + months)
    assert set(turns) == {0, 1}
    assert (np.diff(days)[turns == 0] == 1).all()
    assert set(days[1:][turns == 1]) == {1}
    assert set(days[:-1][turns == 1]) <= {29, 30}


def test_umm_al_qura_agrees_with_hijridate_in_both_directions():
    for year in range(1365, 1501):
        for month in range(1, 13):
            theirs = Hijri(year, month, 1).to_gregorian()
            assert USUAL.to_gregorian(HijriDate(year, month, 1)) == theirs
            assert USUAL.from_gregorian(theirs) == HijriDate(year, month, 1)


def test_the_tabular_calendar_has_its_epoch_and_leap_years():
    tabular = HijriCalendar("tabular")
    assert tabular.to_gregorian(HijriDate(1, 1, 1)) == date(622, 7, 19)
    assert tabular.from_gregorian(date(1991, 8, 13)) == HijriDate(1412, 2, 2)  # Meeus, chapter 9
    leap = [year for year in range(1, 31) if tabular.month_length(1440 + year, 12) == 30]
    assert leap == [2, 5, 7, 10, 13, 16, 18, 21, 24, 26, 29]
    for far in (date(1900, 1, 1), date(2200, 1, 1)):
        assert USUAL.from_gregorian(far) == tabular.from_gregorian(far)


@pytest.mark.parametrize("basis", ["umm_al_qura", "tabular"])
@pytest.mark.parametrize("correction", [-2, 0, 1])
def test_no_day_is_lost_or_doubled_in_three_centuries(basis, correction):
    assert_unbroken(HijriCalendar(basis, correction), FIRST_DATE, LAST_DATE)


def test_a_correction_of_one_reads_a_day_later():
    assert HijriCalendar(correction=1).from_gregorian(date(2024, 3, 10)) == HijriDate(1445, 9, 1)


def test_an_announcement_moves_no_more_than_it_must():
    # Umm al-Qura has Sha'ban 1445 from 11 February, Ramadan from 11 March, Shawwal from 10 April.
    calendar = HijriCalendar(month_starts={"1445-09": "2024-03-12"})
    starts = [calendar.to_gregorian(HijriDate(1445, month, 1)) for month in (8, 9, 10)]
    assert starts == [date(2024, 2, 11), date(2024, 3, 12), date(2024, 4, 10)]


@given(
    st.dictionaries(st.integers(1, 12), st.integers(-3, 3), min_size=1, max_size=4),
    st.integers(-2, 2),
)
def test_announcements_are_kept_with_whole_months_or_refused_as_impossible(shifts, correction):
    days = {
        month: USUAL.to_gregorian(HijriDate(1448, month, 1)) + timedelta(shift)
        for month, shift in shifts.items()
    }
    announced = {f"1448-{month:02}": day for month, day in days.items()}
    spans = [(b - a, (days[b] - days[a]).days) for a in days for b in days if a < b]
    if not all(29 * months <= length <= 30 * months for months, length in spans):
        with pytest.raises(InvalidInput, match="29 or 30"):
            HijriCalendar(correction=correction, month_starts=announced)
        return
    calendar = HijriCalendar(correction=correction, month_starts=announced)
    assert_unbroken(calendar, date(2024, 1, 1), date(2030, 1, 1))
    for month, day in days.items():
        assert calendar.from_gregorian(day) == HijriDate(1448, month, 1)


@pytest.mark.parametrize(
    "announced",
    [{"1448-09": "2027-03-08"}, {"1448-13": "2027-02-08"}, {"1448-09": "soon"}, {9: None}, []],
)
def test_a_bad_announcement_is_named(announced):
    with pytest.raises(InvalidInput, match=r"^hijri_month_starts:"):
        HijriCalendar(month_starts=announced)


def test_dates_that_do_not_exist_are_refused():
    with pytest.raises(InvalidInput, match="only 29 days"):
        USUAL.to_gregorian(HijriDate(1445, 8, 30))
    with pytest.raises(InvalidInput, match=r"^month:"):
        HijriDate(1445, 13, 1)
    with pytest.raises(InvalidInput, match=r"^date:"):
        USUAL.from_gregorian(date(600, 1, 1))
