from datetime import date

from engine import Location, Settings
from mosques.plan import Plan
from timetables.build import build_days
from timetables.review.sun_steps import sun_steps
from timetables.wording import how_times_are_made

SETTINGS = Settings(method="muis", madhab="standard", zone="singapore", hijri_calendar="sg")
PLAN = Plan(Location(1.35, 103.82, "Asia/Singapore"), SETTINGS)
IN_RAMADAN = date(2026, 3, 1)
ZONE = "The times are those of the zone Singapore."


def plain(text):
    return text.translate(str.maketrans("", "", "\u2066\u2069"))


def test_congregants_are_told_the_zone():
    sentences = how_times_are_made(SETTINGS, build_days(PLAN, IN_RAMADAN, IN_RAMADAN))
    assert ZONE in map(plain, sentences)


def test_the_steps_to_a_time_name_the_zone_and_ramadans_margin():
    (day,) = build_days(PLAN, IN_RAMADAN, IN_RAMADAN)
    steps = list(sun_steps(PLAN, day, "maghrib"))
    assert [plain(step.text) for step in steps] == [
        ZONE,
        "The Sun sets",
        "The method’s margin: +1 min",
        "Rounded up to the minute",
    ]
    assert f"{steps[-1].at:%H:%M}" == "19:21"  # as MUIS printed it
