import numpy as np
import pytest
from pytest import approx

from engine import METHODS, Estimate, Location
from scripts.fit_national.tables import COLUMNS, named, read_tables
from tests.engine.places import (
    LONDON,
    MAKKAH,
    OSLO,
    TROMSO,
    clock,
    day,
    exact,
    minutes_from,
    settings,
    table,
)
from tests.reference import reference

UMEA = Location(63.8258, 20.263, "Europe/Stockholm")


# A table at its town's centre, and the least share of its times that must fall on the minute.
@pytest.mark.parametrize(
    ("name", "given", "share"),
    [
        ("diyanet-istanbul", {"method": "diyanet"}, 0.93),
        ("diyanet-berlin", {"method": "diyanet_europe"}, 0.83),
        ("ifis-umea", {"method": "diyanet_europe"}, 0.83),
        # This table dates from when Kemenag's Dhuhr had a minute less.
        ("kemenag-jakarta", {"method": "kemenag", "adjustments": {"dhuhr": -1}}, 0.98),
        ("ummalqura-mecca", {"method": "saudi_calendar"}, 0.95),
        ("egypt-cairo", {"method": "egypt_survey"}, 0.83),
        ("qatar-doha", {"method": "qatar_calendar"}, 0.89),
        ("habous-rabat", {"method": "habous"}, 0.90),
        ("moonsighting-reading", {"method": "moonsighting"}, 0.87),
    ],
)
def test_a_recipe_reproduces_the_authoritys_table(name, given, share):
    tables = named(read_tables(reference()), [name])
    assert tables
    for printed in tables:
        errors = np.abs(printed.errors(settings(madhab=printed.madhab, **given)))
        assert np.mean(errors == 0) >= share
        assert errors.max() <= 1


# Rows as printed by Diyanet, Islamiska Förbundet, Kemenag, the Umm al-Qura calendar, the Egyptian
# Survey Authority, Qatar Calendar House, the Ministry of Habous and moonsighting.com, on days
# that the recipes hit. Kemenag's Dhuhr has the minute that its margin has gained since.
@pytest.mark.parametrize(
    ("method", "place", "on", "printed"),
    [
        (
            "diyanet",
            (41.0082, 28.9784, "Europe/Istanbul"),
            "2026-03-21",
            "05:34 06:59 13:16 16:41 19:23 20:43",
        ),
        (
            "diyanet_europe",
            (52.52, 13.405, "Europe/Berlin"),
            "2026-04-26",
            "03:37 05:39 13:09 17:07 20:30 22:17",
        ),
        (
            "diyanet_europe",
            (63.8258, 20.263, "Europe/Stockholm"),
            "2026-07-10",
            "02:16 03:19 12:49 17:35 22:16 23:12",
        ),
        (
            "kemenag",
            (-6.17009, 106.83105, "Asia/Jakarta"),
            "2022-03-20",
            "04:42 05:54 12:04 15:13 18:07 19:15",
        ),
        (
            "saudi_calendar",
            (21.42, 39.83, "Asia/Riyadh"),
            "2026-03-05",
            "05:22 06:38 12:33 15:55 18:27 20:27",
        ),
        (
            "egypt_survey",
            (30.0444, 31.2357, "Africa/Cairo"),
            "2026-09-22",
            "05:16 06:43 12:48 16:15 18:52 20:09",
        ),
        (
            "qatar_calendar",
            (25.2854, 51.531, "Asia/Qatar"),
            "2026-03-20",
            "04:21 05:38 11:41 15:08 17:47 19:17",
        ),
        (
            "habous",
            (34.0209, -6.8416, "Africa/Casablanca"),
            "2022-08-01",
            "04:56 06:36 13:39 17:18 20:32 21:58",
        ),
        (
            "moonsighting",
            (51.4548878, -0.9365519, "Europe/London"),
            "2023-06-01",
            "02:59 04:53 13:07 18:34 21:14 22:25",
        ),
    ],
)
def test_a_recipe_gives_a_published_day_to_the_minute(method, place, on, printed):
    found = day(
        Location(*place),
        on,
        method=method,
        madhab="hanafi" if method == "moonsighting" else "standard",
    )
    assert " ".join(clock(found[name]) for name in COLUMNS) == printed


def test_jakim_is_within_a_minute_of_its_printed_day_in_kota_kinabalu():
    found = day(Location(5.9804, 116.0735, "Asia/Kuala_Lumpur"), "2026-01-01", method="jakim")
    printed = ("05:12", "06:25", "12:21", "15:43", "18:14", "19:29")
    assert max(map(minutes_from, (found[name] for name in COLUMNS), printed)) <= 1


def test_diyanet_limits_a_northern_day_and_says_so():
    summer = day(UMEA, "2026-06-21", method="diyanet_europe")
    assert (summer["maghrib"].at - summer["dhuhr"].at).seconds == 570 * 60
    assert (summer["dhuhr"].at - summer["sunrise"].at).seconds == 570 * 60
    assert summer["sunset"].at > summer["maghrib"].at
    for name in ("fajr", "sunrise", "maghrib", "isha"):
        assert summer[name].estimate is Estimate.SUMMER_SCHEME
    winter = day(UMEA, "2026-12-21", method="diyanet_europe")
    assert (winter["maghrib"].at - winter["dhuhr"].at).seconds == 150 * 60
    assert winter["fajr"].estimate is None


