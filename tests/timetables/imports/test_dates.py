from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest

from tests.timetables.imports.tables import (
    IQAMAHS,
    PLACES,
    PRAYERS,
    as_csv,
    as_xlsx,
    asked,
    body,
    plan_at,
    read,
    stored,
    table,
    told,
    written,
)
from timetables.imports import Options, Unreadable, read_table
from timetables.imports.options import Order

SPRING, MARCH = table(2, 3), table(3)
RAMADAN = {day: times for day, times in SPRING.items() if "02-18" <= f"{day:%m-%d}" <= "03-19"}
ARABIC_DIGITS = str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")
TURKISH_DAYS = ["Pazartesi", "Salı", "Çarşamba", "Perşembe", "Cuma", "Cumartesi", "Pazar"]
FRENCH_DAYS = ["lun.", "mar.", "mer.", "jeu.", "ven.", "sam.", "dim."]


def day_numbers(days, *heads):
    return written(days, heads=heads or ["Day"], dates=lambda day: [day.day])


@pytest.mark.parametrize(
    "spell",
    [
        *(
            lambda day, form=form: [f"{day:{form}}"]
            for form in (
                *("%d/%m/%Y", "%m/%d/%Y", "%y-%m-%d", "%d.%m.%y", "%m/%d/%y", "%Y%m%d", "%d-%b-%y"),
                *("%B %d, %Y", "%a %d %B %Y", "%Y-%m-%d 14:07:00"),
            )
        ),
        lambda day: [f"{day.year}-{day.month}-{day.day}".translate(ARABIC_DIGITS)],
        lambda day: [
            f"{day.day} {['Şubat', 'Mart'][day.month - 2]} 2026 {TURKISH_DAYS[day.weekday()]}"
        ],
        lambda day: [
            f"{FRENCH_DAYS[day.weekday()]} {day.day} {['févr.', 'mars'][day.month - 2]} 2026"
        ],
        lambda day: [day.year, day.month, day.day],
        lambda day: [(day - date(1899, 12, 30)).days],
        lambda day: [f"{(day.day + 9) % 30 + 1:02}/09/1447", day.timetuple().tm_yday, day],
    ],
)
def test_any_spelling_of_the_dates_gives_the_same_days(spell):
    heads = [""] * len(spell(date(2026, 2, 1)))
    reading = read(written(SPRING, heads=heads, dates=spell))
    assert (reading.days, reading.warnings) == (stored(SPRING), ())


@pytest.mark.parametrize(
    "spell",
    [
        lambda day: [f"{day:%d-%b}"],
        lambda day: [f"{day:%d.%m}"],
        lambda day: [day.month, day.day],
        lambda day: [["شباط", "آذار"][day.month - 2], day.day],
        lambda day: [f"{day:%B}" if day.day == 1 else "", day.day],
    ],
)
def test_a_table_without_a_year_asks_for_one(spell):
    rows = written(SPRING, heads=[""] * len(spell(date(2026, 2, 1))), dates=spell)
    assert list(asked(read(rows))) == ["year"]
    assert read(rows, year=2026).days == stored(SPRING)


def test_the_weekdays_suggest_the_year_and_betray_a_wrong_one(time_machine):
    time_machine.move_to("2027-05-01")
    rows = written(MARCH, dates=lambda day: [f"{day:%a %d %b}"])
    assert asked(read(rows)) == {"year": "2026"}
    assert "weekdays do not match" in told(read(rows, year=2027))


def test_the_sun_tells_day_from_month_where_no_number_is_above_twelve():
    first_days = dict(list(MARCH.items())[:8])
    firsts = {day: times for day, times in table().items() if day.day == 1}
    for days in (first_days, firsts):
        for form in ("%d/%m/%Y", "%m/%d/%Y"):
            rows = written(days, dates=lambda day, form=form: [f"{day:{form}}"])
            assert read(rows).days == stored(days)


