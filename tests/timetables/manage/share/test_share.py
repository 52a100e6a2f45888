import base64
import html
import io
import re

import pytest
import zxingcpp
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from mosques.actions import change_mosque
from tests.browser import DESKTOP, PHONE
from tests.timetables.pages.reading import at

SHARE = "/manage/m/east-street/share/"
SITE = "https://times.example.org"


@pytest.fixture
def share(client, editor, settings):
    def open_it():
        client.force_login(editor)
        return client.get(SHARE).text

    settings.SITE_URL = SITE
    return open_it


def copyable(page):
    return [html.unescape(text) for text in re.findall(r"<code id=.*?>(.*?)</code>", page)]


def test_every_address_is_at_the_public_site_and_works(client, share):
    with at("2026-12-20 12:00"):
        shown = share()
        page, display, snippet, *others = copyable(shown)
        assert f'<iframe src="{SITE}/m/east-street/embed/"' in snippet
        for name in ("2026/12.pdf", "2027/01.png", "ramadan.pdf", "2027.xlsx", "calendar.ics"):
            assert page + name in others
        links = [html.unescape(link) for link in re.findall(f'href="({SITE}.*?)"', shown)]
        assert {page, display, f"{SITE}/compat/mosqueos/east-street/"} <= set(links)
        # Pictures are slow to make, and differ from the PDFs only in their ending.
        for address in (link for link in links if not link.endswith(".png")):
            assert client.get(address.removeprefix(SITE)).status_code == 200, address


def test_mawaqits_address_and_id_together_reach_the_mosque(client, share):
    listed = copyable(share())
    base = next(text for text in listed if "/compat/mawaqit" in text)
    (uuid,) = [text for text in listed if SITE not in text]
    feed = client.get(f"{base.removeprefix(SITE)}/2.0/mosque/{uuid}/prayer-times")
    assert feed.json()["name"] == "East Street Mosque"


def test_the_qr_code_leads_to_the_public_page(share):
    png = base64.b64decode(re.search(r'href="data:image/png;base64,(.*?)"', share())[1])
    (code,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(png)).convert("L"))
    assert code.text == f"{SITE}/m/east-street/"


def test_a_private_mosque_can_open_its_pages_but_not_its_feeds(share, mosque):
    change_mosque(mosque, {"public": False}, action="publish")
    page = share()
    assert "once the mosque is published" in page
    assert f'href="{SITE}/m/east-street/display/"' in page
    assert f'href="{SITE}/api/' not in page


def test_a_volunteer_copies_the_snippet_and_saves_the_qr_code(
    new_page, client, editor, live_server
):
    client.force_login(editor)
    session = {"name": "sessionid", "value": client.cookies["sessionid"].value}
    page = new_page(PHONE, permissions=["clipboard-read"])
    page.context.add_cookies([session | {"url": live_server.url}])
    page.goto(SHARE)
    page.locator("[data-copy=page]").click()
    page.locator("[data-copy=snippet]").click()
    expect(page.get_by_role("button", name="Copied")).to_have_attribute("data-copy", "snippet")
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.startswith(f'<iframe src="{live_server.url}/m/east-street/embed/"')
    with page.expect_download() as download:
        page.get_by_role("link", name="SVG").click()
    assert download.value.suggested_filename == "east-street-qr.svg"

    for viewport, language in ((PHONE, "ar"), (DESKTOP, "en")):
        page.set_viewport_size(viewport)
        page.goto(f"{SHARE}?lang={language}")
        for summary in page.locator("main summary").all():
            summary.click()
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    assert not [fault["id"] for fault in found if fault["impact"] in ("serious", "critical")]
