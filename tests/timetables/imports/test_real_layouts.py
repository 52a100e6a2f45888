"""Sheets as mosques keep them: number cells, two calendars, their own spellings, copied text."""

from datetime import date, time
from itertools import pairwise

import pytest

from tests.timetables.imports.tables import (
    BEGINS,
    EVERY_COLUMN,
    IQAMAHS,
    PRAYERS,
    as_csv,
    as_xlsx,
    asked,
    body,
    hours_12,
    plan_at,
    read,
    shifted,
    stored,
    table,
    told,
    with_column,
    written,
)
from timetables.imports import Numbers, Options, read_table

MARCH = table(3)


def read_lines(text, place="ipswich", **options):
    return read(text.replace(" / ", "\n").encode(), place, **options)


def as_number(at):
    return float(hours_12(at).replace(":", "."))


def held(days, **clocks):
    return {
        day: times | {f"{p} iqamah": at for p, at in clocks.items()} for day, times in days.items()
    }


def test_a_lone_1_among_decimal_times_is_one_oclock():
    reading = read_lines(
        "Date,Fajr,Zuhr,Zuhr Jamaat,Maghrib / 2026-01-01,6.25,12.05,1,3.59 / "
        "2026-01-02,6.24,12.05,1,4"
    )
    assert reading.days["2026-01-02"] == {
        "begins": {"fajr": "06:24", "dhuhr": "12:05", "maghrib": "16:00"},
        "iqamah": {"dhuhr": "13:00"},
    }


@pytest.mark.parametrize("heads", ["named", "bare", "none"])
@pytest.mark.parametrize(
    ("month", "clocks"),
    [
        (1, {"fajr": time(7), "dhuhr": time(13), "asr": time(15), "isha": time(20)}),
        (6, {"fajr": time(4), "dhuhr": time(14), "asr": time(20), "isha": time(23)}),
        (8, {"fajr": time(5), "isha": time(22)}),
    ],
)
def test_whole_hours_in_number_cells_are_hours(month, clocks, heads):
    days = held(table(month), **clocks)
    rows = written(days, EVERY_COLUMN, clock=as_number)
    if heads == "bare":
        rows[0] = [head.split()[-1] for head in rows[0]]
    reading = read(as_xlsx({"Times": rows[heads == "none" :]}))
    assert reading.days == stored(days, EVERY_COLUMN)


def test_one_time_with_minutes_among_whole_hours_keeps_its_nought():
    days = held(table(1), dhuhr=time(13))
    days[max(days)]["dhuhr iqamah"] = time(13, 30)
    rows = written(days, EVERY_COLUMN, clock=as_number)
    assert read(as_xlsx({"Times": rows})).days == stored(days, EVERY_COLUMN)


def test_a_number_with_a_digit_too_many_is_read_as_the_sheet_shows_it():
    rows = written(MARCH, EVERY_COLUMN, clock=as_number)
    rows[9][5] = 1.454
    assert read(as_xlsx({"Times": rows})).days == stored(MARCH, EVERY_COLUMN)


def test_an_hour_may_be_typed_alone_among_times_with_colons():
    rows = written(MARCH, EVERY_COLUMN, clock=lambda at: hours_12(at).removesuffix(":00"))
    assert read(rows).days == stored(MARCH, EVERY_COLUMN)


@pytest.mark.parametrize("clock", [as_number, hours_12])
def test_five_under_maghrib_is_minutes_even_when_sunset_is_near_five(clock):
    days = dict(list(table(2).items())[:4])
    rows = with_column(written(days, clock=clock), 6, "Maghrib Jamaat", [5] * 4)
    iqamahs = [times["iqamah"]["maghrib"] for times in read(rows).days.values()]
    assert iqamahs == [shifted(times["maghrib"], 5) for times in days.values()]


def test_a_table_of_minutes_is_minutes_throughout():
    days = table(8)
    head, *rows = written(days)
    rows = [[*head, *IQAMAHS], *([*row, 20, 2, 7, 5, 10] for row in rows)]
    iqamah = read(rows).days["2026-08-31"]["iqamah"]
    waits = zip(PRAYERS, (20, 2, 7, 5, 10), strict=True)
    assert iqamah == {prayer: shifted(days[max(days)][prayer], wait) for prayer, wait in waits}


def test_a_number_that_could_be_either_is_asked_about():
    days = dict(list(table(8).items())[:10])
    rows = with_column(written(days), 7, "Isha Jamaat", [10] * 10)
    assert asked(read(rows)) == {"numbers": ""}
    last = shifted(days[max(days)]["isha"], 10)
    for answer, clock in ((Numbers.HOURS, "22:00"), (Numbers.MINUTES, last)):
        assert read(rows, numbers=answer).days["2026-08-10"]["iqamah"] == {"isha": clock}


