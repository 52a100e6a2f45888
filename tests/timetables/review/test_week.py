"""What the review says of adhan rules, and of days that are combined or cancelled."""

from datetime import date

import pytest

from timetables.review import check, compare
from timetables.review.findings import Fix, Level
from timetables.review.reasons import explain_day

FIRST, FRIDAY = date(2027, 1, 1), date(2027, 3, 5)
USUAL = {"jumuah": [{"iqamah": "14:30"}], "taraweeh": [{"at": "23:59"}]}
ADHAN = [{"prayer": "dhuhr", "before_iqamah": 15}, {"prayer": "isha", "before_iqamah": 5}]


def on_friday(**typed):
    return {"own_times": {str(FRIDAY): typed}}


def why(plan, name):
    [found] = [each for each in explain_day(plan, FRIDAY) if each.name == name]
    return found.fix, [(step.text, step.at and f"{step.at:%H:%M}") for step in found.steps]


@pytest.mark.parametrize(
    ("typed", "sentence"),
    [
        ({"cancelled": ["isha"]}, "Isha is not held on 1 day."),
        ({"cancelled": ["jumuah"]}, "Jumu’ah is not held on 1 day."),
        ({"cancelled": ["taraweeh"]}, "Taraweeh is not held on 1 day."),
        ({"combined": ["isha"]}, "Isha is combined with Maghrib on 1 day."),
        ({"combined": ["asr"]}, "Asr is combined with Dhuhr on 1 day."),
    ],
)
def test_it_is_told_in_one_sentence_and_is_no_fault(plan, typed, sentence):
    before, after = plan(adhan=ADHAN, **USUAL), plan(adhan=ADHAN, **USUAL, **on_friday(**typed))
    assert [str(change) for change in compare(before, after, FIRST)] == [sentence]
    assert all(
        found.level is Level.NOTE and FRIDAY not in found.dates for found in check(after, FIRST)
    )


def test_a_pair_may_be_combined_by_rule_or_in_the_time_of_the_later(plan):
    assert check(plan({"prayer": "asr", "with_dhuhr": True}), FIRST) == []
    late = {"iqamah": {"maghrib": "21:00"}}
    assert check(plan(**on_friday(**late, combined=["isha"])), FIRST) == []
    assert Level.ERROR in [found.level for found in check(plan(**on_friday(**late)), FIRST)]


def test_a_table_is_said_to_hide_a_new_adhan_rule(plan):
    tables = [{"days": {str(FRIDAY): {"adhan": {"dhuhr": "14:00"}}}}]
    changes = compare(plan(tables=tables), plan(tables=tables, adhan=ADHAN[:1]), FIRST)
    assert str(changes[-1]) == "Your uploaded table hides this change to Dhuhr adhan on 1 day."


def test_an_adhan_rule_that_stops_at_the_beginning_is_only_a_note(plan):
    [found] = check(plan(adhan=[{"prayer": "asr", "at": "17:00"}]), FIRST)
    assert (found.name, found.level, found.fix) == ("adhan_asr", Level.NOTE, Fix.ADHAN)


def test_an_adhan_is_explained_from_its_iqamah(plan):
    assert why(plan(adhan=ADHAN), "adhan_dhuhr") == (
        Fix.ADHAN,
        [("Dhuhr iqamah", "14:30"), ("15 minutes before the iqamah", "14:15")],
    )
    _, steps = why(plan(adhan=[{"prayer": "dhuhr", "at": "15:00"}]), "adhan_dhuhr")
    assert steps[-1] == ("An adhan is kept between the prayer’s beginning and its iqamah.", "14:30")


def test_what_is_combined_or_not_held_is_explained(plan):
    rules = {"prayer": "asr", "at": "18:00"}, {"prayer": "isha", "at": "21:30"}
    typed = plan(*rules, **USUAL, **on_friday(combined=["asr"], cancelled=["isha", "jumuah"]))
    without = "Without that, it would be:"
    assert why(typed, "iqamah_asr")[1] == [("With Dhuhr", None), (without, "18:00")]
    assert why(typed, "iqamah_isha")[1] == [("Not held", None), (without, "21:30")]
    assert why(typed, "jumuah")[1] == [("Not held", None)]
    _, steps = why(plan({"prayer": "asr", "with_dhuhr": True}), "iqamah_asr")
    assert (steps[0][0], steps[1]) == ("Dhuhr", ("Together with Dhuhr", "14:30"))
