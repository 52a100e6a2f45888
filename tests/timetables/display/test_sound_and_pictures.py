"""The adhan and the pictures in a real browser: on time, offline, and with a full store."""

from datetime import datetime

import pytest
from playwright.sync_api import expect

from mosques.actions import change_mosque
from tests.editing import submit
from tests.media import in_base64, jpeg, mp3, wav
from timetables.display.heard import statuses_of

DAY = "2027-09-21"
USUAL_SECONDS, FAJR_SECONDS = 60, 90

# `asked` counts what was told to play, and `heard` lists what did, but for the silent try-out.
LISTEN = """
window.asked = 0;
window.heard = [];
const play = HTMLMediaElement.prototype.play;
HTMLMediaElement.prototype.play = function () {
  window.player = this;
  if (this.src.startsWith("data:")) return play.call(this);
  window.asked += 1;
  const started = play.call(this);
  started.then(() => heard.push([Math.round(this.duration), this.volume]), () => {});
  return started;
};
"""
# Playwright's every call counts as a gesture, so the browser's own refusal cannot be had.
BLOCK_UNTIL_A_KEY = """
let isAllowed = false;
addEventListener("keydown", () => { isAllowed = true; }, true);
const allowedPlay = HTMLMediaElement.prototype.play;
HTMLMediaElement.prototype.play = function () {
  if (isAllowed) return allowedPlay.call(this);
  return Promise.reject(new DOMException("", "NotAllowedError"));
};
"""
# The sizes of the files in the screen's store.
STORED = """() => new Promise((resolve) => {
  const opening = indexedDB.open("display-media");
  opening.onupgradeneeded = () => opening.transaction.abort();
  opening.onerror = (event) => { event.preventDefault(); resolve([]); };
  opening.onsuccess = () => {
    const all = opening.result.transaction("blobs").objectStore("blobs").getAll();
    all.onsuccess = () => resolve(all.result.map((blob) => blob.size));
    opening.result.close();
  };
})"""
USED = "navigator.storage.estimate()"
SHOWN_WIDTHS = """[...document.images].filter((picture) => picture.checkVisibility())
  .map((picture) => picture.naturalWidth)"""


@pytest.fixture
def mosque(make_mosque):
    sound = {"adhan": in_base64(mp3(USUAL_SECONDS)), "fajr_adhan": in_base64(wav(FAJR_SECONDS))}
    return make_mosque(display={"sound": sound | {"volume": 40}})


@pytest.fixture
def begins(client, mosque):
    """The seconds from a screen's now until a prayer begins, by the feed."""
    [day] = client.get(f"/api/v1/mosques/east-street/days/?from={DAY}&to={DAY}").json()["days"]
    return lambda screen, name: datetime.fromisoformat(day["begins"][name]).timestamp() - screen.now


def until(screen, is_so):
    """Files and sound take real time, while the page's own timers stand still."""
    for _ in range(1500):
        if is_so():
            return
        screen.page.wait_for_timeout(40)
        screen.page.evaluate("dispatchEvent(new Event('resize'))")  # in place of the next tick
    pytest.fail("It never happened.")


def stored(screen):
    return sorted(screen.page.evaluate(STORED))


def wait_for_files(screen, *files):
    until(screen, lambda: stored(screen) == sorted(map(len, files)))


def asked(screen):
    return screen.page.evaluate("asked")


def heard(screen):
    until(screen, lambda: screen.page.evaluate("heard.length === asked"))
    return screen.page.evaluate("heard")


def restart_offline(screen):
    """As after a power cut, with nothing left in the browser's ordinary cache."""
    until(screen, lambda: screen.page.evaluate("!!navigator.serviceWorker.controller"))
    context = screen.page.context
    context.new_cdp_session(screen.page).send("Network.clearBrowserCache")
    screen.lose_server()
    old, screen.page = screen.page, context.new_page()
    old.close()
    screen.page.clock.set_system_time(screen.now)
    screen.open()


def turn_to_the_notice(screen):
    until(screen, lambda: "Open day" in screen.text() or screen.wait(seconds=12))


