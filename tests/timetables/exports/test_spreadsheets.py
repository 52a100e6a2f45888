from datetime import datetime, time

import pytest

from mosques.plan import plan_of
from tests.examples import LONDON, REYKJAVIK
from tests.timetables.exports.reading import HOME, OCCASIONS, csv_rows, worksheet
from tests.timetables.pages.reading import TROMSO, typed
from timetables.imports import Options, read_table
from timetables.imports.storing import import_table, new_table

HEADER = (
    "date,weekday,hijri,imsak,fajr_begins,fajr_iqamah,sunrise,duha,dhuhr_begins,dhuhr_iqamah,"
    "asr_begins,asr_iqamah,sunset,maghrib_begins,maghrib_iqamah,isha_begins,isha_iqamah,"
    "jumuah_1_khutbah,jumuah_1_iqamah,taraweeh,middle_of_night,last_third,estimated"
)
FIRST_FAST = {"2027-02-08": typed(imsak="05:50", duha="08:20"), "2027-02-09": typed(fajr="04:00")}


def test_the_csv_is_the_same_in_every_language_and_on_either_clock(client, make_mosque):
    make_mosque(clock=12, language="ar", own_times=FIRST_FAST)
    lines = client.get(f"{HOME}2027.csv").content.decode().split("\r\n")
    assert lines[0] == f"\N{BYTE ORDER MARK}{HEADER}"
    # The night runs twelve hours, from 16:00 to 04:00.
    assert lines[31 + 8] == (
        "2027-02-08,Monday,1448-09-01,05:50,06:00,06:20,08:00,08:20,12:10,13:30,14:20,14:35,"
        "16:00,16:05,16:10,18:00,18:10,,,,22:00,00:00,"
    )


@pytest.mark.parametrize(("year", "days"), [(2027, 28), (2028, 29)])
def test_february_has_its_own_length(client, mosque, year, days):
    rows = csv_rows(client.get(f"{HOME}{year}.csv"))
    assert sum(row["date"][5:7] == "02" for row in rows) == days


def test_undefined_times_are_empty_and_estimated_ones_named(client, make_mosque):
    make_mosque(
        **TROMSO, calculation={"method": "mwl", "madhab": "standard", "polar_rule": "unresolved"}
    )
    rows = {row["date"]: row for row in csv_rows(client.get(f"{HOME}2027.csv"))}
    assert rows["2027-06-21"]["sunrise"] == rows["2027-06-21"]["maghrib_iqamah"] == ""
    assert {"fajr", "isha"} <= set(rows["2027-04-21"]["estimated"].split())
    assert rows["2027-02-21"]["estimated"] == ""


def test_the_workbook_has_real_dates_and_times_and_no_formula(client, make_mosque):
    make_mosque(name="=1+1", own_times=FIRST_FAST)
    sheet = worksheet(client.get(f"{HOME}2027.xlsx"))
    row = dict(zip(HEADER.split(","), sheet[31 + 8 + 1], strict=True))
    assert (row["date"].value, row["date"].number_format) == (datetime(2027, 2, 8), "yyyy-mm-dd")
    assert (row["isha_begins"].value, row["isha_begins"].number_format) == (time(18), "hh:mm")
    assert row["last_third"].value == time(0)
    assert sheet.freeze_panes == "B2"
    assert not [cell for line in sheet.iter_rows() for cell in line if cell.data_type == "f"]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("entry", [LONDON, REYKJAVIK], ids=["London", "Reykjavik"])
def test_our_files_import_back_unchanged(client, make_mosque, entry, suffix):
    source = make_mosque(**entry | OCCASIONS)
    other_settings = {
        "slug": "copy",
        "iqamah": [],
        "calculation": {"method": "isna", "madhab": "standard"},
    }
    copy = make_mosque(**entry | OCCASIONS | other_settings | {"jumuah": []})
    file = (f"2027.{suffix}", client.get(f"/m/{source.slug}/2027.{suffix}").content)

    reading = read_table([file], plan_of(copy), Options())
    assert (reading.questions, [str(warning) for warning in reading.warnings]) == ((), [])
    import_table(copy, new_table([file[0]], reading.days))

    def times(slug):
        # A table holds no parts of the night: they follow from its rounded sunset and Fajr.
        unread = dict.fromkeys(["middle_of_night", "last_third", "estimated"])
        return [row | unread for row in csv_rows(client.get(f"/m/{slug}/2027.csv"))]

    assert times("copy") == times(source.slug)
