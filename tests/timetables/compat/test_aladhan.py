import random
from datetime import datetime
from urllib.parse import quote

import pytest

from timetables.rate_limits import Limit, charge

BASE = "/compat/aladhan/v1/"
MAKKAH = {"latitude": 21.4225, "longitude": 39.8262}
LONDON = {"latitude": 51.5074, "longitude": -0.1278}
OSLO = {"latitude": 59.9139, "longitude": 10.7522}
TROMSO = {"latitude": 69.6492, "longitude": 18.9553}
CAIRO = {"latitude": 30.0444, "longitude": 31.2357}


@pytest.fixture
def ask(client):
    def data(path, place=LONDON, **query):
        response = client.get(BASE + path, place | query)
        assert response.json()["code"] == response.status_code == 200, response.json()
        return response.json()["data"]

    return data


@pytest.fixture
def minutes(ask):
    """Each time of a day as minutes since 1970."""

    def read(day, place=LONDON, **query):
        timings = ask(f"timings/{day}", place, iso8601="true", **query)["timings"]
        return {name: datetime.fromisoformat(at).timestamp() / 60 for name, at in timings.items()}

    return read


def moved(before, after):
    return {name: after[name] - before[name] for name in before if after[name] != before[name]}


def test_a_day_has_aladhans_times_and_shape(ask):
    day = ask("timings/01-02-2026", MAKKAH)
    # As the Aladhan service gave them.
    expected = {"Fajr": "05:40", "Sunrise": "06:58", "Dhuhr": "12:34", "Imsak": "05:30"}
    assert day["timings"].items() >= expected.items()
    assert len(day["timings"]) == 11
    assert day["date"]["readable"] == "01 Feb 2026"
    assert day["date"]["timestamp"] == str(20485 * 86400 + (7 - 3) * 3600)
    assert day["date"]["hijri"]["date"] == "13-08-1447"
    assert day["date"]["gregorian"]["weekday"] == {"en": "Sunday"}
    assert day["meta"]["timezone"] == "Asia/Riyadh"
    assert day["meta"]["method"]["params"] == {"Fajr": 18.5, "Isha": "90 min"}


@pytest.mark.parametrize(
    ("place", "method", "expected"),
    [
        (LONDON, "", 3),
        (CAIRO, "null", 5),
        ({"latitude": 26.42, "longitude": 50.09}, "", 4),  # nearer to Qatar, but in Saudi Arabia
        (LONDON, "6", 2),
        (LONDON, "nonsense", 2),
        (LONDON, "0", 0),
        ({"latitude": 0, "longitude": 0}, "3", 3),
    ],
)
def test_the_method_defaults_as_at_aladhan(ask, place, method, expected):
    assert ask("timings", place, method=method)["meta"]["method"]["id"] == expected


def test_a_tune_moves_its_own_time_and_no_other(minutes):
    plain = minutes("01-08-2026", MAKKAH, midnightMode=1)
    tuned = minutes("01-08-2026", MAKKAH, midnightMode=1, tune="0,-25,0,0,0,7,2")
    assert moved(plain, tuned) == {"Fajr": -25, "Maghrib": 7, "Sunset": 2}


def test_in_ramadan_makkahs_half_hour_replaces_a_tune_of_isha(minutes):
    def isha_after_maghrib(day):
        times = minutes(day, MAKKAH, method=4, tune="0,0,0,0,0,0,0,5")
        return times["Isha"] - times["Maghrib"]

    assert (isha_after_maghrib("01-02-2026"), isha_after_maghrib("01-03-2026")) == (95, 120)


@pytest.mark.parametrize("word", ["today", "now", "Today"])
def test_today_and_now_stand_for_the_present_date_at_the_place(client, ask, time_machine, word):
    time_machine.move_to("2026-01-31T22:00Z")
    assert ask(f"timings/{word}", MAKKAH) == ask("timings/01-02-2026", MAKKAH)
    assert ask(f"nextPrayer/{word}", MAKKAH)["timings"] == {"Fajr": "05:40"}
    assert "3600" not in client.get(f"{BASE}timings/{word}", MAKKAH)["Cache-Control"]


def test_a_tune_replaces_turkeys_minutes_but_not_dubais(ask, minutes):
    turkey = minutes("01-08-2026", CAIRO, method=13, tune="0,0,0,1")
    assert moved(minutes("01-08-2026", CAIRO, method=3), turkey) == {
        "Sunrise": -7,
        "Dhuhr": 1,
        "Asr": 4,
        "Maghrib": 7,
        "Sunset": 7,
    }
    offsets = ask("timings", method=16, tune="0,5,0,1")["meta"]["offset"]
    assert (offsets["Fajr"], offsets["Dhuhr"], offsets["Isha"]) == ("5", 3, 0)


