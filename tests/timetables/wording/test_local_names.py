from io import BytesIO
from typing import get_args

import pytest
from pypdf import PdfReader

from mosques.entry.values import TimeNaming
from tests.timetables.pages.reading import at, shown, typed
from timetables.display.words import words_in
from timetables.wording.local_names import TIME_NAMES

IN_RAMADAN = {"2027-02-20": typed()}


@pytest.fixture(autouse=True)
def before_dawn():
    with at("2027-02-20 03:00"):
        yield


def test_every_stored_choice_has_names():
    assert set(get_args(TimeNaming)) == set(TIME_NAMES)


@pytest.mark.parametrize("fields", [{"time_names": "turkish"}, {"country": "TR"}])
def test_in_turkiye_imsak_is_fajr_and_there_is_no_other(client, make_mosque, fields):
    mosque = make_mosque(language="tr", own_times=IN_RAMADAN, **fields)
    today = client.get("/m/east-street/")
    assert shown(today, "fajr") == "İmsak Sahur bitişi 06:00 06:20"
    assert shown(today, "next-name") == "İmsak"
    pdf = PdfReader(BytesIO(client.get("/m/east-street/ramadan.pdf").getvalue()))
    ramadan = client.get("/m/east-street/ramadan/")
    for text in (shown(today), shown(ramadan), pdf.pages[0].extract_text()):
        assert "İmsak" in text
        assert "İhtiyati" not in text
    words = words_in("tr", mosque)
    assert (words["fajrHeading"], words["fajr"]) == ("İmsak", "Sabah")


def test_the_congregation_is_named_after_the_prayer(client, make_mosque):
    make_mosque(time_names="bosnian", own_times=IN_RAMADAN)
    assert shown(client.get("/m/east-street/"), "next-name") == "Zora"
    with at("2027-02-20 06:10"):
        assert shown(client.get("/m/east-street/"), "next-name") == "Sabah"


def test_a_visitor_with_another_script_reads_that_languages_names(client, make_mosque):
    make_mosque(time_names="bosnian")
    assert "Zora Izlazak sunca Podne" in shown(client.get("/m/east-street/2027/02/"), "thead")
    assert "الفجر" in shown(client.get("/m/east-street/2027/02/?lang=ar"), "thead")


def test_an_imsak_that_the_mosque_gives_is_shown_all_the_same(client, make_mosque):
    make_mosque(time_names="bosnian", own_times={"2027-02-20": typed(imsak="05:45")})
    assert shown(client.get("/m/east-street/"), "extras").startswith("Imsak 05:45")


def test_tatarstans_names_stand_beside_the_prayers_all_year(client, make_mosque):
    make_mosque(time_names="tatar")
    page = client.get("/m/east-street/2027/07/01/")
    assert shown(page, "fajr").startswith("Fajr Suhoor ends")
    assert shown(page, "dhuhr").startswith("Dhuhr Zenith")
