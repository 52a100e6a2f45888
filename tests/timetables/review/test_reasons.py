from datetime import date, timedelta

from timetables.review.reasons import explain_day

DAY = date(2027, 1, 15)  # a Friday
HANAFI = {"method": "mwl", "madhab": "hanafi"}


def steps(plan, name, on=DAY):
    return next(found.steps for found in explain_day(plan, on) if found.name == name)


def told(plan, name, on=DAY):
    """Each step's words, without the marks that isolate a direction, and its clock time."""
    plain = str.maketrans("", "", "\u2066\u2068\u2069")
    return [
        (step.text.translate(plain), step.at and f"{step.at:%H:%M}")
        for step in steps(plan, name, on)
    ]


def test_a_rule_is_told_step_by_step(plan):
    rule = {"prayer": "asr", "after": 10, "round_to": 15, "hold": {"weekday": "fri"}}
    begins = {"2027-01-15": "16:31", "2027-01-21": "16:52"}
    typed = {day: {"begins": {"asr": at}} for day, at in begins.items()}
    assert told(plan(rule | {"latest": "17:10"}, own_times=typed), "iqamah_asr") == [
        ("Asr", "16:31"),
        ("10 minutes after it begins", "16:41"),
        ("Up to the next quarter hour", "16:45"),
        ("Changing on Fridays: one time that suits every day of the period", "17:15"),
        ("Never after 17:10", "17:10"),
    ]


def test_a_raised_time_says_so(plan):
    rule = {"prayer": "dhuhr", "at": "13:00", "when": {"weekdays": ["fri"]}}
    typed = {str(DAY): {"begins": {"dhuhr": "13:25"}}}
    assert told(plan(rule, own_times=typed), "iqamah_dhuhr") == [
        ("By the rule that applies on Fridays.", None),
        ("At 13:00", None),
        ("That is before the prayer begins, so it is moved to the beginning.", "13:25"),
    ]


def test_a_calculated_time_adds_margin_and_adjustment_before_rounding(plan):
    adjusted = plan(calculation=HANAFI | {"adjustments": {"dhuhr": 2.5}, "rounding": "up"})
    assert [text for text, _at in told(adjusted, "dhuhr")] == [
        "The Sun passes its highest point",
        "The method’s margin: +1 min",
        "Your adjustment: +2.5 min",
        "Rounded up to the minute",
    ]
    noon, margin, adjustment, rounded = (step.at for step in steps(adjusted, "dhuhr"))
    assert (margin - noon, adjustment - margin) == (timedelta(minutes=1), timedelta(minutes=2.5))
    assert timedelta(0) <= rounded - adjustment < timedelta(minutes=1)


def test_fajr_names_its_method_and_angle(plan):
    assert [text for text, _at in told(plan(), "fajr")][:2] == [
        "Calculation method: Muslim World League.",
        "The Sun is 18° below the horizon",
    ]


def test_ramadans_isha_in_makkah(plan):
    makkah = plan(
        latitude=21.4225,
        longitude=39.8262,
        timezone="Asia/Riyadh",
        calculation={"method": "umm_al_qura", "madhab": "standard"},
    )
    assert told(makkah, "isha", date(2024, 3, 18))[1][0] == "In Ramadan, 120 min after Maghrib"
    assert told(makkah, "isha", date(2024, 4, 18))[1][0] == "90 min after Maghrib"


def test_an_estimate_names_its_rule(plan):
    north = plan(latitude=55, calculation=HANAFI | {"high_latitude_rule": "seventh_of_night"})
    assert "seventh of the night" in told(north, "isha", date(2027, 6, 21))[1][0]


def test_the_table_that_won_is_named(plan):
    def table(name, day, **more):
        return {"name": name, "days": {day: {"begins": {"fajr": "06:50"}}}, **more}

    tables = [table("dated", "2027-01-15"), table("perpetual", "2020-01-15", repeat=True)]
    assert told(plan(tables=tables), "fajr") == [("From your uploaded table “dated”.", None)]
    assert "perpetual" in told(plan(tables=tables), "fajr", date(2028, 1, 15))[0][0]


def test_a_typed_time_shows_what_it_replaced(plan):
    typed = plan(own_times={str(DAY): {"iqamah": {"dhuhr": "14:00"}}})
    assert told(typed, "iqamah_dhuhr") == [
        ("Typed by hand.", None),
        ("Without that, it would be:", "14:30"),
    ]


def test_jumuah_shows_only_the_rules_in_force(plan):
    summer = {"khutbah": "14:30", "when": {"summer_time": True}}
    assert told(plan(jumuah=[summer, {"khutbah": "13:45"}]), "jumuah") == [
        ("Khutbah at 13:45", None)
    ]