def test_of_two_columns_headed_date_the_other_is_the_hijri_day():
    reading = read_lines(
        "JUNE 2026 / Date,Day,Fajr,Fajr Jamaat,Sunrise,Zuhr,Maghrib,Isha,Isha Jamaat,Date / "
        "1,MON,2.38,4,4.41,1.07,9.11,10.26,11,15 / 2,TUE,2.37,4,4.4,1.07,9.12,10.28,11,16"
    )
    assert list(reading.days) == ["2026-06-01", "2026-06-02"]
    assert reading.days["2026-06-01"]["iqamah"] == {"fajr": "04:00", "isha": "23:00"}


@pytest.mark.parametrize("month", range(1, 13))
@pytest.mark.parametrize("hijri_first", [False, True])
def test_the_hijri_day_is_never_taken_for_the_date(month, hijri_first):
    days, calendar = table(month), plan_at().settings.calendar

    def both(day):
        numbers = [day.day, f"{day:%a}", calendar.from_gregorian(day).day]
        return numbers[::-1] if hijri_first else numbers

    rows = written(days, heads=["Date", "Day", "Date"], dates=both)
    assert read([[f"{min(days):%B %Y}"], *rows]).days == stored(days)


@pytest.mark.parametrize(
    "head", ["Iqām.", "Ikamah", "Eqamat", "Iqaama", "Jam.", "Jamā‘ah", "Jamath", "Jmt", "Cong."]
)
def test_iqamah_is_known_however_it_is_spelt(head):
    reading = read_lines(
        f"Date,Fajr,Eqama,Sunrise,Dhuhr,{head} / 2026-01-01,6:25,6:45,8:04,12:05,13:00 / "
        "2026-01-02,6:24,6:45,8:04,12:05,13:00"
    )
    assert reading.days["2026-01-01"]["iqamah"] == {"fajr": "06:45", "dhuhr": "13:00"}
    assert reading.warnings == ()


def test_the_prayers_are_known_however_they_are_spelt():
    heads = ["Date", "Fajir", "Shurook", "Zuher", "Assr", "Magharib", "Eshaa"]
    assert read([heads, *body(MARCH)]).warnings == ()


@pytest.mark.parametrize("head", ["", "Date,Dawn,Sunrise,Zohrain,Sunset,Maghribain / "])
def test_a_jafari_table_has_sunset_and_maghrib_but_no_asr_or_isha(head):
    reading = read_lines(
        f"{head}2025-01-01,6:19,7:52,12:21,4:51,5:06 / 2025-01-02,6:20,7:52,12:22,4:52,5:07",
        "toronto",
    )
    begins = {"fajr": "06:19", "sunrise": "07:52", "dhuhr": "12:21"}
    assert reading.days["2025-01-01"] == {
        "begins": begins | {"sunset": "16:51", "maghrib": "17:06"}
    }


def test_a_jafari_table_may_have_imsak_and_midnight_too():
    reading = read_lines(
        "2025-01-01,6:09,6:19,7:52,12:21,4:51,5:06,11:36 / "
        "2025-01-02,6:10,6:20,7:52,12:22,4:52,5:07,11:37",
        "toronto",
    )
    times = reading.days["2025-01-01"]
    assert (times["begins"]["fajr"], times["begins"]["maghrib"]) == ("06:19", "17:06")
    assert "isha" not in times["begins"]
    assert "iqamah" not in times


@pytest.mark.parametrize("new_month", ["1 SHBN", "SHBN", "1 Sha ban 1447", "SHBN 1", ""])
def test_a_word_more_or_less_in_copied_text_does_not_shift_the_times(new_month):
    reading = read_lines(
        "JANUARY 2026 / 19 MON 30 6:28 8:14 12:28 2:39 4:33 6:16 / "
        f"20 TUE {new_month} 6:27 8:13 12:28 2:40 4:34 6:18 / "
        "21 WED 2 6:26 8:11 12:28 2:42 4:36 6:19",
        "bolton",
    )
    fajrs = {day: times["begins"]["fajr"] for day, times in reading.days.items()}
    assert fajrs == {"2026-01-19": "06:28", "2026-01-20": "06:27", "2026-01-21": "06:26"}


def test_an_iqamah_of_several_words_in_copied_text_is_one_cell():
    rows = written(MARCH, EVERY_COLUMN)[1:]
    rows[4][9] = "5 min after"
    reading = read("\n".join(map(" ".join, rows)).encode())
    assert reading.days == stored(MARCH, EVERY_COLUMN)


