import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from mosques.actions import change_mosque

SETTINGS = "/manage/m/east-street/display/"
PREVIEW = f"{SETTINGS}preview/"


def test_an_editor_previews_and_saves_a_private_mosques_display(
    new_page, live_server, client, mosque, editor
):
    change_mosque(mosque, {"public": False}, action="profile")
    client.force_login(editor)
    page = new_page()
    session = {"name": "sessionid", "value": client.cookies["sessionid"].value}
    page.context.add_cookies([session | {"url": live_server.url}])
    page.goto(SETTINGS)
    preview = page.frame_locator("#screen")

    page.get_by_label("Date and time").fill("2030-07-02T13:35")
    expect(preview.locator("#step-clock")).to_have_text("13:35")
    page.get_by_text("Screens around each prayer").click()
    page.get_by_label("Dhuhr: Dark screen").fill("0")
    page.get_by_label("Plum").check()
    expect(preview.locator("html")).to_have_attribute("data-theme", "plum")
    expect(preview.locator("#date")).to_have_text("Tuesday 2 July 2030")
    page.get_by_role("button", name="Ramadan").click()
    expect(preview.locator("#hijri")).to_contain_text("1 Ramadan")
    mosque.refresh_from_db()
    assert mosque.display == {}
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert Axe().run(page, options={"iframes": False}).violations_count == 0

    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_have_text("Saved.")
    mosque.refresh_from_db()
    assert mosque.display == {
        "theme": "plum",
        "steps": {"dhuhr": {"adhan": 3, "countdown": 5, "silence": 1, "dark": 0}},
    }


@pytest.mark.parametrize("address", [SETTINGS, PREVIEW])
def test_only_the_team_gets_in(client, mosque, outsider, address):
    assert client.get(address).status_code == 302
    client.force_login(outsider)
    assert client.get(address).status_code == 404


def test_a_bad_length_saves_nothing_and_keeps_what_was_typed(client, mosque, editor):
    client.force_login(editor)
    typed = {"seen": 1, "theme": "night", "notice_seconds": 33, "asr_dark": 999}
    response = client.post(SETTINGS, typed)
    assert "less than or equal to 180" in response.text
    assert 'value="33"' in response.text
    mosque.refresh_from_db()
    assert mosque.display == {}


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("at=soon", "Enter a valid date/time."),
        ("at=0002-01-01T10:00", "Choose a year from 1901 to 2199."),
        ("theme=pink", "pink is not one of the available choices"),
    ],
)
def test_the_preview_explains_what_it_cannot_show(client, mosque, editor, query, message):
    client.force_login(editor)
    response = client.get(f"{PREVIEW}?{query}")
    assert response.status_code == 400
    assert message in response.text
