"""Everything fits and can be read, on every screen."""

import io
from pathlib import Path

import pytest
from PIL import Image, ImageColor

from mosques.actions import change_mosque
from tests.timetables.display.mosques import FRIDAY, busy_mosque, plain_picture

LAYOUTS = ["table", "large", "slides"]
SIDEWAYS, UPRIGHT = (1280, 720), (720, 1280)
MEASURE = Path(__file__).with_name("measure.js").read_text()

CROWDED = {
    "name": "The Islamic Cultural, Educational and Community Welfare Association of the "
    "Northern Boroughs and Its Central Mosque",
    "clock": 12,
    "calculation": {"method": "mwl", "madhab": "hanafi", "rounding": "none"},
    "jumuah": [{"khutbah": f"{hour}:00", "iqamah": f"{hour}:20"} for hour in range(11, 17)],
    "eid": [{"at": f"{hour}:30"} for hour in range(7, 12)],
    "taraweeh": [{"after": 15}],
    "notices": [{"text": "W" * 250 + " The car park is closed all week." * 7}],
    "own_times": {"2027-03-06": {"begins": {"maghrib": "17:50"}, "iqamah": {"maghrib": "17:57"}}},
}


def resize(screen, width, height):
    screen.page.set_viewport_size({"width": width, "height": height})
    screen.wait(seconds=1)
    screen.page.evaluate("document.fonts.ready.then(() => true)")
    screen.wait(seconds=1)


def measured(screen):
    """The texts that are showing, after checking that none is cut off or covered."""
    found = screen.page.evaluate(MEASURE)
    assert found["faults"] == [], (screen.state, screen.page.viewport_size)
    return found["texts"]


def sizes(texts, *within, but=()):
    """In pixels at 1080p, since the stage is laid out at that size."""
    return {
        each["text"]: each["size"]
        for each in sorted(texts, key=lambda each: -each["size"])
        if set(within) <= set(each["within"]) and not set(but) & set(each["within"])
    }


def under(least, found):
    assert found
    return {text: size for text, size in found.items() if size < least}


def check_type(screen, layout):
    texts = measured(screen)
    if layout == "table":
        assert under(90, sizes(texts, "table", "time", but=["half"])) == {}
    if layout == "large":
        # The mosque's name may be of any length, and tells nobody in its hall anything.
        assert under(48, sizes(texts, but=["mosque", "marks"])) == {}
    if layout == "large" and screen.state == "board":
        assert under(200, sizes(texts, "headline-time", but=["half"])) == {}
    if layout == "slides" and screen.state == "board":
        slide, whole = screen.page.locator("#notice").bounding_box(), screen.page.viewport_size
        assert slide["width"] * slide["height"] > whole["width"] * whole["height"] / 2
        assert len(sizes(texts, "table", "iqamah", "time", but=["half"])) == 5


