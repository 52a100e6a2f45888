"""Against replies recorded from the Aladhan service. `pytest -s` prints the agreement."""

import json
import re

import pytest

from tests.reference import reference

BASE = "/compat/aladhan"
SIX = ("Fajr", "Sunrise", "Dhuhr", "Asr", "Maghrib", "Isha")
OTHERS = ("Imsak", "Sunset", "Midnight", "Firstthird", "Lastthird")


def recorded(name):
    return json.loads(reference("aladhan", name).read_text())


def ask_as_recorded(client, recording):
    if request := recording.get("request"):
        return client.get(BASE + request["endpoint"], request["query"]).json()["data"]
    meta, date = recording["data"][0]["meta"], recording["data"][0]["date"]["gregorian"]
    query = {name: meta[name] for name in ("latitude", "longitude")}
    address = f"{BASE}/v1/calendar/{date['year']}/{date['month']['number']}"
    return client.get(address, query | {"method": meta["method"]["id"]}).json()["data"]


def minutes_apart(one, other):
    """On the clock alone, since the recordings date some times after midnight wrongly."""
    (hour, minute), (its_hour, its_minute) = (
        map(int, re.search(r"(\d\d):(\d\d)", text).groups()) for text in (one, other)
    )
    return abs((60 * (hour - its_hour) + minute - its_minute + 720) % 1440 - 720)


@pytest.fixture
def pairs(client):
    """Our day beside the recorded one, Tromsø aside."""
    names = [path.name for path in sorted(reference("aladhan").glob("calendar-*.json"))]
    recordings = [recorded(name) for name in names if "tromso" not in name]
    return [
        pair
        for recording in recordings
        for pair in zip(ask_as_recorded(client, recording), recording["data"], strict=True)
    ]


@pytest.mark.parametrize("names", [SIX, OTHERS])
def test_times_are_within_a_minute_of_the_recordings(pairs, names):
    gaps = [
        minutes_apart(ours["timings"][name], theirs["timings"][name])
        for ours, theirs in pairs
        for name in names
        if name in theirs["timings"]
    ]
    exact, near = (sum(gap <= most for gap in gaps) / len(gaps) for most in (0, 1))
    print(f"{len(gaps)} times: {exact:.1%} exact, {near:.1%} within a minute, at most {max(gaps)}")
    assert near >= 0.99


def test_offsets_zones_and_hijri_dates_are_as_recorded(pairs):
    for ours, theirs in pairs:
        for key in ("offset", "latitudeAdjustmentMethod", "timezone"):
            assert ours["meta"][key] == theirs["meta"][key]
        assert ours["date"]["gregorian"]["date"] == theirs["date"]["gregorian"]["date"]
        # The two oldest recordings are from before Aladhan took up Umm al-Qura.
        if "readable" in theirs["date"]:
            assert ours["date"]["readable"] == theirs["date"]["readable"]
            assert ours["date"]["timestamp"] == theirs["date"]["timestamp"]
            assert ours["date"]["hijri"]["weekday"] == theirs["date"]["hijri"]["weekday"]
            assert ours["timings"]["Fajr"][5:] == theirs["timings"]["Fajr"][5:]
        else:
            assert ours["date"]["hijri"]["date"] == theirs["date"]["hijri"]["date"]


def test_the_methods_are_as_recorded(client):
    def rounded(text):
        return json.loads(text, parse_float=lambda number: round(float(number), 7))["data"]

    ours = rounded(client.get(f"{BASE}/v1/methods").content)
    theirs = rounded(reference("aladhan", "methods.json").read_text())
    assert list(ours.items()) == list(theirs.items())


def test_dates_convert_as_recorded(client):
    differing = {}
    for case in recorded("gToH.json")["data"]:
        query = case["request"]["query"]
        ours = client.get(BASE + case["request"]["endpoint"], query).json()["data"]["hijri"]["date"]
        back = client.get(f"{BASE}/v1/hToG/{ours}", query).json()["data"]["gregorian"]["date"]
        assert back == case["gregorian"]
        if ours != case["hijri"]["date"]:
            differing[back] = (ours, case["hijri"]["date"])
    assert differing == {}
