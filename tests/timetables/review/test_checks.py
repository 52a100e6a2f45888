from datetime import date, timedelta

import pytest

from timetables.build import build_days
from timetables.review import check
from timetables.review.findings import Fix, Kind, Level
from timetables.wording.phrases import dates_text

FIRST = date(2027, 1, 1)
DAY = date(2027, 1, 15)  # a Friday; in Madrid Dhuhr is near 13:25, and sunset near 18:13
LONDON = {"latitude": 51.5074, "longitude": -0.1278, "timezone": "Europe/London"}


def found(plan, first=FIRST):
    return {(finding.kind, finding.name): finding for finding in check(plan, first)}


def table_of(plan, shift=lambda at: at, days=365):
    """The plan's own begins times as an uploaded table."""
    return {
        "days": {
            str(day.date): {
                "begins": {name: f"{shift(time.at):%H:%M}" for name, time in day.begins.items()}
            }
            for day in build_days(plan, FIRST, FIRST + timedelta(days - 1))
        }
    }


def test_a_sound_mosque_has_no_findings_despite_its_steps_and_clock_changes(plan):
    sound = plan(
        {"prayer": "fajr", "before_sunrise": 30, "round_to": 15},
        {"prayer": "asr", "after": 10, "round_to": 30, "hold": {"days": [1, 16]}},
        {"prayer": "isha", "with_maghrib": True, "when": {"from": "06-01", "to": "07-31"}},
        calculation={"method": "umm_al_qura", "madhab": "standard"},
        jumuah=[{"khutbah": "14:30", "iqamah": "15:00"}],
        eid=[{"after_sunrise": 30}],
    )
    assert found(sound) == {}


def test_a_sound_table_has_no_findings(plan):
    assert found(plan(tables=[table_of(plan()) | {"repeat": True}])) == {}


@pytest.mark.parametrize(
    ("typed", "kind", "name"),
    [
        ({"iqamah": {"dhuhr": "13:15"}}, Kind.TOO_EARLY, "iqamah_dhuhr"),
        ({"iqamah": {"fajr": "09:00"}}, Kind.TOO_LATE, "iqamah_fajr"),
        ({"iqamah": {"asr": "18:05"}}, Kind.NEAR_END, "iqamah_asr"),
        ({"iqamah": {"isha": "22:00"}}, Kind.JUMP, "iqamah_isha"),
        ({"iqamah": {"isha": "18:15"}}, Kind.OUT_OF_ORDER, "iqamah_isha"),
        ({"begins": {"asr": "13:00"}}, Kind.OUT_OF_ORDER, "asr"),
        ({"begins": {"fajr": "06:30"}}, Kind.JUMP, "fajr"),
        ({"begins": {"maghrib": "18:05"}}, Kind.AGAINST_THE_SUN, "maghrib"),
        ({"jumuah": [{"khutbah": "13:00"}]}, Kind.TOO_EARLY, "jumuah"),
        ({"jumuah": [{"khutbah": "17:00"}]}, Kind.TOO_LATE, "jumuah"),
    ],
)
def test_a_mistyped_time_is_found_on_its_day(plan, typed, kind, name):
    finding = found(plan(own_times={str(DAY): typed}))[kind, name]
    assert (finding.dates[0], finding.fix) == (DAY, Fix.GRID)


def test_a_raised_iqamah_is_reported_for_the_days_of_summer_time(plan):
    finding = found(plan({"prayer": "dhuhr", "at": "13:45"}))[Kind.RAISED, "iqamah_dhuhr"]
    assert finding.when.replace("\xa0", " ") == "28 Mar – 30 Oct 2027"
    assert finding.fix is Fix.IQAMAH


@pytest.mark.parametrize(("minutes", "warned"), [(14, True), (15, False)])
def test_fajr_needs_a_quarter_of_an_hour_before_sunrise(plan, minutes, warned):
    findings = found(plan({"prayer": "fajr", "before_sunrise": minutes}))
    assert ((Kind.NEAR_END, "iqamah_fajr") in findings) is warned


