import pytest

from mosques.actions import change_mosque
from tests.editing import saved, submit, text_of

PAGE = "/manage/m/east-street/occasions/"


def test_each_new_jumuah_is_another_congregation(volunteer, mosque):
    submit(volunteer, f"{PAGE}jumuah/", khutbah="115", iqamah="1.45")
    submit(
        volunteer, f"{PAGE}jumuah/", khutbah="60", khutbah_kind="after", iqamah="", round_to="15"
    )
    assert saved(mosque, "jumuah") == [
        {"khutbah": "13:15", "iqamah": "13:45"},
        {"khutbah": {"after": 60}, "round_to": 15},
    ]
    assert "Khutbah at 13:15, iqamah at 13:45 Next: 15 Jan 2027" in text_of(volunteer.get(PAGE))


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"khutbah": "", "iqamah": ""}, "Give the time of the khutbah"),
        ({"khutbah": "1:30", "iqamah": "1:00"}, "iqamah is before its khutbah"),
    ],
)
def test_a_faulty_jumuah_is_refused(volunteer, typed, message):
    assert message in text_of(submit(volunteer, f"{PAGE}jumuah/", **typed))


def test_eid_and_taraweeh_follow_the_hijri_calendar(volunteer, mosque):
    submit(volunteer, f"{PAGE}eid/", eid="fitr", kind="at", at="8")
    submit(volunteer, f"{PAGE}taraweeh/", kind="at", at="9")
    text = text_of(volunteer.get(PAGE))
    # Umm al-Qura has Ramadan 1448 from 8 February to 8 March 2027.
    assert "Eid al-Fitr: at 08:00 Next: 9 Mar 2027" in text
    assert "Taraweeh: at 21:00 Next: 7 Feb 2027" in text


def test_a_taraweeh_rule_that_never_wins_says_so(volunteer, mosque):
    change_mosque(mosque, {"taraweeh": [{"after": 5}, {"after": 10}]}, action="taraweeh")
    assert "5 minutes after Isha’s iqamah Not used" in text_of(volunteer.get(PAGE))


@pytest.mark.parametrize(
    ("field", "rule"),
    [
        ("jumuah", {"khutbah": {"after": 0}, "iqamah": "14:00", "round_to": 5}),
        ("jumuah", {"iqamah": "13:00", "khatib": "Yusuf", "language": "Urdu", "place": "Hall"}),
        ("eid", {"at": "08:00", "place": "The park"}),
        ("jumuah", {"iqamah": "13:00", "when": {"summer_time": False, "weekdays": ["fri"]}}),
        (
            "eid",
            {"eid": "adha", "after_sunrise": 0, "round_to": 30, "when": {"from": "2027-01-01"}},
        ),
        ("taraweeh", {"after": 0, "when": {"weekdays": ["sat"]}}),
    ],
)
def test_every_part_of_an_occasion_survives_its_form(volunteer, mosque, field, rule):
    change_mosque(mosque, {field: [rule]}, action=field)
    assert submit(volunteer, f"{PAGE}{field}/?position=0").status_code == 302
    assert (saved(mosque, "revision"), saved(mosque, field)) == (2, [rule])
