import pytest

from tests.editing import change, saved, submit, text_of

PAGE = "/manage/m/east-street/adhan/"


def test_five_boxes_take_minutes_before_the_iqamah_or_a_time(volunteer, mosque):
    assert PAGE in volunteer.get("/manage/m/east-street/iqamah/").text
    assert PAGE not in volunteer.get("/manage/m/east-street/").text
    submit(volunteer, PAGE, dhuhr="15", asr="2:30")
    assert saved(mosque, "adhan") == [
        {"prayer": "dhuhr", "before_iqamah": 15},
        {"prayer": "asr", "at": "14:30"},
    ]
    assert "Dhuhr: 15 minutes before the iqamah" in text_of(
        volunteer.get(PAGE.replace("adhan", "history"))
    )


@pytest.mark.parametrize(
    "rule",
    [
        {"prayer": "isha", "before_iqamah": 10, "round_to": 5, "when": {"ramadan": True}},
        {"prayer": "fajr", "after": 0, "when": {"from": "2020-01-01", "to": "2020-01-02"}},
    ],
)
def test_a_richer_rule_is_listed_and_survives_its_form(volunteer, mosque, rule):
    change(mosque, adhan=[rule])
    assert "rule/?position=0" in volunteer.get(PAGE).text
    assert submit(volunteer, f"{PAGE}rule/?position=0").url == PAGE
    assert (saved(mosque, "revision"), saved(mosque, "adhan")) == (2, [rule])


def test_an_adhan_of_the_mosques_own_has_a_quick_change_too(volunteer, mosque):
    change(mosque, adhan=[{"prayer": "dhuhr", "before_iqamah": 15}])
    submit(volunteer, "/manage/m/east-street/change/dhuhr/", adhan="1:00")
    assert saved(mosque, "own_times") == {"2027-01-12": {"adhan": {"dhuhr": "13:00"}}}
