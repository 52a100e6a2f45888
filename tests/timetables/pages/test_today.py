import re

import pytest

from mosques.actions import change_mosque
from tests.examples import LONDON, REYKJAVIK
from tests.timetables.pages.reading import TROMSO, TYPED_WEEK, at, shown, typed

TODAY = "/m/east-street/"


@pytest.fixture
def mosque(make_mosque):
    return make_mosque(own_times=TYPED_WEEK, jumuah=[{"khutbah": "13:00", "iqamah": "13:20"}])


def open_at(client, utc, path=TODAY):
    with at(utc):
        return client.get(path)


@pytest.mark.parametrize(
    ("utc", "expected"),
    [
        ("2027-01-05 14:00", "Next prayer Asr 14:20 Iqamah 14:35"),
        ("2027-01-05 14:20", "Iqamah Asr 14:35 Begins 14:20"),
        ("2027-01-05 23:59", "Next prayer Tomorrow Fajr 06:00 Iqamah 06:20"),
        ("2027-01-06 00:00", "Next prayer Fajr 06:00 Iqamah 06:20"),
        ("2027-01-08 11:00", "Next prayer Dhuhr 12:10 Jumu’ah 13:00"),
        ("2027-01-08 12:30", "Khutbah Jumu’ah 13:00 Iqamah 13:20"),
        ("2027-01-08 13:25", "Next prayer Asr 14:20 Iqamah 14:35"),
    ],
)
def test_the_page_names_one_next_prayer(client, mosque, utc, expected):
    assert shown(open_at(client, utc), "next") == expected


def test_the_table_has_begins_iqamah_imsak_and_duha(client, mosque):
    assert shown(open_at(client, "2027-01-05 10:00"), "times") == (
        "Tuesday 5 January 2027 Prayer Begins Iqamah Fajr 06:00 06:20 Sunrise 08:00 "
        "Dhuhr 12:10 13:30 Asr 14:20 14:35 Maghrib 16:05 16:10 Isha 18:00 18:10 "
        "Imsak 05:50 Duha 08:40"
    )


def test_today_is_the_mosques_and_not_the_servers(client, make_mosque):
    make_mosque(latitude=-13.83, longitude=-171.77, timezone="Pacific/Apia")
    assert shown(open_at(client, "2027-01-05 12:00"), "dates").startswith("Wednesday 6 January")


def test_the_hijri_date_turns_at_maghrib(client, mosque):
    assert shown(open_at(client, "2024-03-10 17:45"), "dates").endswith("29 Sha’ban 1445")
    assert shown(open_at(client, "2024-03-10 18:05"), "dates") == "Sunday 10 March 1 Ramadan 1445"


def test_the_coming_jumuah_is_shown_all_week(client, mosque):
    page = open_at(client, "2027-01-02 10:00")
    assert shown(page, "week") == "Jumu’ah Friday 8 January Khutbah 13:00 Iqamah 13:20"


def test_the_night_has_two_midnights_each_named_by_its_ends(client, mosque):
    assert shown(open_at(client, "2027-01-05 10:00"), "night") == (
        "Tonight Last third 01:20 +1 Sunset 16:00 Fajr 06:00 +1 "
        "Middle of the night Halfway from sunset to Fajr 23:00 "
        "Midnight Halfway from sunset to sunrise 00:00 +1 +1 After midnight."
    )


def test_a_night_counted_to_fajr_has_no_midnight_to_sunrise(client, make_mosque):
    make_mosque(calculation={"method": "jafari", "madhab": "standard"})
    night = shown(open_at(client, "2027-01-05 10:00"), "night")
    assert "to Fajr" in night
    assert "to sunrise" not in night


def test_after_midnight_the_night_in_progress_and_its_isha_are_shown(client, make_mosque):
    evening = {"begins": {"sunset": "00:05", "maghrib": "00:05", "isha": "01:00"}}
    own_times = {"2027-06-21": evening, "2027-06-22": {"begins": {"fajr": "02:13"}}}
    make_mosque(**REYKJAVIK, own_times=own_times)
    page = open_at(client, "2027-06-22 00:45", "/m/harbour/")
    assert shown(page, "next") == "Next prayer Isha 01:00 Iqamah 01:10"
    assert "Last third 01:30 +1 Sunset 00:05 +1 Fajr 02:13 +1" in shown(page, "night")
    assert "sunset to Fajr 01:09" in shown(page, "night")
    assert "02:13" not in shown(open_at(client, "2027-06-22 02:13", "/m/harbour/"), "night")


