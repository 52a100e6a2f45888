"""A screen left alone: wrong clocks, edits, lost connections, power cuts and new releases."""

from datetime import datetime

import pytest

from mosques.actions import change_mosque, delete_mosque
from tests.routes import sample_logo
from timetables.display import offline, payload, views
from timetables.web import published, release

MORNING = "2027-09-21T10:00"


def test_the_screen_follows_the_server_whatever_the_devices_clock_and_zone(mosque, switch_on):
    screen = switch_on(mosque, MORNING, device_ahead=3600, timezone_id="Asia/Tokyo", locale="ar")
    assert (screen.clock, screen.text("#date")) == ("10:00", "Tuesday 21 September 2027")
    for minutes in (-500, 77):
        screen.move_device_clock(minutes=minutes)
        assert (screen.clock, screen.text("#unchecked")) == ("10:00", "")


def test_offline_a_change_of_the_devices_clock_does_not_move_the_screens(mosque, switch_on):
    screen = switch_on(mosque, MORNING, device_ahead=-4321)
    screen.lose_server()
    for seconds in (4321, -1000):  # put right, then set back
        screen.move_device_clock(seconds=seconds)
        assert (screen.clock, screen.text("#unchecked")) == ("10:00", "")
    screen.move_device_clock(hours=1)
    assert (screen.clock, screen.text("#unchecked")) == ("10:00", "This clock may be wrong")


def test_after_sleeping_offline_the_screen_catches_up_and_owns_to_doubt(mosque, switch_on):
    screen = switch_on(mosque, MORNING)
    screen.lose_server()
    screen.pass_unnoticed(minutes=77)
    screen.move_device_clock(minutes=77)
    assert (screen.clock, screen.text("#unchecked")) == ("11:17", "This clock may be wrong")
    screen.regain_server()
    screen.wait(seconds=30)
    assert (screen.clock, screen.text("#unchecked")) == ("11:17", "")


def test_an_edit_arrives_within_a_minute_by_a_conditional_request(mosque, switch_on):
    screen = switch_on(mosque, MORNING)
    statuses = []
    screen.page.on(
        "response", lambda answer: "data" in answer.url and statuses.append(answer.status)
    )
    screen.wait(seconds=30)
    changes = {"iqamah": [{"prayer": "dhuhr", "at": "14:15"}], "display": {"theme": "paper"}}
    change_mosque(mosque, changes, action="iqamah")
    screen.wait(seconds=30)
    assert screen.row("dhuhr").endswith("14:15")
    assert screen.page.get_attribute("html", "data-theme") == "paper"
    screen.wait(seconds=30)
    assert statuses == [304, 200, 304]


@pytest.mark.parametrize("status", [200, 404, 502], ids=["hotspot", "proxy", "gateway"])
def test_the_screen_goes_on_over_midnight_and_recovers_unaided(mosque, switch_on, status):
    screen = switch_on(mosque, "2027-09-21T23:58")
    screen.page.route("**/data.json", lambda route: route.fulfill(status=status, body="Not us"))
    screen.go_to("2027-09-22T00:01")
    assert (screen.clock, screen.text("#date")) == ("00:01", "Wednesday 22 September 2027")
    assert screen.row("dhuhr").endswith("13:30")
    assert screen.text("#offline") == "Offline"
    screen.page.unroute("**/data.json")
    screen.wait(seconds=30)
    assert not screen.text("#offline")


def test_a_week_offline_over_a_clock_change(mosque, switch_on, client):
    screen = switch_on(mosque, "2027-03-25T09:00", timezone_id="America/New_York")
    days = client.get("/api/v1/mosques/east-street/days/?from=2027-03-25&to=2027-04-01").json()
    screen.lose_server()
    screen.page.evaluate("window.neverReloaded = true")
    for day in days["days"]:
        if day["date"] == "2027-03-28":
            screen.go_to("2027-03-28T00:59:59")
            assert screen.clock == "00:59"
            screen.wait(seconds=1)
            assert screen.clock == "02:00"
        screen.go_to(f"{day['date']}T11:00")
        assert screen.clock == "11:00"
        assert (
            screen.row("asr") == f"Asr {day['begins']['asr'][11:16]} {day['iqamah']['asr'][11:16]}"
        )
        screen.wait(
            seconds=datetime.fromisoformat(day["begins"]["maghrib"]).timestamp() - screen.now
        )
        assert screen.text("#step-main") == "Maghrib"
    assert screen.page.evaluate("window.neverReloaded")


def test_when_the_stored_days_run_out_it_says_so(mosque, switch_on):
    screen = switch_on(mosque, MORNING)
    screen.lose_server()
    for _ in range(18):
        screen.wait(days=20)
    screen.wait(days=6)
    assert screen.text("#date") == "Thursday 21 September 2028"
    screen.wait(days=7)
    assert screen.text() == (
        "This screen has no times for today. Please connect it to the network. Offline"
    )
    screen.regain_server()
    screen.wait(seconds=30)
    assert screen.text("#date") == "Thursday 28 September 2028"


def test_a_withdrawn_timetable_is_not_shown_from_store(mosque, switch_on):
    screen = switch_on(mosque, MORNING)
    change_mosque(mosque, {"public": False}, action="profile")
    screen.wait(seconds=30)
    assert screen.text() == "This timetable is no longer published."
    assert "13:30" not in screen.page.evaluate("JSON.stringify(localStorage)")
    change_mosque(mosque, {"public": True}, action="profile")
    screen.wait(seconds=30)
    assert screen.clock == "10:01"
    delete_mosque(mosque)
    screen.wait(seconds=30)
    assert screen.state == "gone"