def test_the_order_is_asked_where_the_sun_cannot_tell():
    rows = [["Date", "Dhuhr Iqamah"], ["03/04/2026", "13:30"]]
    assert list(asked(read(rows))) == ["order"]
    assert list(read(rows, order=Order.MDY).days) == ["2026-03-04"]


def test_dates_that_a_spreadsheet_turned_round_are_turned_back():
    def typed(day):
        return [date(2026, day.day, day.month) if day.day <= 12 else f"{day:%d/%m/%Y}"]

    assert read(as_xlsx({"Times": written(SPRING, dates=typed)})).days == stored(SPRING)


def test_a_table_runs_over_new_year_from_the_year_of_its_first_row():
    days = table(12) | table(1, year=2027)
    assert read(written(days, dates=lambda day: [f"{day:%d-%b}"]), year=2026).days == stored(days)


def test_day_numbers_take_their_month_from_a_title_a_name_or_an_answer():
    rows = day_numbers(MARCH)
    assert read([["Mars 2026"], *rows]).days == stored(MARCH)
    assert read(rows, name="03.csv", year=2026).days == stored(MARCH)
    assert read(rows, name="2026-03.csv").days == stored(MARCH)
    assert read(rows, name="times (5).csv", year=2026, month=3).days == stored(MARCH)
    assert asked(read(rows, year=2026)) == {"month": "3"}
    assert asked(read(rows, year=2026, month=5)) == {"month": "3"}


@pytest.mark.parametrize("title", ["Exported: 2024-05-12", "Approved on 12 May 2024", "Est. 2004"])
def test_a_date_in_the_title_does_not_outrank_the_admins_year(title):
    rows = [[title], *written(MARCH, dates=lambda day: [f"{day:%d-%b}"])]
    assert read(rows, year=2026).days == stored(MARCH)


def test_a_title_is_not_a_day_though_it_is_a_month_and_a_number():
    rows = [["March 2026"], *written(MARCH, dates=lambda day: [f"{day:%b} {day.day}"])]
    assert read(rows).days == stored(MARCH)


def test_monthly_files_may_come_in_any_order_and_without_day_numbers():
    for dates in (lambda day: [day.day], lambda day: []):
        files = [
            (f"{month:02}.csv", as_csv(body(table(month), dates=dates))) for month in (12, 1, 6)
        ]
        assert read_table(files, plan_at(), Options(year=2026)).days == stored(table(1, 6, 12))


def test_dividers_that_look_like_dates_are_not_days():
    head, *rows = written(SPRING)
    reading = read([head, ["Feb-26"], *rows[:28], ["2026-03-01"], *rows[28:]])
    assert (reading.days, reading.warnings) == (stored(SPRING), ())


def test_options_answer_only_what_the_file_does_not_say():
    reading = read(written(MARCH), year=2030, month=7)
    assert reading.days == stored(MARCH)
    assert "The table gives its own dates, from 2026-03-01" in told(reading)


def test_ramadan_days_ask_for_the_first_date_and_may_skip_one():
    days = {day: times for day, times in RAMADAN.items() if day.day != 25}
    rows = written(days, heads=["Ramadan"], dates=lambda day: [(day - min(days)).days + 1])
    assert asked(read(rows, year=2026)) == {"start": "2026-02-18"}
    assert read(rows, start=date(2026, 2, 18)).days == stored(days)


def test_ramadan_days_are_not_taken_for_those_of_the_month_in_the_title():
    days = dict(list(table(3, year=2025).items())[1:30])
    rows = written(days, heads=["Day"], dates=lambda day: [day.day - 1])
    rows.insert(0, ["Ramadan, March 2025"])
    assert list(asked(read(rows))) == ["start"]
    assert read(rows, start=date(2025, 3, 2)).days == stored(days)


def test_day_numbers_run_into_the_next_month():
    title = ["Ramadan 1447, February and March 2026"]
    assert read([title, *day_numbers(RAMADAN, "Date")]).days == stored(RAMADAN)


