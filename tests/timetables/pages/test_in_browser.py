import io
import re
from datetime import datetime

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.utils import translation
from playwright.sync_api import expect
from pypdf import PdfReader

from mosques.actions import change_mosque
from tests.browser import DESKTOP, PHONE
from tests.examples import REYKJAVIK
from tests.timetables.pages.reading import TYPED_WEEK, at, typed
from timetables.pages.widget import SIZES, Layout
from timetables.wording import NAMES

HOME = "/m/east-street/"
PAGES = ["/", HOME] + [
    HOME + page for page in ("2027/01/", "ramadan/", "qibla/", "calendar/", "embed/")
]
LIKE_ROWS = ".grid tbody tr:not([class], [id]):nth-child(n+3)"
NEXT = "[data-next]:visible"


@pytest.fixture
def mosque(transactional_db, make_mosque):
    return make_mosque(
        own_times=TYPED_WEEK | {"2027-01-30": typed(asr="14:44")},
        jumuah=[{"khutbah": "13:00", "iqamah": "13:20"}],
        eid=[{"at": "08:30"}],
        taraweeh=[{"after": 15}],
        notices=[{"text": "Tea after Isha."}],
        accent="#ffdd00",
    )


@pytest.fixture
def server_clock():
    with at("2027-01-05 14:00") as clock:
        yield clock


def utc(text):
    return datetime.fromisoformat(f"{text}Z")


@pytest.mark.parametrize(
    ("viewport", "language", "scheme"),
    [
        (PHONE, "en", "light"),
        (PHONE, "ar", "dark"),
        (DESKTOP, "en", "dark"),
        (DESKTOP, "ar", "light"),
    ],
    ids=["phone-en", "phone-ar", "desktop-en", "desktop-ar"],
)
def test_every_page_fits_and_is_accessible(
    new_page, mosque, server_clock, viewport, language, scheme
):
    page = new_page(viewport, locale=language, color_scheme=scheme, service_workers="block")
    for path in PAGES:
        page.goto(path)
        assert page.evaluate("document.dir") == ("rtl" if language == "ar" else "ltr")
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"], path
        # axe is slow: each page once in each scheme, and without a table's many like rows.
        if viewport is PHONE or (path, language) == (HOME, "en"):
            page.locator(LIKE_ROWS).evaluate_all("rows => rows.forEach(row => row.remove())")
            found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
            serious = [fault for fault in found if fault["impact"] in ("serious", "critical")]
            assert not [(path, fault["id"], fault["nodes"][0]["html"]) for fault in serious]
    page.goto(HOME)
    with translation.override(language):
        expect(page.locator(NEXT)).to_contain_text(str(NAMES["asr"]))
    expect(page.locator(NEXT)).to_be_in_viewport(ratio=1)


def test_today_needs_no_script_and_the_language_can_be_chosen(new_page, mosque, server_clock):
    page = new_page(java_script_enabled=False)
    page.goto(HOME)
    expect(page.locator(NEXT)).to_contain_text("Asr 14:20")
    expect(page.locator("tr.isha")).to_be_in_viewport(ratio=1)
    page.locator(".languages summary").click()
    page.get_by_role("link", name="العربية").click()
    page.locator(".tabs a").nth(1).click()
    expect(page.locator("html")).to_have_attribute("lang", "ar")


def test_today_is_under_100_kb_with_its_offline_copy_and_without_fonts(
    new_page, client, mosque, server_clock
):
    page = new_page(service_workers="block")
    asked = set()
    page.on("request", lambda request: asked.add(request.url))
    page.goto(HOME)
    addresses = {url for url in asked if ".woff2" not in url} | {f"{HOME}offline/"}
    replies = [client.get(url, headers={"Accept-Encoding": "gzip"}) for url in addresses]
    assert {reply.status_code for reply in replies} == {200}
    assert sum(len(reply.getvalue()) for reply in replies) < 100_000


def test_the_countdown_follows_the_server_whatever_the_devices_clock_and_zone(
    new_page, mosque, server_clock
):
    page = new_page(timezone_id="Asia/Tokyo", service_workers="block")
    page.clock.install(time=utc("2027-01-05 15:00"))
    page.goto(HOME)
    expect(page.locator(f"{NEXT} .countdown")).to_have_text(re.compile(r"in 0:(20:00|19:[45]\d)"))
    server_clock.move_to(utc("2027-01-05 14:21"))
    page.clock.fast_forward("21:00")
    expect(page.locator(NEXT)).to_contain_text("Asr 14:35")


def test_the_page_rolls_over_at_midnight_and_never_keeps_an_old_day(new_page, mosque, server_clock):
    server_clock.move_to(utc("2027-01-05 23:59"))
    page = new_page(service_workers="block")
    page.clock.install()
    page.goto(HOME)
    server_clock.move_to(utc("2027-01-06 00:01"))
    page.clock.fast_forward("02:00")
    expect(page.locator(".dates span:visible").first).to_have_text("Wednesday 6 January")
    page.context.set_offline(True)
    page.clock.fast_forward("24:00:00")
    expect(page.get_by_text("No times for today")).to_be_visible()
    expect(page.locator("time:visible")).to_have_count(0)


