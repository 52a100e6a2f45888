"""Carrying the begins columns on: each by a formula that explains it, or else by its curve."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine import Location, Settings, calculate
from engine.iqamah import LocalDays
from engine.terms import Floats, SuhoorEnd
from mosques.plan import Plan
from timetables.build import MAIN_BEGINS
from timetables.build.names import SUHOOR
from timetables.matching.calculation import find_calculation
from timetables.matching.curves import curve_of, slips_in, utc_minutes
from timetables.matching.observed import Observed, published
from timetables.matching.scores import MIN_DAYS, MOST_OF_A_YEAR

# Fewer columns cannot tell a method from a place, so the mosque's own formula is kept.
_MIN_COLUMNS = 3
# A column with more slips than this is no curve at all.
_MAX_SLIPS = 0.1
# A formula explains a column if it puts this share within a minute, and the last days too.
_NEAR_SHARE = 0.98
_LAST_DAYS = 3
# A curve gets nine in ten of next year's times on the minute, so from this many days on a formula
# must do as well. A table that is reused every year is carried on exactly by its curve.
_SEASONS_DAYS = 200
_EXACT_SHARE = 0.9
_EXACT_SHARE_IF_REUSED = 0.98
# Each year of the leap cycle is a quarter of a day from the next.
_ANOTHER_YEAR_DAYS = 0.125
_MAX_GAP = 120  # minutes, as the settings for Imsak and Duha allow
_SUN_COLUMNS = ("sunrise", "maghrib")


@dataclass(frozen=True)
class CarriedBegins:
    plan: Plan
    reused: bool = False  # the table was made for another year, and is used date by date


def carry_begins(
    plan: Plan, place: Location, studied: Observed, year: Observed, *, mending: bool
) -> CarriedBegins:
    """`studied` is all that the formula is fitted to, and `year` its last round of the seasons.

    `mending` keeps the plan's times on the dates that the table does not cover.
    """
    names = [name for name in MAIN_BEGINS if year.known(name).sum() >= MIN_DAYS]
    printed = {name: utc_minutes(year.days, year.times[name]) for name in names}
    before = _calculated(plan.location, plan.settings, year.days)
    for name in names:
        slips = slips_in(printed[name], before[name])
        printed[name] = np.where(slips, np.nan, printed[name])
        if slips.sum() > _MAX_SLIPS * year.known(name).sum():
            del printed[name]
    if len(printed) * 2 <= len(names):
        return CarriedBegins(plan)

    if mending:
        return CarriedBegins(
            _with_imsak_and_duha(_mended(plan, printed, year.days), year, by_date=False)
        )

    partial = year.known(names[0]).sum() < MOST_OF_A_YEAR
    already_right = all(_exact(before[name], printed[name]) >= _EXACT_SHARE for name in printed)
    if len(printed) >= _MIN_COLUMNS and not (partial and already_right):
        found = find_calculation(studied, place, plan.settings, list(printed))
        plan = replace(plan, location=found.location, settings=found.settings)
    formula = _calculated(plan.location, plan.settings, year.days)
    reused = _made_for_another_year(printed, formula, place, year.days)
    curves = {name: curve for name, curve in plan.curves.items() if name not in printed}
    for name, column in printed.items():
        if not _explains(formula[name], column, reused=reused):
            curves[name] = curve_of(name, year.days, column, formula[name], by_date=reused)
    plan = _with_imsak_and_duha(replace(plan, curves=curves), year, by_date=reused)
    return CarriedBegins(plan, reused)


def _mended(plan: Plan, printed: dict[str, Floats], days: LocalDays) -> Plan:
    """The plan with the table's times eased into its own, where they differ."""
    times, curves = published(plan, days), dict(plan.curves)
    for name, column in printed.items():
        present = utc_minutes(days, times[name])
        if not _explains(present, column, reused=False):
            by_date = curves.get(name, {}).get("by_date", False)
            whole = name in curves
            curves[name] = curve_of(name, days, column, present, by_date=by_date, whole=whole)
    return replace(plan, curves=curves)


