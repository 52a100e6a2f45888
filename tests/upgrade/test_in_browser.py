"""A screen or phone that holds a release's scripts, worker and data recovers by itself."""

import base64
import json
import re
import time
from datetime import datetime, timedelta

import pytest
from django.core.handlers.wsgi import WSGIHandler
from playwright.sync_api import Error, expect

from mosques.actions import change_mosque, create_mosque
from tests.upgrade.recorded import RELEASES
from tests.upgrade.recording.pages import HOME, NOW
from tests.upgrade.recording.survey import MOSQUE
from tests.waqt_site.processes import eventually
from timetables.web.release import release_id

TODAY = datetime.fromisoformat(NOW).date()
# Typed just after the upgrade, so that today's data can be told from the release's.
NEW_ASR = "16:41"
NEW_NOTICE = "The roof is mended."
# A release's screen reloads only once it has run for a minute, and asks every half minute.
MAX_POLLS = 6


class Server:
    """One address, at which first a release's recording answers and then today's code."""

    def __init__(self, release):
        self.days = release.survey["days"][MOSQUE]
        self.recorded = json.loads(release.read("pages.json"))
        entries = json.loads(release.read("mosques.json"))
        self.mosque = create_mosque(next(each for each in entries if each["slug"] == MOSQUE))
        self.answer, self.is_down = self._as_released, lambda path: False

    def __call__(self, environ, start_response):
        if self.is_down(environ["PATH_INFO"]):
            start_response("502 Bad Gateway", [("Content-Length", "0")])
            return []
        return self.answer(environ, start_response)

    def _as_released(self, environ, start_response):
        address = "?".join(filter(None, [environ["PATH_INFO"], environ["QUERY_STRING"]]))
        if reply := self.recorded.get(address):
            clock = {"Waqt-Time": str(time.time())} if "Waqt-Time" in reply["headers"] else {}
            start_response("200 OK", list((reply["headers"] | clock).items()))
            return [base64.b64decode(reply["body"])]
        status = "200 OK" if address.endswith(".woff2") else "404 Not Found"
        start_response(status, [("Content-Length", "0"), ("Cache-Control", "no-store")])
        return []

    def upgrade(self):
        # Without the test server's handler of static files, so that they are cached as on a site.
        self.answer = WSGIHandler()
        typed = {str(TODAY): {"iqamah": {"asr": NEW_ASR}}}
        changes = {"own_times": typed, "notices": [{"text": NEW_NOTICE}]}
        change_mosque(self.mosque, changes, action="test")

    def row(self, prayer, *, edited=False):
        """A prayer's beginning and iqamah as the release published them."""
        times = [self.days[str(TODAY)][kind][prayer][11:16] for kind in ("begins", "iqamah")]
        if edited and prayer == "asr":
            times[1] = NEW_ASR
        return times

    def times_of(self, *days):
        published = json.dumps([self.days[str(day)] for day in days])
        return {NEW_ASR, *re.findall(r"T(\d\d:\d\d)", published)}


def times_in(text):
    return re.findall(r"\d{1,2}:\d\d", text)


@pytest.fixture(params=RELEASES, ids=str)
def server(request, transactional_db, live_server, monkeypatch, time_machine):
    time_machine.move_to(datetime.fromisoformat(NOW), tick=False)
    server = Server(request.param)
    monkeypatch.setattr(live_server.thread.httpd, "application", server)
    return server


def evaluate(page, script):
    """Asks again if the page reloads itself meanwhile."""

    def ask():
        try:
            page.wait_for_load_state()
            return [page.evaluate(script)]
        except Error as error:
            if "context was destroyed" not in str(error):
                raise

    return eventually(ask)[0]


def wait_until(page, script):
    """By asking, since the page's own timers stand still."""
    eventually(lambda: evaluate(page, script))


def holds_only_todays_files(page):
    addresses = """async () => {
        const stores = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
        const requests = await Promise.all(stores.map((store) => store.keys()));
        return requests.flat().map((request) => request.url);
    }"""
    marks = set(re.findall(r"/static/\S+\?v=(\w+)", " ".join(evaluate(page, addresses))))
    return marks == {release_id()}


# The screen

SHOWN = """async () => {
    await settled();
    const seen = (node) => (node?.checkVisibility() ? node.innerText : "");
    const text = (selector) => seen(document.querySelector(selector));
    const rows = [...document.querySelectorAll("[data-prayer]")].filter(seen);
    return {
        release: document.documentElement.dataset.release,
        rows: Object.fromEntries(rows.map((row) => [row.dataset.prayer, seen(row)])),
        clock: text("#clock-minutes"), cards: text("#cards"), all: text("body"),
    };
}"""


