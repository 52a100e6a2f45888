import tracemalloc
from datetime import date, datetime, timedelta

import numpy as np
import pytest

from engine import FIRST_DATE, LAST_DATE, TIMES, Estimate, InvalidInput, Location, Reason, calculate
from tests.engine.places import APIA, LONDON, MAKKAH, OSLO, TROMSO, day, settings, table

YEAR = date(2027, 1, 1), date(2027, 12, 31)


def test_a_table_has_a_row_for_each_place_and_a_column_for_each_date():
    found = calculate([LONDON, TROMSO], *YEAR, settings())
    assert {(found[name].shape, found[name].dtype.name) for name in TIMES} == {
        ((2, 365), "float64")
    }
    assert list(Estimate)[found.estimates("fajr")[0, 171] - 1] is Estimate.MIDDLE_OF_NIGHT
    assert list(Reason)[found.reasons("fajr")[1, 171] - 1] is Reason.POLAR_DAY
    assert (found.reasons("fajr")[0, 171], found.estimates("fajr")[1, 171]) == (0, 0)
    assert calculate([], *YEAR, settings())["fajr"].shape == (0, 365)


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"method": "diyanet_europe", "polar_rule": "nearest_latitude"},
        {
            "method": "saudi_calendar",
            "high_latitude_rule": "nearest_day",
            "polar_rule": "nearest_day",
        },
    ],
)
def test_a_time_does_not_depend_on_what_is_calculated_with_it(given):
    chosen = settings(rounding="none", **given)
    places = [MAKKAH, OSLO, APIA, TROMSO] * 8
    together = calculate(places, *YEAR, chosen)
    for column in range(0, 365, 14):
        row, on = column // 14 + 5, YEAR[0] + timedelta(column)
        alone = calculate([places[row]], on, on, chosen)
        for name in TIMES:
            np.testing.assert_array_equal(alone[name][0, 0], together[name][row, column])


def test_decades_are_calculated_without_a_seam():
    decades = table(LONDON, "2010-01-01", "2034-12-31", rounding="none", sun_model="usno")
    assert np.abs(np.diff(decades["dhuhr"], 2)).max() < 1


def test_memory_stays_within_three_times_the_result():
    calculate([LONDON], *YEAR, settings())
    tracemalloc.start()
    found = calculate([LONDON, TROMSO] * 100, *YEAR, settings())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3 * sum(found[name].nbytes for name in TIMES)


@pytest.mark.parametrize(
    "place",
    [
        APIA,
        Location(1.87, -157.43, "Pacific/Kiritimati"),
        Location(-16.8, 180, "Pacific/Fiji"),
        Location(-16.8, -180, "Pacific/Fiji"),
        Location(52.9, 173.1, "America/Adak"),
    ],
)
def test_noon_falls_on_the_civil_date_across_the_date_line(place):
    for on in ("2027-02-11", "2027-11-03"):
        assert day(place, on)["dhuhr"].at.date().isoformat() == on


def test_a_date_that_the_zone_skipped_is_undefined_and_its_neighbours_are_whole():
    found = calculate([LONDON, APIA], date(2011, 12, 29), date(2011, 12, 31), settings())
    before, skipped, after = (found.day(1, date(2011, 12, n)) for n in (29, 30, 31))
    assert {time.reason for time in skipped.times.values()} == {Reason.SKIPPED_DATE}
    assert (before["dhuhr"].at.day, after["dhuhr"].at.day) == (29, 31)
    assert before["last_third"].at < after["fajr"].at
    assert not np.isnan(found["fajr"][0]).any()


@pytest.mark.parametrize("on", [FIRST_DATE, LAST_DATE])
def test_the_first_and_last_dates_work(on):
    found = day(LONDON, on.isoformat(), method="umm_al_qura")
    # At New Year the Sun is about three minutes slow.
    assert found["dhuhr"].at.strftime("%H:%M") in ("12:02", "12:03", "12:04")


@pytest.mark.parametrize(
    ("field", "arguments"),
    [
        ("locations", (LONDON, *YEAR, settings())),
        ("locations", ([(51, 0)], *YEAR, settings())),
        ("first", ([LONDON], datetime(2027, 1, 1), YEAR[1], settings())),
        ("first", ([LONDON], date.min, YEAR[1], settings())),
        ("last", ([LONDON], YEAR[0], date.max, settings())),
        ("last", ([LONDON], YEAR[1], YEAR[0], settings())),
        ("settings", ([LONDON], *YEAR, {"method": "mwl"})),
    ],
)
def test_a_bad_argument_is_named(field, arguments):
    with pytest.raises(InvalidInput) as raised:
        calculate(*arguments)
    assert raised.value.field == field


def test_a_table_refuses_what_it_does_not_hold():
    found = table(LONDON, "2027-01-01")
    with pytest.raises(InvalidInput, match="zuhr"):
        found["zuhr"]
    with pytest.raises(InvalidInput, match="date"):
        found.day(0, date(2026, 12, 31))
    with pytest.raises(InvalidInput, match="place_index"):
        found.day(1, found.first)