def test_february_of_a_common_year_has_28_days():
    rows = day_numbers(table(2))
    reading = read([*rows, [29, *rows[-1][1:]]], year=2026, month=2)
    assert reading.days == stored(table(2))
    assert told(reading).startswith("Row 30, “29”: The date is missing or impossible")


@pytest.mark.parametrize("dates", [lambda day: [day.month, day.day], lambda day: []])
def test_a_perpetual_table_of_365_rows_has_times_on_29_february_and_says_whence(dates):
    days = table(place="singapore")
    reading = read(body(days, dates=dates), "singapore", year=2028)
    expected = {f"2028{key[4:]}": times for key, times in stored(days).items()}
    assert reading.days == expected | {"2028-02-29": expected["2028-02-28"]}
    assert "that day has the times of the 28th" in told(reading)


@pytest.mark.parametrize(
    ("row", "typed"), [(9, "2025-03-09"), (9, "2026-03-19"), (31, "2025-03-31")]
)
def test_a_mistyped_date_is_mended_from_its_neighbours(row, typed):
    rows = written(MARCH)
    rows[row][0] = typed
    assert read(rows).days == stored(MARCH)
    assert f"Row {row + 1}, 2026-03-{row:02}, “{typed}”: The date does not fit" in told(read(rows))


def test_rows_out_of_order_keep_their_dates():
    rows = written(MARCH)
    rows[14], rows[15] = rows[15], rows[14]
    assert (read(rows).days, read(rows).warnings) == (stored(MARCH), ())


def test_two_timetables_for_the_same_dates_are_refused():
    with pytest.raises(Unreadable, match="other times for the same dates"):
        read(written(MARCH) + body(table(3, place="dublin")), anyway=True)


def test_iqamahs_with_a_row_for_each_period_hold_until_the_next():
    days, columns = table(1, 2), [name for name in IQAMAHS if name != "maghrib iqamah"]
    changes = {day: times for day, times in days.items() if day.day in (1, 11, 21)}
    rows = written(changes, columns, dates=lambda day: [f"{day.day}-{day.day + 9} {day:%b %Y}"])
    assert read(rows).days == stored(days, columns)


@pytest.mark.parametrize("month", range(1, 13))
def test_fajr_is_not_taken_for_another_months_sunrise(month):
    days = table(month)
    for day, times in days.items():  # an early Fajr and a late Isha, as at 18 degrees
        for name, origin, minutes in (("fajr", "sunrise", -97), ("isha", "maghrib", 97)):
            times[name] = datetime.combine(day, times[origin]) + timedelta(minutes=minutes)
    rows = written(days, PRAYERS, dates=lambda day: [day.day])
    for lines in (rows, rows[1:]):
        assert read(lines, name=f"{month:02}.csv", year=2026).days == stored(days, PRAYERS)


@pytest.mark.parametrize("title", ["Mar-26", "2026-03-01", "01/03/2026", "3/1/2026"])
def test_a_title_that_a_spreadsheet_made_a_date_gives_the_month_and_year(title):
    assert read([[title], *day_numbers(MARCH)]).days == stored(MARCH)


def midnight(day, place):
    return datetime.combine(day, time(), ZoneInfo(PLACES[place].timezone)).astimezone(UTC)


@pytest.mark.parametrize("place", ["london", "sydney"])
@pytest.mark.parametrize(
    "spell",
    [
        lambda at: f"{at:%Y-%m-%dT%H:%M:%S}.000Z",
        lambda at: at.isoformat(),
        lambda at: f"{at:%a, %d %b %Y %H:%M:%S} GMT",
        lambda at: f"{at:%Y-%m-%d %H:%M:%S}",
        lambda at: int(at.timestamp()),
        lambda at: int(at.timestamp()) * 1000,
    ],
)
def test_a_local_midnight_written_in_utc_is_its_own_day(place, spell):
    days = table(3, 4, place=place)
    reading = read(written(days, dates=lambda day: [spell(midnight(day, place))]), place)
    assert (reading.days, reading.warnings) == (stored(days), ())


