"""A changed iqamah, a combined pair, a cancelled Jumu'ah and a funeral, wherever they are read."""

import csv
import io
import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from mosques.plan import plan_of
from tests.editing import change
from tests.timetables.exports.reading import HOME, csv_rows, events, printed, worksheet
from tests.timetables.pages.reading import at, links, shown, typed
from tests.timetables.week import FRIDAY, HOSTILE, WEEK
from timetables.imports import Options, read_table

MAWAQIT = "/compat/mawaqit/2.0/mosque/east-street/prayer-times"
WORDPRESS = "/compat/wordpress/east-street/wp-json/dpt/v1/prayertime?filter=today"
MOSQUEOS = "/compat/mosqueos/east-street/"


@pytest.fixture
def week(make_mosque):
    with at(f"{FRIDAY} 10:00"):
        yield make_mosque(**WEEK)


def test_todays_page_has_it_all_as_text(client, week):
    page = client.get(HOME)
    assert shown(page, "funeral") == f"Funeral prayer for {HOSTILE} Today · After Dhuhr · {HOSTILE}"
    assert shown(page, "jumuah") == "Jumu’ah Not held"
    assert shown(page, "asr") == "Asr 14:20 14:45 15:00"
    assert shown(page, "isha") == "Isha 18:00 16:10 With Maghrib"
    assert shown(page, "next") == "Next prayer Dhuhr 12:10 Iqamah 13:30 Jumu’ah Not held"
    assert shown(page, "events") == f"Events {HOSTILE} Saturday 9 January · {HOSTILE} 19:00"
    assert "Sunday 10 January Fajr Not held" in shown(page, "changes")
    assert "Isha" not in shown(page, "changes")
    assert WEEK["donate"] in links(page)
    assert "<script>alert" not in page.text
    details = f"Khatib: {HOSTILE} · {HOSTILE} · {HOSTILE}"
    assert f"12:40 Khutbah 13:00 {details}" in shown(client.get(f"{HOME}2027/01/15/"), "sheet")
    assert f"Funeral prayer for {HOSTILE}" in shown(client.get(f"{HOME}2027/01/08/"), "events")


def test_the_page_awaits_only_what_is_to_come(client, week):
    def on(time, part):
        with at(time):
            return shown(client.get(HOME), part)

    assert "Friday 8 January · After Dhuhr" in on("2027-01-07 10:00", "funeral")
    assert on("2027-01-07 10:00", "occasion") == "Jumu’ah Friday 8 January Not held"
    assert HOSTILE in on(f"{FRIDAY} 13:59", "funeral")
    assert on(f"{FRIDAY} 14:00", "funeral") == ""
    assert on(f"{FRIDAY} 16:06", "next") == "Iqamah Maghrib 16:10 Begins 16:05 Isha With Maghrib"
    assert on(f"{FRIDAY} 16:11", "next").startswith("Next prayer Tomorrow Fajr 06:00")
    assert on("2027-01-10 05:00", "next") == "Next prayer Fajr 06:00 Iqamah Not held"
    assert on("2027-01-10 06:01", "next").startswith("Next prayer Dhuhr")


def test_asr_combined_on_a_friday_follows_jumuah_and_not_the_weekday_dhuhr(client, make_mosque):
    make_mosque(
        jumuah=[{"iqamah": "12:30"}],
        adhan=[{"prayer": "dhuhr", "before_iqamah": 15}],
        own_times={FRIDAY: typed() | {"combined": ["asr"]}},
    )
    with at(f"{FRIDAY} 12:31"):
        page = client.get(HOME)
    assert (shown(page, "dhuhr"), shown(page, "asr")) == ("Dhuhr 12:10", "Asr 14:20 With Jumu’ah")
    assert shown(page, "next").startswith("Next prayer Maghrib")


def test_the_month_and_the_offline_copy_say_it_too(client, week):
    for path in ("2027/01/", "offline/"):
        grid = shown(client.get(HOME + path), "grid")
        assert "Iqamah 13:30 Jumu’ah Not held 14:20 Adhan 14:45 Iqamah, New time 15:00" in grid
        assert "18:00 With Maghrib" in grid
    assert HOSTILE in shown(client.get(f"{HOME}offline/"), "funeral")


def test_a_cancelled_taraweeh_is_on_ramadans_page_and_poster(client, make_mosque):
    make_mosque(taraweeh=[{"after": 15}], own_times={"2027-02-10": {"cancelled": ["taraweeh"]}})
    with at(f"{FRIDAY} 10:00"):
        assert shown(client.get(f"{HOME}ramadan/"), "status") == "Not held"
        assert printed(client.get(f"{HOME}ramadan.pdf")).count("Not held") == 1


def test_the_poster_prints_it(client, week):
    text = printed(client.get(f"{HOME}2027/01.pdf")).replace(" ", "")
    for words in (
        "13:30 14:20 14:45 15:00 16:05 16:10 18:00 With Maghrib",
        "8 Jan Not held",
        f"Khatib: {HOSTILE}",
        f"Funeral prayer for {HOSTILE}",
        "Saturdays · 19:00",
    ):
        assert words.replace(" ", "") in text.replace("\N{ZERO WIDTH SPACE}", "")


