from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from mosques.actions import change_mosque
from tests.examples import PASSWORD

MANAGE = "/manage/m/east-street/"


def sign_in(page, address):
    page.goto(address)
    page.get_by_label("E-mail address").fill("owner@example.org")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()


def test_on_a_phone_without_javascript_an_owner_invites_an_editor_who_joins(new_page, owner):
    page = new_page(java_script_enabled=False)
    sign_in(page, f"{MANAGE}history/")
    sections = page.get_by_role("navigation", name="Sections")
    expect(sections.get_by_role("link")).to_have_text(["History"])
    sections.get_by_text("Menu").click()
    sections.get_by_role("link", name="Team").click()
    page.get_by_role("button", name="Make a link").click()
    link = page.locator("#new-link").inner_text()
    page.locator("summary", has_text="Account").click()
    page.get_by_role("button", name="Sign out").click()

    page.goto(link)
    page.get_by_label("Your name").fill("Caretaker")
    page.get_by_label("E-mail address").fill("caretaker@example.org")
    for box in page.get_by_label("New password").all():
        box.fill(PASSWORD)
    page.get_by_role("button", name="Create an account").click()

    page.goto(f"{MANAGE}team/")
    expect(page.get_by_role("listitem").filter(has_text="Caretaker")).to_contain_text("Editor")
    expect(page.get_by_role("button", name="Make a link")).to_have_count(0)


def test_the_pages_fit_a_phone_and_pass_axe(new_page, mosque, owner):
    change_mosque(mosque, {"notices": [{"text": "w" * 500}], "iqamah": []}, action="load")
    page = new_page()
    sign_in(page, "/manage/")
    for section in ("profile/", "notices/", "team/", "history/", "history/1/"):
        page.goto(MANAGE + section)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, section
        assert Axe().run(page).response["violations"] == [], section
