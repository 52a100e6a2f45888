"""A volunteer's first day with Waqt, in Chromium on a phone."""

import re
from datetime import UTC, datetime

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from mosques.models import Mosque
from tests.examples import PASSWORD
from waqt_site.welcome import ways_in

PATIENCE_MS = 30_000


@pytest.fixture
def operator(new_page, live_server, time_machine):
    """Opens the link that an empty site prints, and goes as far as the question of the place."""
    # Far ahead, since the browser keeps the real date and would drop cookies that expire before it.
    time_machine.move_to(datetime(2071, 1, 1, 3, tzinfo=UTC))
    expect.set_options(timeout=PATIENCE_MS)

    def begin(name, **options):
        page = new_page(**options)
        page.goto(re.search(r"http\S+", "\n".join(ways_in(live_server.url, demo=False)))[0])
        page.get_by_label("Your name").fill("Operator")
        page.get_by_label("E-mail address").fill("operator@example.org")
        for box in page.locator("[type=password]").all():
            box.fill(PASSWORD)
        press(page, "Create an account")
        page.get_by_role("link", name="Set up a mosque").click()
        page.get_by_label("The mosque’s name").fill(name)
        press(page, "Next")
        return page

    return begin


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def open_section(page, name):
    page.locator(".menu summary").click()
    page.get_by_role("navigation", name="Sections").get_by_role("link", name=name).click()


def assert_usable(page):
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    results = Axe().run(page)
    assert not results.violations_count, results.generate_report()


def test_from_an_empty_site_through_set_up_a_rule_change_and_a_restore(operator, new_page):
    admin, visitor = operator("Masjid an-Nur"), new_page()

    def assert_asr_iqamah_is(clock):
        visitor.goto("/m/masjid-an-nur/")
        expect(visitor.get_by_role("row", name="Asr")).to_contain_text(clock)
        today = visitor.request.get("/api/v1/mosques/masjid-an-nur/today/").json()["today"]
        assert today["iqamah"]["asr"][11:16] == clock

    admin.get_by_role("searchbox").fill("برلين")
    admin.get_by_role("link", name="(Berlin) Germany").click()
    expect(admin.get_by_label("Time zone")).to_have_value("Europe/Berlin")
    press(admin, "Next")

    expect(admin.get_by_role("radio", name="Diyanet")).to_be_checked()
    admin.get_by_role("radio", name="Muslim World League").check()
    # By hand: noon is 12:09.8, and at δ −22.96° the hour angle of this Asr is 31.48°.
    admin.get_by_role("radio", name="Hanafi 14:16").check()
    assert_usable(admin)
    press(admin, "Next")

    admin.get_by_role("radio", name="A seventh of the night").check()
    press(admin, "Next")

    admin.get_by_label("Asr").fill("10")
    expect(admin.get_by_role("row", name="Asr")).to_contain_text("14:26")
    press(admin, "Next")
    assert visitor.request.get("/m/masjid-an-nur/").status == 404
    press(admin, "Publish")
    assert_asr_iqamah_is("14:26")

    open_section(admin, "Iqamah")
    admin.get_by_role("textbox", name="Asr").fill("25")
    press(admin, "Save")
    expect(admin.get_by_text("Asr iqamah is later")).to_be_visible()
    assert_asr_iqamah_is("14:26")
    press(admin, "Confirm")
    assert_asr_iqamah_is("14:41")

    open_section(admin, "History")
    admin.get_by_role("link", name="Restore").click()
    press(admin, "Restore")
    assert_asr_iqamah_is("14:26")


def test_set_up_needs_no_javascript_and_survives_the_browsers_back(operator):
    page = operator("مسجد النور", java_script_enabled=False)
    page.get_by_role("searchbox").fill("24°51'39\"N 67°00'37\"E")
    press(page, "Search")
    page.get_by_role("link", name="Karachi").click()
    press(page, "Next")
    page.get_by_role("radio", name="Hanafi").check()
    press(page, "Next")

    page.go_back()
    expect(page.get_by_role("radio", name="Hanafi")).to_be_checked()
    for button in ("Next", "Next", "Keep private for now"):
        press(page, button)

    mosque = Mosque.objects.get(slug="karachi-mosque")
    assert (mosque.name, mosque.public, mosque.settings.method) == ("مسجد النور", False, "karachi")


def test_the_devices_location_is_used_and_the_pages_follow_each_choice(operator):
    cairo = {"latitude": 30.0444, "longitude": 31.2357}
    page = operator("Noor", geolocation=cairo, permissions=["geolocation"])
    press(page, "Use my location")
    expect(page.get_by_label("Time zone")).to_have_value("Africa/Cairo")

    page.get_by_label("Time zone").select_option("Asia/Tokyo")
    expect(page.get_by_text("far from midday")).to_be_visible()
    assert_usable(page)
    page.get_by_label("Time zone").select_option("Africa/Cairo")
    press(page, "Next")

    page.get_by_text("More settings").click()
    page.get_by_label("Calculation method").select_option("isna")
    expect(page.get_by_text("Fajr: the Sun is 15° below the horizon.")).to_be_visible()
