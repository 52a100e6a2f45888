import pytest

from tests.timetables.imports.tables import (
    BEGINS,
    EVERY_COLUMN,
    as_csv,
    as_xlsx,
    asked,
    plan_at,
    read,
    shifted,
    stored,
    table,
    told,
    written,
)
from timetables.imports import Options, Unreadable, read_table

MARCH = table(3)


def workings(days, columns=BEGINS):
    return written(days, columns, clock=lambda at: shifted(at, 2))


@pytest.mark.parametrize("columns", [BEGINS, EVERY_COLUMN], ids=["alike", "unlike"])
def test_the_admin_picks_among_sheets_that_give_different_times(columns):
    book = as_xlsx({"Calc": workings(MARCH), "Notes": [["x"]], "March": written(MARCH, columns)})
    assert asked(read(book)) == {"sheet": "March"}
    assert read(book).sheets == ("Calc", "March")
    assert read(book, sheet="March").days == stored(MARCH, columns)
    assert told(read(book, sheet="March")) == "These sheets are not read: Calc."
    assert read(book, sheet="Calc").days == read(workings(MARCH)).days


def test_choosing_one_month_brings_the_other_months_but_not_their_workings():
    months = {name: written(table(at)) for at, name in enumerate(["Jan", "Feb", "Mar", "Apr"], 1)}
    book = as_xlsx({"Feb draft": workings(table(2)), **months, "Year": workings(table())})
    assert asked(read(book)) == {"sheet": "Jan"}
    assert read(book, sheet="Jan").days == stored(table(1, 2, 3, 4))


def test_a_sheet_for_another_city_can_be_passed_over():
    book = as_xlsx({"Ours": written(MARCH, EVERY_COLUMN), "Riga": written(table(3, place="riga"))})
    assert asked(read(book))["sheet"] == "Ours"
    assert read(book, sheet="Ours").days == stored(MARCH, EVERY_COLUMN)


def test_sheets_that_agree_or_overlap_by_a_day_need_no_choice():
    first_of_april = dict([min(table(4).items())])
    sheets = {
        "Mar": written(MARCH | first_of_april),
        "Apr": written(table(4)),
        "All": written(MARCH),
    }
    assert read(as_xlsx(sheets)).days == stored(table(3, 4))


def test_sheets_of_one_name_are_told_apart_by_their_files():
    files = [
        ("a.xlsx", as_xlsx({"S": workings(MARCH)})),
        ("b.xlsx", as_xlsx({"S": written(MARCH)})),
    ]
    assert read_table(files, plan_at(), Options()).sheets == ("a.xlsx: S", "b.xlsx: S")
    assert read_table(files, plan_at(), Options(sheet="b.xlsx: S")).days == stored(MARCH)


def test_a_sheet_that_is_not_there_is_named():
    with pytest.raises(Unreadable, match="no sheet “April”"):
        read(as_csv(written(MARCH)), sheet="April")