@pytest.mark.parametrize("language", ["en", "ar", "ur"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_busy_friday_is_whole_and_in_large_enough_type(make_mosque, switch_on, layout, language):
    screen = switch_on(make_mosque(**busy_mosque(language, layout=layout)), f"{FRIDAY}T10:00")
    for size in (SIDEWAYS, UPRIGHT):
        resize(screen, *size)
        seen = set()
        for _ in range(14 if layout == "large" else 8):
            if (turn := (screen.text("#notice"), screen.text("#cards"))) not in seen:
                seen.add(turn)
                check_type(screen, layout)
            screen.wait(seconds=12)
        assert len(seen) >= 4
    for time, state in [("17:45", "iftar"), ("17:51", "iftar"), ("17:58", "countdown")]:
        screen.go_to(f"{FRIDAY}T{time}")
        for size in (SIDEWAYS, UPRIGHT):
            resize(screen, *size)
            assert screen.state == state
            check_type(screen, layout)


@pytest.mark.parametrize(
    ("layout", "languages"),
    [("table", ("de", "ur")), ("large", ("ar", "bn")), ("slides", ("ta", "ar"))],
    ids=LAYOUTS,
)
def test_the_most_crowded_screen_fits_at_every_size(make_mosque, switch_on, layout, languages):
    display = {"language": languages[0], "second_language": languages[1], "imsak": True}
    mosque = make_mosque(**CROWDED, display=display | {"layout": layout, "adhkar": True})
    screen = switch_on(mosque, "2027-03-06T15:00")
    for size in [(1920, 1080), (3840, 2160), (1024, 768), (768, 1024), UPRIGHT, SIDEWAYS]:
        resize(screen, *size)
        assert measured(screen)
        screen.wait(seconds=10)
    for time, state in [
        ("17:50", "iftar"),
        ("17:55", "countdown"),
        ("17:57", "silence"),
        ("18:07:30", "adhkar"),
        ("23:00", "board"),
    ]:
        screen.go_to(f"2027-03-06T{time}")
        for size in (UPRIGHT, SIDEWAYS):
            resize(screen, *size)
            assert screen.state == state
            assert measured(screen)


@pytest.mark.parametrize("language", ["en", "ar"])
def test_without_notices_the_code_covers_nothing(make_mosque, switch_on, language):
    mosque = make_mosque(**CROWDED | {"notices": [], "jumuah": []}, language=language)
    screen = switch_on(mosque, "2027-01-26T09:00")
    for day in ("2027-01-26", "2027-02-16", "2027-03-06"):  # no card, one and two
        screen.go_to(f"{day}T14:20")
        for size in (SIDEWAYS, UPRIGHT):
            resize(screen, *size)
            assert measured(screen)
            assert screen.page.locator("#qr").is_visible()


def contrast(one, other):
    """As WCAG 2 defines it."""

    def luminance(colour):
        shares = [part / 255 for part in colour[:3]]
        red, green, blue = (
            s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares
        )
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue

    darker, lighter = sorted([luminance(one), luminance(other)])
    return (lighter + 0.05) / (darker + 0.05)


# Each text's colour and middle. The texts are then made clear, to show what lies behind them.
INKS = """() => {
  const nodes = [...document.querySelectorAll("#stage *")].filter((node) => node.checkVisibility());
  const inks = nodes.filter((node) => [...node.childNodes].some((child) => child.data?.trim()))
    .map((node) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      return [node.innerText, getComputedStyle(node).color, x + width / 2, y + height / 2];
    });
  document.body.style.webkitTextFillColor = "transparent";
  return inks;
}"""


@pytest.mark.parametrize(
    ("colour", "themes"), [("white", ["green", "night", "plum", "black"]), ("black", ["paper"])]
)
def test_text_keeps_its_contrast_on_the_worst_picture(make_mosque, switch_on, colour, themes):
    display = {"background": plain_picture(colour), "ticker": "Welcome"}
    mosque = make_mosque(accent="#3355aa", notices=[{"text": "Open day"}], display=display)
    screen = switch_on(mosque, "2027-01-12T10:00")
    screen.page.locator("#backdrop").wait_for()
    for theme in themes:
        change_mosque(mosque, {"display": display | {"theme": theme}}, action="display")
        screen.wait(seconds=30)
        assert screen.page.get_attribute("html", "data-theme") == theme
        inks = screen.page.evaluate(INKS)
        shot = Image.open(io.BytesIO(screen.page.screenshot()))
        assert len(inks) > 20
        for text, ink, x, y in inks:
            assert contrast(ImageColor.getrgb(ink), shot.getpixel((x, y))) >= 4.5, (theme, text)
        # Between the panels, the picture is plain to see.
        assert contrast(shot.getpixel((240, 0)), ImageColor.getrgb(colour)) < 7


def test_a_tv_on_its_side_is_turned_by_its_setting(make_mosque, switch_on):
    screen = switch_on(make_mosque(display={"rotation": 270}), "2027-01-12T10:00")
    assert screen.page.get_attribute("#stage", "class") == "portrait"
    assert screen.page.locator("#hero").bounding_box()["x"] < 20


def test_a_tv_on_its_side_is_turned_by_the_address(mosque, switch_on):
    screen = switch_on(mosque, "2027-01-12T10:00")
    screen.page.goto("/m/east-street/display/?rotate=90")
    screen.settle()
    stage = screen.page.locator("#stage")
    assert stage.get_attribute("class") == "portrait"
    assert [round(stage.bounding_box()[side]) for side in ("width", "height")] == [480, 270]
    assert screen.page.locator("#hero").bounding_box()["x"] > 240


def test_the_picture_drifts_slowly(mosque, switch_on):
    screen = switch_on(mosque, "2027-01-12T09:00")
    places = []
    for _ in range(4):
        places.append(screen.page.locator("#hero").bounding_box())
        screen.wait(minutes=15)
    assert len({(place["x"], place["y"]) for place in places}) == 4
    assert all(0 < place["x"] < 15 and 0 < place["y"] < 15 for place in places)


@pytest.mark.parametrize("language", ["ha", "ta"])
def test_a_step_fits_long_words_from_its_first_second(make_mosque, switch_on, language):
    mosque = make_mosque(**busy_mosque("en") | {"language": language})
    screen = switch_on(mosque, f"{FRIDAY}T17:00")
    resize(screen, *SIDEWAYS)
    screen.go_to(f"{FRIDAY}T17:58")
    assert screen.state == "countdown" and measured(screen)
