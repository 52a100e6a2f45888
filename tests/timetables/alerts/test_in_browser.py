"""The page and the service worker. The browser's own push service is replaced by ours."""

import json

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.waqt_site.processes import eventually

PAGE = "/m/east-street/alerts/"
IPHONE = "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Version/18.0 Mobile Safari/604.1"
OUR_PUSH_SERVICE = """(given, permission) => {
    const subscription = { toJSON: () => given, unsubscribe: async () => localStorage.clear() };
    PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
        localStorage.key = applicationServerKey;
        return subscription;
    };
    PushManager.prototype.getSubscription = async () => (localStorage.key ? subscription : null);
    Object.defineProperty(Notification, "permission", { value: permission });
    Notification.requestPermission = async () => permission;
}"""
IN_THE_WORKER = """(given) => {
    const subscription = { toJSON: () => given, unsubscribe: async () => true };
    PushManager.prototype.getSubscription = async () => subscription;
    PushManager.prototype.subscribe = async () => subscription;
    self.shown = [];
    registration.getNotifications = async () => shown;
    registration.showNotification = async (title, options) => shown.push({ title, ...options });
}"""


@pytest.fixture
def phone(transactional_db, mosque, service):
    return service.new_phone()


@pytest.fixture
def open_alerts(new_page, phone):
    def open_alerts(permission="granted"):
        page = new_page()
        arguments = json.dumps([phone.subscription, permission])
        page.context.add_init_script(f"({OUR_PUSH_SERVICE})(...{arguments})")
        page.goto(PAGE)
        return page

    return open_alerts


def turn_on(page):
    page.get_by_role("button", name="Turn on alerts").click()
    expect(page.get_by_text("Alerts are on.")).to_be_visible()


def test_a_visitor_chooses_alerts_changes_them_and_stops_with_one_tap(open_alerts, mosque):
    chosen = mosque.subscriptions.values_list("changes", "before_iqamah", "language")
    page = open_alerts()
    page.get_by_label("Fajr").select_option("20")
    turn_on(page)
    assert chosen.get() == (True, {"fajr": 20}, "en")
    assert not Axe().run(page).violations_count

    page.reload()
    expect(page.get_by_label("Fajr")).to_have_value("20")
    page.get_by_role("checkbox").uncheck()
    eventually(lambda: chosen.get() == (False, {"fajr": 20}, "en"))

    page.get_by_role("button", name="Stop alerts").click()
    expect(page.get_by_role("button", name="Turn on alerts")).to_be_visible()
    eventually(lambda: not chosen.exists())


def test_the_worker_shows_an_alert_rings_once_and_can_stop_them(
    open_alerts, live_server, phone, mosque, add_rule, tick
):
    page = open_alerts()
    turn_on(page)
    add_rule("isha", "20:30"), tick()
    (worker,) = page.context.service_workers
    worker.evaluate(IN_THE_WORKER, phone.subscription)
    devtools, known = page.context.new_cdp_session(page), []
    devtools.on(
        "ServiceWorker.workerRegistrationUpdated", lambda e: known.extend(e["registrations"])
    )
    devtools.send("ServiceWorker.enable")
    eventually(lambda: page.title() and known)
    push = {"origin": live_server.url, "registrationId": known[0]["registrationId"]}
    for count in (1, 2):
        data = json.dumps(phone.got[0].message)
        devtools.send("ServiceWorker.deliverPushMessage", push | {"data": data})
        eventually(lambda count=count: worker.evaluate("shown.length") == count)

    first, again = worker.evaluate("shown")
    assert (first["title"], first["data"]) == ("East Street Mosque", "/m/east-street/")
    assert "Isha iqamah: 20:30" in first["body"]
    assert (first["tag"], first["renotify"], again["renotify"]) == (again["tag"], True, False)
    assert first["actions"] == [{"action": "stop", "title": "Stop alerts"}]
    worker.evaluate("stopAlerts()")
    assert not mosque.subscriptions.exists()


def test_a_visitor_is_told_why_alerts_cannot_be_had(open_alerts, mosque, settings):
    page = open_alerts("denied")
    expect(page.get_by_text("Notifications are blocked.")).to_be_visible()
    settings.PUSH_ORIGINS = []
    page = open_alerts()
    page.get_by_role("button", name="Turn on alerts").click()
    expect(page.get_by_text("This browser cannot show alerts.")).to_be_visible()
    assert not mosque.subscriptions.exists()


def test_an_iphone_is_shown_the_home_screen_step(new_page, phone):
    page = new_page(user_agent=IPHONE, has_touch=True)
    page.add_init_script("delete window.PushManager")
    page.goto(PAGE)
    expect(page.get_by_text("tap Share, then Add to Home Screen")).to_be_visible()
    expect(page.get_by_role("button", name="Turn on alerts")).to_be_hidden()
