"""What a phone downloads when it first opens a mosque's page, its offline copy included."""

import base64
import io
from urllib.parse import urlsplit

import pytest
from PIL import Image, ImageDraw, ImageOps

from benchmarks.hosting import FULL_TIMETABLE
from mosques.entry.pictures import encode_logo
from tests.timetables.pages.reading import at
from tests.waqt_site.processes import eventually

HOME = "/m/east-street/"
BUDGET_BYTES = 100_000
# A browser fetches these for itself, and not for the page.
FOR_THE_HOME_SCREEN = [
    f"{HOME}{name}" for name in ("manifest.webmanifest", "icon-192.png", "worker.js")
]


def logo():
    """A shaded emblem with fine lines, of the largest size that is stored."""
    shade = Image.radial_gradient("L").resize((768, 768))
    picture = ImageOps.colorize(shade, "gold", "darkgreen")
    for radius in range(60, 380, 80):
        ImageDraw.Draw(picture).regular_polygon((384, 384, radius), 8, radius, None, "white", 6)
    png = io.BytesIO()
    picture.save(png, "PNG")
    return base64.b64encode(encode_logo(png.getvalue())).decode()


def size_of(response):
    assert response.status_code == 200
    return len(response.serialize_headers()) + len(response.getvalue())


@pytest.mark.parametrize(
    ("language", "name", "has_logo"),
    [
        ("tr", "Şişli Camii", False),
        ("en", "Masjid al-Raḥmān", True),
    ],
)
def test_a_first_visit_in_a_latin_script_is_under_100_kb(
    transactional_db, make_mosque, new_page, client, language, name, has_logo
):
    asked = set(FOR_THE_HOME_SCREEN)
    with at("2027-01-05 00:30"):
        make_mosque(**FULL_TIMETABLE, name=name, logo=logo() if has_logo else "")
        page = new_page(locale=language)
        page.clock.install(time="2027-01-05T00:30Z")
        page.context.on("request", lambda request: asked.add(request.url))
        page.goto(HOME)
        copy = page.locator("#live").get_attribute("data-copy")
        eventually(lambda: page.evaluate("(copy) => caches.match(copy).then(Boolean)", copy))
        headers = {"Accept-Encoding": "gzip, br", "Accept-Language": language}
        paths = {urlsplit(url)._replace(scheme="", netloc="").geturl() for url in asked}
        sizes = {path: size_of(client.get(path, headers=headers)) for path in paths}
    assert {HOME, copy, "/static/fonts/noto-sans-latin-400.woff2"} <= sizes.keys()
    assert sum(sizes.values()) < BUDGET_BYTES, sizes
