"""Warnings of what could make people eat too late, break the fast too early or pray too soon."""

from datetime import date

import pytest

from engine import METHODS
from mosques.places import search_cities, suggest
from timetables.build import build_days
from timetables.review import Outlook, check, check_year, compare, review_change
from timetables.review.findings import Fix, Kind, Level

FIRST = date(2027, 1, 1)
# In Madrid on this day, noon is at 13:24 and sunset at 18:13. The Sun is 18° down at 06:59.
DAY = "2027-01-15"
SUN_KINDS = (Kind.AGAINST_THE_SUN, Kind.AFTER_DAWN, Kind.BEFORE_METHOD)
BERLIN = {"latitude": 52.5186, "longitude": 13.4092, "timezone": "Europe/Berlin"}
MAKKAH = {"latitude": 21.4225, "longitude": 39.8262, "timezone": "Asia/Riyadh"}


def calculation(**settings):
    return {"calculation": {"method": "mwl", "madhab": "standard"} | settings}


def adjusted(**minutes):
    return calculation(adjustments=minutes)


def typed(**begins):
    return {"own_times": {DAY: {"begins": begins}}}


def dangers(plan):
    return {(found.kind, found.name) for found in check(plan, FIRST) if found.kind in SUN_KINDS}


@pytest.mark.parametrize(
    ("fields", "kind", "name"),
    [
        (adjusted(maghrib=-10), Kind.AGAINST_THE_SUN, "maghrib"),
        (adjusted(maghrib=-1), Kind.AGAINST_THE_SUN, "maghrib"),
        (calculation(horizon_angle=0), Kind.AGAINST_THE_SUN, "maghrib"),
        (typed(maghrib="18:09"), Kind.AGAINST_THE_SUN, "maghrib"),
        (
            {"tables": [{"days": typed(maghrib="18:11")["own_times"]}]},
            Kind.AGAINST_THE_SUN,
            "maghrib",
        ),
        (calculation(elevation=900) | typed(maghrib="18:14"), Kind.AGAINST_THE_SUN, "maghrib"),
        (adjusted(dhuhr=-15), Kind.AGAINST_THE_SUN, "dhuhr"),
        (typed(dhuhr="13:22"), Kind.AGAINST_THE_SUN, "dhuhr"),
        (adjusted(sunrise=10), Kind.AGAINST_THE_SUN, "sunrise"),
        (adjusted(fajr=10), Kind.AFTER_DAWN, "fajr"),
        (typed(fajr="07:20"), Kind.AFTER_DAWN, "fajr"),
        (calculation(fajr_angle=12), Kind.AFTER_DAWN, "fajr"),
        (calculation(method="custom", fajr_angle=9, isha_angle=17), Kind.AFTER_DAWN, "fajr"),
        (adjusted(fajr=-15), Kind.BEFORE_METHOD, "fajr"),
        (typed(fajr="06:20"), Kind.BEFORE_METHOD, "fajr"),
        (adjusted(asr=-5), Kind.BEFORE_METHOD, "asr"),
        (typed(asr="15:30"), Kind.BEFORE_METHOD, "asr"),
        (adjusted(isha=-20), Kind.BEFORE_METHOD, "isha"),
        (calculation(isha_interval=20), Kind.BEFORE_METHOD, "isha"),
        (typed(isha="18:45"), Kind.BEFORE_METHOD, "isha"),
        (calculation(method="jafari", adjustments={"maghrib": -10}), Kind.BEFORE_METHOD, "maghrib"),
    ],
)
def test_an_unsafe_time_is_warned_of_whatever_its_source(plan, fields, kind, name):
    assert dangers(plan(**fields)) == {(kind, name)}


def test_a_reference_point_is_judged_by_the_sun_at_the_mosque(plan):
    east, west = ({"latitude": 40.4168, "longitude": at} for at in (-2.7, -6.2))
    findings = {found.name: found for found in check(plan(reference_point=east), FIRST)}
    # A degree of longitude is four minutes, and rounding adds up to half of one.
    assert (len(findings["maghrib"].dates), findings["maghrib"].fix) == (365, Fix.CALCULATION)
    assert findings["maghrib"].minutes in (4, 5)
    assert "dhuhr" in findings
    assert (Kind.AFTER_DAWN, "fajr") in dangers(plan(reference_point=west))


@pytest.mark.parametrize(
    "fields",
    [
        *(calculation(method=id) for id, m in METHODS.items() if m.fajr_angle and not m.official),
        calculation(rounding="down"),
        calculation(fajr_angle=15),
        adjusted(fajr=2, sunrise=-5, dhuhr=5, maghrib=3, isha=-2),
        calculation(madhab="hanafi") | typed(asr="15:55"),
        calculation(method="isna") | typed(fajr="06:59"),
        typed(isha="19:25"),
        {"own_times": {DAY: {"begins": {"fajr": "07:20"}, "fast": {"suhoor_ends": "06:55"}}}},
    ],
)
def test_what_authorities_and_mosques_rightly_do_is_not_warned_of(plan, fields):
    assert dangers(plan(**fields)) == set()


