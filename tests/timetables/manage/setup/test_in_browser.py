from playwright.sync_api import expect

from tests.examples import PASSWORD


def test_choosing_a_muftiate_brings_its_asr_to_the_page(new_page, django_user_model):
    django_user_model.objects.create_user("first@example.org", PASSWORD, is_superuser=True)
    page = new_page()
    page.goto("/manage/new/")
    page.get_by_label("E-mail address").fill("first@example.org")
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.get_by_label("The mosque’s name").fill("Noor")
    page.get_by_role("button", name="Next").click()
    page.wait_for_url("**step=place")
    page.goto("/manage/new/?step=place&at=55.75,37.62")
    page.get_by_label("Clock").select_option("12")
    expect(page.locator("#zone-check small")).to_be_visible()
    page.get_by_role("button", name="Next").click()

    page.get_by_role("radio", name="Tatarstan").check()

    expect(page.locator("#id_madhab_hanafi")).to_be_checked()
    expect(page.locator("#id_method")).to_have_value("dum_rt")
    page.get_by_text("Another method").click()
    page.get_by_label("Calculation method").select_option("custom")
    expect(page.get_by_label("Fajr angle")).to_be_visible()
    expect(page.get_by_role("radio", name="Tatarstan")).not_to_be_checked()
