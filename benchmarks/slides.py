"""A screen's memory over a simulated month of slides: python -m benchmarks.slides [SECONDS]

Chromium shows the `slides` layout at 720p and is never reloaded. Its clock jumps by SECONDS at a
time, and each jump is painted; 12 shows every slide of the month, and takes hours. Each day the
screen fetches its year again, and each week one of its pictures is replaced by a new one.
"""

import base64
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from socketserver import ThreadingMixIn
from tempfile import TemporaryDirectory
from threading import Thread
from typing import Any
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer, make_server

import django
import time_machine
from PIL import Image
from playwright.sync_api import Browser, CDPSession, sync_playwright

from benchmarks import hosting
from engine.terms import DAY
from tests.browser import FLAGS, find_chromium
from tests.examples import LONDON

DAYS, PICTURES = 30, 8
REPORTED_DAYS = (2, 5, 10, 15, 20, 25, 30)
# The month has the start of Ramadan in it.
START = datetime(2027, 1, 25, 10, tzinfo=UTC).timestamp()
# A prime number of turns, so that every slide comes up.
USUAL_JUMP = 181 * 12

# Playwright's own clock keeps a log in the page, which would be counted as the screen's growth.
CLOCK = """(start) => {
  let passed = 0, pending = null;
  Date.now = () => start + passed;
  performance.now = () => passed;
  window.setTimeout = (run) => { pending = run; };
  const { getResponseHeader, send } = XMLHttpRequest.prototype, asking = new Set();
  XMLHttpRequest.prototype.getResponseHeader = function (name) {
    const value = getResponseHeader.call(this, name);
    return value && name === "Waqt-Time" ? String(Date.now() / 1000) : value;
  };
  XMLHttpRequest.prototype.send = function () {
    const ended = new Promise((resolve) => this.addEventListener("loadend", resolve));
    asking.add(ended);
    ended.then(() => asking.delete(ended));
    send.call(this);
  };
  window.runUntil = async ([until, jump]) => {
    const shown = { jumps: 0, pictures: 0 };
    while (Date.now() < until) {
      passed += jump;
      pending();
      const picture = document.querySelector("#board .picture img");
      await Promise.all([...asking, picture?.decode().catch(() => {})]);
      await new Promise(requestAnimationFrame);
      shown.jumps += 1;
      shown.pictures += picture?.naturalWidth ? 1 : 0;
    }
    return shown;
  };
}"""


class QuietHandler(WSGIRequestHandler):
    def log_message(self, *_: Any) -> None:
        pass


class Server(ThreadingMixIn, WSGIServer):
    daemon_threads = True


def notices(week: int) -> list[dict[str, str]]:
    return [{"text": f"Poster {n}", "picture": poster(n)} for n in range(week, week + PICTURES)]


def poster(number: int) -> str:
    """A full-HD picture, which takes 8 MB once it is decoded."""
    jpeg = io.BytesIO()
    Image.new("RGB", (1920, 1080), (number * 15, 90, 250 - number * 15)).save(jpeg, "JPEG")
    return base64.b64encode(jpeg.getvalue()).decode()


@contextmanager
def site() -> Iterator[str]:
    from django.contrib.staticfiles.handlers import StaticFilesHandler
    from django.core.handlers.wsgi import WSGIHandler
    from django.core.management import call_command

    call_command("migrate", verbosity=0)
    application = StaticFilesHandler(WSGIHandler())
    with make_server("127.0.0.1", 0, application, Server, QuietHandler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://localhost:{server.server_port}"
        server.shutdown()


def held(browser: CDPSession, page: CDPSession) -> list[str]:
    """The script's heap, the page's nodes and listeners, and all Chromium's memory but its code."""
    page.send("HeapProfiler.collectGarbage")
    counters, kilobytes = page.send("Memory.getDOMCounters"), 0
    for process in browser.send("SystemInfo.getProcessInfo")["processInfo"]:
        with suppress(OSError):
            lines = Path(f"/proc/{process['id']}/smaps_rollup").read_text().splitlines()
            owned = ("Pss_Anon:", "Pss_Shmem:")
            kilobytes += sum(int(line.split()[1]) for line in lines if line.startswith(owned))
    heap = page.send("Runtime.getHeapUsage")["usedSize"] / 1e6
    nodes, listeners = counters["nodes"], counters["jsEventListeners"]
    return [f"{heap:.2f}", str(nodes), str(listeners), f"{kilobytes / 1000:.0f}"]


def month(browser: Browser, address: str, jump: int) -> Iterator[list[str]]:
    from mosques.actions import change_mosque, create_mosque

    display = {"layout": "slides", "ticker": "Welcome to the mosque. " * 10, "verses": True}
    display |= {"background": poster(16), "adhkar": True, "dua_after_adhan": True}
    entry = {"display": display, "notices": notices(0), "donate": "https://example.org/give"}
    with time_machine.travel(START) as server_clock:
        mosque = create_mosque(LONDON | hosting.FULL_TIMETABLE | entry)
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.add_init_script(f"({CLOCK})({START * 1000})")
        page.goto(f"{address}/m/{mosque.slug}/display/")
        sessions = browser.new_browser_cdp_session(), page.context.new_cdp_session(page)
        jumps = pictures = 0
        for day in range(1, DAYS + 1):
            shown = page.evaluate("runUntil", [(START + day * DAY) * 1000, jump * 1000])
            assert shown["pictures"], f"No picture was shown on day {day}."
            jumps, pictures = jumps + shown["jumps"], pictures + shown["pictures"]
            if day in REPORTED_DAYS:
                yield [str(day), f"{jumps:,}", f"{pictures:,}", *held(*sessions)]
            server_clock.move_to(START + day * DAY)
            mosque = change_mosque(mosque, {"notices": notices(day // 7)}, action="notices")


if __name__ == "__main__":
    seconds = int(sys.argv[1]) if sys.argv[1:] else USUAL_JUMP
    with TemporaryDirectory() as folder:
        os.environ.update(WAQT_DATA_DIR=folder, DATABASE_URL="", REDIS_URL="")
        # Django mistakes Playwright's event loop for asynchronous code.
        os.environ.update(
            DJANGO_SETTINGS_MODULE="waqt_site.settings", DJANGO_ALLOW_ASYNC_UNSAFE="1"
        )
        django.setup()
        program = find_chromium() or sys.exit(
            "This needs Chromium: install it, or name it in CHROMIUM."
        )
        with site() as address, sync_playwright() as playwright:
            chromium = playwright.chromium.launch(executable_path=program, args=FLAGS)
            rows = list(month(chromium, address, seconds))
    headings = ["Day", "Paintings", "Of pictures", "Heap, MB", "Nodes", "Listeners", "Chromium, MB"]
    hosting.print_table(headings, rows)
