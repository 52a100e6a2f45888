from datetime import date, datetime, timedelta

import pytest

from engine.zones import get_zone
from tests.timetables.imports.tables import (
    EVERY_COLUMN,
    PLACES,
    as_csv,
    asked,
    body,
    hours_12,
    plan_at,
    read,
    stored,
    table,
    told,
    written,
)
from timetables.imports import Options, read_table
from timetables.imports.options import Blanks, Clock

MARCH = table(3)
IDES = "2026-03-15"
ARABIC_DIGITS = str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")


def moved(at, minutes):
    return (datetime.combine(date(2000, 1, 1), at) + timedelta(minutes=minutes)).time()


def on_one_clock(days, place, hours):
    """As written by someone who keeps UTC plus these hours all year."""
    zone = get_zone(PLACES[place].timezone)
    result = {}
    for day, times in days.items():
        ahead = datetime(day.year, day.month, day.day, 12, tzinfo=zone).utcoffset().total_seconds()
        result[day] = {name: moved(at, hours * 60 - ahead / 60) for name, at in times.items()}
    return result


def with_cell(column, text):
    rows = written(MARCH, EVERY_COLUMN)
    rows[15][EVERY_COLUMN.index(column) + 1] = text
    return read(rows)


@pytest.mark.parametrize(
    "clock",
    [
        hours_12,
        lambda at: f"{at:%I:%M}\N{NARROW NO-BREAK SPACE}{at:%p}",
        lambda at: f"{at:%I:%M} a.m.",
        lambda at: f"{at:%H.%M}",
        lambda at: f"{at:%Hh%M}",
        lambda at: f"{at:%H%M}",
        lambda at: f"{at.hour}:{at.minute}",
        lambda at: f"{at:%H:%M} (+01)",
        lambda at: f"{at:%H:%M}:29.9",
        lambda at: f"{moved(at, -1):%H:%M}:30",
        lambda at: f"\u200f{hours_12(at)} {'ص' if at.hour < 12 else 'م'}".translate(ARABIC_DIGITS),
        lambda at: float(hours_12(at).replace(":", ".")),
        lambda at: (at.hour * 60 + at.minute) / 1440,
    ],
)
def test_any_way_of_writing_the_times_gives_the_same_days(clock):
    reading = read(written(MARCH, EVERY_COLUMN, clock=clock))
    assert (reading.days, reading.warnings) == (stored(MARCH, EVERY_COLUMN), ())


def test_maghrib_and_isha_may_fall_after_midnight():
    days = table(6, place="reykjavik")
    assert days[date(2026, 6, 21)]["isha"].hour == 0
    assert read(written(days, clock=hours_12), "reykjavik").days == stored(days)


@pytest.mark.parametrize(("place", "hours"), [("london", 0), ("dublin", 0), ("sydney", 10)])
def test_a_table_in_standard_time_gets_its_summer_hour(place, hours):
    days = table(place=place)
    reading = read(written(on_one_clock(days, place, hours), EVERY_COLUMN), place)
    assert reading.days == stored(days, EVERY_COLUMN)
    assert "the summer hour is added" in told(reading)


@pytest.mark.parametrize("clock", [None, Clock.STANDARD])
def test_a_table_that_has_summer_time_gets_no_second_hour(clock):
    days = table(3, 4, place="riga")
    assert read(written(days), "riga", clock=clock).days == stored(days)


def test_the_admin_can_insist_on_the_times_as_written():
    days = on_one_clock(MARCH, "london", 0)
    reading = read(written(days), clock=Clock.LOCAL)
    assert reading.days == stored(days)
    assert "an hour from the Sun’s" in told(reading)


def test_each_monthly_file_has_its_own_clock():
    months = {"5.csv": table(5), "6.csv": on_one_clock(table(6), "london", 0)}
    files = [(name, as_csv(written(days))) for name, days in months.items()]
    assert read_table(files, plan_at(), Options()).days == stored(table(5, 6))


def test_winter_in_summer_time_is_left_out_until_the_admin_says_so():
    rows = written(on_one_clock(MARCH, "london", 1))
    assert list(read(rows).days) == ["2026-03-29", "2026-03-30", "2026-03-31"]
    assert "keep summer time all year" in told(read(rows))
    assert read(rows, clock=Clock.SUMMER).days == stored(MARCH)