def with_slides(mosque, *pictures, **display):
    notices = [{"text": "Poster", "picture": in_base64(each)} for each in pictures]
    notices[0]["text"] = "Open day"
    changes = {"notices": notices, "display": mosque.display | {"layout": "slides", **display}}
    return change_mosque(mosque, changes, action="display")


def test_each_adhan_plays_once_on_its_second_and_fajr_has_its_own(mosque, switch_on, begins):
    screen = switch_on(mosque, f"{DAY}T03:00", script=LISTEN, device_ahead=500)
    screen.wait(seconds=begins(screen, "fajr") - 1)
    assert asked(screen) == 0
    for _ in range(3):
        screen.wait(seconds=1)
        assert heard(screen) == [[FAJR_SECONDS, 0.4]]
    screen.wait(seconds=begins(screen, "sunrise"))
    screen.wait(seconds=begins(screen, "dhuhr"))
    assert heard(screen) == [[FAJR_SECONDS, 0.4], [USUAL_SECONDS, 0.4]]
    screen.page.reload()
    screen.settle()
    screen.wait(seconds=1)
    assert asked(screen) == 0


def test_it_plays_at_the_mosques_own_adhan_and_for_the_chosen_prayers(mosque, switch_on, begins):
    sound = mosque.display["sound"] | {"prayers": ["dhuhr"]}
    changes = {"adhan": [{"prayer": "dhuhr", "at": "13:15"}], "display": {"sound": sound}}
    screen = switch_on(change_mosque(mosque, changes, action="test"), f"{DAY}T03:00", script=LISTEN)
    for name in ("fajr", "dhuhr"):
        screen.wait(seconds=begins(screen, name))
    assert asked(screen) == 0
    screen.go_to(f"{DAY}T13:15")
    assert heard(screen) == [[USUAL_SECONDS, 0.4]]


@pytest.mark.parametrize("is_offline", [False, True])
def test_after_sleep_an_adhan_is_neither_begun_late_nor_taken_up(
    mosque, switch_on, begins, is_offline
):
    def sleep(seconds):
        screen.pass_unnoticed(seconds=seconds)
        screen.move_device_clock(seconds=seconds)
        screen.wait(seconds=2)

    screen = switch_on(mosque, f"{DAY}T12:40", script=LISTEN)
    wait_for_files(screen, mp3(USUAL_SECONDS), wav(FAJR_SECONDS))
    if is_offline:
        screen.lose_server()
    sleep(begins(screen, "dhuhr") + 20)
    assert (screen.text("#step-main"), asked(screen)) == ("Dhuhr", 0)
    screen.wait(seconds=begins(screen, "asr"))
    assert heard(screen) == [[USUAL_SECONDS, 0.4]]
    sleep(100)
    assert screen.page.evaluate("player.paused && !player.src")


def test_pictures_and_sound_survive_a_restart_without_the_server(mosque, switch_on, begins):
    slide, background = jpeg(320, 180), jpeg(160, 90)
    mosque = with_slides(mosque, slide, background=in_base64(background))
    screen = switch_on(mosque, f"{DAY}T11:00", script=LISTEN, worker=True)
    wait_for_files(screen, mp3(USUAL_SECONDS), wav(FAJR_SECONDS), slide, background)
    restart_offline(screen)
    turn_to_the_notice(screen)
    until(screen, lambda: {320, 160} <= set(screen.page.evaluate(SHOWN_WIDTHS)))
    screen.wait(seconds=begins(screen, "dhuhr"))
    assert heard(screen) == [[USUAL_SECONDS, 0.4]]
    assert screen.text("#offline") == "Offline"


