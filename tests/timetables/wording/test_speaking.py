"""A language's own digits and usual clock reach what people read, and not programs."""

import re
from datetime import time

import pytest

from tests.timetables.exports.reading import printed
from tests.timetables.pages.reading import at, shown
from timetables.wording import clock_text
from timetables.wording.congregations import dotted
from timetables.wording.speaking import own_digits, speaking

HOME = "/m/east-street/"


@pytest.mark.parametrize(
    ("language", "text"),
    [("fa", "۱۷:۰۵"), ("ckb", "٥:٠٥ د.ن"), ("hi", "शाम ५:०५"), ("ta", "மாலை 5:05"), ("ru", "17:05")],
)
def test_each_language_writes_a_time_its_own_way(make_mosque, language, text):
    mosque = make_mosque(clock=12, usual_clocks=True, own_digits=True)
    with speaking(mosque, language):
        assert clock_text(time(17, 5), mosque.clock).replace("\xa0", " ") == text
    assert clock_text(time(17, 5)) == "17:05"


@pytest.mark.parametrize("fields", [{}, {"language": "hi", "usual_clocks": True}])
def test_a_mosque_keeps_its_clock_unless_it_asks_and_in_its_own_language(make_mosque, fields):
    with speaking(make_mosque(clock=24, **fields), "hi"):
        assert clock_text(time(17, 5), 24) == "17:05"


def test_no_dot_stands_where_it_would_read_as_a_zero(make_mosque):
    with speaking(make_mosque(own_digits=True), "ar"):
        assert dotted("١", "٢") == "١ \N{RIGHT-TO-LEFT MARK}– ٢"
        assert own_digits("119.0°.") == "١١٩٫٠°."


@pytest.mark.parametrize("path", ["", "2027/03/", "2027/03/26/", "ramadan/", "qibla/", "embed/"])
def test_a_page_has_no_latin_digit_but_those_typed(client, make_mosque, path):
    make_mosque(own_digits=True, language="bn", name="Mosque 786", address="", phone="", notices=[])
    with at("2027-02-05 10:00"):
        text = shown(client.get(HOME + path))
    assert set(re.findall("[0-9]+", text)) == {"786"}
    assert re.search("[০-৯]", text)


def test_a_poster_has_them_too_but_no_file_for_programs(client, make_mosque):
    make_mosque(own_digits=True, language="bn")
    poster = printed(client.get(f"{HOME}2027/03.pdf"))
    assert re.search("[০-৯]:[০-৯]", poster) and not re.search("[0-9]:[0-9]", poster)
    for path in (f"{HOME}2027.csv", "/api/v1/mosques/east-street/"):
        response = client.get(path)
        assert response.status_code == 200 and not re.search("[০-৯]", response.text)
