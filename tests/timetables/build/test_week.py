"""Adhan rules, cancelled and combined prayers, khatibs and events, in London in 2027."""

from datetime import date

import pytest

from engine import InvalidInput
from mosques.entry import check_entry
from mosques.plan import Plan
from tests.examples import LONDON
from timetables.build import Year, build_year

# A Friday in Ramadan, which by Umm al-Qura runs from 8 February to 8 March.
FRIDAY = "2027-03-05"
JUMUAHS = [{"khutbah": "13:30", "iqamah": "14:00"}, {"khutbah": "12:30", "iqamah": "13:00"}]


def day(on=FRIDAY, **fields):
    """As a reader gets it, from the stored form."""
    built = build_year(Plan.from_entry(check_entry(LONDON | fields)), 2027)
    return Year.unpack(2027, built.timezone, built.pack()).days(*[date.fromisoformat(on)] * 2)[0]


def clock(at):
    return at and f"{at:%H:%M}"


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ({"before_iqamah": 15}, "13:15"),
        ({"before_iqamah": 17, "round_to": 5}, "13:10"),
        ({"before_iqamah": 15, "latest": "13:00"}, "13:00"),
        ({"at": "12:45"}, "12:45"),
        ({"at": "14:00"}, "13:30"),  # never after the iqamah
        ({"before_iqamah": 200}, None),  # never before the beginning
        ({"at": "13:00", "when": {"weekdays": ["sat"]}}, None),
    ],
)
def test_an_adhan_follows_its_rule_between_the_beginning_and_the_iqamah(rule, expected):
    built = day(adhan=[{"prayer": "dhuhr"} | rule])
    assert clock(built.adhan["dhuhr"].at) == (expected or clock(built.begins["dhuhr"].at))
    assert built.adhan["asr"].at == built.begins["asr"].at


def test_an_adhan_follows_a_typed_iqamah_and_gives_way_to_a_typed_adhan():
    rules = [{"prayer": "dhuhr", "before_iqamah": 15}, {"prayer": "isha", "before_iqamah": 10}]
    typed = {FRIDAY: {"iqamah": {"dhuhr": "14:00", "isha": "21:00"}, "adhan": {"isha": "20:30"}}}
    built = day(adhan=rules, own_times=typed)
    assert [clock(built.adhan[name].at) for name in ("dhuhr", "isha")] == ["13:45", "20:30"]


@pytest.mark.parametrize(
    "fields",
    [
        {"own_times": {FRIDAY: {"combined": ["asr", "isha"]}}},
        {
            "iqamah": [
                *LONDON["iqamah"],
                {"prayer": "asr", "with_dhuhr": True},
                {"prayer": "isha", "with_maghrib": True},
            ]
        },
    ],
    ids=["typed", "by rule"],
)
def test_combined_prayers_share_an_iqamah_which_their_adhan_does_not_pass(fields):
    built = day(adhan=[{"prayer": "asr", "at": "16:45"}], **fields)
    assert built.combined == ("asr", "isha")
    assert clock(built.iqamah["asr"].at) == clock(built.adhan["asr"].at) == "13:30"
    assert built.iqamah["isha"].at == built.iqamah["maghrib"].at
    assert day().combined == ()


def test_what_is_cancelled_has_no_time_on_that_day_alone():
    cancelled = {"cancelled": ["taraweeh", "jumuah", "asr"], "iqamah": {"asr": "17:00"}}
    fields = {"jumuah": JUMUAHS, "taraweeh": [{"after": 15}], "own_times": {FRIDAY: cancelled}}
    off, usual = day(**fields), day("2027-02-26", **fields)
    assert off.cancelled == ("asr", "jumuah", "taraweeh")
    assert (off.iqamah["asr"].at, off.jumuah, off.taraweeh) == (None, (), None)
    assert off.adhan["asr"].at == off.begins["asr"].at
    assert (usual.cancelled, len(usual.jumuah), bool(usual.taraweeh)) == ((), 2, True)


