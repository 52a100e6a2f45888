from dataclasses import replace
from datetime import date

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import ImageFilter
from playwright.sync_api import expect

from tests.examples import PASSWORD
from tests.test_first_day import PATIENCE_MS
from tests.timetables.documents.posters import (
    DESIGNS,
    pdf_of,
    photo_of,
    picture_of,
    printed,
    times_in,
)
from tests.timetables.imports.tables import BEGINS, as_csv, stored, table, written
from timetables.documents.pdf import PAGE_PIXELS
from timetables.documents.reader import read_document


@pytest.fixture
def page(new_page, owner):
    expect.set_options(timeout=PATIENCE_MS)
    page = new_page(has_touch=True, is_mobile=True)
    page.goto("/manage/m/east-street/tables/")
    page.get_by_label("E-mail address").fill(owner.email)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    return page


def check_usable(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert Axe().run(page).response["violations"] == []


def test_an_admin_uploads_answers_corrects_a_guess_confirms_matches_and_adopts(page, mosque):
    days, columns = table(1, 2, 3), (*BEGINS, "isha iqamah")
    rows = written(days, columns, dates=lambda day: [f"{day:%d %b}"])
    rows[0][-1] = "Evening gathering"
    file = {"name": "winter.csv", "mimeType": "text/csv", "buffer": as_csv(rows)}
    page.get_by_label("Choose one or more files").set_input_files(file)
    page.get_by_role("button", name="Preview").click()

    page.get_by_label("Which year is the first row for?").fill("2026")
    page.get_by_role("button", name="Continue").click()
    expect(page.get_by_role("heading", name="90 days")).to_be_visible()
    expect(page.get_by_text("This column is not used.")).to_be_visible()
    check_usable(page)

    page.get_by_label("Evening gathering").select_option(label="Isha iqamah")
    expect(page.get_by_text("This column is not used.")).to_have_count(0)
    page.get_by_role("button", name="Confirm").click()
    expect(page.get_by_text("90 days imported.")).to_be_visible()
    expect(page.get_by_role("link", name="Find the rules behind it")).to_be_visible()
    check_usable(page)
    mosque.refresh_from_db()
    assert mosque.tables == [{"name": "winter.csv", "days": stored(days, columns)}]

    page.get_by_role("link", name="Find the rules behind it").click()
    expect(
        page.get_by_text("Calculation method: Islamic Society of North America.")
    ).to_be_visible()
    expect(page.get_by_text("changing on days 1, 11 and 21 of the month")).to_be_visible()
    check_usable(page)
    page.get_by_role("button", name="Adopt these rules").click()
    expect(page.get_by_text("Saved.")).to_be_visible()
    # The table was of 2026. A year on, the feed has the times that its makers would have printed.
    feed = page.request.get("/api/v1/mosques/east-street/days/?from=2027-02-15").json()["days"][0]
    printed = table(2, year=2027)[date(2027, 2, 15)]
    assert feed["begins"]["fajr"][11:16] == f"{printed['fajr']:%H:%M}"
    assert feed["iqamah"]["isha"][11:16] == f"{printed['isha iqamah']:%H:%M}"


def smudged(design, row, column):
    """The poster with one cell past reading."""
    poster = picture_of(design, 200)
    cell = read_document(pdf_of(design)).tables[0].rows[row][column]
    box = [round(side * poster.height / PAGE_PIXELS) for side in cell[1:5]]
    poster.paste(poster.crop(box).filter(ImageFilter.GaussianBlur(5)), box)
    return poster


def test_a_photo_becomes_a_published_timetable_that_carries_on(page, mosque):
    design = replace(DESIGNS["plain"], columns=(*BEGINS, "dhuhr iqamah"))
    photo = photo_of(design, poster=smudged(design, 14, -1))
    camera = page.get_by_label("Or take a photo of it")
    expect(camera).to_be_visible()
    expect(camera).to_have_attribute("capture", "environment")
    camera.set_input_files({"name": "image.jpg", "mimeType": "image/jpeg", "buffer": photo})
    expect(page.get_by_role("progressbar", name="Reading your timetable")).to_be_visible()

    doubt = page.get_by_role("group", name="Dhuhr iqamah 15 Jan 2026")
    expect(doubt.get_by_role("img")).to_be_visible(timeout=10 * PATIENCE_MS)
    doubt.get_by_label("1:45").tap()
    check_usable(page)
    page.get_by_role("button", name="Confirm").click()
    expect(page.get_by_text("31 days imported.")).to_be_visible()
    mosque.refresh_from_db()
    assert times_in(mosque.tables[0]["days"]) == printed(design)

    page.get_by_role("link", name="Find the rules behind it").click()
    expect(page.get_by_role("heading", name="A guess")).to_be_visible()
    check_usable(page)
    page.get_by_role("button", name="Adopt these rules").click()
    expect(page.get_by_text("Saved.")).to_be_visible()
    # The poster was of January. February has the times that its makers would have printed.
    feed = page.request.get("/api/v1/mosques/east-street/days/?from=2026-02-15").json()["days"][0]
    february = table(2)[date(2026, 2, 15)]
    assert feed["begins"]["fajr"][11:16] == f"{february['fajr']:%H:%M}"
    assert feed["iqamah"]["dhuhr"][11:16] == "13:45"


def test_a_paste_above_the_limit_on_form_fields_is_read(page):
    rows = [[*row, "n" * 90_000] for row in written(table(1))]
    paste = page.get_by_label("Or paste from a spreadsheet")
    paste.evaluate(
        "(box, text) => { box.hidden = true; box.value = text; }", as_csv(rows, "\t").decode()
    )
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("heading", name="31 days")).to_be_visible()