def look_at(screen, server):
    """What the screen shows, after checking that every time on it is right."""
    shown = evaluate(screen.page, SHOWN)
    if shown["rows"]:
        assert shown["clock"] == f"10:{int(screen.now) // 60 % 60:02}"
        for prayer in ("dhuhr", "asr", "maghrib", "isha"):
            right = [server.row(prayer), server.row(prayer, edited=True)]
            assert times_in(shown["rows"][prayer]) in right
        coming = server.times_of(*(TODAY + timedelta(ahead) for ahead in range(8)))
        assert set(times_in(" ".join([shown["cards"], *shown["rows"].values()]))) <= coming
    else:
        assert not times_in(shown["all"])
    return shown


def is_up_to_date(shown):
    return (
        shown["release"] == release_id()
        and NEW_ASR in shown["rows"].get("asr", "")
        and NEW_NOTICE in shown["all"]
    )


def poll(screen, server):
    screen.pass_unnoticed(seconds=30)
    screen.page.clock.fast_forward("00:30")
    look_at(screen, server)
    screen.page.wait_for_timeout(100)  # a reload, if one is coming, begins within this
    return look_at(screen, server)


def recovers(screen, server):
    return any(is_up_to_date(poll(screen, server)) for _ in range(MAX_POLLS))


def released_screen(switch_on, server, *, worker):
    screen = switch_on(server.mosque, NOW[:16], worker=worker)
    if worker:
        wait_until(screen.page, "!!navigator.serviceWorker.controller")
    shown = look_at(screen, server)
    assert times_in(shown["rows"]["asr"]) == server.row("asr")
    assert shown["release"] != release_id()
    return screen


@pytest.mark.parametrize("worker", [False, True], ids=["plain", "worker"])
def test_a_running_screen_takes_up_the_upgrade(switch_on, server, worker):
    screen = released_screen(switch_on, server, worker=worker)
    server.is_down = lambda path: True
    assert poll(screen, server)["rows"]
    server.upgrade()
    server.is_down = lambda path: False
    assert recovers(screen, server)
    if worker:
        eventually(lambda: holds_only_todays_files(screen.page))
        server.is_down = lambda path: True
        screen.page.reload()
        assert is_up_to_date(poll(screen, server))


def test_a_screen_that_starts_offline_after_the_upgrade_recovers(switch_on, server):
    screen = released_screen(switch_on, server, worker=True)
    server.upgrade()
    server.is_down = lambda path: True
    screen.page.reload()
    assert poll(screen, server)["rows"]
    server.is_down = lambda path: False
    assert recovers(screen, server)


def test_todays_scripts_never_misread_the_releases_stored_data(switch_on, server):
    """The connection fails just after the new page has loaded."""
    screen = released_screen(switch_on, server, worker=False)
    server.upgrade()
    server.is_down = lambda path: path.endswith(".json")
    screen.page.reload()
    assert poll(screen, server)["release"] == release_id()
    server.is_down = lambda path: False
    assert recovers(screen, server)


# The phone

COPY_IS_KEPT = """async () => {
    await navigator.serviceWorker.ready;
    const { copy } = document.getElementById("live").dataset;
    return !!copy && !!(await caches.match(copy));
}"""


def assert_shows(page, server, *, edited=False):
    for prayer in ("fajr", "dhuhr", "asr", "maghrib", "isha"):
        row = page.locator(f".sheet tr.{prayer}:visible")
        assert times_in(row.inner_text()) == server.row(prayer, edited=edited)


@pytest.fixture
def phone(new_page, server):
    page = new_page()
    page.clock.install(time=datetime.fromisoformat(NOW))
    page.goto(HOME)
    wait_until(page, COPY_IS_KEPT)
    assert_shows(page, server)
    return page


def assert_recovers(phone, server):
    """It shows today's page, and keeps today's copy for when it is next offline."""
    expect(phone.locator(f"script[src*='{release_id()}']").first).to_be_attached(timeout=60_000)
    expect(phone.get_by_text(NEW_NOTICE)).to_be_visible()
    assert_shows(phone, server, edited=True)
    wait_until(phone, COPY_IS_KEPT)
    eventually(lambda: holds_only_todays_files(phone))
    server.is_down = lambda path: True
    phone.reload()
    expect(phone.get_by_text("You are offline")).to_be_visible()
    assert_shows(phone, server, edited=True)


def test_a_phone_that_is_left_open_takes_up_the_upgrade(phone, server, time_machine):
    server.upgrade()
    time_machine.shift(timedelta(minutes=11))
    phone.clock.fast_forward("11:00")
    assert_recovers(phone, server)


def test_a_phone_shows_the_releases_copy_until_it_is_online_again(phone, server, time_machine):
    server.upgrade()
    server.is_down = lambda path: True
    phone.reload()
    expect(phone.get_by_text("You are offline")).to_be_visible()
    assert_shows(phone, server)
    server.is_down = lambda path: False
    time_machine.shift(timedelta(minutes=1))
    phone.clock.fast_forward("01:00")
    assert_recovers(phone, server)
