"""A match: the settings and rules found for a table, and how well the real build bears them out."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from typing import Any

import numpy as np

from engine import InvalidInput, Location
from engine.iqamah import PRAYERS, Rule, When
from engine.iqamah.rules import LONGEST_HOLD_DAYS
from engine.terms import Floats
from engine.zones import get_zone
from mosques.plan import GivenDays, Plan, UploadedTable
from timetables.build import FIRST_YEAR, LAST_YEAR, MAIN_BEGINS, build_year
from timetables.build.year import IQAMAHS
from timetables.matching.calculation import find_calculation
from timetables.matching.iqamah import find_rules
from timetables.matching.jumuah import find_jumuah
from timetables.matching.observed import Observed, observe
from timetables.matching.shapes import minutes_of

# Only a table's latest days are studied: they are what the mosque does now.
BEGINS_DAYS = 2 * 366
IQAMAH_DAYS = 365
MIN_DAYS = 7
# The shares from which a finding is offered: begins within a minute, an iqamah on the minute.
BEGINS_FIT = 0.9
IQAMAH_FIT = 0.5


@dataclass(frozen=True)
class Difference:
    date: date
    name: str  # as in `Year`: `fajr`, `iqamah_fajr`
    printed: datetime
    found: datetime | None
    minutes: float  # how much later the found time is; infinite where there is none


@dataclass(frozen=True)
class Score:
    count: int
    differences: tuple[Difference, ...]

    @property
    def exact(self) -> float:
        return 1 - len(self.differences) / self.count

    @property
    def within_a_minute(self) -> float:
        return 1 - sum(abs(miss.minutes) > 1 for miss in self.differences) / self.count


@dataclass(frozen=True)
class Match:
    """A score is missing where the table has too few such times to learn from."""

    plan: Plan  # the mosque's plan, with each finding that fits
    begins: Score | None
    iqamah: Mapping[str, Score]
    has_jumuah: bool
    days: int  # from which the thinnest of its columns was learnt

    @property
    def begins_fit(self) -> bool:
        return self.begins is not None and self.begins.within_a_minute >= BEGINS_FIT

    @property
    def fitting_prayers(self) -> list[str]:
        return [prayer for prayer, score in self.iqamah.items() if score.exact >= IQAMAH_FIT]

    @property
    def fits(self) -> bool:
        """Whether there is anything to adopt."""
        return self.begins_fit or bool(self.fitting_prayers)

    @property
    def fits_wholly(self) -> bool:
        every_iqamah = len(self.fitting_prayers) == len(self.iqamah)
        return self.fits and every_iqamah and (self.begins is None or self.begins_fit)

    def changes(self, place: Location) -> dict[str, Any]:
        """The fields of the entry of a mosque at `place` that adopting replaces."""
        changes: dict[str, Any] = {}
        if self.begins_fit:
            point = self.plan.location
            moved = {"latitude": point.latitude, "longitude": point.longitude}
            changes["calculation"] = self.plan.settings.to_dict()
            changes["reference_point"] = None if point == place else moved
        if self.fitting_prayers:
            changes["iqamah"] = [rule.to_dict() for rule in self.plan.rules]
        if self.has_jumuah and self.fits:
            changes["jumuah"] = [jumuah.to_dict() for jumuah in self.plan.jumuah]
        return changes


def match_table(plan: Plan, place: Location, table: GivenDays) -> Match:
    """`place` is the mosque's own, from which a reference point is sought anew."""
    dates = [day for day in map(date.fromisoformat, table) if FIRST_YEAR < day.year < LAST_YEAR]
    if len(dates) < MIN_DAYS:
        raise InvalidInput("table", f"needs at least {MIN_DAYS} days to find its rules")
    last = max(dates)
    recent = [day for day in dates if (last - day).days < BEGINS_DAYS]
    bare = replace(plan, tables=(), own_times={})

    observed = observe(bare, table, min(recent), last)
    begins = None
    if sum(map(observed.has, MAIN_BEGINS)) >= 3:
        found = find_calculation(observed, place, plan.settings)
        matched = replace(bare, location=found.location, settings=found.settings)
        begins = _score(observed, _published(matched, observed), MAIN_BEGINS)
        if begins and begins.within_a_minute >= BEGINS_FIT:
            bare = matched

    bare, iqamah, has_jumuah = _match_congregations(bare, table, last)
    whole = replace(bare, tables=plan.tables, own_times=plan.own_times)
    fewest_days = min([len(recent), *(score.count for score in iqamah.values())])
    return Match(whole, begins, iqamah, has_jumuah, fewest_days)