def test_a_clock_change_on_last_years_date_loses_only_the_day_between():
    days, sunday = table(10), date(2026, 10, 25)
    late = days | {sunday: {name: moved(at, 60) for name, at in days[sunday].items()}}
    reading = read(written(late))
    del days[sunday]
    assert (reading.days, reading.dates_read) == (stored(days), 31)
    assert told(reading).startswith("Row 26, 2026-10-25: The times are an hour out")


@pytest.mark.parametrize("place", ["dublin", "riga", "sydney", "singapore"])
@pytest.mark.parametrize("rows", [written, body])
def test_a_table_for_another_city_is_noticed(place, rows):
    assert list(asked(read(rows(table(1, place=place), clock=hours_12)))) == ["anyway"]


def test_the_admin_can_use_another_citys_table_all_the_same():
    days = table(3, place="dublin")
    reading = read(written(days), anyway=True)
    assert reading.days == stored(days)
    assert "another city" in told(reading)


@pytest.mark.parametrize(
    ("column", "text", "reason"),
    [
        ("fajr", "7:26 pm", "impossible"),
        ("fajr", "03:41", "impossible"),
        ("sunrise", "00:00", "impossible"),
        ("maghrib", "17:05", "impossible"),
        ("dhuhr iqamah", "00:00", "impossible"),
        ("asr", "16:75", "not a time"),
        ("isha iqamah", "ask the imam", "not a time"),
    ],
)
def test_an_impossible_cell_is_left_out_and_the_rest_kept(column, text, reason):
    reading, expected = with_cell(column, text), stored(MARCH, EVERY_COLUMN)
    name, _, group = column.partition(" ")
    del expected[IDES][group or "begins"][name]
    (warning,) = reading.warnings
    assert reading.days == expected
    assert (warning.rows, warning.cell, warning.left_out) == ((16, 16), text, True)
    assert reason in warning.text


@pytest.mark.parametrize(
    ("column", "text", "reason"),
    [
        ("asr", "15:53", "out of step"),
        ("dhuhr", "12:03", "out of step"),
        ("dhuhr iqamah", "12:00", "before the prayer begins"),
        ("fajr iqamah", "06:20", "after the prayer’s time"),
        ("dhuhr iqamah", "12:45", "out of step"),
    ],
)
def test_a_doubtful_cell_is_kept_with_a_warning(column, text, reason):
    reading = with_cell(column, text)
    name, _, group = column.partition(" ")
    (warning,) = reading.warnings
    assert reading.days[IDES][group or "begins"][name] == text
    assert (warning.rows, warning.left_out, reason in warning.text) == ((16, 16), False, True)


def test_a_time_typed_with_a_comma_does_not_shift_its_row():
    rows = written(MARCH)
    rows[15][2:3] = rows[15][2].split(":")
    assert read(rows).days == stored(MARCH)
    assert "typed with a comma" in told(read(rows))


def test_a_missing_cell_loses_only_what_it_shifts():
    rows, expected = written(MARCH, EVERY_COLUMN), stored(MARCH, EVERY_COLUMN)
    for row in rows[10:20]:
        del row[9], expected[row[0]]["begins"]["isha"]
        del expected[row[0]]["iqamah"]["maghrib"], expected[row[0]]["iqamah"]["isha"]
    assert read(rows).days == expected


@pytest.mark.parametrize(
    ("column", "text", "origin", "minutes"),
    [
        ("asr iqamah", "+10", "asr", 10),
        ("asr iqamah", "Adhan+10", "asr", 10),
        ("fajr iqamah", "10 min after", "fajr", 10),
        ("fajr iqamah", "30 mins before sunrise", "sunrise", -30),
        ("isha iqamah", "Entry Time", "isha", 0),
        ("isha iqamah", "with Maghrib", "maghrib iqamah", 0),
        ("maghrib iqamah", "sunset", "maghrib", 0),
    ],
)
def test_an_iqamah_in_words_counts_from_the_tables_own_time(column, text, origin, minutes):
    expected = moved(MARCH[date(2026, 3, 15)][origin], minutes)
    assert with_cell(column, text).days[IDES]["iqamah"][column.split()[0]] == f"{expected:%H:%M}"


def test_without_begins_an_iqamah_in_words_counts_from_the_mosques():
    # The Sun sets in London at 15:53 on 21 December.
    reading = read([["Date", "Maghrib Iqamah"], ["2026-12-21", "+5"]])
    assert reading.days == {"2026-12-21": {"iqamah": {"maghrib": "15:58"}}}
    assert "counted from your present times" in told(reading)


