from datetime import date

from timetables.review import compare, review_change

FIRST = date(2027, 1, 1)
HANAFI = {"method": "mwl", "madhab": "hanafi"}


def said(before, after, first=FIRST):
    return [str(change).replace("\xa0", " ") for change in compare(before, after, first)]


def test_the_same_plan_moves_nothing(plan):
    assert said(plan(), plan()) == []


def test_a_move_is_counted_in_days_and_minutes(plan):
    january = {"prayer": "isha", "after": 35, "when": {"from": "01-01", "to": "01-31"}}
    february = {"prayer": "isha", "after": 15, "when": {"from": "02-01", "to": "02-28"}}
    one_day = {"prayer": "isha", "after": 9, "when": {"from": "03-01", "to": "03-01"}}
    assert said(plan(), plan(january, february, one_day)) == [
        "Isha iqamah is later on 59 days, by up to 25 minutes.",
        "Isha iqamah is earlier on 1 day, by 1 minute.",
    ]


def test_times_that_only_follow_another_go_unmentioned(plan):
    adjusted = plan(calculation=HANAFI | {"adjustments": {"fajr": 2}})
    assert said(plan(), adjusted, date(2027, 7, 1)) == [
        "Fajr is later on 365 days, by 2 minutes.",
        "Fajr iqamah is later on 365 days, by 2 minutes.",
    ]


def test_imsak_and_the_night_are_mentioned_when_they_move_alone(plan):
    after = plan(calculation=HANAFI | {"imsak_minutes": 15, "midnight_mode": "jafari"})
    assert said(plan(), after) == [
        "Imsak is earlier on 365 days, by 5 minutes.",
        "The middle or the thirds of the night move.",
    ]


def test_another_zone_moves_the_clock_though_not_the_instants(plan):
    assert "Asr is earlier on 365 days, by 60 minutes." in said(
        plan(), plan(timezone="Europe/London")
    )


def test_times_appear_and_vanish(plan):
    before, after = (plan(iqamah=[{"prayer": name, "after": 5}]) for name in ("fajr", "asr"))
    assert said(before, after) == [
        "Fajr iqamah is removed on 365 days.",
        "Asr iqamah is added on 365 days.",
    ]


def test_jumuahs_are_compared_in_the_order_of_the_day(plan):
    first, second = {"khutbah": "14:30"}, {"khutbah": "15:15"}
    # 2027 begins and ends on a Friday.
    assert said(plan(jumuah=[second]), plan(jumuah=[second, first])) == [
        "Jumu’ah is added on 53 days."
    ]
    assert said(plan(jumuah=[first, second]), plan(jumuah=[second, first])) == []
    assert said(plan(jumuah=[first]), plan(jumuah=[second])) == [
        "Jumu’ah khutbah is later on 53 days, by 45 minutes."
    ]


def test_a_hijri_correction_names_the_new_first_of_ramadan(plan):
    # Umm al-Qura has 1 Ramadan 1448 on 8 February 2027.
    sentences = said(plan(), plan(calculation=HANAFI | {"hijri_correction": -1}))
    assert sentences[:2] == [
        "The Hijri date changes on 365 days.",
        "Ramadan begins on 9 Feb 2027 instead of 8 Feb 2027.",
    ]


def test_it_says_when_given_times_hide_the_change(plan):
    day = {"iqamah": {"asr": "17:00"}}
    given = {
        "tables": [{"days": {f"2027-01-0{number}": day for number in (1, 2, 3)}}],
        "own_times": {"2027-01-03": day},
    }
    assert said(plan(**given), plan({"prayer": "asr", "after": 20}, **given)) == [
        "Asr iqamah is later on 362 days, by 5 minutes.",
        "Your uploaded table hides this change to Asr iqamah on 2 days.",
        "Times typed by hand hide this change to Asr iqamah on 1 day.",
    ]


def test_a_typed_jumuah_hides_a_change_to_the_usual_one(plan):
    own = {"2027-01-08": {"jumuah": [{"khutbah": "14:00"}]}}
    before, after = (plan(jumuah=[{"khutbah": at}], own_times=own) for at in ("14:30", "14:45"))
    assert said(before, after)[1] == "Times typed by hand hide this change to Jumu’ah on 1 day."


def test_a_review_has_only_the_warnings_that_are_new(plan):
    early_asr, early_fajr = {"prayer": "asr", "at": "15:00"}, {"prayer": "fajr", "at": "05:00"}
    review = review_change(plan(early_asr), plan(early_asr, early_fajr), FIRST)
    assert [found.name for found in review.warnings] == ["iqamah_fajr"]