def test_a_full_store_costs_pictures_and_never_times_or_the_adhan(
    mosque, switch_on, begins, live_server
):
    def holds_the_recordings():
        return {len(wav(FAJR_SECONDS)), len(mp3(USUAL_SECONDS))} <= set(stored(screen))

    # In megabytes, the posters are 1.4 and six of 0.3, the recordings 1.7, and the room 3.
    posters = [jpeg(1900, 1000), *(jpeg(900, 480, seed) for seed in range(6))]
    silent = change_mosque(mosque, {"display": {}}, action="display")
    screen = switch_on(silent, f"{DAY}T11:00", script=LISTEN, worker=True)
    until(screen, lambda: screen.page.evaluate("!!navigator.serviceWorker.controller"))
    until(screen, lambda: screen.page.evaluate(USED)["usageDetails"].get("caches", 0) > 500_000)
    # The limit lasts as long as the page that set it.
    room = screen.page.evaluate(USED)["usage"] + 3_000_000
    tools = screen.page.context.new_cdp_session(screen.page.context.new_page())
    tools.send("Storage.overrideQuotaForOrigin", {"origin": live_server.url, "quotaSize": room})
    with_slides(silent, *posters)
    screen.wait(seconds=30)
    until(screen, lambda: sum(stored(screen)) > 1_400_000)

    with_slides(mosque, *posters)
    change_mosque(mosque, {"iqamah": [{"prayer": "dhuhr", "at": "14:15"}]}, action="iqamah")
    screen.wait(seconds=30)
    until(screen, holds_the_recordings)
    turn_to_the_notice(screen)
    until(screen, lambda: 1900 in screen.page.evaluate(SHOWN_WIDTHS))

    restart_offline(screen)
    assert "14:15" in screen.row("dhuhr")
    turn_to_the_notice(screen)
    assert 1900 not in screen.page.evaluate(SHOWN_WIDTHS)
    until(screen, holds_the_recordings)
    screen.wait(seconds=begins(screen, "dhuhr"))
    assert heard(screen) == [[USUAL_SECONDS, 0.4]]


def test_where_the_times_own_store_is_full_the_logo_gives_way(mosque, switch_on):
    screen = switch_on(mosque, f"{DAY}T11:00", worker=True)
    screen.page.evaluate("""() => {
      for (let size = 1 << 22; size > 2000; size >>= 1) {
        try { localStorage.setItem(`filler ${size}`, "x".repeat(size)); } catch { /* smaller */ }
      }
    }""")
    changes = {"logo": in_base64(jpeg(200, 200)), "iqamah": [{"prayer": "dhuhr", "at": "14:15"}]}
    change_mosque(mosque, changes, action="test")
    screen.wait(seconds=30)
    restart_offline(screen)
    assert "14:15" in screen.row("dhuhr")
    assert 200 not in screen.page.evaluate(SHOWN_WIDTHS)


def test_what_is_no_longer_shown_leaves_the_store(mosque, switch_on):
    screen = switch_on(with_slides(mosque, jpeg()), f"{DAY}T11:00")
    wait_for_files(screen, mp3(USUAL_SECONDS), wav(FAJR_SECONDS), jpeg())
    change_mosque(mosque, {"display": {}}, action="display")
    screen.wait(seconds=30)
    until(screen, lambda: max(stored(screen), default=0) <= len(jpeg()))
    change_mosque(mosque, {"public": False}, action="publish")
    screen.wait(seconds=30)
    wait_for_files(screen)


def test_a_tv_is_paired_tells_of_blocked_sound_and_finds_its_screen_offline(
    mosque, switch_on, client, editor
):
    screen = switch_on(mosque, f"{DAY}T11:00", script=BLOCK_UNTIL_A_KEY, worker=True)
    page = screen.page
    page.goto("/tv")
    expect(page.locator("#qr")).to_be_visible(timeout=60_000)
    until(screen, lambda: page.evaluate("!!navigator.serviceWorker.controller"))
    client.force_login(editor)
    typed = {"code": screen.text("#code"), "name": "Lobby", "new_id": "lobby"}
    submit(client, "/manage/m/east-street/display/pair/", **typed)
    page.clock.fast_forward(3000)
    page.wait_for_url("**/display/?screen=lobby#*")
    screen.settle()
    mosque.refresh_from_db()

    screen.wait(seconds=30)
    assert statuses_of(mosque)[0].trouble == "blocked"
    page.keyboard.press("a")
    until(screen, lambda: screen.wait(seconds=30) or not statuses_of(mosque)[0].trouble)
    screen.wait(minutes=40)
    assert statuses_of(mosque)[0].heard_at.timestamp() == screen.now // 60 * 60

    screen.lose_server()
    page.goto("/tv", wait_until="commit")
    page.wait_for_url("**/display/?screen=lobby#*")
    screen.settle()
    assert "13:30" in screen.row("dhuhr")
