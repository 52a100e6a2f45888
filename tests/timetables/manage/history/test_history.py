from datetime import UTC, datetime

import pytest
import time_machine
from django.test import Client

from mosques.actions import change_mosque
from mosques.entry import FIELDS, entry_of
from mosques.models import Mosque
from tests.examples import LONDON
from timetables.manage.history.differences import LABELS, differences

HISTORY = "/manage/m/east-street/history/"
RULES, MWL = LONDON["iqamah"], LONDON["calculation"]
LATER_DHUHR = [RULES[0], {"prayer": "dhuhr", "at": "13:45"}, *RULES[2:]]


@pytest.fixture
def client(client, editor):
    client.force_login(editor)
    return client


def plain(text):
    return text.replace("\xa0", " ").strip("\u2066\u2069")


def test_every_field_of_an_entry_has_a_label():
    assert set(FIELDS) <= set(LABELS)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"iqamah": LATER_DHUHR}, [("Iqamah", "Dhuhr: at 13:30", "Dhuhr: at 13:45")]),
        ({"iqamah": RULES[1:]}, [("Iqamah", "Fajr: 20 minutes after it begins", "")]),
        ({"iqamah": RULES[::-1]}, [("Iqamah", "", "In a different order")]),
        ({"jumuah": [{"khutbah": "13:15"}]}, [("Jumu’ah", "", "Khutbah at 13:15")]),
        (
            {"calculation": MWL | {"method": "qatar", "adjustments": {"isha": 5}}},
            [
                ("Calculation method", "Muslim World League", "Qatar"),
                ("Minutes to add: Isha", "0", "+5"),
            ],
        ),
        (
            {"calculation": MWL | {"hijri_month_starts": {"1448-09": "2027-02-09"}}},
            [("Ramadan 1448: First day", "", "9 Feb 2027")],
        ),
        (
            {"own_times": {f"2027-03-0{n}": {"iqamah": {"fajr": "06:00"}} for n in (1, 2, 3)}},
            [("Fajr iqamah: 1 Mar – 3 Mar 2027", "", "06:00")],
        ),
        (
            {"tables": [{"name": "a.csv", "days": {"2027-01-01": {}, "2027-12-31": {}}}]},
            [("Your own timetable", "", "a.csv · 1 Jan 2027 – 31 Dec 2027")],
        ),
        (
            {"notices": [{"text": "Open day", "ends": "2027-03-02T00:00"}]},
            [("Notices", "", "Open day (until 1 Mar 2027)")],
        ),
        (
            {"display": {"theme": "plum", "chime": True}},
            [("Colours", "Green", "Plum"), ("Chime at the adhan and the iqamah", "No", "Yes")],
        ),
        (
            {"public": False, "language": "fr", "clock": 12},
            [
                ("Public page", "Yes", "No"),
                ("Language", "English", "Français"),
                ("Clock", "17:30", "5:30 pm"),
            ],
        ),
    ],
)
def test_a_change_is_told_in_plain_words(mosque, changes, expected):
    changed = change_mosque(mosque, changes, action="test")
    found = differences(entry_of(mosque), entry_of(changed), 24)
    assert [(plain(d.label), plain(d.old), plain(d.new)) for d in found] == expected


def test_history_names_the_author_on_the_mosques_clock(client, mosque, editor):
    with time_machine.travel(datetime(2027, 7, 1, 23, 30, 15, tzinfo=UTC)):
        change_mosque(mosque, {"city": "<London>"}, action="profile", by=editor)
    page = client.get(HISTORY).text
    for words in ("<bdi>editor@example.org", "Fri 2 Jul 2027", ">00:30<", "&lt;London&gt;"):
        assert words in page


def test_each_page_of_history_knows_the_value_before_it(client, mosque):
    for number in range(2, 26):
        change_mosque(mosque, {"phone": str(number)}, action="profile")
    first, second = (client.get(HISTORY, {"page": n}).context["events"] for n in (1, 2))
    assert [event.revision.number for event in first + second] == list(range(25, 0, -1))
    assert (first[-1].differences[0].old, first[-1].differences[0].new) == ("5", "6")
    assert second[-1].headline == "Added the mosque"


def test_restoring_shows_what_will_move_and_the_feed_follows(client, mosque):
    def dhuhr():
        day = Client().get("/api/v1/mosques/east-street/today/").json()["today"]
        return day["iqamah"]["dhuhr"][11:16]

    change_mosque(mosque, {"iqamah": LATER_DHUHR}, action="iqamah")
    page = client.get(f"{HISTORY}1/").text
    assert "Dhuhr iqamah is earlier" in page
    assert "15 minutes" in page
    assert dhuhr() == "13:45"

    client.post(f"{HISTORY}1/", {"seen": 2})

    assert dhuhr() == "13:30"
    assert [revision.action for revision in mosque.revisions.all()] == [
        "restore",
        "iqamah",
        "create",
    ]


def test_restoring_never_undoes_a_change_that_the_preview_did_not_show(client, mosque, owner):
    change_mosque(mosque, {"iqamah": LATER_DHUHR}, action="iqamah")
    change_mosque(mosque, {"city": "London"}, action="profile", by=owner)
    page = client.post(f"{HISTORY}1/", {"seen": 2}, follow=True).text
    assert "owner@example.org made a change meanwhile" in page
    assert 'name="seen" value="3"' in page
    assert Mosque.objects.get().revision == 3


def test_an_editor_cannot_publish_or_move_a_mosque_by_restoring(client, mosque):
    change_mosque(mosque, {"public": False, "slug": "moved", "city": "London"}, action="profile")
    client.post("/manage/m/moved/history/1/", {"seen": 2})
    assert Mosque.objects.values_list("public", "slug", "city").get() == (False, "moved", "")


def test_an_unknown_revision_is_not_found(client):
    assert client.get(f"{HISTORY}2/").status_code == 404
    assert client.get(f"{HISTORY}{10**30}/").status_code == 404