@pytest.mark.parametrize(
    ("day", "query", "interval"),
    [
        ("17-02-2026", {}, 90),
        ("18-02-2026", {}, 120),
        ("17-02-2026", {"calendarMethod": "MATHEMATICAL", "adjustment": 1}, 120),
        ("17-02-2026", {"adjustment": 1}, 90),
    ],
)
def test_makkahs_ramadan_isha_follows_the_hijri_date_shown(minutes, day, query, interval):
    times = minutes(day, MAKKAH, **query)
    assert times["Isha"] - times["Maghrib"] == interval


def test_custom_settings_take_angles_and_intervals(ask, minutes):
    assert minutes("01-08-2026", CAIRO, method=99, methodSettings="18,null,17") == minutes(
        "01-08-2026", CAIRO, method=3
    )
    custom = {"method": 99, "methodSettings": "null,3 min,80min"}
    times = minutes("01-08-2026", **custom)
    assert (times["Maghrib"] - times["Sunset"], times["Isha"] - times["Maghrib"]) == (3, 80)
    assert ask("timings", **custom)["meta"]["method"] == {
        "name": "Custom",
        "params": {"Fajr": 15, "Isha": "80 min", "Maghrib": "3 min"},
    }


def test_method_15_is_purely_seasonal_even_in_the_north(minutes):
    times = minutes("22-06-2026", OSLO, method=15)
    assert times["Sunrise"] - times["Fajr"] == pytest.approx(75 + 48.10 * 59.91 / 55, abs=1)
    assert times["Isha"] - times["Sunset"] == pytest.approx(75 + 6.14 * 59.91 / 55, abs=1)
    assert times["Maghrib"] == times["Sunset"]


@pytest.mark.parametrize(("rule", "share"), [(1, 1 / 2), (2, 1 / 7), (3, 17 / 60), ("x", 17 / 60)])
def test_the_latitude_rule_caps_isha(minutes, rule, share):
    times = minutes("21-06-2026", OSLO, method=3, latitudeAdjustmentMethod=rule)
    night = times["Sunrise"] + 1440 - times["Sunset"]
    assert times["Isha"] - times["Sunset"] == pytest.approx(night * share, abs=1.5)


def test_a_time_that_does_not_exist_is_dashes(ask):
    timings = ask("timings/21-06-2026", TROMSO)["timings"]
    assert {name for name, time in timings.items() if time != "-----"} == {"Dhuhr", "Asr"}
    assert ask("timings/21-06-2026", latitudeAdjustmentMethod=0)["timings"]["Isha"] == "-----"
    trondheim = {"latitude": 63.43, "longitude": 10.4}  # where the Sun sinks only 3.1°
    assert ask("timings/21-06-2026", trondheim, method=0)["timings"]["Maghrib"] == "-----"


def test_today_is_the_places_own(ask, time_machine):
    time_machine.move_to("2027-03-26 22:30+00:00")
    assert ask("timings", MAKKAH)["date"]["readable"] == "27 Mar 2027"
    assert ask("timings")["date"]["readable"] == "26 Mar 2027"
    assert ask("timings/1735682400", MAKKAH)["date"]["readable"] == "01 Jan 2025"


def test_calendars_name_each_days_zone(ask):
    march = ask("calendar/2027/3")
    assert [day["timings"]["Fajr"][5:] for day in march[26:28]] == [" (GMT)", " (BST)"]
    assert ask("calendar", year=2027, month=3, annual="false") == march
    assert ask("calendar/from/1-3-2027/to/31-3-2027") == march
    year = ask("calendar/2027")
    assert list(year) == [str(month) for month in range(1, 13)]
    assert year["3"] == march


def test_a_hijri_calendar_runs_over_the_hijri_month(ask):
    ramadan = ask("hijriCalendar/1447/9")
    dates = [day["date"]["gregorian"]["date"] for day in ramadan]
    assert (dates[0], dates[-1], len(dates)) == ("18-02-2026", "19-03-2026", 30)
    assert ask("hijriCalendar/1447/1", annual="true")["9"] == ramadan


@pytest.mark.parametrize(
    ("now", "place", "prayer", "day"),
    [
        ("2026-06-21 07:00+00:00", LONDON, "Dhuhr", "21 Jun 2026"),
        ("2026-12-31 21:00+00:00", LONDON, "Fajr", "01 Jan 2027"),
        ("2026-06-21 22:02+00:00", OSLO, "Isha", "21 Jun 2026"),  # 00:02 on the 22nd there
    ],
)
def test_the_next_prayer_comes_with_its_own_day(ask, time_machine, now, place, prayer, day):
    time_machine.move_to(now)
    found = ask("nextPrayer", place, method=3)
    assert (list(found["timings"]), found["date"]["readable"]) == ([prayer], day)


def test_a_city_stands_for_its_coordinates_and_zone(ask):
    def zone(**city):
        return ask("timingsByCity/01-01-2027", city)["meta"]["timezone"]

    assert zone(city="London", country="United Kingdom") == "Europe/London"
    assert zone(city="London", country="CA") == "America/Toronto"
    assert zone(city="Portland", state="Maine", country="US") == "America/New_York"


