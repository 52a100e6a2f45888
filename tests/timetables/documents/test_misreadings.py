from dataclasses import replace

import pytest

from tests.timetables.documents.posters import CLOCKS, DESIGNS, printed, times_in
from tests.timetables.documents.recognised import PLAIN, recognised
from tests.timetables.imports.tables import BEGINS
from timetables.imports import Options, Unreadable, read_table


def read(misread, design=PLAIN, **options):
    return read_table([("photo", recognised(design, misread))], design.plan, Options(**options))


def text_of(day, column, later=0, design=PLAIN):
    at = list(design.days.values())[day - 1][column]
    hour, minute = divmod(at.hour * 60 + at.minute + later, 60)
    return CLOCKS[design.clock](at.replace(hour=hour, minute=minute))


def left_out(reading, design=PLAIN):
    """And nothing that is kept is wrong."""
    kept = times_in(reading.days)
    assert kept.items() <= printed(design).items()
    return [(int(day[-2:]), *rest) for day, *rest in sorted(printed(design).keys() - kept.keys())]


@pytest.mark.parametrize("name", ["plain", "striped, with dots", "merged cells", "ditto marks"])
def test_nothing_is_doubted_in_a_table_that_is_well_read(name):
    assert left_out(read({}, DESIGNS[name]), DESIGNS[name]) == []


@pytest.mark.parametrize("day", [1, 15, 31])
@pytest.mark.parametrize(
    ("column", "later", "certainty"),
    [
        ("fajr", 3, 1.0),
        ("isha", -60, 1.0),
        ("maghrib", 2, 0.95),
        ("sunrise", 1, 0.8),
        ("asr", 0, 0.3),
        ("dhuhr iqamah", -30, 1.0),
        ("isha iqamah", 3, 1.0),
        ("maghrib iqamah", 5, 1.0),
    ],
)
def test_a_misread_time_is_left_out_and_listed(day, column, later, certainty):
    text = text_of(day, column, later)
    reading = read({(day, column): (text, certainty)})
    assert left_out(reading) == [(day, "iqamah" if " " in column else "begins", column.split()[0])]
    assert [(cell.dates[0].day, cell.text) for cell in reading.doubtful] == [(day, text)]
    assert not reading.warnings


def test_an_unclear_iqamah_is_vouched_for_by_its_run():
    assert left_out(read({(15, "dhuhr iqamah"): ("1:45", 0.7)})) == []


def test_the_days_around_suggest_the_time_and_the_admins_answer_is_taken():
    misread = {(15, "dhuhr iqamah"): ("1:46", 0.9)}
    (cell,) = read(misread).doubtful
    assert cell.suggestion == "1:45"
    assert left_out(read(misread, corrections={cell.key: "1:45"})) == []
    confirmed = read(misread, corrections={cell.key: "1:46"})
    assert confirmed.days["2026-01-15"]["iqamah"]["dhuhr"] == "13:46"
    assert not confirmed.doubtful


@pytest.mark.parametrize("repeats", ["ditto", "blank", "merged"])
def test_a_time_that_is_printed_once_is_doubted_once_for_all_its_days(repeats):
    design = replace(PLAIN, repeats=repeats)
    misread = {(11, "isha iqamah"): (text_of(11, "isha iqamah", 3), 1.0)}
    reading = read(misread, design)
    assert left_out(reading) == [(day, "iqamah", "isha") for day in range(11, 21)]
    (cell,) = reading.doubtful
    assert left_out(read(misread, design, corrections={cell.key: text_of(11, "isha iqamah")})) == []


def test_an_iqamah_in_words_goes_with_the_doubtful_time_that_it_is_counted_from():
    words = {(day, "maghrib iqamah"): ("+5", 1.0) for day in range(1, 32)}
    reading = read(words | {(15, "maghrib"): (text_of(15, "maghrib", 3), 1.0)})
    assert left_out(reading) == [(15, "begins", "maghrib"), (15, "iqamah", "maghrib")]


@pytest.mark.parametrize(("day", "text"), [(1, "7"), (18, "13"), (31, "37"), (30, "31")])
def test_a_misread_date_puts_no_time_on_another_day(day, text):
    missing = left_out(read({(day, "date"): (text, 0.9)}))
    assert {each[0] for each in missing} <= {day, int(text)}


def test_a_photo_in_which_much_is_unclear_is_refused():
    blurred = {
        (day, column): (text_of(day, column), 0.4)
        for day in range(1, 16)
        for column in PLAIN.columns
    }
    with pytest.raises(Unreadable, match="Take the photo again"):
        read(blurred)


def test_a_doubtful_end_of_suhoor_is_not_published_as_imsak_either():
    design = replace(PLAIN, columns=("fajr", *BEGINS), heading="flat")
    document = recognised(design, {(15, "fajr"): (text_of(15, "fajr", -8), 0.9)})
    above = document.tables[0].above[-1]
    above[2] = above[2]._replace(text="Sehri")
    days = read_table([("photo", document)], design.plan, Options()).days
    assert "fast" in days["2026-01-14"] and "imsak" in days["2026-01-14"]["begins"]
    assert "fast" not in days["2026-01-15"] and "imsak" not in days["2026-01-15"]["begins"]


@pytest.mark.parametrize(("certainty", "published"), [(1.0, True), (0.8, False)])
def test_a_fridays_second_time_is_not_vouched_for_by_its_first(certainty, published):
    reading = read({(16, "dhuhr iqamah"): ("1:45/2:30", certainty)})
    assert ("jumuah" in reading.days["2026-01-16"]) == published
    assert bool(reading.doubtful) != published