def test_estimated_times_are_marked_and_explained(client, make_mosque):
    make_mosque(calculation=LONDON["calculation"] | {"high_latitude_rule": "seventh_of_night"})
    page = open_at(client, "2027-06-21 21:00")
    assert shown(page, "next").endswith("* Estimated")
    assert "*" in shown(page, "isha")
    assert "*" not in shown(page, "dhuhr")
    assert "Estimated from a seventh of the night." in shown(page, "times")


@pytest.mark.parametrize(
    ("utc", "why"), [("2027-06-21 08:00", "does not set"), ("2027-12-21 08:00", "does not rise")]
)
def test_a_polar_day_says_why_times_are_missing(client, make_mosque, utc, why):
    make_mosque(**TROMSO)
    page = open_at(client, utc)
    assert shown(page, "maghrib") == "Maghrib –"
    assert why in shown(page, "footnotes")
    assert "Dhuhr" in shown(page, "next")
    assert not shown(page, "night")


@pytest.mark.parametrize("latitude", [-90, -67, 66.6, 78.2, 90])
def test_every_page_opens_at_the_ends_of_the_earth(client, make_mosque, latitude):
    make_mosque(latitude=latitude)
    for utc in ("2027-03-19 23:30", "2027-06-10 00:30"):
        for page in ("", "ramadan/", "qibla/", "embed/", "2027/07/"):
            assert open_at(client, utc, TODAY + page).status_code == 200


def test_coming_changes_of_iqamah_are_announced_for_a_week(client, make_mosque):
    later = {"prayer": "dhuhr", "at": "13:00", "when": {"from": "2027-01-12"}}
    make_mosque(iqamah=[*LONDON["iqamah"], later])
    assert not shown(open_at(client, "2027-01-04 10:00"), "changes")
    assert shown(open_at(client, "2027-01-05 10:00"), "changes") == (
        "Coming iqamah changes Tuesday 12 January Dhuhr instead of 13:30 13:00"
    )


def test_notices_are_text_and_only_current_ones_are_sent(client, make_mosque):
    make_mosque(
        notices=[
            {"text": "<b>Tea</b> & dates", "ends": "9999-12-31T23:59"},
            {"text": "Over", "ends": "2027-01-05T09:00"},
            {"text": "Not yet announced", "starts": "2027-01-05T11:00"},
        ]
    )
    assert shown(open_at(client, "2027-01-05 10:00"), "notice") == "<b>Tea</b> & dates"
    for path in (TODAY, f"{TODAY}offline/"):
        assert "Not yet announced" not in open_at(client, "2027-01-05 10:00", path).text


def test_the_page_says_why_isha_is_later_in_ramadan(client, make_mosque):
    makkah = {"latitude": 21.4225, "longitude": 39.8262, "timezone": "Asia/Riyadh"}
    make_mosque(**makkah, calculation={"method": "umm_al_qura", "madhab": "standard"})
    page = open_at(client, "2024-03-18 10:00")
    assert "Maghrib Iftar 18:31" in shown(page, "times")
    assert "Isha 20:31" in shown(page, "times")
    assert "In Ramadan, Isha is 120 minutes after Maghrib" in shown(page, "how")
    assert "Ramadan" not in shown(open_at(client, "2024-05-18 10:00"), "how")


def test_the_note_names_no_method_for_times_that_the_mosque_gave(client, make_mosque):
    days = {"2027-01-05": typed(), "2027-01-06": {"begins": {"fajr": "06:00"}}}
    make_mosque(tables=[{"days": days}])
    whole, part = (shown(open_at(client, f"{day} 10:00"), "how") for day in days)
    assert whole.endswith("made These times are from the mosque’s own timetable.")
    assert "the rest are calculated" in part
    assert "Isha: the Sun is 17° below" in part
    assert "Fajr" not in part


def test_without_a_script_the_page_asks_again_at_the_next_prayer(client, mosque):
    assert 'http-equiv="refresh" content="1201"' in open_at(client, "2027-01-05 14:00").text


def test_an_edit_renews_the_offline_copy(client, mosque):
    def version():
        return re.search('data-copy="(.+?)"', open_at(client, "2027-01-05 14:00").text)[1]

    before = version()
    assert version() == before
    assert "Iqamah" in open_at(client, "2027-01-05 14:00", f"{TODAY}offline/").text
    change_mosque(mosque, {"iqamah": [], "jumuah": []}, action="edit")
    assert version() != before
    assert "Iqamah" not in open_at(client, "2027-01-05 14:00", f"{TODAY}offline/").text