@pytest.mark.parametrize(
    "span",
    [
        "AUG {}th to AUG {}th".format,
        "Aug {} - {}".format,
        "Aug {}-{}".format,
        "{}-{} August".format,
        "{} Aug - {} Aug".format,
        "{}-{}".format,
    ],
)
def test_a_box_of_iqamahs_by_period_takes_its_year_and_month_from_the_table_beside_it(span):
    days = table(8)
    box = [
        ["DAILY JAMAT TIMINGS"],
        ["", span(1, 7), span(8, 14), span(15, 31)],
        ["FAJR", "5:00", "5:15", "5:30"],
        ["ZUHR", "1:30", "1:30", "1:30"],
        ["ASR", "7:00", "6:45", "6:30"],
        ["MAGHRIB", "sunset", "sunset", "sunset"],
        ["ISHA", "10:15", "10:00", "9:45"],
    ]
    files = [("month.csv", as_csv(written(days))), ("box.csv", as_csv(box))]
    reading = read_table(files, plan_at(), Options())
    fajrs = [times["iqamah"]["fajr"] for times in reading.days.values()]
    assert fajrs == ["05:00"] * 7 + ["05:15"] * 7 + ["05:30"] * 17
    last = reading.days["2026-08-31"]
    assert last["iqamah"]["maghrib"] == last["begins"]["maghrib"]


@pytest.mark.parametrize("civil", [True, False])
def test_a_poster_that_repeats_some_of_the_years_days_is_dated_by_their_times(civil):
    days = table(1, 2, 3, 4)
    fasts = {day: times for day, times in days.items() if "02-18" <= f"{day:%m-%d}" <= "03-19"}
    poster = written(
        fasts,
        ("fajr", "maghrib", "isha iqamah"),
        heads=["Day"],
        dates=lambda day: [day.day if civil else (day - min(fasts)).days + 1],
    )
    files = [("year.csv", as_csv(written(days))), ("poster.csv", as_csv([["Ramadan"], *poster]))]
    reading = read_table(files, plan_at(), Options())
    assert [day for day, times in reading.days.items() if "iqamah" in times] == list(stored(fasts))
    assert told(reading) == ""


def test_a_month_may_head_the_days_and_the_next_stand_between_them():
    days = {day: times for day, times in table(4, 5).items() if "04-13" <= f"{day:%m-%d}" < "05-13"}
    rows = written(days, heads=["April"], dates=lambda day: [day.day])
    rows.insert(19, ["May"])
    assert read(rows, year=2026).days == stored(days)


@pytest.mark.parametrize(
    "heads",
    [
        "Date,Fajr,FI,Sunrise,Zuhr,ZI,Asr,AI,Maghrib,MI,Isha,II",
        "Date,Fajr,Unnamed: 2,Sunrise,Zuhr,Unnamed: 5,Asr,Column8,Maghrib,Column10,Isha,Column12",
        "Date,Sehri Last Time,Fajr,Fajr Ends,Zuhr,Jamat,Asr,Jamat,Iftar,Jamat,Isha,Isha & Taraweeh",
        "Date,Fast Begins,Iqama,Sunrise,Zuhr,Iqama,Asr,Iqama,Maghrib (Fast Ends),Iqama,Isha,Iqama",
    ],
)
def test_headings_of_a_mosques_own_making_lose_no_column(heads):
    assert read([heads.split(","), *body(MARCH, EVERY_COLUMN)]).days == stored(MARCH, EVERY_COLUMN)


@pytest.mark.parametrize(
    "clock",
    [
        lambda at: hours_12(at).replace(":", "-"),
        lambda at: f"{at:%H.%M} Uhr",
        lambda at: round(at.hour + at.minute / 60, 4),
        lambda at: round(at.hour + at.minute / 60, 2),
        lambda at: f"{at:%H:%M}".replace("0", "O"),
    ],
)
def test_dashes_units_decimal_hours_and_a_letter_for_nought_are_times(clock):
    assert read(written(MARCH, EVERY_COLUMN, clock=clock)).days == stored(MARCH, EVERY_COLUMN)


def test_a_letter_for_another_digit_is_not_guessed():
    rows = written(MARCH)
    rows[9][3] = "12:1l"
    assert "“12:1l”: This is not a time" in told(read(rows))


@pytest.mark.parametrize("mark", ["", ":"])
def test_an_hour_that_is_printed_only_when_it_changes_holds_below(mark):
    rows = written(MARCH)
    short = [
        [
            row[0],
            *(
                mark + b[3:] if a[:3] == b[:3] else b
                for a, b in zip(above[1:], row[1:], strict=True)
            ),
        ]
        for above, row in pairwise(rows)
    ]
    assert read([rows[0], *short]).days == stored(MARCH)


def test_hours_and_minutes_may_have_a_column_each():
    head = ["Date", *(cell for name in BEGINS for cell in (name, ""))]
    rows = [
        [day, *(part for name in BEGINS for part in (times[name].hour, times[name].minute))]
        for day, times in MARCH.items()
    ]
    assert read([head, *rows]).days == stored(MARCH)


def clock_or_blank(times, name):
    return f"{times[name]:%H:%M}" if name in times else ""


