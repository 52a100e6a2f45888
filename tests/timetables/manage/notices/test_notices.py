from datetime import UTC, datetime

import pytest
import time_machine

from mosques.actions import change_mosque
from mosques.entry.notices import current_notices
from mosques.models import Mosque
from tests.editing import form_data

NOTICES = "/manage/m/east-street/notices/"

pytestmark = pytest.mark.usefixtures("as_owner")


def texts():
    return [notice["text"] for notice in Mosque.objects.get().notices]


def addresses(client):
    listed = client.get(NOTICES).context["notices"]
    return {each.notice.text: f"{NOTICES}{each.notice.id}/" for each in listed}


@pytest.mark.parametrize(
    ("utc", "shown"),
    # London is an hour ahead of UTC in July.
    [((1, 16, 59), False), ((1, 17, 0), True), ((3, 22, 59), True), ((3, 23, 0), False)],
)
def test_a_notice_shows_from_its_start_to_the_end_of_its_last_day(client, utc, shown):
    period = {"first_day": "2027-07-01", "first_time": "18:00", "last_day": "2027-07-03"}
    client.post(NOTICES, {"text": "Open day", **period})
    with time_machine.travel(datetime(2027, 7, *utc, tzinfo=UTC)):
        assert bool(current_notices(Mosque.objects.get())) == shown


def test_a_notice_comes_back_as_it_was_typed(client):
    client.post(NOTICES, {"text": "<b>", "first_day": "2027-07-01", "last_day": "2027-07-01"})
    page = client.get(NOTICES).text
    assert "&lt;b&gt;" in page
    assert "on 1\xa0Jul\xa02027" in page
    assert client.get(addresses(client)["<b>"]).text.count('value="2027-07-01"') == 2


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"first_day": "2027-07-02", "last_day": "2027-07-01"}, "must end after it starts"),
        ({"last_time": "18:00"}, "Choose the day too"),
        ({"last_day": "9999-12-31"}, "less than or equal"),
        ({"text": "Open day\x07"}, "cannot be shown"),
    ],
)
def test_a_rejected_notice_says_why_and_keeps_its_text(client, typed, message):
    page = client.post(NOTICES, {"text": "Open day"} | typed).text
    assert message in page
    assert "Open day" in page
    assert texts() == []


def test_a_form_sent_twice_adds_one_notice(client):
    for _ in range(2):
        assert client.post(NOTICES, {"text": "Open\r\nday"}).status_code == 302
    assert texts() == ["Open\nday"]


def test_an_edit_finds_its_notice_after_another_was_removed(client):
    for text in ("One", "Two", "Three"):
        client.post(NOTICES, {"text": text})
    opened = addresses(client)
    for _ in range(2):
        client.post(opened["One"] + "remove/")
    client.post(opened["Two"], {"text": "Second"})
    assert texts() == ["Second", "Three"]


def test_two_edits_of_one_notice_never_overwrite_each_other(client):
    client.post(NOTICES, {"text": "One"})
    opened = addresses(client)["One"]
    form = form_data(client.get(opened))
    client.post(opened, form | {"text": "Theirs"})
    page = client.post(opened, form | {"text": "Mine"}).text
    assert "changed this while you were editing" in page
    assert "Mine</textarea>" in page
    assert texts() == ["Theirs"]


def test_a_full_list_says_so(client, mosque):
    change_mosque(mosque, {"notices": [{"text": str(n)} for n in range(100)]}, action="notices")
    assert "Remove an old one first" in client.post(NOTICES, {"text": "More"}).text
