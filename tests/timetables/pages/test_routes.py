import base64
import io
from html import unescape

import pytest
from django.db import connection
from django.template import Context, Template
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from PIL import Image

from mosques.actions import change_mosque
from tests.timetables.pages.reading import TYPED_WEEK, at, links, shown
from timetables.models import StoredYear
from timetables.pages.widget import embed_snippet

HOME = "/m/east-street/"
PAGES = ["", "2027/01/05/", "2027/01/", "hijri/1448/07/", "ramadan/", "qibla/", "calendar/"]
OTHERS = ["embed/", "offline/", "manifest.webmanifest", "worker.js", "icon-192.png"]


def test_routes_have_zero_padded_months_and_days():
    assert reverse("day", args=["a", 2027, 3, 5]) == "/m/a/2027/03/05/"
    assert reverse("month", args=["a", 2027, 3]) == "/m/a/2027/03/"


def test_a_private_mosque_has_no_page(client, make_mosque):
    make_mosque(public=False)
    assert {client.get(HOME + path).status_code for path in PAGES + OTHERS} == {404}


def test_impossible_dates_are_not_found(client, mosque):
    paths = ["2027/02/29/", "2027/13/", "2027/00/", "2027/1/", "0000/01/", "0001/01/01/"]
    paths += ["9999/12/31/", "9999/12/", "hijri/1448/13/", "hijri/0001/01/", "hijri/9999/01/"]
    assert {client.get(HOME + path).status_code for path in paths} == {404}


def test_far_years_open_but_store_nothing(client, mosque):
    for path in ("1900/01/01/", "1900/01/", "2200/12/31/", "2200/12/", "hijri/1600/01/"):
        assert 'content="noindex, nofollow"' in client.get(HOME + path).text
    assert not StoredYear.objects.exists()


def test_links_stop_at_last_year_and_next(client, mosque):
    with at("2027-06-01 12:00"):
        assert f"{HOME}2028/12/" in links(client.get(f"{HOME}2028/11/"))
        for path in ("2028/12/", "2028/12/31/", "2026/01/", "2026/01/01/"):
            found = " ".join(links(client.get(HOME + path)))
            assert "/2029" not in found
            assert "/2025" not in found


def test_only_the_widget_may_be_framed(client, mosque):
    for path in ["/", *(HOME + page for page in PAGES)]:
        response = client.get(path)
        assert response["X-Frame-Options"] == "DENY"
        assert "frame-ancestors 'none'" in response["Content-Security-Policy"]
    widget = client.get(f"{HOME}embed/")
    assert "X-Frame-Options" not in widget
    assert "frame-ancestors" not in widget["Content-Security-Policy"]
    assert "default-src 'self'" in widget["Content-Security-Policy"]


def test_queries_do_not_grow_with_days_or_rules(client, mosque):
    def counts():
        found = set()
        for path in ("", "2027/01/05/", "2027/01/", "ramadan/", "embed/"):
            client.get(HOME + path)
            with CaptureQueriesContext(connection) as queries:
                client.get(HOME + path, {"not": "kept"})
            found.add(len(queries))
        return found

    with at("2027-01-05 12:00"):
        assert counts() == {3}
        more = {"iqamah": mosque.iqamah * 20, "own_times": TYPED_WEEK, "notices": [{"text": "Hi"}]}
        change_mosque(mosque, more, action="edit")
        assert counts() == {3}


def test_a_name_stays_text_on_every_page(client, make_mosque):
    make_mosque(name='"><i>Nur</i>', address="<i>1</i>", city="<i>2</i>", phone='"><i>')
    for path in ["/", *(HOME + page for page in [*PAGES, "embed/"])]:
        assert "<i>" not in client.get(path).text


def test_the_snippet_is_text_that_makes_a_frame(rf, make_mosque):
    snippet = embed_snippet(rf.get("/"), make_mosque(name='A "B"'), "ar")
    assert snippet.startswith('<iframe src="http://testserver/m/east-street/embed/?lang=ar"')
    assert 'title="Prayer times at A &quot;B&quot;"' in snippet
    on_a_page = Template("{{ snippet }}").render(Context({"snippet": snippet}))
    assert "<" not in on_a_page
    assert unescape(on_a_page) == snippet


@pytest.mark.parametrize("with_logo", [False, True])
def test_the_manifests_icons_are_pictures_of_their_size(client, make_mosque, with_logo):
    logo = io.BytesIO()
    Image.new("RGB", (60, 20), "red").save(logo, "PNG")
    make_mosque(logo=base64.b64encode(logo.getvalue()).decode() if with_logo else "")
    manifest = client.get(f"{HOME}manifest.webmanifest").json()
    assert (manifest["start_url"], manifest["display"]) == (HOME, "standalone")
    assert {icon["sizes"] for icon in manifest["icons"]} == {"192x192", "512x512"}
    for icon in manifest["icons"]:
        picture = Image.open(io.BytesIO(client.get(icon["src"]).content)).convert("RGB")
        assert f"{picture.width}x{picture.height}" == icon["sizes"]
        assert (picture.getpixel((picture.width // 2,) * 2) == (255, 0, 0)) == with_logo


def test_a_subscription_carries_the_choices_and_the_language(client, mosque):
    page = client.get(f"{HOME}calendar/?times=iqamah&reminder=10&lang=fr")
    assert f"webcal://testserver{HOME}calendar.ics?times=iqamah&reminder=10&lang=fr" in links(page)
    odd = client.get(f"{HOME}calendar/?times=x&reminder=-1&lang=en")
    assert shown(odd, "code") == f"http://testserver{HOME}calendar.ics?lang=en"


def test_the_qibla_has_both_bearings_and_the_distance(client, mosque):
    # London's declination is a little over 1° east in 2027.
    with at("2027-01-05 12:00"):
        facts = shown(client.get(f"{HOME}qibla/"), "facts")
    assert facts == "From true north 119.0° On a magnetic compass 117.7° Distance 4,794 km"


def test_the_sun_shows_the_qibla_when_it_stands_over_the_kaaba(client, mosque):
    # That is at 09:18 UT on 28 May.
    with at("2027-05-28 07:00"):
        assert "10:18 The Sun stands in" in shown(client.get(f"{HOME}qibla/"), "by-sun")


def test_at_the_kaaba_there_is_no_bearing(client, make_mosque):
    make_mosque(latitude=21.4225, longitude=39.8262, timezone="Asia/Riyadh")
    assert shown(client.get(f"{HOME}qibla/"), "columns") == "You are at the Kaaba."