def test_londons_midnight_in_june_is_the_next_day_in_utc():
    rows = [["Date", "Dhuhr Iqamah"], ["2027-06-01T23:00:00.000Z", "13:30"]]
    assert list(read(rows).days) == ["2027-06-02"]


@pytest.mark.parametrize("clock", ["00:00:00Z", "00:00:00+09:00", "12:00:00Z", "23:00:00-04:00"])
def test_a_date_that_is_only_dressed_as_an_instant_stays_west_of_greenwich(clock):
    rows = [["Date", "Dhuhr Iqamah"], [f"2027-06-01T{clock}", "13:30"]]
    assert list(read(rows, "toronto").days) == ["2027-06-01"]


@pytest.mark.parametrize(
    "cell",
    [
        lambda day: datetime.combine(day, time(9, 30)),
        lambda day: datetime.combine(day, time(day.day % 24, day.day)),
        lambda day: (day - date(1899, 12, 30)).days + 0.395833,  # such a cell without its format
    ],
)
def test_a_date_cell_may_have_a_time_of_day(cell):
    book = as_xlsx({"Times": written(MARCH, dates=lambda day: [cell(day)])})
    assert read(book).days == stored(MARCH)


@pytest.mark.parametrize(
    ("month", "name"),
    [(1, "جانفي"), (2, "فيفري"), (4, "أفريل"), (6, "جوان"), (7, "جويلية"), (8, "أوت"), (8, "غشت")],
)
def test_the_maghrebs_names_of_the_months_are_known(month, name):
    days, weekdays = (
        table(month),
        ["الاثنين", "الثلاثاء", "الأربعاء", "الخميس", "الجمعة", "السبت", "الأحد"],
    )
    dated = written(days, dates=lambda day: [f"{weekdays[day.weekday()]} {day.day} {name} 2026"])
    assert read(dated).days == stored(days)
    assert read(as_csv(dated, encoding="cp1256")).days == stored(days)
    assert read([[f"مواقيت الصلاة لشهر {name} 2026"], *day_numbers(days)]).days == stored(days)
    assert read(day_numbers(days), name=f"{name} 2026.csv").days == stored(days)


@pytest.mark.parametrize(("month", "named"), [(1, 3), (4, 9), (5, 6), (6, 4), (7, 8), (10, 11)])
@pytest.mark.parametrize("dates", [lambda day: [day.day], lambda day: []])
def test_near_the_equator_a_file_named_for_the_wrong_month_is_asked_about(month, named, dates):
    days = table(month, place="singapore")
    rows = body(days, dates=dates)
    assert set(asked(read(rows, "singapore", name=f"2026-{named:02}.csv"))) <= {"month", "start"}
    assert read(rows, "singapore", name=f"2026-{month:02}.csv").days == stored(days)


def test_the_admins_answer_settles_a_month_that_the_title_has_wrong():
    days = table(7, place="singapore")
    rows = [["August 2026"], *day_numbers(days)]
    assert asked(read(rows, "singapore")) == {"month": "7"}
    assert read(rows, "singapore", month=7).days == stored(days)


def test_a_maghrib_that_rests_on_a_round_time_still_tells_the_month():
    rows = [
        [day, "04:55", f"06:{6 + day // 6:02}", f"12:{22 + day // 11}", "15:47", f"18:{minute}"]
        for day, minute in enumerate([34] * 4 + [35] * 25 + [34] * 2, 1)
    ]
    head = ["Day", "Fajr", "Sunrise", "Dhuhr", "Asr", "Maghrib"]
    reading = read([head, *rows], "kota kinabalu", name="2026-07.csv")
    assert reading.days["2026-07-15"]["begins"]["maghrib"] == "18:35"
