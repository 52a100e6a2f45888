import pytest

from mosques.actions import create_mosque

SUGGEST = "/api/v1/suggest/"


def test_kuala_lumpur_gets_its_zone_and_calendar(client):
    answer = client.get(SUGGEST, {"latitude": 3.14, "longitude": 101.69, "country": "MY"}).json()
    assert answer == {
        "timezone": "Asia/Kuala_Lumpur",
        "calculation": {
            "method": "jakim",
            "madhab": "standard",
            "zone": "WLY01",
            "hijri_calendar": "my",
        },
        "clock": 12,
        "time_names": "malay",
    }


@pytest.mark.parametrize(
    ("latitude", "longitude", "country"),
    [
        (52.52, 13.4, "de"),
        (42.67, 21.17, "XK"),
        (-6.92, 107.61, "Indonesia"),
        (69.65, 18.96, ""),
        (51.5, -0.13, "MY"),
        (0, -30, ""),
        (-90, 180, ""),
    ],
)
def test_the_answer_loads_as_a_mosque_that_has_times(client, db, latitude, longitude, country):
    place = {"latitude": latitude, "longitude": longitude}
    answer = client.get(SUGGEST, place | {"country": country}).json()
    answer["calculation"].setdefault("madhab", "standard")
    create_mosque({"slug": "new", "name": "New", **place, **answer})
    assert client.get("/api/v1/mosques/new/today/").json()["today"]["begins"]["dhuhr"]


def test_a_chosen_muftiate_comes_with_its_asr(client):
    answer = client.get(SUGGEST, {"latitude": 55.75, "longitude": 37.62, "method": "dum_rt"}).json()
    assert answer["calculation"] == {"method": "dum_rt", "madhab": "hanafi"}


@pytest.mark.parametrize(
    ("field", "value", "told"),
    [
        ("latitude", "", "is required"),
        ("latitude", "91", "90"),
        ("longitude", "nan", "180"),
        ("country", "ZZZ", "such as MY"),
        ("method", "best", "must be one of"),
        ("method", "custom", "no angles"),
    ],
)
def test_a_bad_parameter_is_named(client, field, value, told):
    response = client.get(SUGGEST, {"latitude": 3.14, "longitude": 101.69} | {field: value})
    assert (response.status_code, response.json()["field"]) == (400, field)
    assert told in response.json()["detail"]
