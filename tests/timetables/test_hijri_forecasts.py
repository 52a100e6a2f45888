"""A Hijri date that waits on a sighting says so, wherever people would rely on it."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from tests.examples import LONDON
from tests.timetables.pages.reading import at, shown

PAGES = ("", "2027/02/20/", "2027/02/", "hijri/1448/09/", "ramadan/", "embed/")
ANNOUNCED = {"1448-08": "2027-01-10", "1448-09": "2027-02-09", "1448-10": "2027-03-10"}


@pytest.fixture(autouse=True)
def in_ramadan():
    with at("2027-02-20 10:00"):
        yield


@pytest.fixture
def following(make_mosque):
    def make(**settings):
        return make_mosque(calculation=LONDON["calculation"] | settings, eid=[{"at": "08:30"}])

    return make


def marked(client):
    """Whether each public place marks its Hijri dates."""
    found = {page: "(expected)" in shown(client.get(f"/m/east-street/{page}")) for page in PAGES}
    pdf = PdfReader(BytesIO(client.get("/m/east-street/ramadan.pdf").getvalue()))
    today = client.get("/api/v1/mosques/east-street/today/").json()["today"]
    calendar = client.get("/m/east-street/calendar.ics", {"times": "iqamah"}).getvalue()
    rows = client.get("/m/east-street/2027.csv").getvalue().decode().splitlines()
    return found | {
        "print": "(expected)" in pdf.pages[0].extract_text(),
        "feed": "hijri_forecast" in today,
        "calendar": b"Eid al-Fitr (expected)" in calendar,
        "csv": next(row for row in rows if row.startswith("2027-02-20")).endswith(",hijri"),
    }


def test_a_forecast_is_marked_everywhere(client, following):
    following(hijri_calendar="pk")
    assert [place for place, mark in marked(client).items() if not mark] == []
    assert shown(client.get("/m/east-street/"), "how").endswith(
        "Hijri calendar: Pakistan. Hijri dates are a forecast until the month is announced."
    )


@pytest.mark.parametrize(
    "settings",
    [{}, {"hijri_calendar": "tr"}, {"hijri_calendar": "pk", "hijri_month_starts": ANNOUNCED}],
)
def test_a_fixed_or_announced_date_is_not(client, following, settings):
    following(**settings)
    assert [place for place, mark in marked(client).items() if mark] == []


def test_malaysia_forecasts_only_the_months_that_it_announces(client):
    place = {"latitude": 3.14, "longitude": 101.69, "timezone": "Asia/Kuala_Lumpur"}
    query = {"method": "jakim", "madhab": "standard", "hijri_calendar": "my"}
    span = {"from": "2024-03-11", "to": "2024-03-12"}
    eve, first = client.get("/api/v1/calculate/", place | query | span).json()["days"]
    assert (eve["hijri"]["month"], "hijri_forecast" in eve) == (8, False)
    assert (first["hijri"], first["hijri_forecast"]) == ({"year": 1445, "month": 9, "day": 1}, True)


@pytest.mark.parametrize(
    ("basis", "may_move"), [("tr", False), ("my", True), ("umm_al_qura", True)]
)
def test_a_calendar_fixed_by_calculation_does_not_speak_of_a_sighting(
    client, following, basis, may_move
):
    following(hijri_calendar=basis)
    assert ("may move" in shown(client.get("/m/east-street/ramadan/"), "eid")) == may_move