def _match_congregations(
    plan: Plan, table: GivenDays, last: date
) -> tuple[Plan, dict[str, Score], bool]:
    """Rules are fitted and scored on the table's own begins times, where it has them."""
    spare = timedelta(LONGEST_HOLD_DAYS)
    first = last - timedelta(IQAMAH_DAYS - 1)
    latest = {key: day for key, day in table.items() if str(first) <= key <= str(last)}
    observed = observe(plan, latest, first - spare, last + spare)
    days = observed.days
    year = np.pad(np.ones(IQAMAH_DAYS, dtype=bool), spare.days)
    begins_only = UploadedTable({key: {"begins": d.get("begins", {})} for key, d in table.items()})

    def published(rules: Iterable[Rule]) -> dict[str, Floats]:
        return _published(replace(plan, rules=tuple(rules), tables=(begins_only,)), observed)

    rules, scores = list(plan.rules), {}
    before = published(rules)
    for prayer in PRAYERS:
        name = f"iqamah_{prayer}"
        known = ~np.isnan(observed.times[name])
        if known.sum() < MIN_DAYS:
            continue
        times = {name: minutes_of(days, row) for name, row in before.items()}
        seen = minutes_of(days, observed.times[name])
        ramadan = days.ramadan_nights if prayer == "isha" else days.ramadan_days
        if ramadan[known].mean() > 0.8 and any(rule.prayer == prayer for rule in rules):
            # A Ramadan sheet says nothing about the other months, which keep their rules.
            found = [*map(_in_ramadan, find_rules(prayer, days, year & known, times, seen))]
            tried = [*(rule for rule in rules if rule not in found), *found]
        else:
            found = find_rules(prayer, days, year, times, seen)
            tried = [*(rule for rule in rules if rule.prayer != prayer), *found]
        after = published(tried)
        if score := _score(observed, after, [name]):
            scores[prayer] = score
            if score.exact >= IQAMAH_FIT:
                rules, before = sorted(tried, key=lambda rule: PRAYERS.index(rule.prayer)), after

    jumuah = find_jumuah(observed, before["dhuhr"], plan.jumuah)
    return replace(plan, rules=tuple(rules), jumuah=(*jumuah,) or plan.jumuah), scores, bool(jumuah)


def _in_ramadan(rule: Rule) -> Rule:
    return replace(rule, when=replace(rule.when or When(), ramadan=True))


def _published(plan: Plan, observed: Observed) -> dict[str, Floats]:
    days = observed.days
    years = [build_year(plan, year) for year in range(days.first.year, days.last.year + 1)]
    start = (days.first - years[0].first).days
    return {
        name: np.concatenate([year[name] for year in years])[start : start + len(days)]
        for name in (*MAIN_BEGINS, *IQAMAHS)
    }


def _score(observed: Observed, found: Mapping[str, Floats], names: Iterable[str]) -> Score | None:
    zone = get_zone(observed.days.timezone)
    count = 0
    differences = []
    for name in names:
        printed = observed.times[name]
        known = ~np.isnan(printed)
        count += int(known.sum())
        for column in np.flatnonzero(known & (found[name] != printed)).tolist():
            ours, theirs = float(found[name][column]), float(printed[column])
            differences.append(
                Difference(
                    observed.days.first + timedelta(column),
                    name,
                    datetime.fromtimestamp(theirs, zone),
                    None if np.isnan(ours) else datetime.fromtimestamp(ours, zone),
                    np.inf if np.isnan(ours) else (ours - theirs) / 60,
                )
            )
    return Score(count, tuple(sorted(differences, key=lambda miss: miss.date))) if count else None
