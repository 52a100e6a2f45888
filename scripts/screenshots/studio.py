"""A site with London's example mosque on a fixed day, and a browser that its owner is using."""

import io
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import time_machine
from django.conf import settings
from django.test import Client, override_settings
from django.test.testcases import LiveServerThread
from PIL import Image
from playwright.sync_api import Browser, Locator, Page, sync_playwright

from mosques import team
from mosques.actions import change_mosque, create_mosque
from mosques.models import Mosque, Role, User
from tests.browser import FLAGS, find_chromium
from timetables.manage.help.pages import PICTURE_SCALE
from waqt_site.demo import DEMO_FILE

PHONE = (360, 640)
DESKTOP = (1200, 800)
TV = (1280, 720)
# A Tuesday afternoon, shortly before Asr.
ORDINARY_DAY = datetime(2027, 1, 12, 14, 5, tzinfo=UTC)
MANAGE = "/manage/m/london/"
PATIENCE_MS = 300_000


@dataclass
class Studio:
    browser: Browser
    site: str
    clock: Any
    owner: User

    def reset(self) -> None:
        for context in self.browser.contexts:
            context.close()
        self.clock.move_to(ORDINARY_DAY)
        Mosque.objects.all().delete()
        [london] = [each for each in json.loads(DEMO_FILE.read_bytes()) if each["slug"] == "london"]
        london["notices"] = [{"text": "Open day on Sunday from 11. All are welcome."}]
        team.add_member(create_mosque(london, by=self.owner), self.owner, Role.OWNER)

    def change(self, **fields: Any) -> None:
        change_mosque(Mosque.objects.get(), fields, action="load", by=self.owner)

    def open(
        self, address: str, size: tuple[int, int] = PHONE, service_workers: str = "block"
    ) -> Page:
        context = self.browser.new_context(
            base_url=self.site,
            viewport={"width": size[0], "height": size[1]},
            device_scale_factor=PICTURE_SCALE,
            locale="en-GB",
            reduced_motion="reduce",
            service_workers=service_workers,
        )
        context.set_default_timeout(PATIENCE_MS)
        client = Client()
        client.force_login(self.owner)
        session = client.cookies[settings.SESSION_COOKIE_NAME]
        context.add_cookies([{"name": session.key, "value": session.value, "url": self.site}])
        page = context.new_page()
        reply = page.goto(address)
        if not reply or not reply.ok:
            sys.exit(f"{address} did not open.")
        return page


@contextmanager
def open_studio() -> Iterator[Studio]:
    program = find_chromium()
    if not program:
        sys.exit("The pictures need Chromium: install it, or name it in CHROMIUM.")
    server = LiveServerThread("127.0.0.1", lambda application: application)
    server.daemon = True
    server.start()
    server.is_ready.wait()
    with (
        override_settings(SITE_URL="https://times.example.org"),
        time_machine.travel(ORDINARY_DAY) as clock,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=program, args=FLAGS)
        owner = User.objects.create_user("owner@example.org", name="Demo", may_add_mosques=True)
        yield Studio(browser, f"http://127.0.0.1:{server.port}", clock, owner)
        browser.close()
    server.terminate()


def shoot(subject: Page | Locator) -> Image.Image:
    page = subject if isinstance(subject, Page) else subject.page
    page.wait_for_load_state()
    page.evaluate("document.fonts.ready")
    page.mouse.move(0, 0)
    return Image.open(io.BytesIO(subject.screenshot())).convert("RGB")


def save_small(picture: Image.Image, path: Path) -> None:
    """As a PNG with a palette, which is about a third of the size."""
    # The median cut gives flat backgrounds their exact colour, and the octree keeps rare ones.
    common = picture.quantize(24, Image.Quantize.MEDIANCUT).getpalette() or []
    rare = picture.quantize(72, Image.Quantize.FASTOCTREE).getpalette() or []
    palette = Image.new("P", (1, 1))
    palette.putpalette(common[: 24 * 3] + rare[: 72 * 3])
    picture.quantize(palette=palette, dither=Image.Dither.NONE).save(path, optimize=True)
