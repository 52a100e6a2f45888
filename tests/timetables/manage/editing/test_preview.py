from django.conf import settings
from playwright.sync_api import expect

from mosques.actions import change_mosque
from tests.editing import confirm, form_data, saved, text_of

BOXES = "/manage/m/east-street/iqamah/"


def boxes(client, **typed):
    return form_data(client.get(BOXES)) | typed


def test_the_live_preview_shows_the_new_time_beside_the_old_and_saves_nothing(volunteer, mosque):
    response = volunteer.post(BOXES, boxes(volunteer, dhuhr="115", step="preview"))
    assert "13:15 13:30" in text_of(response)
    assert "<html" not in response.text
    assert saved(mosque, "revision") == 1


def test_the_live_preview_of_an_unfinished_form_says_so(volunteer):
    response = volunteer.post(BOXES, boxes(volunteer, dhuhr="1:", step="preview"))
    assert "These are the saved times." in text_of(response)


def test_save_shows_what_will_move_and_only_confirm_saves(volunteer, mosque, editor):
    data = boxes(volunteer, asr="25")
    assert "Asr iqamah is later on 365 days, by 10 minutes." in text_of(volunteer.post(BOXES, data))
    assert saved(mosque, "revision") == 1
    assert confirm(volunteer, BOXES, data).status_code == 302
    assert saved(mosque, "iqamah")[2] == {"prayer": "asr", "after": 25}
    assert mosque.revisions.get(number=2).author == editor


def test_the_review_shows_new_warnings(volunteer):
    response = volunteer.post(BOXES, boxes(volunteer, dhuhr="12:45"))
    assert "Dhuhr iqamah would be before the prayer begins" in text_of(response)


def test_a_confirmation_counts_only_for_what_was_reviewed(volunteer, mosque):
    token = volunteer.post(BOXES, boxes(volunteer, asr="25")).context["token"]
    response = volunteer.post(BOXES, boxes(volunteer, asr="30", confirm=token))
    assert "by 15 minutes" in text_of(response)
    assert saved(mosque, "revision") == 1


def test_an_untouched_form_saves_nothing(volunteer, mosque):
    response = volunteer.post(BOXES, boxes(volunteer), follow=True)
    assert "Nothing has changed." in text_of(response)
    assert saved(mosque, "revision") == 1


def test_an_edit_made_between_review_and_confirmation_is_not_overwritten(volunteer, mosque, owner):
    data = boxes(volunteer, asr="25")
    token = volunteer.post(BOXES, data).context["token"]
    change_mosque(mosque, {"iqamah": [{"prayer": "asr", "after": 1}]}, action="iqamah", by=owner)
    response = volunteer.post(BOXES, data | {"confirm": token})
    assert "changed this while you were editing" in text_of(response)
    assert form_data(response)["asr"] == "25"
    assert saved(mosque, "iqamah") == [{"prayer": "asr", "after": 1}]


def open_as(editor, client, new_page, address, **options):
    client.force_login(editor)
    page = new_page(**options)
    page.goto("/livez")
    name = settings.SESSION_COOKIE_NAME
    cookie = {"name": name, "value": client.cookies[name].value, "url": page.url}
    page.context.add_cookies([cookie])
    page.goto(address)
    return page


def test_todays_times_follow_the_form_in_a_browser(new_page, client, editor, mosque):
    page = open_as(editor, client, new_page, BOXES)
    page.get_by_role("textbox", name="Dhuhr").fill("2.15")
    expect(page.locator("#live td.changed > time")).to_have_text("14:15")
    expect(page.locator("#live .glance")).to_be_in_viewport()
    assert saved(mosque, "revision") == 1


def test_editing_and_confirming_need_no_javascript(new_page, client, editor, mosque):
    page = open_as(editor, client, new_page, BOXES, java_script_enabled=False)
    page.get_by_role("textbox", name="Dhuhr").fill("2.15")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Keep editing").click()
    expect(page.get_by_role("textbox", name="Dhuhr")).to_have_value("2.15")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Dhuhr iqamah is later on 365 days, by 45 minutes.")).to_be_visible()
    page.get_by_role("button", name="Confirm").click()
    expect(page.get_by_text("Saved.")).to_be_visible()
    assert saved(mosque, "iqamah")[1] == {"prayer": "dhuhr", "at": "14:15"}
