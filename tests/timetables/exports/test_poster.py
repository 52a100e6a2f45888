import io
import re

import pytest
import zxingcpp
from PIL import Image
from pypdf.generic import ArrayObject

from mosques.entry.schema import LANGUAGES
from tests.examples import REYKJAVIK
from tests.routes import sample_logo
from tests.timetables.exports.reading import HOME, OCCASIONS, body, only_page, printed, printed_days
from tests.timetables.pages.reading import TROMSO, at, links, typed
from timetables.days.months import gregorian_span
from timetables.exports import typesetting
from timetables.exports.lettering import printable
from timetables.exports.poster import Kind, poster_of
from timetables.exports.typesetting import Paper, typeset

MARCH = f"{HOME}2027/03.pdf"
MISSING_GLYPH = b"\0\0"
A4, LETTER = (595, 842), (612, 792)


def glyphs(page):
    shown = [args for args, op in page.get_contents().operations if op in (b"Tj", b"TJ")]
    parts = [
        part for (given,) in shown for part in (given if type(given) is ArrayObject else [given])
    ]
    codes = b"".join(getattr(part, "original_bytes", b"") for part in parts)
    return {codes[at : at + 2] for at in range(0, len(codes), 2)}


def size(response):
    box = only_page(response).mediabox
    return round(box.width), round(box.height)


@pytest.mark.parametrize(
    ("country", "query", "points"),
    [("", "", A4), ("US", "", LETTER), ("US", "?paper=A4", A4), ("GB", "?paper=letter", LETTER)],
)
def test_the_paper_is_the_countrys_unless_asked_for(client, make_mosque, country, query, points):
    make_mosque(country=country)
    assert size(client.get(MARCH + query)) == points


def test_a_row_has_each_prayers_begins_and_iqamah_on_the_mosques_clock(client, make_mosque):
    make_mosque(clock=12, own_times={"2027-01-04": typed()})
    row = printed_days(client.get(f"{HOME}2027/01.pdf"))[4]
    assert " ".join(row) == "6:00 6:20 8:00 12:10 1:30 2:20 2:35 4:05 4:10 6:00 6:10"


def test_the_clock_change_and_eid_are_announced(client, make_mosque):
    make_mosque(**OCCASIONS)
    text = printed(client.get(MARCH))
    assert "Sunday 28 March · Clocks go forward" in text
    assert "Tuesday 9 March · Eid al-Fitr · 10:30" in text


def test_only_the_day_on_which_an_iqamah_moves_is_marked(make_mosque):
    later = {"prayer": "dhuhr", "at": "13:45", "when": {"from": "02-01", "to": "02-14"}}
    mosque = make_mosque(iqamah=[{"prayer": "dhuhr", "at": "13:30"}, later])
    poster = poster_of(mosque, Kind.GREGORIAN, gregorian_span(2027, 2), "http://localhost/")
    cells = poster.groups[2].columns[1].cells
    assert [day for day, cell in enumerate(cells, 1) if cell.changed] == [1, 15]
    assert [row.number for row in poster.rows if row.friday] == ["5", "12", "19", "26"]


def test_fridays_with_different_times_are_listed_apart(client, make_mosque):
    winter = {"khutbah": "12:30", "when": {"summer_time": False}}
    make_mosque(jumuah=[winter, {"khutbah": "13:30", "when": {"summer_time": True}}])
    # 1 Shawwal 1448 is 9 March 2027, and the clocks go forward on the 28th.
    text = printed(client.get(f"{HOME}hijri/1448/10.pdf"))
    assert "Shawwal 1448" in text
    assert "12 Mar · 19 Mar · 26 Mar 12:30 2 Apr 13:30" in text


def test_marks_are_explained(client, make_mosque):
    make_mosque(**REYKJAVIK)
    text = printed(client.get("/m/harbour/2027/06.pdf"))
    assert "Fajr · Isha: Estimated from the middle of the night." in text
    assert "+1 After midnight." in text


def test_a_time_that_does_not_occur_is_a_dash_with_its_reason(client, make_mosque):
    make_mosque(
        **TROMSO,
        iqamah=[],
        calculation={"method": "mwl", "madhab": "standard", "polar_rule": "unresolved"},
    )
    pdf = client.get(f"{HOME}2027/06.pdf")
    assert printed_days(pdf)[21][1] == "–"
    assert "The Sun does not set." in printed(pdf)


