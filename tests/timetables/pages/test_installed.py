"""The pages as an app on a phone's home screen."""

import pytest
from playwright.sync_api import expect

from tests.timetables.pages.reading import at, typed
from tests.waqt_site.processes import eventually

HOME = "/m/east-street/"
INSTALLED_ON_AN_IPHONE = """
    navigator.standalone = true;
    navigator.canShare = () => true;
    navigator.share = async ({ files: [file] }) => {
        window.shared = [file.name, file.type, await file.slice(0, 4).text()];
    };
"""


@pytest.fixture
def page(transactional_db, make_mosque, new_page):
    with at("2027-01-05 14:00"):
        make_mosque(own_times={"2027-01-30": typed(asr="14:44")})
        page = new_page()
        page.clock.install(time="2027-01-05T14:00Z")
        yield page


def test_an_iphone_hands_a_pdf_to_the_share_sheet_and_stays_on_the_page(page):
    page.add_init_script(INSTALLED_ON_AN_IPHONE)
    page.goto(HOME)
    page.get_by_role("link", name="Print this month").click()
    name, *content = eventually(lambda: page.evaluate("window.shared"))
    assert name.endswith(".pdf")
    assert content == ["application/pdf", "%PDF"]
    assert page.url.endswith(HOME)
    assert len(page.context.pages) == 1


def test_after_one_visit_the_month_and_the_qibla_open_offline(page):
    page.goto(HOME)
    copy = page.locator("#live").get_attribute("data-copy")
    page.evaluate("navigator.serviceWorker.ready.then(() => true)")
    eventually(lambda: page.evaluate("(copy) => caches.match(copy).then(Boolean)", copy))
    page.context.route("**/*", lambda route: route.abort())
    page.context.set_offline(True)

    page.goto(f"{HOME}2027/01/")
    expect(page.locator("#month")).to_be_in_viewport()
    expect(page.locator("#month")).to_contain_text("14:44")
    page.goto(f"{HOME}qibla/")
    expect(page.locator(".compass svg")).to_be_in_viewport()
    expect(page.locator(".facts")).to_contain_text("119.0°")  # London's, by the great circle
    expect(page.get_by_role("button", name="compass", include_hidden=True)).to_have_count(1)