@pytest.mark.parametrize("latitude", [48.7, 52, 58, 64, -55])
def test_diyanets_summer_never_jumps(latitude):
    years = table(
        Location(latitude, 10, "UTC"), "2027-01-01", "2028-12-31", method="diyanet_europe"
    )
    assert years.estimates("fajr").any()
    for name in COLUMNS:
        assert np.abs(np.diff(years[name]) - 86400).max() <= 7 * 60


@pytest.mark.parametrize(
    ("shafaq", "on", "fajr", "isha"),
    [
        ("general", "2027-12-21", 75 + 28.65, 75 + 25.60),
        ("general", "2027-03-22", 75 + 19.44, 75 + 2.05),
        ("ahmer", "2027-03-22", 75 + 19.44, 62 - 7.16),
        ("general", "2027-05-07", 75 + 32.74, 75 - 9.21),
        ("ahmer", "2027-06-22", 75 + 48.10, 62 + 19.44),
        ("abyad", "2027-06-22", 75 + 48.10, 75 + 81.84),
    ],
)
def test_seasonal_twilight_follows_the_committees_curves(shafaq, on, fajr, isha):
    times = exact(Location(54.9999, 0, "UTC"), on, method="moonsighting", shafaq=shafaq)
    assert (times["sunrise"] - times["fajr"]) / 60 == approx(fajr, abs=0.01)
    assert (times["isha"] - times["sunset"]) / 60 == approx(isha, abs=0.01)


@pytest.mark.parametrize("on", ["2027-06-21", "2028-06-21"])
def test_the_southern_winter_begins_in_june(on):
    times = exact(Location(-54.9999, 0, "UTC"), on, method="moonsighting")
    assert (times["sunrise"] - times["fajr"]) / 60 == approx(75 + 28.65, abs=0.01)


def test_the_committee_keeps_18_degrees_where_that_is_shorter():
    equator = Location(0, 0, "UTC")
    times = exact(equator, "2027-03-22", method="moonsighting")
    assert times["fajr"] == exact(equator, "2027-03-22", method="karachi")["fajr"]


def test_the_committee_takes_a_seventh_of_the_night_from_55_degrees():
    seventh = day(OSLO, "2027-06-21", high_latitude_rule="seventh_of_night")
    found = day(OSLO, "2027-06-21", method="moonsighting")
    for name in ("fajr", "isha"):
        assert (found[name].at, found[name].estimate) == (seventh[name].at, "seventh_of_night")
    assert day(LONDON, "2027-06-21", method="moonsighting")["fajr"].estimate is None


def isha_minutes(**given):
    found = table(MAKKAH, "2024-03-10", "2024-04-10", method="umm_al_qura", **given)
    return ((found["isha"] - found["maghrib"])[0] / 60).tolist()


def test_umm_al_quras_isha_is_later_on_the_dates_of_ramadan():
    assert isha_minutes() == [90] + [120] * 30 + [90]


def test_ramadans_isha_follows_the_communitys_own_calendar():
    assert isha_minutes(hijri_correction=1) == [120] * 30 + [90] * 2
    assert isha_minutes(hijri_month_starts={"1445-09": "2024-03-12"}) == [90] * 2 + [120] * 29 + [
        90
    ]


def test_an_isha_interval_of_ones_own_holds_in_ramadan_unless_that_has_one_too():
    assert set(isha_minutes(isha_interval=80)) == {80}
    assert isha_minutes(isha_interval=80, ramadan_isha_interval=100)[:2] == [80, 100]


def test_umm_al_qura_used_19_degrees_before_1430():
    def angle(on, **given):
        return -day(MAKKAH, on, method="umm_al_qura", **given)[
            "fajr"
        ].diagnostics.target_altitude_deg

    assert [angle("2008-12-28"), angle("2008-12-29")] == approx([19, 18.5])
    assert angle("2008-12-28", fajr_angle=17) == approx(17)


@pytest.mark.parametrize("method", sorted(set(METHODS) - {"custom"}))
def test_any_method_takes_overrides_and_works_in_the_arctic(method):
    overrides = {"fajr_angle": 13, "isha_interval": 70, "maghrib_interval": 4}
    found = day(MAKKAH, "2027-06-01", method=method, rounding="none", **overrides)
    assert found["fajr"].diagnostics.target_altitude_deg == approx(-13)
    assert (found["isha"].at - found["maghrib"].at).total_seconds() == approx(
        60 * (70 + METHODS[method].margins.get("isha", 0))
    )
    assert day(TROMSO, "2027-06-21", method=method)["maghrib"].reason == "polar_day"


def test_north_america_is_another_name_for_isna():
    assert settings(method="north_america") == settings(method="isna")
