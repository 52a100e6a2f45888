from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from engine import METHODS, Location, PrayerZone, calculate
from engine.frozen import FrozenMapping
from engine.terms import day_number
from scripts.fit_national.margins import fit_margins
from scripts.fit_national.measuring import LeftOut, Score, comparisons
from scripts.fit_national.points import fit_zone
from scripts.fit_national.tables import COLUMNS, PrintedTable, read_tables, settings_with
from tests.reference import reference

TOWN = Location(3.5, 102, "Asia/Kuala_Lumpur")
CORNERS = [
    replace(TOWN, latitude=north, longitude=east) for north, east in ((4, 101.7), (3, 101.75))
]


def printed(method, places, year):
    """A table made as JAKIM does: the latest time at the places, and the first sunrise."""
    first, last = date(year, 1, 1), date(year, 12, 31)
    found = calculate(places, first, last, settings_with(method))
    rows = [(np.min if name == "sunrise" else np.max)(found[name], axis=0) for name in COLUMNS]
    days = np.arange(day_number(first), day_number(last) + 1)
    return PrintedTable("made-up", TOWN, "standard", days, np.array(rows) / 60)


def test_a_zone_fitted_to_one_year_gives_another():
    jakim = METHODS["jakim"]
    stored = fit_zone(jakim, [printed(jakim, CORNERS, 2026)], own_horizon=False)
    recipe = PrayerZone.from_dict("made-up", "jakim", {"name": "", **stored}).applied_to(jakim)
    later = printed(jakim, CORNERS, 2028)
    assert Score(later.errors(settings_with(jakim))).exact < 0.3
    assert Score(later.errors(settings_with(recipe))).exact > 0.97


def test_margins_are_found_to_a_few_seconds():
    margins = {"fajr": -1.25, "dhuhr": 2.5, "maghrib": 3}
    method = replace(METHODS["acju"], margins=FrozenMapping(margins))
    found = fit_margins(method, [printed(method, [TOWN], 2026)])
    expected = [margins.get(name, 0) for name in COLUMNS]
    assert [found.get(name, 0) for name in COLUMNS] == pytest.approx(expected, abs=0.11)


@pytest.fixture(scope="module")
def compared():
    return comparisons(read_tables(reference()))


def test_suggestions_print_the_authorities_minutes_and_keep_the_fast(compared):
    formula = Score.total(each.shipped for each in compared if not each.method.approximate)
    assert formula.exact >= 0.90
    assert formula.near >= 0.99
    assert Score.total(each.shipped for each in compared).unsafe < 0.01


def test_the_share_shown_for_a_zone_is_that_of_its_times(compared):
    for each in compared:
        if each.zone_tables == [each.table]:
            assert each.suggestion.evidence.on_the_minute == int(100 * each.shipped.exact), (
                each.zone
            )


def test_a_year_left_out_of_the_fit_comes_out_right(compared):
    years = [each for each in compared if each.left_out is LeftOut.YEAR]
    assert Score.total(each.held_out for each in years).exact >= 0.95
