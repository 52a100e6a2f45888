from datetime import date

import pytest

from mosques.actions import change_mosque
from mosques.models import Mosque
from mosques.plan import plan_of
from tests.editing import confirm, form_data, saved, submit, text_of
from tests.examples import LONDON
from timetables.build import build_days
from timetables.manage.rules.patterns import PATTERNS

PAGE = "/manage/m/east-street/iqamah/"
RULE = f"{PAGE}rule/"
FAJR, DHUHR, ASR, MAGHRIB, ISHA = FIVE = LONDON["iqamah"]
RAMADAN_ASR = {"prayer": "asr", "after": 5, "when": {"ramadan": True}}
SUMMER_ASR = {"prayer": "asr", "after": 30, "when": {"summer_time": True}}


def set_rules(mosque, *rules):
    return change_mosque(mosque, {"iqamah": list(rules)}, action="iqamah").revision


def test_five_boxes_take_minutes_a_time_or_nothing(volunteer, mosque):
    submit(volunteer, PAGE, fajr="", dhuhr="١٠", dhuhr_kind="after", maghrib="0", isha="8:30")
    assert saved(mosque, "iqamah") == [
        {"prayer": "dhuhr", "after": 10},
        ASR,
        {"prayer": "maghrib", "after": 0},
        {"prayer": "isha", "at": "20:30"},
    ]


def test_five_boxes_keep_what_another_admin_did_meanwhile(volunteer, mosque):
    data = form_data(volunteer.get(PAGE)) | {"asr": "20"}
    theirs = FAJR | {"after": 30}
    set_rules(mosque, RAMADAN_ASR | {"prayer": "isha"}, theirs, ASR, RAMADAN_ASR)
    assert confirm(volunteer, PAGE, data).status_code == 302
    assert saved(mosque, "iqamah")[1:] == [theirs, ASR | {"after": 20}, RAMADAN_ASR]


def test_richer_rules_are_listed_as_sentences_with_what_they_decide(volunteer, mosque):
    past = ASR | {"when": {"to": "2026-01-01"}}
    set_rules(mosque, ASR | {"after": 1}, ASR, RAMADAN_ASR, past)
    text = text_of(volunteer.get(PAGE))
    assert "1 minute after it begins Not used: a rule below it wins on all its days." in text
    # Ramadan 1448 has 29 days.
    assert "5 minutes after it begins, in Ramadan Used on 29 days" in text
    assert "until 1 January 2026 Not used: none of its days is in the year ahead." in text


@pytest.mark.parametrize(
    "rule",
    [
        {"prayer": "fajr", "before_sunrise": 0, "round_to": 5, "latest": "06:30"},
        {"prayer": "isha", "after": 0, "earliest": "19:30", "latest": "00:15"},
        {"prayer": "isha", "with_maghrib": True, "when": {"from": "11-01", "to": "02-29"}},
        {"prayer": "asr", "after": 5, "hold": {"days": [1, 11, 21]}, "when": {"to": "03-01"}},
        {
            "prayer": "asr",
            "after": 5,
            "hold": {"weekday": "sun", "weeks": 2, "starting": "2027-01-03"},
        },
        {"prayer": "dhuhr", "at": "12:45", "when": {"from": "2027-03-01", "to": "2028-03-01"}},
        {"prayer": "dhuhr", "at": "14:00", "when": {"weekdays": ["sat", "sun"], "ramadan": False}},
        {"prayer": "maghrib", "after": 7, "when": {"summer_time": False}},
        {"prayer": "dhuhr", "at": "13:20", "round_to": 15, "hold": {"weekday": "fri"}},
        {"prayer": "isha", "at": "20:00", "earliest": "19:30", "latest": "22:00"},
        {"prayer": "isha", "at": "23:00", "before_begins": True},
        {"prayer": "asr", "after": 10, "hanafi": True},
        {
            "prayer": "isha",
            "by_date": {"2025-01-01": "19:30", "2025-05-02": 0, "2025-06-06": "00:15"},
            "hold": {"weekday": "fri"},
        },
    ],
)
def test_every_part_of_a_rule_survives_its_form(volunteer, mosque, rule):
    change_mosque(mosque, {"iqamah": [rule], "clock": 12}, action="iqamah")
    assert submit(volunteer, f"{RULE}?position=0").status_code == 302
    assert (saved(mosque, "revision"), saved(mosque, "iqamah")) == (2, [rule])