@pytest.mark.parametrize(
    "town",
    [
        *("Istanbul", "Köln", "Stockholm", "Jeddah", "Cairo", "Doha", "Bandung", "Kuching"),
        *("Singapore", "Al Ain", "Amman", "Kuwait City", "Marrakesh", "Tunis", "Kandy", "Almaty"),
        *("Kazan", "Sarajevo", "Jerusalem", "London"),
    ],
)
def test_an_authoritys_own_times_are_not_warned_of_in_its_towns(plan, town):
    city = search_cities(town)[0]
    entry = suggest(city.latitude, city.longitude, city.country).entry
    place = {"latitude": city.latitude, "longitude": city.longitude, "timezone": entry["timezone"]}
    assert dangers(plan(**place, **calculation(**entry["calculation"]))) == set()


def test_a_summer_tables_fajr_is_not_held_to_an_estimate(plan):
    def in_berlin(fajr):
        return dangers(plan(**BERLIN, own_times={"2027-06-21": {"begins": {"fajr": fajr}}}))

    assert (in_berlin("03:00"), in_berlin("04:10")) == (set(), {(Kind.AFTER_DAWN, "fajr")})


def test_a_late_end_of_suhoor_and_an_early_adhan_are_reported(plan):
    given = {"fast": {"suhoor_ends": "07:20"}, "adhan": {"maghrib": "18:05"}}
    found = {(each.kind, each.name) for each in check(plan(own_times={DAY: given}), FIRST)}
    assert found == {(Kind.TOO_LATE, "suhoor_ends"), (Kind.RAISED, "adhan_maghrib")}


@pytest.mark.parametrize(
    ("before", "after", "asked"),
    [(0, -3, True), (-3, -10, True), (-3, -3, False), (-10, -3, False)],
)
def test_consent_is_asked_for_a_maghrib_that_is_newly_or_further_early(plan, before, after, asked):
    review = review_change(plan(**adjusted(maghrib=before)), plan(**adjusted(maghrib=after)), FIRST)
    assert review.needs_consent is asked


def test_berlins_isha_and_fajr_within_an_hour_are_a_warning_until_another_rule_is_chosen(plan):
    def close_nights(**settings):
        findings = check(plan(**BERLIN, **calculation(**settings)), FIRST)
        return [found for found in findings if found.kind is Kind.CLOSE_NIGHT]

    (finding,) = close_nights()
    assert (date(2027, 5, 20) in finding.dates, finding.level) == (True, Level.WARNING)
    assert close_nights(high_latitude_rule="seventh_of_night") == []


def test_a_seventh_of_the_night_is_noted_where_it_passes_a_dawn_that_occurs(plan):
    berlin = plan(**BERLIN, **calculation(high_latitude_rule="seventh_of_night"))
    (note,) = (
        each for each in check_year(Outlook.of(berlin, FIRST)) if each.kind is Kind.AFTER_DAWN
    )
    assert note.level is Level.NOTE
    noted = [date(2027, month, 1) in note.dates for month in (1, 5, 7)]
    assert noted == [False, True, False]


def test_ramadans_first_and_last_evening_are_pointed_out_and_stay_in_order(plan):
    makkah = plan(
        **MAKKAH,
        **calculation(method="umm_al_qura"),
        iqamah=[{"prayer": "isha", "at": "20:05"}],
        taraweeh=[{"at": "20:00"}],
    )
    notes = [
        each for each in check_year(Outlook.of(makkah, FIRST)) if each.kind is Kind.RAMADAN_EVENING
    ]
    # Ramadan 1448 runs from 8 February to 8 March.
    assert [note.dates for note in notes] == [(date(2027, 2, 7),), (date(2027, 3, 8),)]
    days = build_days(makkah, date(2027, 2, 7), date(2027, 3, 8))
    gaps = [(day.begins["isha"].at - day.begins["maghrib"].at).seconds // 60 for day in days]
    assert gaps == [90] + [120] * 29
    assert all(day.begins["isha"].at <= day.iqamah["isha"].at for day in days)
    assert all(day.iqamah["isha"].at <= day.taraweeh for day in days[:-1])


def test_a_change_names_suhoor_and_the_adhan_only_where_they_are_the_mosques_own(plan):
    def told(before, after):
        return [str(change) for change in compare(plan(**before), plan(**after), FIRST)]

    assert told(calculation(), calculation(suhoor_ends="imsak")) == [
        "End of suhoor is earlier on 365 days, by 10 minutes."
    ]
    late = {"own_times": {DAY: {"begins": {"dhuhr": "13:25"}, "adhan": {"dhuhr": "14:00"}}}}
    assert told(typed(dhuhr="13:25"), late) == ["Dhuhr adhan is later on 1 day, by 35 minutes."]
    assert not any("adhan" in each or "suhoor" in each for each in told({}, adjusted(fajr=2)))
