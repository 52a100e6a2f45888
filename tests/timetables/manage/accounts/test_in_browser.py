from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from mosques.actions import change_mosque
from tests.examples import PASSWORD
from tests.timetables.manage.accounts.authenticator import code_for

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
    team = ("team/", "team/tokens/", "team/two-step/", "../../account/two-step/")
    for section in ("profile/", "notices/", "history/", "history/1/", *team):
        page.goto(MANAGE + section)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, section
        assert Axe().run(page).response["violations"] == [], section


def test_without_javascript_an_owner_requires_two_steps_and_signs_in_with_them(new_page, owner):
    page = new_page(java_script_enabled=False)
    sign_in(page, f"{MANAGE}team/")
    page.get_by_role("link", name="Two-step sign-in").click()
    page.get_by_role("link", name="Turn it on for yourself first").click()
    page.get_by_text("Is the app on this device?").click()
    page.get_by_label("Current password").fill(PASSWORD)
    page.get_by_label("Code", exact=True).fill(code_for(page.locator("#key").inner_text()))
    page.get_by_role("button", name="Turn on").click()
    recovery_code = page.locator("#codes li").first.inner_text()
    page.get_by_role("link", name="Done").click()
    page.get_by_role("button", name="Require it of the team").click()

    page.context.clear_cookies()
    sign_in(page, f"{MANAGE}team/two-step/")
    page.get_by_label("Code").fill(recovery_code)
    page.get_by_role("button", name="Sign in").click()
    expect(page.get_by_role("button", name="Stop requiring it")).to_be_visible()
