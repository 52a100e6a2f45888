"""Pictures and days, which are stored apart from the entry."""

import base64
import io
import json
from datetime import date, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from PIL import Image

from engine import InvalidInput
from mosques.actions import keep_file, restore_revision, snapshot
from mosques.clearing import clear_unused_blobs
from mosques.entry import entry_of
from mosques.entry.pictures import encode_picture
from mosques.models import Blob, Mosque
from mosques.mosque_file import dump_mosques, load_mosques
from tests.editing import change, submit
from tests.routes import sample_logo


def table(year, **corrections):
    days = (date(year, 1, 1) + timedelta(ahead) for ahead in range(365))
    times = {str(day): {"iqamah": {"dhuhr": f"13:{day.day:02}"}} for day in days}
    return {"name": f"{year}.csv", "days": times | corrections}


def jpeg(colour="teal", **options):
    content = io.BytesIO()
    Image.new("RGB", (64, 48), colour).save(content, "JPEG", **options)
    return content.getvalue()


@pytest.fixture
def mosque(make_mosque):
    return make_mosque(
        logo=sample_logo(),
        tables=[table(2026), table(2027)],
        own_times={"2027-03-01": {"iqamah": {"fajr": "05:45"}}},
        notices=[{"text": "Open day", "picture": base64.b64encode(jpeg()).decode()}],
    )


def test_the_row_and_the_revision_hold_only_digests(mosque):
    assert len(json.dumps(mosque.revisions.get().values)) < 1500
    assert Mosque.objects.get().tables == [table(2026), table(2027)]


@pytest.mark.parametrize(
    ("page", "typed"), [("profile/", {"address": "1 East Street"}), ("notices/", {"text": "Hi"})]
)
def test_a_small_edit_reads_and_stores_no_picture_or_table(
    volunteer, mosque, page, typed, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        change(mosque, city="London")
    with (
        CaptureQueriesContext(connection) as queries,
        django_capture_on_commit_callbacks(execute=True),
    ):
        assert submit(volunteer, f"/manage/m/east-street/{page}", **typed).status_code == 302
    assert queries
    assert [query["sql"] for query in queries if '"content"' in query["sql"]] == []


def test_a_corrected_day_stores_one_month_and_its_index_and_can_be_undone(mosque):
    before = Blob.objects.count()
    corrected = table(2027, **{"2027-05-05": {"iqamah": {"dhuhr": "14:00"}}})
    assert change(mosque, tables=[table(2026), corrected]).tables[1] == corrected
    assert Blob.objects.count() == before + 2
    assert entry_of(restore_revision(mosque, 1)) == entry_of(mosque) == snapshot(mosque, 1)
    assert Blob.objects.count() == before + 2


def test_the_mosque_file_carries_everything_whole(mosque):
    entry, file = entry_of(mosque), dump_mosques([mosque]).encode()
    assert base64.b64decode(json.loads(file)[0]["notices"][0]["picture"]) == jpeg()
    assert load_mosques(file).unchanged == 1
    mosque.delete()
    assert not Blob.objects.exists()
    load_mosques(file)
    assert entry_of(Mosque.objects.get()) == entry


def test_no_mosque_can_name_another_mosques_picture(mosque, make_mosque):
    with pytest.raises(InvalidInput, match="a picture is named that this mosque does not have"):
        make_mosque(slug="other", notices=mosque.notices)


@pytest.mark.parametrize(
    "upload", [jpeg(comment=b"secret"), jpeg(xmp=b"secret"), jpeg() + b"secret" + jpeg()]
)
def test_a_small_jpeg_loses_all_but_its_pixels_too(upload):
    kept = encode_picture(upload)
    assert b"secret" in upload and b"secret" not in kept
    assert encode_picture(kept) == kept


def test_what_nothing_refers_to_is_cleared_after_a_day_and_history_stays(mosque, time_machine):
    first = entry_of(mosque)
    change(mosque, logo="", tables=[], own_times={}, notices=[])
    keep_file(mosque, jpeg("red"))
    assert clear_unused_blobs() == 0
    time_machine.move_to(mosque.now() + timedelta(hours=25))
    assert clear_unused_blobs() == 1
    assert entry_of(restore_revision(mosque, 1)) == first


def test_a_logo_is_kept_for_ever_only_under_its_digest(client, mosque):
    address = f"/m/east-street/logo.png?v={mosque.logo_digest}"
    assert address in client.get("/m/east-street/").text
    assert "immutable" in client.get(address)["Cache-Control"]
    assert "no-cache" in client.get("/m/east-street/logo.png")["Cache-Control"]
