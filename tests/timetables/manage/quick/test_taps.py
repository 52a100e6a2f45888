"""The week's changes on a phone, in taps from the admin's first page. Typing is not counted."""

from datetime import UTC, datetime

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from mosques.actions import change_mosque

TODAY, TOMORROW = 0, 1
NAME = "<b>Amina</b> & =1+1"


class Phone:
    def __init__(self, page, client):
        self.page, self.client, self.taps = page, client, 0

    def tap(self, target):
        self.taps += 1
        target.click()
        self.page.wait_for_load_state()
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    def time(self, prayer, day):
        self.tap(self.page.locator(f"[data-prayer={prayer}] a").nth(day))

    def press(self, name, role="button"):
        self.tap(self.page.get_by_role(role, name=name, exact=True))

    def type(self, label, text):
        """The box must have the focus already, or reaching it would be one more tap."""
        expect(self.page.get_by_label(label)).to_be_focused()
        self.page.keyboard.type(text)

    def feed(self):
        expect(self.page.get_by_role("status")).to_be_visible()
        return self.client.get("/api/v1/mosques/east-street/today/").json()


@pytest.fixture
def phone(new_page, live_server, client, mosque, editor, time_machine):
    # Far ahead, since the browser keeps the real date and would drop cookies that expire before it.
    time_machine.move_to(datetime(2071, 1, 6, 10, tzinfo=UTC))  # a Tuesday
    client.force_login(editor)
    page = new_page()
    page.context.add_cookies(
        [{"name": n, "value": c.value, "url": live_server.url} for n, c in client.cookies.items()]
    )
    page.goto("/manage/")
    return Phone(page, client)


def ishas(feed):
    return [feed[day]["iqamah"]["isha"][11:16] for day in ("today", "tomorrow")]


def test_tonights_change_takes_three_taps_and_undoing_it_one(phone):
    before = ishas(phone.client.get("/api/v1/mosques/east-street/today/").json())
    phone.time("isha", TODAY)
    assert Axe().run(phone.page).violations_count == 0
    phone.type("New iqamah time", "8")
    phone.press("Save")
    phone.press("Confirm")
    assert (ishas(phone.feed()), phone.taps) == (["20:00", before[1]], 3)
    phone.press("Undo")
    expect(phone.page.get_by_role("status")).to_have_text("The change was undone.")
    assert (ishas(phone.feed()), phone.taps) == (before, 4)


def test_history_keeps_undo_and_restore_side_by_side(phone, mosque):
    for city in ("Leicester", "Leeds"):
        change_mosque(mosque, {"city": city}, action="profile")
    phone.page.set_viewport_size({"width": 360, "height": 740})
    phone.page.goto("/manage/m/east-street/history/")
    earlier = phone.page.locator(".events > li").nth(1)
    undo, restore = (earlier.get_by_role("link", name=name) for name in ("Undo", "Restore"))
    assert undo.bounding_box()["y"] == restore.bounding_box()["y"]


def test_a_change_from_tomorrow_takes_four_taps(phone):
    phone.time("isha", TOMORROW)
    phone.type("New iqamah time", "8")
    phone.press("From then on", "radio")
    phone.press("Save")
    phone.press("Confirm")
    today, tomorrow = ishas(phone.feed())
    assert (today != "20:00", tomorrow, phone.taps) == (True, "20:00", 4)
    expect(phone.page.locator("#ready-message")).to_contain_text(
        "at 20:00 from Wednesday 7 January"
    )


def test_combining_takes_three_taps(phone):
    phone.time("isha", TODAY)
    phone.press("Combine Maghrib and Isha")
    phone.press("Confirm")
    iqamah = phone.feed()["today"]["iqamah"]
    assert (iqamah["isha"], phone.taps) == (iqamah["maghrib"], 3)


def test_a_funeral_takes_three_taps(phone):
    phone.press("Announce a funeral", "link")
    phone.type("Who has died", NAME)
    phone.press("After Asr", "radio")
    phone.press("Publish")
    today = phone.feed()["today"]
    [funeral] = today["events"]
    assert (NAME in funeral["title"], funeral["at"], phone.taps) == (
        True,
        today["iqamah"]["asr"],
        3,
    )
    expect(phone.page.locator("#ready-message")).to_contain_text(NAME)