def _with_imsak_and_duha(plan: Plan, year: Observed, *, by_date: bool) -> Plan:
    """The plan with the table's distances from Imsak to Fajr and from sunrise to Duha.

    A table's earlier end of suhoor becomes the Imsak at which suhoor ends, with a curve of its own
    where the distance varies. Otherwise people would be told to eat later once the table ends.
    """
    times = published(plan, year.days) | {
        name: year.times[name] for name in ("fajr", "sunrise") if year.has(name)
    }
    ends_early = np.count_nonzero(year.times[SUHOOR] < times["fajr"]) >= MIN_DAYS
    imsak = year.times[SUHOOR if ends_early else "imsak"]
    found: dict[str, Any] = {"suhoor_ends": SuhoorEnd.IMSAK} if ends_early else {}
    curves = dict(plan.curves)
    for key, gaps in (
        ("imsak_minutes", times["fajr"] - imsak),
        ("duha_minutes", year.times["duha"] - times["sunrise"]),
    ):
        minutes = gaps[~np.isnan(gaps)] / 60
        if len(minutes) < MIN_DAYS or not 0 <= (usual := round(np.median(minutes))) <= _MAX_GAP:
            continue
        steady = np.mean(np.abs(minutes - usual) <= 1) >= _NEAR_SHARE
        if steady or key == "imsak_minutes":
            found[key] = usual
        if key == "imsak_minutes":
            curves.pop("imsak", None)
            if not steady:
                printed = utc_minutes(year.days, imsak)
                formula = utc_minutes(year.days, published(plan, year.days)["fajr"]) - usual
                printed[slips_in(printed, formula)] = np.nan
                curves["imsak"] = curve_of("imsak", year.days, printed, formula, by_date=by_date)
    settings = Settings.from_dict(plan.settings.to_dict() | found)
    return replace(plan, settings=settings, curves=curves)


def _calculated(place: Location, settings: Settings, days: LocalDays) -> dict[str, Floats]:
    table = calculate([place], days.first, days.last, settings)
    return {name: utc_minutes(days, table[name][0]) for name in MAIN_BEGINS}


def _explains(formula: Floats, printed: Floats, *, reused: bool) -> bool:
    misses = np.abs(formula - printed)[~np.isnan(printed)]
    near = misses <= 1
    if near.mean() < _NEAR_SHARE or not near[-_LAST_DAYS:].all():
        return False
    exact = _EXACT_SHARE_IF_REUSED if reused else _EXACT_SHARE
    return len(misses) < _SEASONS_DAYS or _exact(formula, printed) >= exact


def _exact(formula: Floats, printed: Floats) -> float:
    return float(np.mean((formula == printed)[~np.isnan(printed)]))


def _made_for_another_year(
    printed: dict[str, Floats], formula: dict[str, Floats], place: Location, days: LocalDays
) -> bool:
    """Whether sunrise and sunset both run ahead of this year's Sun, or both behind it."""
    names = [
        name for name in _SUN_COLUMNS if np.isfinite(printed.get(name, [])).sum() >= _SEASONS_DAYS
    ]
    # An authority's recipe may read the Sun early or late, and still follow each year's.
    if all(_explains(formula[name], printed[name], reused=False) for name in names):
        return False
    sun = _calculated(place, Settings(method="mwl", madhab="standard", rounding="none"), days)
    leads = np.array([_days_ahead(printed[name], sun[name]) for name in names])
    return bool((leads > _ANOTHER_YEAR_DAYS).all() or (leads < -_ANOTHER_YEAR_DAYS).all())


def _days_ahead(printed: Floats, sun: Floats) -> float:
    """By least squares, allowing for a margin and for another latitude."""
    terms = np.array([np.gradient(sun), np.ones(len(sun)), sun]).T
    known = np.isfinite(printed + terms.sum(axis=1))
    return float(np.linalg.lstsq(terms[known], (printed - sun)[known])[0][0])
