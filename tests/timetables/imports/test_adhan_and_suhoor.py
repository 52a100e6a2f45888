from datetime import date, time

import pytest

from engine import Location, Settings
from mosques.plan import Plan
from tests.timetables.imports.tables import (
    EVERY_COLUMN,
    PRAYERS,
    as_xlsx,
    hours_24,
    read,
    shifted,
    stored,
    table,
    told,
    with_column,
    written,
)
from timetables.imports import Options, Role, read_table

MARCH = table(3)
LISBON = Plan(
    Location(38.7223, -9.1393, "Europe/Lisbon"), Settings(method="portugal", madhab="standard")
)


def column_of(reading, group, key):
    return [times.get(group, {}).get(key) for times in reading.days.values()]


def moved(name, minutes):
    return [shifted(times[name], minutes) for times in MARCH.values()]


def test_sehri_azan_and_iqamah_are_three_times():
    text = b"Date,Sehri,Fajr Azan,Fajr Iqamah\n2027-02-10,06:04,06:25,06:40"
    reading = read_table([("a.csv", text)], LISBON, Options())
    assert reading.warnings == ()
    assert reading.days["2027-02-10"] == {
        "begins": {"fajr": "06:04"},
        "adhan": {"fajr": "06:25"},
        "iqamah": {"fajr": "06:40"},
    }


@pytest.mark.parametrize(
    "head", ["Sehri", "Suhoor Ends", "End Sehar", "İmsak", "سحری", "সেহরি শেষ"]
)
@pytest.mark.parametrize("minutes", [-3, -20])
def test_a_column_before_fajr_ends_the_suhoor(head, minutes):
    reading = read(with_column(written(MARCH), 1, head, moved("fajr", minutes)))
    assert column_of(reading, "fast", "suhoor_ends") == moved("fajr", minutes)
    assert column_of(reading, "begins", "fajr") == moved("fajr", 0)
    assert reading.warnings == ()


def test_suhoor_may_end_by_one_angle_and_fajr_begin_by_another():
    reading = read(with_column(written(MARCH), 1, "Sehri", moved("fajr", -35)))
    assert column_of(reading, "fast", "suhoor_ends") == moved("fajr", -35)
    assert column_of(reading, "begins", "fajr") == moved("fajr", 0)


def test_sehri_ends_the_suhoor_though_there_is_an_imsak_too():
    rows = with_column(written(MARCH), 1, "Sehri", moved("fajr", -5))
    reading = read(with_column(rows, 1, "Imsak", moved("fajr", -10)))
    assert column_of(reading, "fast", "suhoor_ends") == moved("fajr", -5)
    assert column_of(reading, "begins", "imsak") == moved("fajr", -10)


def test_the_admin_may_say_that_an_imsak_does_not_end_the_suhoor():
    rows = with_column(written(MARCH), 1, "Imsak", moved("fajr", -10))
    reading = read(rows, columns={"B": Role.IMSAK})
    assert set(column_of(reading, "fast", "suhoor_ends")) == {None}


def test_a_column_that_the_admin_calls_the_end_of_suhoor_is_still_fajr():
    reading = read(written(MARCH), columns={"B": Role.SUHOOR_ENDS})
    assert column_of(reading, "fast", "suhoor_ends") == moved("fajr", 0)
    assert column_of(reading, "begins", "fajr") == moved("fajr", 0)


@pytest.mark.parametrize("prayer", PRAYERS)
def test_an_azan_between_the_beginning_and_the_iqamah_is_the_adhan(prayer):
    adhans = moved(f"{prayer} iqamah", -5)
    at = EVERY_COLUMN.index(prayer) + 2
    reading = read(with_column(written(MARCH, EVERY_COLUMN), at, f"{prayer} Azan", adhans))
    assert column_of(reading, "adhan", prayer) == adhans
    assert column_of(reading, "begins", prayer) == moved(prayer, 0)
    assert column_of(reading, "iqamah", prayer) == moved(f"{prayer} iqamah", 0)
    assert reading.warnings == ()