def test_ramadan_has_each_fast_the_first_taraweeh_and_eid(client, make_mosque):
    make_mosque(**OCCASIONS, own_times={"2027-02-07": typed(), "2027-02-08": typed(imsak="05:50")})
    with at("2026-12-01 12:00"):
        pdf = client.get(f"{HOME}ramadan.pdf")
    days, text = printed_days(pdf), printed(pdf)
    assert list(days) == list(range(1, 30))
    assert (days[1][:2], days[1][8], days[1][-1]) == (["05:50", "06:00"], "16:05", "18:25")
    assert "First Taraweeh · Sunday 7 February · 18:25" in text
    assert "Eid al-Fitr · Tuesday 9 March 2027 · 10:30" in text
    assert "Dates may move by a day" in text
    with at("2027-04-01 12:00"):
        assert "Ramadan 1449" in printed(client.get(f"{HOME}ramadan.pdf"))


def test_a_first_taraweeh_after_midnight_says_so(client, make_mosque):
    make_mosque(**OCCASIONS, own_times={"2027-02-07": typed(isha="23:45")})
    with at("2026-12-01 12:00"):
        text = printed(client.get(f"{HOME}ramadan.pdf"))
    assert "Sunday 7 February · 00:10 · After midnight." in text


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_fullest_poster_stays_on_its_page_with_every_letter_drawn(
    client, make_mosque, language
):
    make_mosque(
        **TROMSO,
        name=("Çağrı مسجد الرحمة گلشنِ বায়তুল মসজিদ Мечеть 清真寺 🕌 " * 3)[:120],
        address="W" * 300,
        logo=sample_logo(),
        clock=12,
        calculation={
            "method": "mwl",
            "madhab": "standard",
            "rounding": "none",
            "polar_rule": "nearest_latitude",
        },
        jumuah=[{"khutbah": {"after": n}, "iqamah": {"after": n + 20}} for n in range(12)],
        eid=[{"after_sunrise": 20 + n} for n in range(12)],
    )
    page = only_page(client.get(f"{HOME}2027/05.pdf?paper=letter&lang={language}"))
    places = []
    page.extract_text(visitor_text=lambda text, cm, *_: text.strip() and places.append(cm[4:]))
    assert len(places) > 31 * 11
    assert all(25 < x < 612 - 25 and 25 < y < 792 - 25 for x, y in places)
    assert all("+Noto" in font["/BaseFont"] for font in page["/Resources"]["/Font"].values())
    assert MISSING_GLYPH not in glyphs(page)


def test_arabic_runs_from_the_right(client, mosque):
    def place_of_fajr(language):
        places = {}
        page = only_page(client.get(f"{MARCH}?lang={language}"))
        page.extract_text(visitor_text=lambda text, cm, *_: places.setdefault(text.strip(), cm[4]))
        return min(x for text, x in places.items() if re.fullmatch(r"0[45]:\d\d", text))

    assert place_of_fajr("en") < 595 / 2 < place_of_fajr("ar")


def test_a_name_is_printed_as_typed_and_never_run(client, make_mosque):
    name = '#panic("x") *A* $b$ <c> @d \\ ]'
    make_mosque(name=name)
    assert name in printed(client.get(MARCH))


def test_letters_that_the_fonts_lack_are_spelt_in_latin_ones():
    assert printable("Τζαμί 🕌 Çağrı")[1:-1] == "Tzami Çağrı"


def test_the_picture_has_the_logo_and_a_qr_code_of_the_public_address(
    client, make_mosque, settings
):
    settings.SITE_URL = "https://times.example.org"
    make_mosque(logo=sample_logo())
    png = body(client.get(f"{HOME}2027/03.png"))
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    assert [code.text for code in zxingcpp.read_barcodes(picture)] == [settings.SITE_URL + HOME]
    assert picture.getpixel((155, 155)) == pytest.approx((0, 128, 128), abs=8)
    assert len(png) < 500_000


def test_the_same_poster_gives_the_same_bytes_from_a_new_compiler(mosque):
    poster = poster_of(mosque, Kind.GREGORIAN, gregorian_span(2027, 3), "http://localhost/")
    first = typeset(poster, Paper.A4, "pdf")
    typesetting._compiler.cache_clear()
    assert typeset(poster, Paper.A4, "pdf") == first


def test_a_hijri_months_page_links_to_its_own_poster(client, mosque):
    assert f"{HOME}hijri/1448/10.pdf" in links(client.get(f"{HOME}hijri/1448/10/"))
