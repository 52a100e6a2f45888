import pytest

from tests.timetables.imports.tables import (
    BEGINS,
    EVERY_COLUMN,
    IQAMAHS,
    PLACES,
    PRAYERS,
    as_csv,
    asked,
    body,
    hours_12,
    hours_24,
    plan_at,
    read,
    shifted,
    stored,
    table,
    told,
    with_column,
    written,
)
from timetables.imports import Options, Unreadable, read_table
from timetables.imports.options import Holds
from timetables.imports.roles import Role

MARCH = table(3)
BARE = ["Date", "Fajr", "Dhuhr", "Asr", "Maghrib", "Isha"]


@pytest.mark.parametrize(
    "heads",
    [
        "d_date,fajr_begins,fajr_jamah,sunrise,zuhr_begins,zuhr_jamah,asr_mithl_1,asr_jamah,"
        "maghrib_begins,maghrib_jamah,isha_begins,isha_jamah",
        "DATE,FAJR,FAJRIQAMAH,SUN RISE,DHUHR,DHUHRIQAMAH,ASR,ASRIQAMAH,MAGHRIB,MAGHRIBIQAMAH,ISHA,"
        "ISHAIQAMAH",
        "Datum,Fadjr,J-Fadjr,Shoroeq,Dohr,J-Dohr,Asar,J-Asar,Magreb,J-Magreb,Ishaa,J-Ishaa",
        "date,Sehri End,Fajr Jama'at,Chourouk,Zohr Start,Zohr Jamat,asrAthan,asrCongregation,"
        "Iftar,Maghrib Jamaah,Esha Beginning,Esha Iqama",
    ],
)
def test_headings_are_known_in_many_spellings(heads):
    reading = read([heads.split(","), *body(MARCH, EVERY_COLUMN)])
    assert (reading.days, reading.warnings) == (stored(MARCH, EVERY_COLUMN), ())


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("columns", [BEGINS, BEGINS[::-1], EVERY_COLUMN, BEGINS + IQAMAHS])
def test_the_sun_names_columns_that_have_neither_headings_nor_am_and_pm(place, columns):
    days = table(11, 12, place=place)
    reading = read(body(days, columns, clock=hours_12), place)
    assert reading.days == stored(days, columns)
    assert "recognised by the Sun" in told(reading)


def test_two_rows_of_headings_under_a_title_come_again_each_month():
    def block(month):
        return [
            ["Prayer and iqamah times"],
            [],
            ["", "Fajr", "", "", "Dhuhr", "", "Asr", "", "Maghrib", "", "Isha", ""],
            ["Date", "Begins", "Iqamah", "Sunrise", *["Begins", "Iqamah"] * 4],
            *body(table(month), EVERY_COLUMN),
            ["Jumu’ah", "13:15", "14:00"],
        ]

    reading = read(block(2) + block(3))
    assert (reading.days, reading.warnings) == (stored(table(2, 3), EVERY_COLUMN), ())


def test_a_prayers_name_may_stand_over_the_last_of_its_columns():
    columns = [name for name in EVERY_COLUMN if name != "sunrise"]
    heads = [
        ["", *(cell for name in PRAYERS for cell in ("", name))],
        ["Date", *["Begins", "Iqamah"] * 5],
    ]
    assert read(heads + body(MARCH, columns)).days == stored(MARCH, columns)


def test_one_heading_may_stand_over_all_the_iqamahs():
    heads = [["", "Begins", "", "", "", "", "", "Jamaat"], ["Date", *BEGINS, *PRAYERS]]
    assert read(heads + body(MARCH, BEGINS + IQAMAHS)).days == stored(MARCH, EVERY_COLUMN)


def test_headings_that_miss_their_columns_by_one_are_moved():
    rows = written(MARCH, dates=lambda day: [day.isoformat(), f"{day:%A}"])
    assert (read(rows).days, read(rows).warnings) == (stored(MARCH), ())


def test_a_table_may_lie_on_its_side():
    assert read(list(zip(*written(MARCH), strict=True))).days == stored(MARCH)


def test_months_may_stand_side_by_side():
    rows = [left + right for left, right in zip(written(table(1)), written(MARCH), strict=True)]
    assert read(rows).days == stored(table(1, 3))


def test_one_cell_may_hold_both_begins_and_iqamah():
    rows = [
        [day, *(f"{times[name]:%H:%M} / {times[f'{name} iqamah']:%H:%M}" for name in PRAYERS)]
        for day, times in MARCH.items()
    ]
    assert read([BARE, *rows]).days == stored(MARCH, PRAYERS + IQAMAHS)


@pytest.mark.parametrize("heads", [("asr_mithl_1", "asr_mithl_2"), ("Asr", "Asr Hanafi"), ("", "")])
@pytest.mark.parametrize(("madhab", "asr"), [("standard", "15:25"), ("hanafi", "16:13")])
def test_of_two_asrs_the_mosques_madhab_is_taken(heads, madhab, asr):
    rows = [
        ["Date", "Fajr", "Sunrise", "Dhuhr", *heads, "Maghrib", "Isha"],
        ["2026-03-15", "04:38", "06:13", "12:14", "15:25", "16:13", "18:07", "19:27"],
        ["2026-03-16", "04:36", "06:11", "12:14", "15:26", "16:14", "18:09", "19:29"],
    ]
    times = read(rows, madhab=madhab).days["2026-03-15"]
    assert (times["begins"]["asr"], "iqamah" in times) == (asr, False)


