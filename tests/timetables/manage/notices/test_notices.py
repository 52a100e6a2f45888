import io
import re
from datetime import UTC, datetime

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from PIL import Image

from mosques.actions import change_mosque
from mosques.entry.notices import current_notices
from mosques.models import Blob, Mosque
from tests.editing import form_data, submit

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


def test_two_notices_with_the_same_words_are_each_edited_alone(client):
    for _ in range(3):
        form = form_data(client.get(NOTICES)) | {"text": "Open day"}
        client.post(NOTICES, form), client.post(NOTICES, form)
    first, second, _ = (f"{NOTICES}{each['id']}/" for each in Mosque.objects.get().notices)
    submit(client, second, text="Closed")
    assert texts() == ["Open day", "Closed", "Open day"]
    client.post(f"{first}remove/")
    assert texts() == ["Closed", "Open day"]


def test_an_edit_of_a_removed_notice_can_be_added_as_a_new_one(client):
    client.post(NOTICES, {"text": "One"})
    opened = addresses(client)["One"]
    form = form_data(client.get(opened))
    client.post(f"{opened}remove/")
    refused = client.post(opened, form | {"text": "Mine"})
    assert "Someone changed or removed this notice" in refused.text
    client.post(NOTICES, form_data(refused))
    assert texts() == ["Mine"]


def test_the_form_says_when_screens_are_sent_a_notice(client):
    assert "up to seven days before it starts" in client.get(NOTICES).text


def photo():
    tags = Image.Exif()
    tags[0x010E] = "taken at home"
    jpeg = io.BytesIO()
    Image.new("RGB", (4000, 3000), "teal").save(jpeg, "JPEG", exif=tags)
    return SimpleUploadedFile("poster.jpg", jpeg.getvalue())


def test_a_picture_outlasts_a_refused_form_and_an_edit_and_reaches_the_page(client):
    refused = client.post(NOTICES, {"text": "Open day", "last_time": "18:00", "picture": photo()})
    client.post(NOTICES, form_data(refused) | {"last_time": "", "picture": ""})
    submit(client, addresses(client)["Open day"], text="Open evening")

    [address] = set(re.findall(r'src="([^"]+\.jpg)"', client.get("/m/east-street/").text))
    served = Client().get(address)
    assert Image.open(io.BytesIO(served.content)).size == (1920, 1440)
    assert b"taken at home" not in served.content
    assert served["Cache-Control"] == "public, max-age=31536000, immutable"

    submit(client, addresses(client)["Open evening"], remove_picture="on")
    assert Client().get(address).status_code == 404


def test_a_scheduled_notices_picture_is_for_the_team_alone(client):
    client.post(NOTICES, {"text": "Open day", "first_day": "2199-01-01", "picture": photo()})
    [digest] = Blob.objects.values_list("digest", flat=True)
    assert client.get(f"{NOTICES}pictures/{digest}.jpg")["Content-Type"] == "image/jpeg"
    assert Client().get(f"/m/east-street/pictures/{digest}.jpg").status_code == 404


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"%PDF-1.7", "not a PNG, JPEG, WebP or GIF"), (b"0" * 21 * 2**20, "larger than 20 MB")],
    ids=["no picture", "too large"],
)
def test_a_bad_picture_is_refused_by_its_cause(client, content, message):
    upload = SimpleUploadedFile("poster.jpg", content)
    page = client.post(NOTICES, {"text": "Open day", "picture": upload}).text
    assert message in page
    assert "Open day</textarea>" in page
