import base64
import io
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from PIL import Image

from mosques.actions import change_mosque
from mosques.entry import entry_of
from mosques.models import Mosque
from mosques.mosque_file import load_mosques

MANAGE = "/manage/m/east-street/"
FORM = {"seen": 1, "name": "East Street Mosque", "accent": "#b08d3c", "language": "en", "clock": 24}

pytestmark = pytest.mark.usefixtures("as_owner")


def picture(mode="RGB", size=(1000, 500), colour="red", kind="PNG", **options):
    content = io.BytesIO()
    Image.new(mode, size, colour).save(content, kind, **options)
    return content.getvalue()


def save(client, logo=None, **fields):
    upload = {"logo": SimpleUploadedFile("logo.png", logo)} if logo else {}
    return client.post(f"{MANAGE}profile/", FORM | fields | upload)


def saved():
    return Mosque.objects.get(slug="east-street")


def saved_logo():
    return Image.open(io.BytesIO(base64.b64decode(saved().logo)))


def test_the_profile_is_saved_as_one_revision_of_what_changed(client, mosque):
    save(client, website="example.org", language="ur", clock=12)
    assert mosque.revisions.first().values == {
        "website": "https://example.org",
        "language": "ur",
        "clock": 12,
    }


@pytest.mark.parametrize(
    "typed", [{"website": "javascript:alert(1)"}, {"accent": "red;"}, {"name": " "}, {"seen": 9}]
)
def test_a_rejected_profile_keeps_what_was_typed(client, typed):
    page = save(client, city="Leeds", **typed)
    assert page.context["form"].errors
    assert 'value="Leeds"' in page.text
    assert saved().revision == 1


def test_two_admins_edits_merge_unless_they_touch_the_same_field(client, mosque, editor):
    change_mosque(mosque, {"phone": "020 7946 0000"}, action="profile", by=editor)
    save(client, city="London")
    assert (saved().city, saved().phone) == ("London", "020 7946 0000")

    assert "editor@example.org changed this" in save(client, phone="020 7946 0999").text
    assert saved().phone == "020 7946 0000"


def test_a_logo_is_shrunk_turned_upright_and_stripped(client):
    exif = Image.Exif()
    exif[0x0112], exif[0x010E] = 6, "taken at home"  # a quarter turn, and a description
    save(client, picture(size=(4000, 2000), kind="JPEG", exif=exif) + b"<script>")

    served = client.get(f"{MANAGE}logo.png").content
    assert Image.open(io.BytesIO(served)).size == (192, 384)
    assert served.startswith(b"\x89PNG")
    assert b"home" not in served
    assert b"<script>" not in served


def test_a_photo_with_a_damaged_tag_is_still_turned_and_kept(client):
    exif = Image.Exif()
    exif[0x0112], exif[0x010E] = 6, "text"
    # The description's text now stands under the tag for a resolution, which is a number.
    photo = picture(kind="JPEG", exif=exif).replace(b"\x01\x0e\x00\x02", b"\x01\x1a\x00\x02")
    save(client, photo)
    assert saved_logo().size == (192, 384)


def test_a_sixteen_bit_logo_keeps_its_greys(client):
    save(client, picture("I;16", colour=100 * 257))
    assert saved_logo().getpixel((5, 5)) == (100, 100, 100, 255)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a PNG"),
        (lambda: picture()[:200], "not a PNG"),
        (lambda: picture() + bytes(5 * 1024 * 1024), "larger than 5 MB"),
        (lambda: picture("1", (5001, 5000), 0), "25 million pixels"),
    ],
)
def test_an_unfit_logo_is_refused_with_the_cause(client, make, message):
    assert message in save(client, make()).text
    assert not saved().has_logo


def test_a_chosen_logo_survives_a_rejected_form_and_can_be_removed(client):
    form = save(client, picture(), email="no address").context["form"]
    save(client, chosen_logo=form["chosen_logo"].value())
    assert saved_logo().size == (384, 192)
    save(client, seen=2, remove_logo="on")
    assert not saved().has_logo


def test_a_private_mosques_logo_shows_to_its_team_only(client, outsider):
    save(client, picture())
    client.post(f"{MANAGE}publish/", {"public": "0"})
    assert "no-store" in client.get(f"{MANAGE}logo.png")["Cache-Control"]
    assert client.get(f"{MANAGE}logo.png").status_code == 200
    assert Client().get("/m/east-street/logo.png").status_code == 404
    client.force_login(outsider)
    assert client.get(f"{MANAGE}logo.png").status_code == 404


def test_publishing_takes_a_post_and_shows_at_once(client):
    feed = "/api/v1/mosques/east-street/today/"
    client.post(f"{MANAGE}publish/", {"public": "0"})
    client.get(f"{MANAGE}publish/")
    assert Client().get(feed).status_code == 404
    for _ in range(2):
        client.post(f"{MANAGE}publish/")
        assert Client().get(feed).status_code == 200


def test_the_web_address_changes_if_it_is_free(client, outsider):
    def move(slug):
        return client.post(f"{MANAGE}web-address/", {"seen": 1, "slug": slug})

    assert "go on working" in client.get(f"{MANAGE}web-address/").text
    assert "already has this web address" in move("Other").text
    assert "only the letters a to z" in move("east street").text
    assert move("East").url == "/manage/m/east/profile/"


def test_the_download_loads_back_unchanged(client):
    save(client, picture(), name="مسجد الشارع")
    before = entry_of(saved())
    download = client.get(f"{MANAGE}download/")
    assert download["Content-Disposition"].startswith('attachment; filename="east-street-')
    assert json.loads(download.content)[0]["name"] == "مسجد الشارع"

    saved().delete()
    load_mosques(download.content)
    assert entry_of(saved()) == before


def test_deleting_takes_the_mosques_name(client):
    for typed in ("", "yes", "East Street"):
        assert client.post(f"{MANAGE}delete/", {"confirmation": typed}).status_code == 200
    assert (
        client.post(f"{MANAGE}delete/", {"confirmation": "east street mosque "}).url == "/manage/"
    )
    assert not Mosque.objects.exists()
