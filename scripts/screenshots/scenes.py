"""What each picture shows. They press the buttons that the manual names, by those names."""

import io
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime

from PIL import Image, ImageDraw
from playwright.sync_api import Page

from mosques.models import Mosque
from scripts.screenshots.studio import DESKTOP, MANAGE, TV, Studio, shoot
from tests.timetables.documents.posters import DESIGNS, photo_of
from tests.timetables.imports.tables import BEGINS
from tests.timetables.manage.tables.test_in_browser import smudged

Scene = Callable[[Studio], Image.Image]
SCENES: dict[str, Scene] = {}
WASH = "#efe8d8"
BEZEL = "#101714"


def scene(make: Scene) -> Scene:
    SCENES[make.__name__.replace("_", "-")] = make
    return make


def press(page: Page, button: str) -> None:
    page.get_by_role("button", name=button, exact=True).first.click()
    page.wait_for_load_state()


def upload(page: Page, name: str, content: bytes) -> None:
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label("Choose one or more files").set_input_files(file)
    press(page, "Preview")


def isha_at_eight(studio: Studio) -> Page:
    page = studio.open(MANAGE + "change/isha/")
    page.get_by_label("New iqamah time").fill("8:00")
    return page


def screen(studio: Studio, size: tuple[int, int] = TV, **display: str) -> Image.Image:
    studio.change(display=display)
    page = studio.open(MANAGE + "display/preview/", size)
    page.get_by_text("Maghrib").locator("visible=true").first.wait_for()
    return shoot(page)


