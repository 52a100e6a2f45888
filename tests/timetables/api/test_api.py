from datetime import UTC, datetime

import pytest
import time_machine

from mosques.actions import change_mosque

TODAY = "/api/v1/mosques/east-street/today/"
PLACE = {
    "latitude": 51.5074,
    "longitude": -0.1278,
    "timezone": "Europe/London",
    "method": "mwl",
    "madhab": "standard",
}


def calculate(client, **query):
    return client.get("/api/v1/calculate/", PLACE | query)


def test_a_day_has_the_promised_shape(client, mosque):
    reply = client.get("/api/v1/mosques/east-street/days/?from=2027-03-27&to=2027-03-28").json()
    before, after = reply["days"]
    assert reply["mosque"]["slug"] == "east-street"
    assert before["hijri"] == {"year": 1448, "month": 10, "day": 19}
    assert before["iqamah"]["dhuhr"] == "2027-03-27T13:30:00+00:00"
    assert after["iqamah"]["dhuhr"] == "2027-03-28T13:30:00+01:00"
    assert " ".join(after["begins"]) == "imsak fajr sunrise duha dhuhr asr sunset maghrib isha"
    assert list(after["night"]) == ["first_third", "midnight", "last_third"]
    assert list(after["sunnah"]) == ["middle", "last_third"]
    assert (after["jumuah"], after["estimated"]) == ([], {})


@pytest.mark.parametrize(
    ("zone", "longitude", "today"),
    [("Pacific/Auckland", 174.8, "2027-01-01"), ("Pacific/Honolulu", -157.9, "2026-12-31")],
)
def test_today_is_the_mosques_own(client, make_mosque, zone, longitude, today):
    make_mosque(timezone=zone, longitude=longitude)
    with time_machine.travel(datetime(2026, 12, 31, 12, tzinfo=UTC)):
        assert client.get(TODAY).json()["today"]["date"] == today


def test_a_feed_is_open_to_any_origin_and_answers_304_until_it_changes(client, mosque):
    first = client.get(TODAY)
    assert (first["Access-Control-Allow-Origin"], first.cookies) == ("*", {})
    unchanged = client.get(TODAY, headers={"If-None-Match": first["ETag"]})
    assert (unchanged.status_code, unchanged["Access-Control-Allow-Origin"]) == (304, "*")
    assert "If-None-Match" in client.options(TODAY)["Access-Control-Allow-Headers"]
    change_mosque(mosque, {"iqamah": []}, action="iqamah")
    changed = client.get(TODAY, headers={"If-None-Match": first["ETag"]})
    assert changed.json()["today"]["iqamah"]["dhuhr"] is None


def test_a_mosque_comes_with_its_qibla(client, mosque):
    assert client.get("/api/v1/mosques/east-street/").json()["qibla"]["bearing"] == 118.99


def test_the_list_has_only_published_mosques(client, mosque, make_mosque):
    make_mosque(slug="private", public=False)
    assert [m["slug"] for m in client.get("/api/v1/mosques/").json()["results"]] == [mosque.slug]


def test_an_undefined_time_is_null_with_its_reason(client):
    [day] = calculate(client, latitude=69.6492, **{"from": "2027-06-21"}).json()["days"]
    assert (day["begins"]["maghrib"], day["undefined"]["maghrib"]) == (None, "polar_day")


def test_format_and_a_cache_buster_are_not_taken_for_settings(client):
    assert calculate(client, format="json", _="1797750000").status_code == 200


def test_zero_is_a_latitude_and_a_longitude(client):
    assert calculate(client, latitude=0, longitude=0).status_code == 200


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ({"latitude": 91}, "latitude"),
        ({"longitude": "nan"}, "longitude"),
        ({"timezone": "../etc/passwd"}, "timezone"),
        ({"madhab": ""}, "madhab"),
        ({"method": "best"}, "method"),
        ({"adjust_fajr": "soon"}, "adjust_fajr"),
        ({"ajust_fajr": "2"}, "ajust_fajr"),
        ({"from": "2027-02-29"}, "from"),
        ({"from": "0001-01-01"}, "from"),
        ({"from": "2027-01-02", "to": "2027-01-01"}, "to"),
        ({"from": "2027-01-01", "to": "2028-02-05"}, "to"),
    ],
)
def test_a_bad_parameter_is_a_400_that_names_it(client, query, field):
    reply = calculate(client, **query)
    assert (reply.status_code, reply.json()["field"]) == (400, field)


def test_four_hundred_days_come_at_once(client):
    assert (
        len(calculate(client, **{"from": "2027-01-01", "to": "2028-02-04"}).json()["days"]) == 400
    )


def test_methods_are_listed_with_their_angles(client):
    methods = {method["id"]: method for method in client.get("/api/v1/methods/").json()}
    assert (methods["mwl"]["fajr_angle"], methods["mwl"]["margins"]) == (18, {"dhuhr": 1})


def test_the_schema_describes_every_setting(client):
    paths = client.get("/api/schema/?format=json").json()["paths"]
    names = {parameter["name"] for parameter in paths["/api/v1/calculate/"]["get"]["parameters"]}
    assert {"latitude", "madhab", "adjust_isha", "polar_rule", "from"} <= names


def test_a_day_says_what_is_cancelled_combined_and_held_besides(client, make_mosque):
    make_mosque(
        donate="https://example.org/give",
        jumuah=[{"iqamah": "13:00", "khatib": "Yusuf", "language": "Urdu"}],
        own_times={"2027-03-05": {"cancelled": ["jumuah"], "combined": ["asr"]}},
        events=[{"title": "Tafsir", "at": "19:00", "when": {"weekdays": ["sat"]}}],
    )
    address = "/api/v1/mosques/east-street/"
    friday, saturday, *_, usual = client.get(
        f"{address}days/?from=2027-03-05&to=2027-03-12"
    ).json()["days"]
    assert (friday["cancelled"], friday["combined"]) == (["jumuah"], ["asr"])
    assert friday["jumuah"] == friday["events"] == usual["cancelled"] == usual["combined"] == []
    assert saturday["events"] == [{"title": "Tafsir", "at": "2027-03-06T19:00:00+00:00"}]
    assert usual["jumuah"] == [
        {
            "khutbah": None,
            "iqamah": "2027-03-12T13:00:00+00:00",
            "khatib": "Yusuf",
            "language": "Urdu",
        }
    ]
    assert client.get(address).json()["donate"] == "https://example.org/give"
