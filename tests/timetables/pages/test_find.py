import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.routes import sample_logo
from tests.timetables.pages.reading import TYPED_WEEK, at, shown
from timetables.pages import find


@pytest.fixture
def mosques(make_mosque):
    for slug, name, city, latitude, longitude in [
        ("a", "Masjid Al-Noor", "London", 51.52, -0.07),
        ("b", "Şehitlik Camii", "München", 48.14, 11.58),
        ("c", "مسجد الرحمن", "القاهرة", 30.04, 31.24),
        ("d", "Fiji Centre", "", -16.8, 179.99),
    ]:
        make_mosque(slug=slug, name=name, city=city, latitude=latitude, longitude=longitude)
    make_mosque(slug="private", name="Noor Hall", city="London", public=False)


def slugs(client, **query):
    return "".join(found.mosque.slug for found in client.get("/", query).context["found"])


def test_search_forgives_case_accents_spelling_and_script(client, mosques):
    expected = {
        "NOOR london": "a",
        "sehitlik": "b",
        "munchen": "b",
        "Munich": "b",
        "لندن": "a",
        "Cairo": "c",
        "الرَّحمن": "c",
        "an-Nur mosque": "a",
        "مسجد النور": "a",
        "Rahman": "c",
        "noor cairo": "",
        "%": "",
        "\x00": "",
        "zzzz " * 500: "",
    }
    assert {query: slugs(client, q=query) for query in expected} == expected


def test_near_me_orders_by_distance_even_across_the_date_line(client, mosques):
    assert slugs(client, near="48.857,2.352") == "abcd"
    assert slugs(client, near="-16.8,-179.99")[0] == "d"
    # 0.02° of longitude at 16.8° south.
    assert "Fiji Centre 2.1 km" in shown(client.get("/", {"near": "-16.8,-179.99"}))
    assert "London · 0.0 km" in shown(client.get("/", {"near": "51.52,-0.07"}))


@pytest.mark.parametrize("near", ["here", "91,0", "nan,nan", "1"])
def test_an_unreadable_position_is_explained(client, mosque, near):
    response = client.get("/", {"near": near})
    assert response.status_code == 400
    assert "data-no-location>" in response.text


def test_each_mosque_shows_its_next_iqamah_or_else_its_next_beginning(client, make_mosque):
    make_mosque(own_times=TYPED_WEEK)
    make_mosque(slug="plain", name="Plain", iqamah=[], own_times=TYPED_WEEK)
    with at("2027-01-05 18:05"):
        assert shown(client.get("/"), "soon") == "Isha Iqamah 18:10 Fajr Begins · Tomorrow 06:00"


def test_the_list_is_paged(client, mosques, monkeypatch):
    monkeypatch.setattr(find, "PAGE_SIZE", 3)
    near = "48.857,2.352"
    pages = [slugs(client, near=near, page=page) for page in ("1", "2", "99", "x")]
    assert pages == ["abc", "d", "d", "abc"]


def test_queries_do_not_grow_with_mosques(client, make_mosque):
    counts = []
    for numbers in (range(1), range(1, 6)):
        for number in numbers:
            make_mosque(slug=f"m{number}")
        for _cold_then_warm in range(2):
            with CaptureQueriesContext(connection) as queries:
                client.get("/")
            counts.append(len(queries))
    assert counts[:2] == counts[2:]


def test_an_empty_site_invites_its_first_mosque(client, db):
    assert "Set up a mosque" in shown(client.get("/"))


def test_a_mosque_that_is_found_shows_its_own_logo(client, make_mosque):
    make_mosque(name="Lantern", logo=sample_logo())
    assert b'src="/m/east-street/logo.png?v=' in client.get("/", {"q": "lantern"}).content