def frame(sheet: Image.Image, picture: Image.Image, at: tuple[int, int], height: int) -> None:
    """Paste the picture on the sheet at that height, within a device's dark edge."""
    picture = picture.resize((picture.width * height // picture.height, height), Image.LANCZOS)
    left, top = at
    edge = (left - 10, top - 10, left + picture.width + 9, top + height + 9)
    ImageDraw.Draw(sheet).rounded_rectangle(edge, 14, fill=BEZEL)
    sheet.paste(picture, at)


@scene
def setup_iqamah(studio: Studio) -> Image.Image:
    page = studio.open("/manage/new/")
    page.get_by_label("The mosque’s name").fill("Example Mosque")
    press(page, "Next")
    page.get_by_role("searchbox").fill("Toronto")
    page.get_by_role("link", name="Toronto").first.click()
    press(page, "Next")
    page.get_by_role("radio", name="Hanafi").check()
    press(page, "Next")
    page.get_by_role("heading", name="When is the iqamah?").wait_for()
    return shoot(page)


@scene
def overview(studio: Studio) -> Image.Image:
    return shoot(studio.open(MANAGE, (360, 740)))


@scene
def change(studio: Studio) -> Image.Image:
    return shoot(isha_at_eight(studio))


@scene
def history(studio: Studio) -> Image.Image:
    page = isha_at_eight(studio)
    press(page, "Save")
    press(page, "Confirm")
    page.get_by_role("button", name="Undo").wait_for()
    page.goto(MANAGE + "history/")
    return shoot(page)


@scene
def prayer_times(studio: Studio) -> Image.Image:
    page = studio.open(MANAGE + "calculation/")
    asr = page.get_by_role("group", name="When does Asr begin at your mosque?")
    return shoot(page.locator(".card", has=asr).last)


@scene
def hijri(studio: Studio) -> Image.Image:
    studio.clock.move_to(datetime(2027, 2, 6, 19, tzinfo=UTC))
    return shoot(studio.open(MANAGE).locator("form:has(.announce)"))


@scene
def iqamah(studio: Studio) -> Image.Image:
    return shoot(studio.open(MANAGE + "iqamah/"))


@scene
def jumuah(studio: Studio) -> Image.Image:
    studio.change(jumuah=[{"khutbah": "13:15", "iqamah": "13:35"}], eid=[{"at": "09:00"}])
    return shoot(studio.open(MANAGE + "occasions/"))


@scene
def days(studio: Studio) -> Image.Image:
    studio.change(own_times={"2027-02-02": {"iqamah": {"isha": "20:00"}}})
    return shoot(studio.open(MANAGE + "days/?date=2027-02-01"))


@scene
def warning(studio: Studio) -> Image.Image:
    rules = [rule for rule in Mosque.objects.get().iqamah if rule["prayer"] != "dhuhr"]
    studio.change(iqamah=[*rules, {"prayer": "dhuhr", "at": "12:45"}])
    return shoot(studio.open(MANAGE).locator("section:has(.findings)"))


@scene
def notices(studio: Studio) -> Image.Image:
    return shoot(studio.open(MANAGE + "notices/"))


@scene
def team(studio: Studio) -> Image.Image:
    return shoot(studio.open(MANAGE + "team/"))


@scene
def share(studio: Studio) -> Image.Image:
    return shoot(studio.open(MANAGE + "share/"))


@scene
def today(studio: Studio) -> Image.Image:
    return shoot(studio.open("/m/london/", (360, 740)))


@scene
def ramadan(studio: Studio) -> Image.Image:
    studio.clock.move_to(datetime(2027, 2, 16, 4, 50, tzinfo=UTC))
    studio.change(calculation=Mosque.objects.get().calculation | {"suhoor_ends": "imsak"})
    return shoot(studio.open("/m/london/"))


@scene
def alerts(studio: Studio) -> Image.Image:
    page = studio.open("/m/london/alerts/", (360, 740), service_workers="allow")
    # Chromium's headless shell always denies notifications, where a phone has yet to ask.
    page.add_init_script("Object.defineProperty(Notification, 'permission', {value: 'default'})")
    page.reload()
    page.get_by_role("button", name="Turn on alerts").wait_for()
    return shoot(page)


@scene
def poster(studio: Studio) -> Image.Image:
    png = studio.open("/livez").request.get("/m/london/2027/03.png", timeout=0).body()
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture.thumbnail((900, 1300), Image.LANCZOS)
    return picture


@scene
def pairing(studio: Studio) -> Image.Image:
    page = studio.open("/tv", (560, 315))
    page.locator("#qr").wait_for()
    return shoot(page)


@scene
def display_settings(studio: Studio) -> Image.Image:
    studio.change(display={"layout": "large"})
    page = studio.open(MANAGE + "display/", DESKTOP)
    page.frame_locator("#screen").get_by_text("Maghrib").locator("visible=true").first.wait_for()
    picture = shoot(page.locator(".display-setup"))
    picture = picture.crop((0, 0, picture.width, picture.width * 3 // 5))
    picture.thumbnail((1280, 1280), Image.LANCZOS)
    return picture


@scene
def layouts(studio: Studio) -> Image.Image:
    sheet = Image.new("RGB", (1760, 900), WASH)
    looks = {"table": "green", "large": "night", "slides": "plum"}
    for column, (layout, theme) in enumerate(looks.items()):
        left = 32 + column * 576
        frame(sheet, screen(studio, layout=layout, theme=theme), (left, 32), 306)
        frame(sheet, screen(studio, TV[::-1], layout=layout, theme=theme), (left + 134, 378), 490)
    return sheet


@scene
def matching(studio: Studio) -> Image.Image:
    page = studio.open(MANAGE + "tables/", (360, 560))
    upload(page, "2027.csv", page.request.get("/m/london/2027.csv", timeout=0).body())
    press(page, "Confirm")
    page.get_by_role("link", name="Find the rules behind it").first.click()
    page.get_by_role("button", name="Adopt these rules").first.wait_for()
    page.get_by_role("heading", name="Fajr").first.evaluate(
        "heading => scrollBy(0, heading.getBoundingClientRect().top - 110)"
    )
    return shoot(page)


@scene
def doubtful_cell(studio: Studio) -> Image.Image:
    design = replace(DESIGNS["plain"], columns=(*BEGINS, "dhuhr iqamah"))
    page = studio.open(MANAGE + "tables/")
    upload(page, "photo.jpg", photo_of(design, poster=smudged(design, 14, -1)))
    doubt = page.get_by_role("group", name="Dhuhr iqamah 15 Jan 2026")
    doubt.get_by_label("1:45").check()
    return shoot(page.locator(".card", has=doubt).last)


@scene
def waqt(studio: Studio) -> Image.Image:
    """The README's picture."""
    sheet = Image.new("RGB", (1800, 680), WASH)
    frame(sheet, today(studio), (44, 40), 600)
    frame(sheet, screen(studio), (392, 77), 526)
    month = poster(studio)
    month.thumbnail((396, 560), Image.LANCZOS)
    sheet.paste(month, (1372, 60))
    return sheet