def test_offline_it_opens_on_the_right_day_and_online_an_edit_shows_at_once(
    new_page, mosque, server_clock
):
    page = new_page()
    page.clock.install(time=utc("2027-01-05 14:00"))
    page.goto(HOME)
    page.evaluate(
        """async () => {
            await navigator.serviceWorker.ready;
            const copy = document.getElementById("live").dataset.copy;
            for (let i = 0; i < 300 && !(await caches.match(copy)); i++)
                await new Promise((resolve) => setTimeout(resolve, 50));
        }"""
    )
    change_mosque(mosque, {"notices": [{"text": "Roof mended."}]}, action="edit")
    page.reload()
    expect(page.get_by_text("Roof mended.")).to_be_visible()

    assert not page.goto(f"{HOME}display/").from_service_worker

    page.context.route("**/*", lambda route: route.abort())
    page.context.set_offline(True)
    page.clock.set_system_time(utc("2027-01-30 14:00"))
    page.goto(f"{HOME}qibla/")
    expect(page.locator(".dates span:visible").first).to_have_text("Saturday 30 January")
    expect(page.locator(NEXT)).to_contain_text("Asr 14:44")
    expect(page.locator(".grid tbody th:visible b").first).to_have_text("30")
    expect(page.locator(".hero")).to_have_css("background-color", "rgb(18, 58, 46)")

    page.clock.set_system_time(utc("2027-03-30 14:00"))
    page.reload()
    expect(page.get_by_text("No times for today")).to_be_visible()
    expect(page.locator("time:visible")).to_have_count(0)


def test_near_me_lists_mosques_with_their_distance(new_page, mosque):
    page = new_page(geolocation={"latitude": 51.6074, "longitude": -0.1278})
    page.context.grant_permissions(["geolocation"])
    page.goto("/")
    page.get_by_role("button", name="Near me").click()
    expect(page.locator(".mosques")).to_contain_text("11 km")


def test_the_dial_turns_with_the_phones_compass(new_page, mosque, server_clock):
    page = new_page()
    page.goto(f"{HOME}qibla/")
    face = """heading => dispatchEvent(new DeviceOrientationEvent(
        "deviceorientationabsolute", {alpha: 360 - heading, absolute: true}))"""
    page.evaluate(face, 90)
    # Magnetic east is a little over 91° from true north here.
    expect(page.locator(".dial")).to_have_attribute("transform", re.compile(r"rotate\(-91\.[1-4]"))
    page.evaluate(face, 118)
    expect(page.get_by_role("status")).to_have_text("You are facing the qibla.")


@pytest.mark.parametrize(("turn", "angle", "top"), [(0, 90, 118), (90, 0, 28), (-90, 180, 208)])
def test_the_dial_is_right_however_an_ipad_is_held(
    new_page, mosque, server_clock, turn, angle, top
):
    page = new_page()
    page.goto(f"{HOME}qibla/")
    hold = """([turn, angle, top]) => {
        window.orientation = turn;
        Object.defineProperty(screen.orientation, "angle", {value: angle});
        dispatchEvent(Object.assign(new Event("deviceorientation"), {webkitCompassHeading: top}));
    }"""
    page.evaluate(hold, [turn, angle, top])
    expect(page.get_by_role("status")).to_have_text("You are facing the qibla.")


@pytest.mark.parametrize("layout", Layout)
def test_the_widget_fits_its_frame_on_a_friday(new_page, mosque, server_clock, layout):
    change_mosque(mosque, {"jumuah": mosque.jumuah * 3, "clock": 12}, action="edit")
    server_clock.move_to(utc("2027-02-12 10:00"))
    width, height = SIZES[layout]
    page = new_page({"width": width, "height": height})
    page.goto(f"{HOME}embed/?layout={layout}")
    assert page.evaluate("document.documentElement.scrollHeight") <= height


def test_a_month_and_ramadan_each_print_on_one_sheet(new_page, mosque, server_clock):
    page = new_page(DESKTOP, color_scheme="dark")
    for path in ("2027/03/", "ramadan/"):
        page.goto(HOME + path)
        assert len(PdfReader(io.BytesIO(page.pdf(format="Letter"))).pages) == 1


def test_seconds_leave_room_for_the_prayers_names(new_page, transactional_db, make_mosque):
    unrounded = REYKJAVIK["calculation"] | {"rounding": "none"}
    make_mosque(**REYKJAVIK | {"clock": 12, "calculation": unrounded})
    page = new_page()
    page.goto("/m/harbour/2027/06/20/")
    names = page.locator(".sheet .prayer > span")
    heights = names.evaluate_all("names => names.map(name => name.offsetHeight)")
    assert len(set(heights)) == 1
