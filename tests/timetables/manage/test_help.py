import re
from html.parser import HTMLParser
from urllib.parse import urldefrag

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.routes import management_routes
from timetables.manage.help.pages import page_address, page_files, render_page
from timetables.manage.help.topics import TOPICS

pytestmark = pytest.mark.django_db


class Places(HTMLParser):
    """The ids of a page, and the addresses of this site that it leads to or shows."""

    def __init__(self, html):
        super().__init__()
        self.ids, self.addresses = set(), set()
        self.feed(html)

    def handle_starttag(self, tag, pairs):
        attributes = dict(pairs)
        self.ids.add(attributes.get("id"))
        address = attributes.get("href") or attributes.get("src")
        if address and not address.startswith("https://"):
            self.addresses.add(address)


def test_every_link_and_picture_of_the_manual_opens_on_this_site_for_a_visitor(client):
    pages = {}
    for name in page_files():
        text = client.get(page_address(name)).text
        pages[page_address(name)] = Places(re.search("<article.*</article>", text, re.S)[0])
    for here, places in pages.items():
        for address in places.addresses:
            path, anchor = urldefrag(address)
            if path.startswith("/static/"):
                picture = client.get(path)
                assert picture.getvalue().startswith(b"\x89PNG"), address
            else:
                assert (path or here) in pages, f"{here} links to {address}"
                assert not anchor or anchor in pages[path or here].ids, address


def test_every_topic_is_of_a_real_route_and_leads_to_a_real_heading(client):
    assert {f"manage:{name}" for name in TOPICS} <= {route.name for route in management_routes()}
    for name in {place: name for name, place in TOPICS.items()}.values():
        path, anchor = urldefrag(client.get("/manage/help/", {"about": name})["Location"])
        page = client.get(path)
        assert page.status_code == 200, name
        assert not anchor or anchor in Places(page.text).ids, name


def test_a_page_without_a_topic_leads_to_the_contents(client):
    assert ">Help for your mosque</h1>" in client.get("/manage/help/?about=dashboard").text


@pytest.mark.parametrize("name", ["nothing", "..%2FREADME", "pictures"])
def test_only_the_manuals_pages_are_served(client, name):
    assert client.get(f"/manage/help/{name}/").status_code == 404


def test_readers_of_another_language_are_told_that_help_is_in_english(client):
    assert "(English)" in client.get("/manage/sign-in/?lang=ar").text
    page = client.get("/manage/help/week/?lang=ar").text
    assert "These pages are in English only" in page
    assert 'lang="en" dir="ltr"' in page
    assert "in English only" not in client.get("/manage/help/week/?lang=en").text


def test_html_stays_text_and_a_file_outside_the_manual_is_not_linked():
    html = render_page("# Title\n\n<script>x</script> [licence](../LICENSE)").html
    assert "<p>&lt;script&gt;x&lt;/script&gt; <a>licence</a></p>" in html


def test_help_opens_beside_the_page_and_fits_a_phone(new_page):
    page = new_page()
    page.goto("/manage/sign-in/")
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Help").click()
    manual = opened.value
    expect(manual.get_by_role("heading", name="Your account and your team")).to_be_visible()
    manual.wait_for_load_state()
    assert manual.evaluate("document.documentElement.scrollWidth") <= 360
    assert Axe().run(manual).response["violations"] == []