def test_a_rule_by_date_has_a_box_for_each_change(volunteer, mosque):
    changes = {"2025-01-01": "14:45", "2025-02-01": "15:30", "2025-03-01": "16:15"}
    set_rules(mosque, {"prayer": "asr", "by_date": changes})
    submit(
        volunteer, f"{RULE}?position=0", **{"2025-01-01": "3", "2025-02-01": "", "2025-03-01": "+5"}
    )
    assert saved(mosque, "iqamah")[0]["by_date"] == {"2025-01-01": "15:00", "2025-03-01": 5}


@pytest.mark.parametrize("key", list(PATTERNS["iqamah"]))
def test_a_pattern_saves_as_it_is_offered(volunteer, mosque, key):
    submit(volunteer, f"{RULE}?pattern={key}")
    assert PATTERNS["iqamah"][key].item in saved(mosque, "iqamah")


def test_a_new_rule_for_every_day_replaces_the_old_one_and_not_the_exceptions(volunteer, mosque):
    set_rules(mosque, ASR, RAMADAN_ASR)
    submit(volunteer, f"{RULE}?prayer=asr", gap="20")
    assert saved(mosque, "iqamah") == [ASR | {"after": 20}, RAMADAN_ASR]


def test_the_preview_of_a_ramadan_rule_is_of_a_day_in_ramadan(volunteer):
    assert "1 Ramadan 1448" in text_of(volunteer.get(f"{RULE}?pattern=ramadan-fajr"))


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ({"gap": ""}, "gap", "required"),
        ({"gap": "301"}, "gap", "from 0 to 300"),
        ({"gap": "-5"}, "gap", "from 0 to 300"),
        ({"kind": "at", "at": "half five"}, "at", "“half five” is not a time"),
        ({"kind": "with_maghrib"}, "kind", "only for Isha"),
        ({"earliest": "6:00", "latest": "5:00"}, "latest", "earlier than"),
        ({"hold": "days", "hold_days": "30, 31"}, "hold_days", "28 or less"),
        ({"hold": "days", "hold_days": "first"}, "hold_days", "from 1 to 31"),
        ({"first": "2027-03-02", "last": "2027-03-01", "yearly": ""}, "last", "before the first"),
        ({"first": "0027-03-02"}, "first", "valid date"),
    ],
)
def test_a_faulty_rule_is_refused_in_plain_words_and_kept(volunteer, typed, field, message):
    response = submit(volunteer, RULE, **typed)
    assert message in response.context["form"].errors[field][0]
    assert form_data(response)[field] == typed[field]


def test_a_rule_moves_above_the_previous_one_for_its_prayer(volunteer, mosque):
    now = set_rules(mosque, ASR, RAMADAN_ASR, ISHA, SUMMER_ASR)
    confirm(volunteer, f"{RULE}?position=3&do=up", {"seen": now, "opened": now})
    assert saved(mosque, "iqamah") == [ASR, SUMMER_ASR, RAMADAN_ASR, ISHA]


def test_removing_finds_its_rule_after_the_list_has_shifted(volunteer, mosque):
    set_rules(mosque, DHUHR, ASR, MAGHRIB, ISHA)
    confirm(volunteer, f"{RULE}?position=2&do=remove", {"seen": 1, "opened": 1})
    assert saved(mosque, "iqamah") == [DHUHR, MAGHRIB, ISHA]


def test_removing_twice_removes_one_rule(volunteer, mosque):
    for _ in range(2):
        confirm(volunteer, f"{RULE}?position=0&do=remove", {"seen": 1, "opened": 1})
    assert saved(mosque, "iqamah") == FIVE[1:]


