"""Numbers in users' right-to-left text."""

import pytest

from tests.editing import change
from timetables.display.notices import notices_for_screen
from timetables.exports.lettering import printable
from timetables.wording.direction import as_typed, left_to_right

# The left edge of each character of a text, wherever in the element it stands.
PLACES = """(element, wanted) => {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT), places = [];
  for (let node; (node = walker.nextNode()); ) {
    [...node.data].forEach((character, at) => {
      const range = new Range();
      range.setStart(node, at);
      range.setEnd(node, at + 1);
      if (wanted.includes(character)) places.push([range.getBoundingClientRect().x, character]);
    });
  }
  return places.sort((a, b) => a[0] - b[0]).map((place) => place[1]).join("");
}"""
NUMBERS = ["0161 234 5678", "+92 (42) 111-222", "۰۳۰۰ ۱۲۳ ۴۵۶۷", "٠٥٠ ١٢٣ ٤٥٦٧", "20-45-77"]


def test_a_browser_shows_a_number_in_an_urdu_notice_as_it_was_typed(new_page, mosque):
    change(mosque, notices=[{"text": f"رابطہ کے لیے {number} پر فون کریں"} for number in NUMBERS])
    page = new_page({"width": 1280, "height": 800})
    page.goto("/m/east-street/")
    for number, notice in zip(NUMBERS, page.locator(".notice").all(), strict=True):
        figures = number.replace(" ", "")
        assert notice.evaluate(PLACES, figures) == figures


def test_the_screen_and_the_poster_keep_the_order_too(mosque):
    text, kept = "فون 0161 234 5678", "فون " + left_to_right("0161\xa0234\xa05678")
    mosque = change(mosque, notices=[{"text": text}])
    assert notices_for_screen(mosque, mosque.now())[0]["text"] == kept
    assert kept in printable(text)


@pytest.mark.parametrize(
    "text", ["Call 0161 234 5678", "عمر 7-12 سال", "وقت 10:30 - 11:45 تک", "جمعہ 12:30 13:15 14:00"]
)
def test_other_text_and_ranges_are_left_alone(text):
    assert as_typed(text) == text