def test_an_azan_is_the_beginning_only_where_it_follows_the_sun():
    days = {day: times | {"dhuhr": time(13, 30)} for day, times in MARCH.items()}
    rows = written(days, EVERY_COLUMN)
    rows[0] = [f"{head} Azan" if head.lower() in PRAYERS else head for head in rows[0]]
    expected = stored(days, EVERY_COLUMN)
    for times in expected.values():
        times["adhan"] = {"dhuhr": times["begins"].pop("dhuhr")}
    assert (read(rows).days, read(rows).warnings) == (expected, ())


def test_an_azan_beside_the_beginning_is_not_taken_for_an_iqamah():
    reading = read(with_column(written(MARCH), 4, "Zuhr Azan", ["13:30"] * 31))
    assert reading.days["2026-03-01"]["adhan"] == {"dhuhr": "13:30"}
    assert "iqamah" not in reading.days["2026-03-01"]


def test_beginnings_that_are_all_rounded_stay_beginnings_under_azan():
    def rounded(at):
        return shifted(at, -at.minute % 5)

    rows = written(MARCH, PRAYERS, clock=rounded)
    rows[0][1:] = [f"{name} Azan" for name in PRAYERS]
    assert column_of(read(rows), "begins", "asr") == [row[3] for row in rows[1:]]


def test_the_call_in_the_night_is_not_fajrs_adhan():
    reading = read(with_column(written(MARCH), 1, "Fajr Adhan", ["03:30"] * 31))
    assert reading.days == stored(MARCH)


def test_an_adhan_after_its_iqamah_is_warned_of():
    adhans = ["13:30"] * 9 + ["13:50"] + ["13:30"] * 21
    reading = read(with_column(written(MARCH, EVERY_COLUMN), 5, "Dhuhr Adhan", adhans))
    assert told(reading).startswith("Row 11, 2026-03-10, Dhuhr adhan “13:50”: This adhan is not")


def test_an_adhan_that_is_written_only_when_it_changes_is_carried_down():
    rows = with_column(
        written(MARCH), 4, "Zuhr Azan", ["13:15"] + [""] * 19 + ["13:30"] + [""] * 10
    )
    assert column_of(read(rows), "adhan", "dhuhr") == ["13:15"] * 20 + ["13:30"] * 11


def test_a_jafari_mosques_sunset_is_not_taken_for_its_maghrib():
    rows = written(MARCH, ("fajr", "sunrise", "dhuhr", "maghrib"))
    rows[0][-1] = "Sunset"
    text = "\n".join(map(",".join, rows)).encode()
    plan = Plan(
        Location(51.5074, -0.1278, "Europe/London"), Settings(method="jafari", madhab="standard")
    )
    begins = read_table([("a.csv", text)], plan, Options()).days["2026-03-01"]["begins"]
    assert begins["sunset"] == hours_24(MARCH[date(2026, 3, 1)]["maghrib"])
    assert "maghrib" not in begins
    assert read(rows).days["2026-03-01"]["begins"]["maghrib"] == begins["sunset"]


@pytest.mark.parametrize("order", [1, -1])
def test_a_ramadan_sheets_sehri_does_not_displace_another_sheets_fajr(order):
    fasts = written(MARCH, ("maghrib",))
    sheets = [
        ("Year", written(MARCH)),
        ("Fasts", with_column(fasts, 1, "Sehri", moved("fajr", -9))),
    ]
    reading = read(as_xlsx(dict(sheets[::order])))
    assert column_of(reading, "fast", "suhoor_ends") == moved("fajr", -9)
    assert column_of(reading, "begins", "fajr") == moved("fajr", 0)


@pytest.mark.parametrize(("clock", "group"), [("01:30", "begins"), ("03:45", "adhan")])
def test_a_fixed_fajr_azan_in_white_nights_is_the_beginning_if_it_is_early(clock, group):
    rows = with_column(written(table(6), ("sunrise", "maghrib")), 1, "Fajr Azan", [clock] * 30)
    assert set(column_of(read(rows), group, "fajr")) == {clock}
