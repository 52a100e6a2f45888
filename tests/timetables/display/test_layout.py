"""Everything fits, on every screen."""

import pytest

SIZES = [(1280, 720), (1920, 1080), (3840, 2160), (1024, 768)]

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

# Each piece of text that leaves the screen or a box that clips it, or lies under the QR code.
MEASURE = """() => {
  const faults = [], range = document.createRange();
  const texts = document.createTreeWalker(document.getElementById("stage"), NodeFilter.SHOW_TEXT);
  const qr = document.getElementById("qr").getBoundingClientRect();
  while (texts.nextNode()) {
    range.selectNode(texts.currentNode);
    const text = range.getBoundingClientRect(), name = texts.currentNode.data.trim();
    if (!text.width || !name) continue;
    // A line's box is taller than its letters.
    const spare = Math.min(text.height, text.width * 2) / 5;
    const top = text.top + spare, bottom = text.bottom - spare;
    for (let box = texts.currentNode.parentElement; box; box = box.parentElement) {
      const frame = box.getBoundingClientRect();
      if (getComputedStyle(box).overflow === "hidden" && (text.left < frame.left - 1 ||
          text.right > frame.right + 1 || top < frame.top - 1 || bottom > frame.bottom + 1)) {
        faults.push(`${name} leaves ${box.id || box.className}`);
      }
    }
    if (text.right > qr.left && text.left < qr.right && bottom > qr.top && top < qr.bottom) {
      faults.push(`${name} is under the code`);
    }
  }
  return faults;
}"""


def resize(screen, width, height):
    screen.page.set_viewport_size({"width": width, "height": height})
    screen.page.evaluate("document.fonts.ready")
    screen.wait(seconds=1)


@pytest.mark.parametrize("languages", [("de", "ur"), ("ar", "bn")], ids="-".join)
def test_the_most_crowded_screen_fits_at_every_size(make_mosque, switch_on, languages):
    display = {"language": languages[0], "second_language": languages[1], "imsak": True}
    screen = switch_on(make_mosque(**CROWDED, display=display), "2027-03-06T15:00")
    assert screen.page.locator(".card").count() == 3
    for size in SIZES:
        for width, height in (size, size[::-1]):
            resize(screen, width, height)
            assert screen.page.evaluate(MEASURE) == [], (width, height)
            row = screen.page.locator("[data-prayer=isha] .iqamah .time").bounding_box()
            assert row["height"] > min(size) / 36
    for time, state in [
        ("17:50", "adhan"),
        ("17:55", "countdown"),
        ("17:57", "silence"),
        ("23:00", "board"),
    ]:
        screen.go_to(f"2027-03-06T{time}")
        for size in (SIZES[0], SIZES[0][::-1]):
            resize(screen, *size)
            assert (screen.state, screen.page.evaluate(MEASURE)) == (state, []), size


@pytest.mark.parametrize("language", ["en", "ar"])
def test_without_notices_the_code_covers_nothing(make_mosque, switch_on, language):
    mosque = make_mosque(**CROWDED | {"notices": [], "jumuah": []}, language=language)
    screen = switch_on(mosque, "2027-02-01T09:00")
    for day in ("2027-02-01", "2027-02-16", "2027-03-06"):  # no card, one and two
        screen.go_to(f"{day}T10:00")
        for size in (SIZES[0], SIZES[0][::-1]):
            resize(screen, *size)
            assert screen.page.evaluate(MEASURE) == [], (day, size)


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


def test_two_cards_without_a_notice_leave_room_for_the_countdown(make_mosque, switch_on):
    screen = switch_on(make_mosque(jumuah=CROWDED["jumuah"][:1]), "2027-02-16T10:00")
    resize(screen, *SIZES[0])
    assert screen.page.locator(".card").count() == 2
    panel, countdown = (screen.page.locator(part).bounding_box() for part in ("#hero", "#next"))
    assert countdown["y"] + countdown["height"] <= panel["y"] + panel["height"] + 1
