"""What the screen shows between the prayers: the morning, changes, notices, texts and the night."""

import pytest

from tests.timetables.display.mosques import plain_picture
from timetables.display.remembrance import AFTER_ADHAN, AFTER_PRAYER, BETWEEN

FIXED = {"fajr": "05:30", "dhuhr": "13:30", "asr": "17:30", "maghrib": "19:10", "isha": "21:00"}
BEGINS = {
    "fajr": "05:00",
    "sunrise": "06:45",
    "dhuhr": "12:58",
    "asr": "17:00",
    "maghrib": "19:03",
    "isha": "20:40",
}
# From a Monday. The Sun is due south of London at 12:54 on the Tuesday, and sets at about 19:02.
STEADY = {
    "iqamah": [{"prayer": prayer, "at": at} for prayer, at in FIXED.items()],
    "own_times": {f"2027-09-{day}": {"begins": BEGINS} for day in range(20, 31)},
    "calculation": {"method": "mwl", "madhab": "hanafi", "duha_minutes": 20},
}


@pytest.fixture
def tuesday(make_mosque, switch_on):
    def start(time, display=None, **fields):
        mosque = make_mosque(**STEADY | fields, display=display or {})
        return switch_on(mosque, f"2027-09-21T{time}")

    return start


def in_turn(screen, turns, selector="#notice"):
    texts = set()
    for _ in range(turns):
        screen.wait(seconds=12)
        texts.add(screen.text(selector))
    return texts


def test_the_morning_counts_to_sunrise_and_ishraq_and_marks_the_disliked_times(tuesday):
    screen = tuesday("05:45", {"duha": "ishraq"})
    ishraq, disliked = "Ishraq Begins 07:05", "Voluntary prayer is disliked"
    for time, coming, cards in [
        ("06:44", "Sunrise in 1 min 00 s", ishraq),
        ("06:45", "Ishraq begins in 20 min 00 s", f"Sunrise {disliked} 06:45 – 07:05 {ishraq}"),
        ("07:05", "Dhuhr begins in 5 h 53 min", ishraq),
        ("12:48", "Dhuhr begins in 10 min 00 s", ishraq),
        ("12:49", "Dhuhr begins in 9 min 00 s", f"Zawal {disliked} 12:49 – 12:58"),
        ("13:02", "Dhuhr iqamah in 28 min 00 s", ""),
    ]:
        screen.go_to(f"2027-09-21T{time}")
        assert (screen.text("#next"), screen.text("#cards")) == (coming, cards), time
        assert screen.row("sunrise") == "Sunrise 06:45"
    screen.go_to("2027-09-21T18:50")
    assert screen.card("disliked").startswith(f"Sunset {disliked} 18:4")
    assert screen.card("disliked").endswith("19:03")


def test_a_mosque_can_turn_each_of_those_off(tuesday):
    screen = tuesday("05:45", {"sunrise_countdown": False, "duha": "off", "disliked_times": False})
    for time in ("06:44", "06:50", "12:55"):
        screen.go_to(f"2027-09-21T{time}")
        assert (screen.text("#next-label"), screen.text("#cards")) == ("Dhuhr begins in", "")


def test_a_change_of_iqamah_is_announced_from_a_week_before(tuesday):
    later = {"prayer": "isha", "at": "20:45", "when": {"from": "2027-09-29", "to": "2027-12-31"}}
    screen = tuesday("15:00", iqamah=[*STEADY["iqamah"], later])
    assert screen.text("#cards") == ""
    for day in (22, 27):
        screen.go_to(f"2027-09-{day}T15:00")
        assert screen.card("changes") == "Coming iqamah changes Wednesday 29 September Isha 20:45"
    screen.go_to("2027-09-28T15:00")
    assert screen.card("tomorrow") == "Tomorrow Iqamah Isha 20:45"
    assert screen.row("isha") == "Isha 20:40 21:00"


def test_a_cancellation_is_announced_days_ahead(tuesday):
    off = {"2027-09-25": {"begins": BEGINS, "cancelled": ["fajr"]}}
    screen = tuesday("15:00", own_times=STEADY["own_times"] | off)
    assert screen.card("changes") == "Coming iqamah changes Saturday 25 September Fajr Not held"


@pytest.mark.parametrize("layout", ["table", "large", "slides"])
def test_only_an_urgent_notice_shows_during_a_countdown(tuesday, layout):
    notices = [{"text": "Open day"}, {"text": "Move the blue car", "urgent": True}]
    screen = tuesday("17:20", {"layout": layout, "qr_code": False}, notices=notices)
    assert in_turn(screen, 2) == {"Open day", "Move the blue car"}
    screen.go_to("2027-09-21T17:26")
    assert (screen.state, in_turn(screen, 2)) == ("countdown", {"Move the blue car"})
    screen.go_to("2027-09-21T17:32")
    assert screen.text() == "17:32"