def test_jumuah_is_kept_on_fridays_only():
    rows = [["Date", "Jumma1 Adhan", "Jumma1 Salat", "Jumma2 Salat", "Zuhr Jamat"]]
    rows += [[f"2026-03-{day}", "12:30", "12:50", "1:45", "1:00"] for day in (12, 13)]
    days = read(rows).days
    assert "jumuah" not in days["2026-03-12"]
    assert days["2026-03-13"]["jumuah"] == [
        {"khutbah": "12:30", "iqamah": "12:50"},
        {"iqamah": "13:45"},
    ]


def test_two_times_for_a_fridays_dhuhr_are_two_jumuahs():
    day = read([["Date", "Zuhr Jamat"], ["2026-03-13", "12:45/1:30"]]).days["2026-03-13"]
    assert day == {
        "iqamah": {"dhuhr": "12:45"},
        "jumuah": [{"iqamah": "12:45"}, {"iqamah": "13:30"}],
    }


def only_changes(mark):
    full, rows = written(MARCH, EVERY_COLUMN), written(MARCH, EVERY_COLUMN)
    for above, row in zip(full[1:], rows[2:], strict=False):
        for at in (2, 5, 7, 11):
            row[at] = mark if row[at] == above[at] else row[at]
    return rows


@pytest.mark.parametrize("mark", ["", '"', "〃"])
def test_iqamahs_written_only_when_they_change_are_carried_down(mark):
    text = "\n".join(map(",".join, only_changes(mark))).encode()
    assert read(text).days == stored(MARCH, EVERY_COLUMN)


def test_the_admin_can_leave_blank_iqamahs_to_the_rules():
    assert list(read(only_changes(""), blanks=Blanks.RULES).days[IDES]["iqamah"]) == ["maghrib"]


def test_an_iqamah_is_not_carried_down_to_before_its_prayer():
    rows = [["Date", "Isha", "Isha Iqamah"], ["2026-03-01", "19:26", "19:30"]]
    rows += [[f"2026-03-0{day}", f"19:{24 + 2 * day}", ""] for day in (2, 3, 4, 5)]
    reading = read(rows)
    carried = [times.get("iqamah", {}).get("isha") for times in reading.days.values()]
    assert carried == ["19:30", "19:30", "19:30", None, None]
    assert "no longer fits" in told(reading)


@pytest.mark.parametrize("row", [1, 15, 31])
@pytest.mark.parametrize("missing", range(len(EVERY_COLUMN)))
def test_a_possible_time_that_slid_from_the_next_column_is_not_published(row, missing):
    rows = written(MARCH, EVERY_COLUMN)
    del rows[row][missing + 1]
    day = rows[row][0]
    times, right = read(rows).days.get(day, {}), stored(MARCH, EVERY_COLUMN)[day]
    assert all(times[group].items() <= right[group].items() for group in times)


def test_a_blank_last_cell_shifts_nothing():
    rows, expected = written(MARCH, EVERY_COLUMN), stored(MARCH, EVERY_COLUMN)
    for row in (rows[1], rows[11], *rows[20:23], rows[29]):
        row[-1] = ""
        del expected[row[0]]["iqamah"]["isha"]
    assert read(rows).days == expected


def test_a_comma_within_one_cell_draws_its_warning_too():
    rows = written(MARCH)
    rows[15][2] = rows[15][2].replace(":", ",")
    assert read(rows).days == stored(MARCH)
    assert "typed with a comma" in told(read(rows))


def test_two_commas_in_quotation_marks_are_one_ditto_mark():
    rows = written(MARCH, EVERY_COLUMN)
    for row in rows[2:]:
        row[5] = ",,"
    assert read(rows).days == stored(MARCH, EVERY_COLUMN)


@pytest.mark.parametrize("position", range(5, len(EVERY_COLUMN)))
def test_an_extra_cell_or_a_run_of_short_rows_publishes_no_wrong_time(position):
    rows, right = written(MARCH, EVERY_COLUMN), stored(MARCH, EVERY_COLUMN)
    rows[12].insert(position, "")
    for row in rows[22:]:
        del row[position]
    for day, times in read(rows).days.items():
        assert all(times[group].items() <= right[day][group].items() for group in times)
