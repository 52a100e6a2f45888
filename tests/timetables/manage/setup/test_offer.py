import pytest

from tests.editing import confirm, form_data, saved, submit, text_of

OVERVIEW = "/manage/m/east-street/"
OFFER = f"{OVERVIEW}calculation/offer/"
KUALA_LUMPUR = {"latitude": 3.1412, "longitude": 101.6865, "timezone": "Asia/Kuala_Lumpur"}
BERLIN = {"latitude": 52.5244, "longitude": 13.4105, "timezone": "Europe/Berlin"}
KARACHI = {"latitude": 24.8608, "longitude": 67.0104, "timezone": "Asia/Karachi"}
MOSCOW = {"latitude": 55.7522, "longitude": 37.6156, "timezone": "Europe/Moscow"}
LAGOS = {"latitude": 6.4541, "longitude": 3.3947, "timezone": "Africa/Lagos"}


@pytest.fixture
def open_mosque(client, make_mosque, make_member):
    def make(place, tables=(), **calculation):
        calculation = {"madhab": "standard"} | calculation
        mosque = make_mosque(**place, calculation=calculation, tables=list(tables))
        client.force_login(make_member(mosque, "editor", "editor@example.org"))
        return mosque

    return make


def test_a_zone_and_calendar_are_offered_and_saved_only_after_the_review(client, open_mosque):
    mosque = open_mosque(KUALA_LUMPUR, method="jakim")
    assert "more closely: JAKIM" in text_of(client.get(OVERVIEW))
    review = client.post(OFFER, form_data(client.get(OFFER)))
    assert review.context["review"].moves
    assert saved(mosque, "revision") == 1

    submit(client, OFFER)

    expected = {"method": "jakim", "madhab": "standard", "zone": "WLY01", "hijri_calendar": "my"}
    assert saved(mosque, "calculation") == expected
    assert OFFER not in client.get(OVERVIEW).text


def test_the_mosque_keeps_its_asr_and_announcements_but_not_its_corrections(client, open_mosque):
    own = {"madhab": "hanafi", "hijri_month_starts": {"1448-09": "2027-02-09"}}
    corrections = {"high_latitude_rule": "seventh_of_night", "adjustments": {"maghrib": 7}}
    mosque = open_mosque(BERLIN, method="mwl", **own, **corrections)
    page = client.get(OFFER)
    assert "give way to the method’s" in page.text

    confirm(client, OFFER, {"seen": 1, "method": "on"})

    assert saved(mosque, "calculation") == {"method": "diyanet_abroad", **own}


def test_a_declined_offer_stays_away_and_changes_nothing(client, open_mosque):
    mosque = open_mosque(BERLIN, method="mwl")
    assert OFFER in client.get(OVERVIEW).text
    assert OFFER not in client.post(OFFER, {"decline": ""}, follow=True).text
    assert client.get(OFFER).url == OVERVIEW
    assert saved(mosque, "revision") == 1


def test_a_calendar_is_offered_by_itself(client, open_mosque):
    mosque = open_mosque(KARACHI, method="karachi")
    assert "can follow this calendar: Pakistan" in text_of(client.get(OVERVIEW))
    submit(client, OFFER)
    assert saved(mosque, "calculation")["hijri_calendar"] == "pk"


@pytest.mark.parametrize(
    ("place", "fields"),
    [
        (LAGOS, {"method": "egyptian"}),
        (KARACHI, {"method": "karachi", "hijri_correction": -1}),
        (MOSCOW, {"method": "dum_rt"}),
        (BERLIN, {"method": "jafari"}),
        (BERLIN, {"method": "diyanet_abroad", "hijri_calendar": "tr", "adjustments": {"isha": 2}}),
        (
            BERLIN,
            {"method": "mwl", "tables": [{"days": {"2027-01-01": {"begins": {"fajr": "06:10"}}}}]},
        ),
    ],
)
def test_nothing_is_offered_without_evidence_or_over_a_mosques_own_choice(
    client, open_mosque, place, fields
):
    open_mosque(place, **fields)
    assert OFFER not in client.get(OVERVIEW).text