def test_slides_show_pictures_events_the_funeral_and_the_donation_code(tuesday):
    today = {"from": "2027-09-21", "to": "2027-09-21"}
    screen = tuesday(
        "15:00",
        {"layout": "slides"},
        notices=[{"text": "<b>Open day</b>", "picture": plain_picture("teal")}],
        donate="https://example.org/give",
        events=[
            {"title": "Tafsir", "at": "18:00", "when": {"weekdays": ["wed"]}},
            {"title": "A neighbour", "funeral": True, "after_prayer": "asr", "when": today},
        ],
    )
    assert in_turn(screen, 8) == {
        "<b>Open day</b>",
        "Tafsir Tomorrow 18:00",
        "Funeral prayer A neighbour Today After Asr",
        "Support the mosque example.org/give",
        "East Street Mosque",
    }
    assert any(in_turn(screen, 1) == {"<b>Open day</b>"} for _ in range(8))
    picture = screen.page.locator(".picture img")
    assert picture.evaluate("(image) => image.decode().then(() => image.naturalWidth)") == 16
    assert screen.row("asr") == "Asr 17:00 17:30"
    # A new element at each turn would be decoded, and kept by the browser, each time.
    first = picture.element_handle()
    assert any(in_turn(screen, 1) == {"<b>Open day</b>"} for _ in range(8))
    assert first.evaluate("(image) => image.isConnected")


@pytest.mark.parametrize(
    ("text", "animation"),
    [
        ("<i>Welcome</i>", "none"),
        ("Welcome " * 30, "leftwards"),
        ("أهلا وسهلا " * 30, "rightwards"),
    ],
    ids=["short", "long", "Arabic"],
)
def test_a_ticker_runs_in_its_own_direction_unless_it_fits(tuesday, text, animation):
    screen = tuesday("15:00", {"ticker": text.strip()})
    assert screen.text("#ticker") == text.strip()
    name = "(node) => getComputedStyle(node).animationName"
    assert screen.page.locator("#ticker > *").evaluate(name) == animation


def test_the_texts_of_remembrance_are_shown_whole_and_in_their_turn(tuesday):
    screen = tuesday("16:59", {"dua_after_adhan": True, "adhkar": True, "verses": True})

    def shown():
        return screen.page.locator(".sacred:visible").text_content()

    screen.go_to("2027-09-21T17:03")
    assert (screen.state, shown()) == ("supplication", AFTER_ADHAN[0].text)
    assert screen.text(".source").endswith("614")
    screen.go_to("2027-09-21T17:04")
    assert screen.state == "board"
    assert shown() in [verse.text for verse in BETWEEN]
    screen.go_to("2027-09-21T17:39")
    read = []
    while screen.state == "adhkar":
        read.append(shown())
        screen.wait(seconds=15)
    assert list(dict.fromkeys(read)) == [passage.text for passage in AFTER_PRAYER]


def test_a_screen_goes_dark_overnight_but_wakes_for_an_event_and_for_fajr(tuesday):
    tahajjud = {"title": "Tahajjud", "at": "01:30", "when": {"weekdays": ["thu"]}}
    screen = tuesday("22:00", {"dark_overnight": True, "ticker": "Welcome"}, events=[tahajjud])
    for time, state in [
        ("21T22:10", "board"),
        ("21T22:11", "night"),  # an hour after Isha has ended
        ("22T01:30", "night"),
        ("22T04:14", "night"),
        ("22T04:15", "board"),
        ("23T00:44", "night"),
        ("23T00:45", "board"),
        ("23T03:30", "night"),
    ]:
        screen.go_to(f"2027-09-{time}")
        assert screen.state == state, time
    assert screen.text() == "03:30"


def test_a_beginning_is_not_called_the_adhan_where_none_is_called_then(tuesday):
    """Arabic's usual heading for the beginnings is its word for the adhan."""
    screen = tuesday("06:00", language="ar", adhan=[{"prayer": "asr", "before_iqamah": 15}])
    assert screen.card("duha") == "الضحى دخول الوقت 07:05"
    screen.go_to("2027-09-21T17:27")
    assert (screen.state, screen.text(".head .begins")) == ("countdown", "دخول الوقت")


def test_the_languages_own_digits_reach_the_clock_the_countdown_and_the_times(tuesday):
    screen = tuesday("15:07", language="ar", own_digits=True, clock=12)
    assert screen.clock == "٣:٠٧"
    assert screen.text("[data-prayer=asr] .iqamah").startswith("٥:٣٠")
    assert "٥٣" in screen.text("#next-count")
    assert not set(screen.text()) & set("0123456789")