def test_imsak_is_fajr_only_where_there_is_no_other():
    rows = written(MARCH)
    rows[0][1] = "İmsak"
    assert read(rows).days == stored(MARCH)
    earlier = [shifted(times["fajr"], -10) for times in MARCH.values()]
    begins = read(with_column(written(MARCH), 1, "Imsak", earlier)).days["2026-03-01"]["begins"]
    assert begins == stored(MARCH)["2026-03-01"]["begins"] | {"imsak": earlier[0]}


def test_other_times_are_not_taken_for_iqamahs():
    rows = with_column(written(MARCH), 7, "Taraweeh", ["21:30"] * 31)
    rows = with_column(rows, 4, "Madrasa", ["14:00"] * 31)
    reading = read(with_column(rows, 9, "Fajr angle", ["15"] * 31))
    assert reading.days == stored(MARCH)
    assert told(reading) == "Column E “Madrasa”: This column is not used."


def test_a_heading_that_comes_twice_is_the_iqamah_the_second_time():
    rows = written(MARCH, EVERY_COLUMN)
    rows[0][6:8] = "Asr Athan", "Asr Athan"
    assert read(rows).days == stored(MARCH, EVERY_COLUMN)
    assert "Column H “Asr Athan”: Its times do not fit its heading" in told(read(rows))


def test_a_missing_column_does_not_put_the_isha_iqamah_in_the_place_of_isha():
    columns = [name for name in EVERY_COLUMN if name != "maghrib iqamah"]
    reading = read([["Date", *EVERY_COLUMN], *body(MARCH, columns)])
    assert reading.days == stored(MARCH, columns)
    assert "“maghrib iqamah”: Its times do not fit its heading" in told(reading)


def test_iqamahs_under_bare_names_are_asked_about_unless_a_title_tells():
    rows = [BARE, *body(MARCH, IQAMAHS)]
    assert asked(read(rows)) == {"holds": "iqamah"}
    assert read(rows, holds=Holds.IQAMAH).days == stored(MARCH, IQAMAHS)
    assert read([["Iqamah times"], *rows]).days == stored(MARCH, IQAMAHS)


def test_begins_and_iqamahs_may_come_as_two_files():
    files = [("a.csv", as_csv(written(MARCH))), ("b.csv", as_csv([BARE, *body(MARCH, IQAMAHS)]))]
    reading = read_table(files, plan_at(), Options(holds=Holds.IQAMAH))
    assert reading.days == stored(MARCH, EVERY_COLUMN)


def test_two_evening_times_without_headings_are_asked_about():
    rows = with_column(written(MARCH), 6, "", [shifted(t["maghrib"], 15) for t in MARCH.values()])
    assert asked(read(rows[1:])) == {"columns": ""}
    answer = {"F": Role.SUNSET, "G": Role.MAGHRIB_BEGINS}
    begins = read(rows[1:], columns=answer).days["2026-03-01"]["begins"]
    assert [begins["sunset"], begins["maghrib"]] == rows[1][5:7]


def test_any_column_can_be_corrected():
    reading = read(written(MARCH), columns={"B": Role.UNUSED, "F": Role.MAGHRIB_IQAMAH})
    first = reading.days["2026-03-01"]
    assert set(first["begins"]) == {"sunrise", "dhuhr", "asr", "isha"}
    assert first["iqamah"] == {"maghrib": hours_24(next(iter(MARCH.values()))["maghrib"])}
    assert asked(read(written(MARCH), columns=dict.fromkeys("BC", Role.SUNRISE))) == {"columns": ""}
    with pytest.raises(Unreadable, match="no column Z"):
        read(written(MARCH), columns={"Z": Role.DATE})


def test_our_own_export_comes_back():
    text = (
        "\ufeffdate,weekday,hijri,imsak,fajr_begins,fajr_iqamah,sunrise,duha,dhuhr_begins,"
        "dhuhr_iqamah,asr_begins,asr_iqamah,sunset,maghrib_begins,maghrib_iqamah,isha_begins,"
        "isha_iqamah,jumuah_1_khutbah,jumuah_1_iqamah,jumuah_2_khutbah,jumuah_2_iqamah,taraweeh,"
        "middle_of_night,last_third,estimated\n"
        "2027-02-11,Thursday,1448-09-04,05:19,05:29,05:49,07:23,08:01,12:16,13:30,14:41,,17:07,"
        "17:07,17:12,18:54,19:04,,,,,19:30,23:17,01:20,\n"
        "2027-02-12,Friday,1448-09-05,05:17,05:27,05:47,07:21,07:59,12:16,13:30,14:42,,17:09,"
        "17:09,17:14,18:56,19:06,12:30,12:50,,13:45,19:30,23:17,01:20,fajr isha\n"
    )
    reading = read(text.encode())
    assert (list(reading.days), reading.warnings) == (["2027-02-11", "2027-02-12"], ())
    assert reading.days["2027-02-12"] == {
        "begins": {"imsak": "05:17", "fajr": "05:27", "sunrise": "07:21", "duha": "07:59"}
        | {"dhuhr": "12:16", "asr": "14:42", "sunset": "17:09", "maghrib": "17:09"}
        | {"isha": "18:56"},
        "iqamah": {"fajr": "05:47", "dhuhr": "13:30", "maghrib": "17:14", "isha": "19:06"},
        "jumuah": [{"khutbah": "12:30", "iqamah": "12:50"}, {"iqamah": "13:45"}],
    }


@pytest.mark.parametrize("missing", ["fajr iqamah", "sunrise", "dhuhr", "dhuhr iqamah", "asr"])
def test_the_headings_after_a_missing_column_are_moved_along(missing):
    columns = [name for name in EVERY_COLUMN if name != missing]
    reading = read([["Date", *EVERY_COLUMN], *body(MARCH, columns)])
    assert reading.days == stored(MARCH, columns)
    assert "Its times do not fit its heading" in told(reading)