def test_the_screen_runs_where_storage_is_barred(mosque, switch_on):
    barred = "Object.defineProperty(window, 'localStorage', {get() { throw new Error('no'); }});"
    assert switch_on(mosque, MORNING, script=barred).clock == "10:00"


def wait_for_worker(screen):
    while not screen.page.evaluate("!!navigator.serviceWorker.controller"):
        screen.page.wait_for_timeout(20)


def restart(screen, *, device_moves):
    """As after a power cut: the session is gone, and the device's clock is where it may be."""
    device = screen.page.evaluate("Date.now()") / 1000
    old, screen.page = screen.page, screen.page.context.new_page()
    old.close()
    screen.page.clock.set_system_time(device + device_moves)
    screen.open()


def test_with_a_service_worker_the_screen_starts_offline_and_is_honest(mosque, switch_on):
    screen = switch_on(mosque, MORNING, worker=True, device_ahead=3600)
    wait_for_worker(screen)
    screen.lose_server()
    screen.wait(minutes=5)
    screen.page.reload()
    screen.settle()
    assert (screen.clock, screen.text("#offline")) == ("10:05", "Offline")
    assert not screen.text("#unchecked")
    assert screen.page.evaluate("document.fonts.load('1em \"Noto Sans Arabic\"', 'ب')")

    restart(screen, device_moves=600)
    assert (screen.clock, screen.text("#unchecked")) == ("10:15", "This clock may be wrong")

    restart(screen, device_moves=-1200)
    assert screen.text("#message").startswith("This screen does not know the time.")
    screen.wait(hours=1)
    assert screen.state == "lost"
    screen.regain_server()
    screen.wait(seconds=30)
    assert (screen.clock, screen.text("#unchecked")) == ("11:05", "")


@pytest.fixture
def new_release(monkeypatch):
    def publish():
        for module in (release, published, offline, payload, views):
            monkeypatch.setattr(module, "release_id", lambda: "the-next-one")

    return publish


@pytest.mark.parametrize("worker", [False, True], ids=["plain", "worker"])
def test_a_new_release_is_taken_up_after_the_prayer(mosque, switch_on, new_release, worker):
    screen = switch_on(mosque, "2027-09-21T13:30", worker=worker)
    if worker:
        wait_for_worker(screen)
    new_release()
    screen.wait(minutes=2)
    assert screen.state == "dark"
    assert screen.page.get_attribute("html", "data-release") != "the-next-one"
    screen.pass_unnoticed(minutes=10)
    with screen.page.expect_navigation():
        screen.page.clock.fast_forward("10:00")
    screen.settle()
    assert screen.page.get_attribute("html", "data-release") == "the-next-one"
    assert screen.clock == "13:42"


def test_on_plain_http_the_screen_never_reloads_while_offline(mosque, switch_on, new_release):
    screen = switch_on(mosque, "2027-09-21T13:30")
    screen.page.evaluate("window.neverReloaded = true")
    new_release()
    screen.wait(minutes=2)
    screen.lose_server()
    for _ in range(3):
        screen.wait(minutes=10)
    assert screen.clock == "14:02"
    assert screen.page.evaluate("window.neverReloaded")


COUNT_TIMERS = """
window.countTimers = () => {
  const pending = window.pending = new Set(), set = setTimeout, clear = clearTimeout;
  window.setTimeout = (run, ms) => {
    const id = set(() => { pending.delete(id); run(); }, ms);
    pending.add(id);
    return id;
  };
  window.clearTimeout = (id) => { pending.delete(id); clear(id); };
  window.setInterval = () => { throw new Error("an interval would go uncounted"); };
};
"""


def test_nodes_listeners_and_timers_do_not_grow(make_mosque, switch_on):
    notices = [{"text": "One"}, {"text": "Two"}]
    screen = switch_on(make_mosque(notices=notices), MORNING, script=COUNT_TIMERS)
    screen.page.evaluate("countTimers()")
    tools = screen.page.context.new_cdp_session(screen.page)

    def after_a_day():
        for hours in (3.45, 0.05, 0.1, 8.4, 12):  # through Dhuhr's steps, and the evening
            screen.wait(hours=hours)
        tools.send("HeapProfiler.collectGarbage")
        return tools.send("Memory.getDOMCounters"), screen.page.evaluate("pending.size")

    after_a_day()
    counters, timers = after_a_day()
    assert timers == 1
    for _ in range(3):
        later, timers = after_a_day()
    assert timers == 1
    assert all(later[name] <= counters[name] for name in counters), (counters, later)


def test_a_new_notice_reaches_the_screen_without_its_year(make_mosque, switch_on):
    mosque = make_mosque(logo=sample_logo(), display={"second_language": "ar"})
    screen = switch_on(mosque, MORNING)
    screen.page.evaluate("document.fonts.ready.then(() => true)")
    answers = []
    screen.page.on("response", lambda answer: answers.append(answer))
    change_mosque(mosque, {"notices": [{"text": "Open day"}]}, action="notices")
    screen.wait(seconds=30)
    assert (screen.text("#notice"), screen.row("dhuhr")[-5:]) == ("Open day", "13:30")
    assert 0 < sum(len(answer.body()) for answer in answers) < 10_000

    screen.page.route("**/data.json", lambda route: route.abort())
    screen.open()
    screen.wait(seconds=3)
    assert (screen.text("#notice"), screen.row("dhuhr")[-5:]) == ("Open day", "13:30")