def test_qibla_and_conversions(ask):
    assert ask("qibla/51.5074/-0.1278")["direction"] == pytest.approx(118.99, abs=0.01)
    assert ask("gToH/01-01-2025")["hijri"]["date"] == "01-07-1446"
    assert ask("hToG", date="01-07-1446")["gregorian"]["date"] == "01-01-2025"
    shifted = {"calendarMethod": "MATHEMATICAL", "adjustment": -1}
    assert ask("gToH/02-01-2025", **shifted)["hijri"]["date"] == "01-07-1446"
    assert ask("hToG/01-07-1446", **shifted)["gregorian"]["date"] == "02-01-2025"


def test_diyanets_calendar_began_ramadan_1447_a_day_after_umm_al_qura(ask):
    assert ask("hToG/01-09-1447", calendarMethod="UAQ")["gregorian"]["date"] == "18-02-2026"
    assert ask("hToG/01-09-1447", calendarMethod="DIYANET")["gregorian"]["date"] == "19-02-2026"
    hijri = ask("gToH/19-02-2026", calendarMethod="DIYANET")["hijri"]
    assert (hijri["date"], hijri["method"]) == ("01-09-1447", "DIYANET")


@pytest.mark.parametrize(
    ("path", "query", "code", "named"),
    [
        ("timings", {"latitude": ""}, 400, "latitude"),
        ("timings", {"latitude": "91"}, 400, "latitude"),
        ("timings", {"longitude": "nan"}, 400, "longitude"),
        ("timings", {"timezonestring": "Mars/Olympus"}, 400, "timezonestring"),
        ("timings", {"tune": "0,five"}, 400, "tune, Fajr"),
        ("timings", {"method": 99, "methodSettings": "80"}, 400, "methodSettings, Fajr"),
        ("timings/30-02-2027", {}, 400, "no such date"),
        ("timings/2027-02-03", {}, 400, "DD-MM-YYYY"),
        ("timingsByCity", {"city": "Nowhereton", "country": "GB"}, 400, "Nowhereton"),
        ("calendar/2027/13", {}, 400, "month"),
        ("calendar/27/1", {}, 400, "year"),
        ("calendar/from/2-1-2027/to/1-1-2027", {}, 400, "after"),
        ("calendar/from/1-1-2027/to/2-12-2027", {}, 400, "11 months"),
        ("gToH/31-04-2027", {}, 404, "no such date"),
        ("hToG/30-08-1447", {}, 404, "29 days"),
        ("timingsByAddress", {}, 404, "route"),
    ],
)
def test_bad_input_is_named_in_the_envelope(client, path, query, code, named):
    response = client.get(BASE + path, LONDON | query)
    assert response.status_code == response.json()["code"] == code
    assert response.json()["status"] == {400: "BAD_REQUEST", 404: "NOT FOUND"}[code]
    assert named in response.json()["data"]


def test_only_a_dated_reply_may_be_kept(client):
    dated = client.get(BASE + "timings/01-01-2027", LONDON)
    assert dated["Cache-Control"] == "public, max-age=3600"
    assert client.get(BASE + "timings", LONDON)["Cache-Control"] == "public, no-cache"


def test_a_visitor_over_the_limit_is_told_in_the_envelope(client, settings):
    settings.RATE_LIMITS = {"cpu_seconds": 10}
    charge(Limit.CPU_SECONDS, "192.0.2.48", 20)
    response = client.get(BASE + "timings", LONDON, REMOTE_ADDR="192.0.2.48")
    assert response.status_code == response.json()["code"] == 429
    assert int(response["Retry-After"]) > 0


def test_no_request_escapes_the_envelope(client):
    chance = random.Random(1448)
    words = """0 1 2 -1 12 15 90 -90 99 180 1317 1447 1700 1900 2200 9999 1e400 nan inf 0.5 1-1-1
        01-01-1900 31-12-2200 31-12-9999 30-12-2011 30-12-1700 19-07-0622 null true MATHEMATICAL
        Pacific/Apia Pacific/Kiritimati 30,10,1 1,60min,240min ٣ ² ../x ,,,,,,,,,,1 720,-720,720"""
    values = [*words.split(), "", " ", "\0", "\n", "9" * 5000]
    names = "latitude longitude method school midnightMode latitudeAdjustmentMethod tune year month"
    names += " timezonestring methodSettings iso8601 calendarMethod adjustment date city state"
    routes = "timings timings/{} nextPrayer nextPrayer/{} calendar calendar/{}/{} qibla/{}/{} {}"
    routes += " hijriCalendar/{}/{} calendar/from/{}/to/{} gToH/{} hToG/{} timingsByCity/{}"
    codes = set()
    for _ in range(600):
        path = chance.choice(routes.split()).format(*map(quote, chance.choices(values, k=2)))
        query = chance.choice([LONDON, TROMSO]) | {"method": 99, "city": "Oslo", "country": "NO"}
        query |= {name: chance.choice(values) for name in chance.sample(names.split(), 3)}
        response = client.get(BASE + path, query)
        assert response.json()["code"] == response.status_code, (path, query)
        codes.add(response.status_code)
    assert codes == {200, 400, 404}