def test_a_day_may_have_a_line_for_each_prayer():
    rows = [
        [day, name, clock_or_blank(times, name), clock_or_blank(times, f"{name} iqamah")]
        for day, times in MARCH.items()
        for name in BEGINS
    ]
    assert read([["Date", "Prayer", "Begins", "Iqamah"], *rows]).days == stored(MARCH, EVERY_COLUMN)
    assert read(rows).days == stored(MARCH, EVERY_COLUMN)


def test_a_day_may_have_a_line_of_beginnings_and_one_of_iqamahs():
    rows = [["March 2026"], ["Date", "", *BEGINS]]
    for day, times in MARCH.items():
        rows.append([day.day, "Begins", *(clock_or_blank(times, name) for name in BEGINS)])
        rows.append(["", "Jamaat", *(clock_or_blank(times, f"{name} iqamah") for name in BEGINS)])
    reading = read(rows)
    assert (reading.days, reading.warnings) == (stored(MARCH, EVERY_COLUMN), ())


@pytest.mark.parametrize("clock", [hours_12, lambda at: f"{as_number(at):g}"])
@pytest.mark.parametrize(
    "heads",
    [
        "Date Fajr Fajr Iqamah Sunrise Dhuhr Dhuhr Iqamah Asr Asr Iqamah Maghrib Maghrib Iqamah "
        "Isha Isha Iqamah",
        "FAJR ZUHR ASR MAGHRIB ISHA\nDate Start Jamat Sunrise" + " Start Jamat" * 4,
    ],
)
def test_headings_of_several_words_in_copied_text_do_not_shift(heads, clock):
    lines = [heads, *map(" ".join, body(MARCH, EVERY_COLUMN, clock=clock))]
    assert read("\n".join(lines).encode()).days == stored(MARCH, EVERY_COLUMN)


@pytest.mark.parametrize(
    "cell",
    [lambda day: "MAR" if day.day == 1 else day.day, lambda day: date(1900, 1, day.day)],
)
def test_a_day_may_be_its_months_name_or_formatted_as_a_date(cell):
    rows = [["March 2026"], *written(MARCH, dates=lambda day: [cell(day)])]
    assert read(as_xlsx({"Times": rows})).days == stored(MARCH)


@pytest.mark.parametrize("month", [1, 2, 3])
def test_the_hijri_day_is_told_from_the_date_though_the_months_nearly_agree(month):
    days, calendar = table(month, year=2025), plan_at().settings.calendar
    rows = written(
        days, heads=["Date", "Date"], dates=lambda day: [calendar.from_gregorian(day).day, day.day]
    )
    title = [f"{min(days):%B %Y}"]
    assert read([title, ["Islamic calendar", "", *BEGINS], *rows]).days == stored(days)
    assert read([title, *rows]).days == stored(days)


def test_a_fajr_that_is_held_at_two_oclock_is_read_from_number_cells():
    days = {day: times | {"fajr": time(2)} for day, times in table(6).items()}
    rows = written(days, EVERY_COLUMN, clock=as_number)
    assert read(as_xlsx({"Times": rows})).days == stored(days, EVERY_COLUMN)


def test_days_under_a_note_with_a_time_are_not_its_minutes():
    rows = written(table(1), dates=lambda day: [str(day.day)])
    assert read([["January 2026"], ["Quran 4:59"], *rows]).days == stored(table(1))


@pytest.mark.parametrize(
    "titles",
    [
        ["2026", "2010 North Main Street", "March"],
        ["2026", "PO Box 2019", "(555) 010-2031", "March"],
        ["Salah times for Mar '26"],
    ],
)
def test_the_year_is_told_from_the_numbers_of_a_house_and_a_telephone(titles):
    rows = [*([title] for title in titles), *written(MARCH, dates=lambda day: [day.day])]
    assert read(rows).days == stored(MARCH)


def test_a_ramadans_hijri_year_tells_the_civil_one():
    days = {day: t for day, t in table(2, 3).items() if date(2026, 2, 17) < day < date(2026, 3, 20)}
    rows = written(days, dates=lambda day: [f"{day:%-d %b}"])
    assert read([["Ramadan 1447"], *rows]).days == stored(days)
    assert "year" in asked(read([["Ramadan 1430"], *rows]))


def test_an_iftar_among_the_congregations_is_also_when_maghrib_begins():
    reading = read_lines(
        "Date,Fajr,Fajr Jamaat,Sunrise,Zuhr,Iftar Jamaat / 2026-01-01,6:25,6:45,8:04,12:05,3:59 / "
        "2026-01-02,6:24,6:45,8:04,12:05,4:00"
    )
    day = reading.days["2026-01-02"]
    assert (day["begins"]["maghrib"], day["iqamah"]["maghrib"]) == ("16:00", "16:00")