def test_editing_finds_its_rule_after_the_list_has_shifted(volunteer, mosque):
    address = f"{RULE}?position=2&opened=1"
    data = form_data(volunteer.get(address)) | {"gap": "20"}
    set_rules(mosque, ASR, ISHA, RAMADAN_ASR)
    confirm(volunteer, address, data)
    assert saved(mosque, "iqamah") == [ASR | {"after": 20}, ISHA, RAMADAN_ASR]


def test_saving_again_after_a_conflict_replaces_only_the_disputed_rule(volunteer, mosque):
    address = f"{RULE}?position=2&opened=1"
    data = form_data(volunteer.get(address)) | {"gap": "20"}
    set_rules(mosque, FAJR, DHUHR, ASR | {"after": 45}, MAGHRIB, ISHA)
    set_rules(mosque, DHUHR, ASR | {"after": 45}, MAGHRIB, ISHA, RAMADAN_ASR)
    response = confirm(volunteer, address, data)
    assert "changed this while you were editing" in text_of(response)
    assert saved(mosque, "revision") == 3
    confirm(volunteer, address, form_data(response))
    assert saved(mosque, "iqamah") == [DHUHR, ASR | {"after": 20}, MAGHRIB, ISHA, RAMADAN_ASR]


def test_a_rule_that_took_the_place_of_a_removed_one_is_left_alone(volunteer, mosque):
    set_rules(mosque, ASR, RAMADAN_ASR)
    address = f"{RULE}?position=1&opened=2"
    data = form_data(volunteer.get(address)) | {"gap": "8"}
    set_rules(mosque, ASR)
    set_rules(mosque, ASR, SUMMER_ASR)
    confirm(volunteer, address, form_data(confirm(volunteer, address, data)))
    assert saved(mosque, "iqamah") == [ASR, SUMMER_ASR, RAMADAN_ASR | {"after": 8}]


@pytest.mark.parametrize("position", ["5", "-1", "x", "²"])
def test_a_rule_that_never_was_is_not_found(volunteer, position):
    assert volunteer.get(f"{RULE}?position={position}").status_code == 404


def iqamah_on(mosque, prayer, day):
    [built] = build_days(plan_of(Mosque.objects.get(pk=mosque.pk)), day, day)
    return built.iqamah[prayer].at


def test_a_rule_from_tomorrow_holds_from_then_on(volunteer, mosque):
    submit(volunteer, RULE, prayer="dhuhr", kind="at", at="13:45", first="2027-01-13")
    days = [date(2027, 1, 12), date(2027, 1, 13), date(2028, 1, 1)]
    assert [f"{iqamah_on(mosque, 'dhuhr', day):%H:%M}" for day in days] == [
        "13:30",
        "13:45",
        "13:45",
    ]


def test_isha_joined_to_maghrib_for_one_night_does_not_come_back(volunteer, mosque):
    night = {"first": "2027-01-13", "last": "2027-01-13"}
    submit(volunteer, RULE, prayer="isha", kind="with_maghrib", **night)
    for day, joined in [(date(2027, 1, 13), True), (date(2028, 1, 13), False)]:
        assert (iqamah_on(mosque, "isha", day) == iqamah_on(mosque, "maghrib", day)) == joined


def test_a_yearly_rule_needs_both_its_days(volunteer, mosque):
    typed = {"prayer": "dhuhr", "kind": "at", "at": "13:45", "first": "2027-01-13", "yearly": "on"}
    assert "needs a first and a last day" in text_of(submit(volunteer, RULE, **typed))


def test_one_of_two_equal_rules_is_edited_alone_after_the_other_has_gone(volunteer, mosque):
    opened = set_rules(mosque, RAMADAN_ASR, RAMADAN_ASR)
    address = f"{RULE}?position=1&opened={opened}"
    form = form_data(volunteer.get(address))
    second = Mosque.objects.get().iqamah[1]
    set_rules(mosque, SUMMER_ASR, ASR, second)
    confirm(volunteer, address, form | {"gap": "9"})
    assert Mosque.objects.get().iqamah[2] == second | {"after": 9}