def test_a_winter_jumuah_is_before_dhuhr_on_summer_fridays(plan):
    finding = found(plan(jumuah=[{"khutbah": "13:45"}]))[Kind.TOO_EARLY, "jumuah"]
    assert finding.when.replace("\xa0", " ") == "Fridays: 2 Apr – 29 Oct 2027"
    assert finding.fix is Fix.OCCASIONS


def test_of_several_jumuahs_the_faulty_one_is_named(plan):
    several = found(plan(jumuah=[{"khutbah": time} for time in ("14:30", "11:00", "20:00")]))
    assert several[Kind.TOO_EARLY, "jumuah"].text == "The first Jumu’ah is before Dhuhr."
    assert several[Kind.TOO_LATE, "jumuah"].text == "The last Jumu’ah is after Asr begins."


def test_an_eid_prayer_before_sunrise_is_found(plan):
    finding = found(plan(eid=[{"at": "07:30"}]))[Kind.TOO_EARLY, "eid"]
    assert finding.dates == (date(2027, 3, 9),)


def test_a_table_without_summer_time_jumps_and_contradicts_the_sun(plan):
    findings = found(plan(tables=[table_of(plan(), lambda at: at - at.dst())]))
    assert findings[Kind.JUMP, "dhuhr"].dates == (date(2027, 3, 28), date(2027, 10, 31))
    assert findings[Kind.AGAINST_THE_SUN, "maghrib"].dates[0] == date(2027, 3, 28)


@pytest.mark.parametrize(
    ("typed", "name"),
    [({"iqamah": {"isha": "22:00"}}, "iqamah_isha"), ({"begins": {"fajr": "06:30"}}, "fajr")],
)
def test_the_jump_back_from_a_typed_time_is_mended_where_it_was_typed(plan, typed, name):
    finding = found(plan(own_times={str(DAY): typed}), DAY)[Kind.JUMP, name]
    assert finding.dates[-1] == DAY + timedelta(1)
    assert finding.fix is Fix.GRID


def test_a_given_iqamah_that_differs_every_sunday_is_no_jump(plan):
    sundays = (date(2027, 1, 3) + timedelta(weeks=week) for week in range(4))
    assert (
        found(plan(own_times={str(day): {"iqamah": {"dhuhr": "15:45"}} for day in sundays})) == {}
    )


def test_estimates_are_a_note_and_missing_times_an_error(plan):
    def in_london(rule):
        calculation = {"method": "mwl", "madhab": "hanafi", "high_latitude_rule": rule}
        return found(plan(**LONDON, iqamah=[], calculation=calculation))

    estimated, undefined = in_london("twilight_angle"), in_london("none")
    assert {finding.level for finding in estimated.values()} == {Level.NOTE}
    assert date(2027, 6, 21) in estimated[Kind.ESTIMATED, "fajr"].dates
    assert date(2027, 6, 21) in undefined[Kind.UNDEFINED, "isha"].dates
    assert undefined[Kind.UNDEFINED, "isha"].level is Level.ERROR


@pytest.mark.parametrize(
    ("today", "level"),
    [
        (date(2027, 1, 1), Level.NOTE),
        (date(2027, 3, 1), Level.WARNING),
        (date(2027, 4, 10), Level.WARNING),
        (date(2027, 9, 1), None),
    ],
)
def test_a_table_running_out_grows_urgent_and_is_then_forgotten(plan, today, level):
    finding = found(plan(tables=[table_of(plan(), days=90)]), today).get((Kind.TABLE_ENDS, "table"))
    assert (finding and (finding.level, finding.dates)) == (level and (level, (date(2027, 3, 31),)))


def test_an_isha_that_runs_into_fajr_is_mended_by_another_estimate(plan):
    assert found(plan(**LONDON))[Kind.TOO_LATE, "iqamah_isha"].fix is Fix.CALCULATION


def test_many_dates_are_told_as_three_ranges_and_a_count():
    dates = [date(2026, 12, 31), *(date(2027, 1, day) for day in (1, 5, 7, 8, 20, 22))]
    assert dates_text(dates).replace("\xa0", " ") == (
        "31 Dec 2026 – 1 Jan 2027, 5 Jan 2027, 7 Jan – 8 Jan 2027 and 2 more days"
    )