def test_the_calendar_keeps_its_keys_and_does_not_ring_for_what_is_not_held(client, week):
    def friday(times):
        found = events(client.get(f"{HOME}calendar.ics?times={times}&reminder=5"))
        return {e["uid"][9:].partition("@")[0]: e for e in found if e["uid"][:8] == "20270108"}

    held = friday("iqamah")
    assert f"{held['asr-iqamah'].start:%H:%M}" == "15:00"
    assert held["isha-iqamah"]["summary"] == "Isha iqamah: With Maghrib"
    off = held["jumuah-1"]
    assert (off["summary"], off["status"]) == ("Jumu’ah: Not held", "CANCELLED")
    assert not off.walk("VALARM")
    [key] = [key for key in held if key.startswith("event")]
    assert held[key]["summary"] == f"Funeral prayer for {HOSTILE}"
    assert held[key]["location"] == f"{HOSTILE}, East Street Mosque"
    change(week, events=[{"title": "Tahajjud", "at": "03:00"}, *WEEK["events"]])
    assert friday("begins")[key]["summary"] == f"Funeral prayer for {HOSTILE}"
    assert friday("begins")["dhuhr"]["description"] == "Jumu’ah: Not held"


def test_spreadsheets_gain_columns_that_hold_no_formula(client, week):
    response = client.get(f"{HOME}2027.csv")
    rows = csv_rows(response)
    assert (rows[7]["cancelled"], rows[7]["combined"]) == ("jumuah", "isha")
    assert rows[7]["events"].startswith("Funeral prayer for =1+1")
    assert rows[14]["jumuah_1_khatib"].startswith("'=1+1")
    for delimiter in ",;":
        cells = csv.reader(io.StringIO(response.text), delimiter=delimiter)
        assert not [cell for row in cells for cell in row if cell.startswith(("=", "@"))]
    cells = [cell for row in worksheet(client.get(f"{HOME}2027.xlsx")) for cell in row]
    assert {cell.data_type for cell in cells if cell.value == HOSTILE} == {"s"}


def test_a_spreadsheet_with_the_new_columns_can_be_uploaded_again(client, week):
    file = ("2027.csv", client.get(f"{HOME}2027.csv").content)
    days = read_table([file], plan_of(week), Options()).days
    assert len(days) == 365
    assert days[FRIDAY]["iqamah"]["isha"] == "16:10"
    assert days["2027-01-15"]["jumuah"] == [{"khutbah": "12:40", "iqamah": "13:00"}]


def test_other_products_feeds_say_what_they_can(client, week):
    mawaqit = client.get(MAWAQIT).json()
    assert mawaqit["calendar"][0]["8"] == ["06:00", "08:00", "12:10", "14:45", "16:05", "18:00"]
    assert mawaqit["times"] == ["06:00", "12:10", "14:45", "16:05", "18:00"]
    assert mawaqit["iqamaCalendar"][0]["8"][2:] == ["15:00", "16:10", "16:10"]
    assert (mawaqit["jumua"], mawaqit["paymentWebsite"]) == (None, WEEK["donate"])
    assert [each["content"] for each in mawaqit["announcements"]][:4] == [
        "Jumu’ah: Not held · Friday 8 January",
        "Isha: With Maghrib · Friday 8 January",
        "Fajr: Not held · Sunday 10 January",
        f"Funeral prayer for {HOSTILE} · Friday 8 January · After Dhuhr · {HOSTILE}",
    ]
    mosqueos = client.get(MOSQUEOS).json()
    assert mosqueos["jummah_times"] == []
    assert mosqueos["prayer_times"][9]["fajr"] == {"start": "06:00", "congregation_start": ""}
    with at("2027-01-10 05:00"):
        [today] = client.get(WORDPRESS).json()
    assert (today["fajr_jamah"], today["next_prayer"]["prayerName"]) == ("", "sunrise")


def test_a_mosque_that_uses_none_of_it_sees_none_of_it(client, mosque):
    with at(f"{FRIDAY} 10:00"):
        texts = [shown(client.get(HOME + path)) for path in ("", "2027/01/", "2027/01/08/")]
        texts.append(printed(client.get(f"{HOME}2027/01.pdf")))
        for words in ("Events", "Not held", "With ", "Adhan", "Donate", "Support", "Khatib"):
            assert words not in " ".join(texts)
        assert list(csv_rows(client.get(f"{HOME}2027.csv"))[0])[-1] == "estimated"
        assert client.get(MAWAQIT).json()["announcements"] == []


def test_many_daily_events_cost_no_query_and_little_of_a_screens_data(client, mosque):
    paths = [HOME + path for path in ("", "2027/01/", "display/data.json")] + [MAWAQIT]

    def cost():
        for path in paths:
            client.get(path)
        with CaptureQueriesContext(connection) as queries:
            replies = [client.get(path) for path in paths]
        return len(queries), len(json.dumps(replies[2].json()))

    with at(f"{FRIDAY} 10:00"):
        queries, size = cost()
        times = [{"at": "10:00"}, {"after_prayer": "isha"}] * 10
        change(mosque, events=[{"title": f"Class {n}", **time} for n, time in enumerate(times)])
        more_queries, larger = cost()
    assert more_queries == queries
    assert larger < size * 1.1
