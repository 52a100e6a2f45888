from datetime import date

import pytest

from tests.timetables.imports.tables import read, stored, table, written
from timetables.imports import Role

SPRING = table(2, 3)
# Umm al-Qura begins these months on 20 January, 18 February and 20 March.
SIGHTED = {
    (1447, 8): date(2026, 1, 20),
    (1447, 9): date(2026, 2, 19),
    (1447, 10): date(2026, 3, 21),
}
NAMES = {8: "Sha'ban", 9: "Ramadan", 10: "Shawwal"}


def sighted(day, starts=SIGHTED):
    (_year, month), first = max(each for each in starts.items() if each[1] <= day)
    return (day - first).days + 1, month


def with_hijri(head, spell, starts=SIGHTED):
    return written(
        SPRING, heads=["Date", head], dates=lambda day: [day, spell(*sighted(day, starts))]
    )


@pytest.mark.parametrize(
    ("head", "spell"),
    [
        ("Hijri", lambda day, month: day),
        ("", lambda day, month: day),
        ("Date", lambda day, month: NAMES[month] if day == 1 else day),
        ("Tarikh Hijri", lambda day, month: f"{day:02}-{NAMES[month][:3]}-1447"),
        ("", lambda day, month: f"{day} {NAMES[month]} 1447"),
        ("", lambda day, month: f"1447-{month:02}-{day:02}"),
        ("Islamic", lambda day, month: f"{month}/{day}/1447"),
    ],
)
def test_hijri_dates_that_differ_from_the_calendar_are_offered(head, spell):
    reading = read(with_hijri(head, spell))
    assert reading.days == stored(SPRING)
    assert reading.hijri_months == SIGHTED
    assert reading.hijri_days_differing == 11 + 31  # from 18 February


def test_hijri_dates_that_agree_with_the_calendar_are_not():
    starts = SIGHTED | {(1447, 9): date(2026, 2, 18), (1447, 10): date(2026, 3, 20)}
    assert read(with_hijri("Hijri", lambda day, month: day, starts)).hijri_months == {}


def test_a_slip_in_the_hijri_column_moves_no_month():
    rows = with_hijri("Hijri", lambda day, month: day)
    rows[19][1] = 2
    assert read(rows).hijri_months == SIGHTED


def test_a_month_of_31_days_is_not_offered():
    starts = SIGHTED | {(1447, 10): date(2026, 3, 22)}
    assert read(with_hijri("Hijri", lambda day, month: day, starts)).hijri_months == {}


@pytest.mark.parametrize("head", ["Day", "No", ""])
def test_civil_days_and_row_numbers_are_not_hijri_days_though_the_months_begin_together(head):
    days = table(1, year=2025)  # Rajab began on 1 January
    for first in (0, 1):
        shown = dict(list(days.items())[first:29])
        rows = written(
            shown, heads=[head, "Date"], dates=lambda day, first=first: [day.day - first, day]
        )
        assert read(rows).hijri_months == {}


def test_the_days_of_a_ramadan_table_say_when_ramadan_begins():
    first = date(2026, 2, 19)
    days = {day: times for day, times in SPRING.items() if 0 <= (day - first).days < 29}
    rows = written(days, heads=["Ramadan"], dates=lambda day: [(day - first).days + 1])
    assert read(rows, start=first).hijri_months == {(1447, 9): first}


def test_the_hijri_column_is_shown_as_that_and_can_be_set_aside():
    rows = with_hijri("", lambda day, month: day)
    assert read(rows).columns[1].role is Role.HIJRI
    assert read(rows, columns={"B": Role.UNUSED}).hijri_months == {}
    rows[0][1] = "No"
    assert read(rows, columns={"B": Role.HIJRI}).hijri_months == SIGHTED