def test_what_a_day_never_has_is_not_said_to_be_cancelled():
    typed = {"2027-06-01": {"cancelled": ["jumuah", "taraweeh"]}}
    assert day("2027-06-01", own_times=typed).cancelled == ()


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ([], [("13:00", "", ""), ("14:00", "Yusuf", "Urdu")]),
        ([{}, {"khatib": "Guest"}], [("13:00", "", ""), ("14:00", "Guest", "Urdu")]),
        ([{"iqamah": "13:15", "language": "Somali"}], [("13:15", "", "Somali")]),
    ],
    ids=["usual", "a guest", "another time"],
)
def test_a_jumuah_has_its_usual_details_or_those_of_the_date(typed, expected):
    usual = [JUMUAHS[0] | {"khatib": "Yusuf", "language": "Urdu"}, JUMUAHS[1]]
    built = day(jumuah=usual, own_times={FRIDAY: {"jumuah": typed}})
    assert [(clock(held.iqamah), held.khatib, held.language) for held in built.jumuah] == expected


def test_eid_prayers_in_two_places_are_two_and_one_date_can_have_its_own():
    usual = [{"at": "08:00", "place": "Hall"}, {"at": "08:00", "place": "Park"}]
    assert [held.place for held in day("2027-03-09", eid=usual).eid] == ["Hall", "Park"]
    typed = {on: {"eid": [{"at": "09:00", "khatib": "Guest"}]} for on in ("2027-03-09", FRIDAY)}
    [held] = day("2027-03-09", eid=usual, own_times=typed).eid
    assert (held.eid, clock(held.at), held.khatib) == ("fitr", "09:00", "Guest")
    assert day(eid=usual, own_times=typed).eid == ()


def test_events_fall_on_their_civil_day_or_follow_their_prayer_in_order():
    events = [
        {"title": "Talk", "after_prayer": "dhuhr"},
        {"title": "Amina", "after_prayer": "jumuah", "funeral": True},
        {"title": "Tahajjud", "at": "03:00", "when": {"ramadan": True}},
        {"title": "Tafsir", "after_prayer": "isha", "when": {"weekdays": ["sat"]}},
    ]
    listed = day(events=events, jumuah=JUMUAHS).events
    assert [(f"{event.at:%d %H:%M}", event.title, event.funeral) for event in listed] == [
        ("05 03:00", "Tahajjud", False),
        ("05 13:00", "Amina", True),
        ("05 13:30", "Talk", False),
    ]
    saturday = day("2027-06-05", events=events, iqamah=[])
    assert [(event.title, event.at) for event in saturday.events] == [
        ("Talk", saturday.begins["dhuhr"].at),
        ("Tafsir", saturday.begins["isha"].at),
    ]


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"iqamah": [{"prayer": "asr", "before_iqamah": 5}]}, "iqamah[0].before_iqamah"),
        ({"iqamah": [{"prayer": "isha", "with_dhuhr": True}]}, "iqamah[0].with_dhuhr"),
        ({"adhan": [{"prayer": "isha", "with_maghrib": True}]}, "adhan[0].with_maghrib"),
        ({"events": [{"at": "10:00", "title": " "}]}, "events[0].title"),
        ({"events": [{"title": "Talk"}]}, "events[0].at"),
        ({"events": [{"title": "Talk", "after_prayer": "lunch"}]}, "events[0].after_prayer"),
        ({"jumuah": [{"iqamah": "13:00", "khatib": "A\x00"}]}, "jumuah[0].khatib"),
        ({"own_times": {FRIDAY: {"cancelled": ["lunch"]}}}, f"own_times.{FRIDAY}.cancelled[0]"),
        ({"donate": "javascript:alert(1)"}, "donate"),
    ],
)
def test_a_fault_is_named_by_its_field(fields, field):
    with pytest.raises(InvalidInput) as refusal:
        check_entry(LONDON | fields)
    assert refusal.value.field == field
