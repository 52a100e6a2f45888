"""A match: what carries a table on, and how many of the table's times it would publish."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from typing import Any

import numpy as np

from engine import InvalidInput, Location
from engine.iqamah import PRAYERS, Prayer, Rule, When
from engine.iqamah.rules import LONGEST_HOLD_DAYS
from engine.iqamah.schedule import HANAFI_ASR
from engine.terms import Floats, Madhab
from mosques.plan import GivenDays, Plan, UploadedTable
from timetables.build import FIRST_YEAR, LAST_YEAR, MAIN_BEGINS
from timetables.build.hanafi import hanafi_asr
from timetables.build.names import PREFIXES
from timetables.matching.begins import MIN_DAYS, carry_begins
from timetables.matching.column import Column, minutes_of
from timetables.matching.iqamah import early_days, find_ramadan_rules, find_rules
from timetables.matching.jumuah import find_jumuah
from timetables.matching.observed import Observed, observe, on_the_right_clock, published
from timetables.matching.scores import Score, score_of, together

# Only a table's latest days are studied: they are what the mosque does now.
FORMULA_DAYS = 2 * 366
MOST_OF_A_YEAR = 300
# The shares from which a finding is offered: begins within a minute, an iqamah on the minute.
BEGINS_FIT = 0.9
IQAMAH_FIT = 0.5
# A sheet is Ramadan's if this share of its days are. It often starts a day early, and shows Eid.
_RAMADAN_SHEET_SHARE = 0.8
# Fewer Ishas before their time are slips, or a quarter hour held a day too long.
_MIN_EARLY_DAYS = 5


@dataclass(frozen=True)
class Match:
    """A score is missing where the table has too few such times to learn from."""

    plan: Plan  # the mosque's plan, with each finding that fits
    begins: Score | None
    iqamah: Mapping[str, Score]
    has_jumuah: bool
    days: int  # from which the thinnest of its columns was learnt
    begins_columns: Mapping[str, Score] = field(default_factory=dict)
    dates: tuple[date, ...] = ()  # the table's days in the year that was studied
    early_isha: tuple[date, ...] = ()  # those whose Isha is prayed before it begins
    stops_repeating: tuple[int, ...] = ()  # positions of the tables that the findings replace
    changes_curves: bool = False

    @property
    def begins_fit(self) -> bool:
        """Whether most of the begins columns are carried on."""
        return self.begins is not None and _most_fit(self.begins_columns or {"": self.begins})

    @property
    def fitting_begins(self) -> list[str]:
        return _fitting(self.begins_columns) if self.begins_fit else []

    @property
    def fitting_prayers(self) -> list[str]:
        return [prayer for prayer, score in self.iqamah.items() if score.exact >= IQAMAH_FIT]

    @property
    def fits(self) -> bool:
        """Whether there is anything to adopt."""
        return self.begins_fit or bool(self.fitting_prayers)

    @property
    def fits_wholly(self) -> bool:
        fitting = len(self.fitting_begins) + len(self.fitting_prayers)
        return self.fits and fitting == len(self.begins_columns) + len(self.iqamah)

    def changes(self, place: Location) -> dict[str, Any]:
        """The fields of the entry of a mosque at `place` that adopting replaces, but for tables."""
        changes: dict[str, Any] = {}
        if self.begins_fit:
            point = self.plan.location
            moved = {"latitude": point.latitude, "longitude": point.longitude}
            changes["calculation"] = self.plan.settings.to_dict()
            changes["reference_point"] = None if point == place else moved
        if self.changes_curves:
            changes["curves"] = dict(self.plan.curves)
        if self.fitting_prayers:
            changes["iqamah"] = [rule.to_dict() for rule in self.plan.rules]
        if self.has_jumuah and self.fits:
            changes["jumuah"] = [jumuah.to_dict() for jumuah in self.plan.jumuah]
        return changes


def match_table(
    plan: Plan, place: Location, table: GivenDays, *, early_isha: bool = False
) -> Match:
    """The findings for a table, scored on what they would publish without its help.

    `place` is the mosque's own, from which a reference point is sought anew. `early_isha` is the
    admin's word that an Isha printed before its beginning is meant.
    """
    every = sorted(day for day in map(date.fromisoformat, table) if _can_be_built(day))
    dates = [day for day in every if _a_year_after(day) > every[-1]]
    if len(dates) < MIN_DAYS:
        raise InvalidInput("table", f"needs at least {MIN_DAYS} days to find its rules")
    first, last = dates[0], _a_year_after(dates[0]) - timedelta(1)
    latest = {str(day): table[str(day)] for day in dates}
    bare = replace(plan, tables=(), own_times={})
    year = observe(bare, latest, first, last)

    studied_from = next(day for day in every if (dates[-1] - day).days < FORMULA_DAYS)
    studied = observe(bare, table, studied_from, dates[-1])
    begins = carry_begins(
        bare, place, *(on_the_right_clock(each, bare) for each in (studied, year))
    )
    found = published(begins.plan, year.days)
    scores = _scores(year, found, MAIN_BEGINS)
    carried = _fitting(scores) if _most_fit(scores) else []

    spare = timedelta(LONGEST_HOLD_DAYS)
    congregations = _Congregations(
        begins.plan if carried else bare, observe(bare, latest, first - spare, last + spare)
    )
    for prayer in Prayer:
        congregations.carry(prayer, reused=begins.reused, early_isha=early_isha)
    carried += congregations.carried
    jumuah = find_jumuah(year, published(congregations.plan, year.days)["dhuhr"], plan.jumuah)
    matched = replace(congregations.plan, jumuah=(*jumuah,) or plan.jumuah)

    stopped = [n for n, each in enumerate(plan.tables) if _replaces(latest, carried, each)]
    tables = tuple(
        replace(each, repeat=False) if n in stopped else each for n, each in enumerate(plan.tables)
    )
    found = published(matched, year.days)
    scores = _scores(year, found, found)
    begins_scores = {name: scores[name] for name in MAIN_BEGINS if name in scores}
    return Match(
        replace(matched, tables=tables, own_times=plan.own_times),
        together(begins_scores.values()),
        {prayer: scores[name] for prayer in PRAYERS if (name := f"iqamah_{prayer}") in scores},
        bool(jumuah),
        min((score.count for score in scores.values()), default=len(dates)),
        begins_scores,
        tuple(dates),
        congregations.early_isha,
        tuple(stopped),
        matched.curves != plan.curves,
    )


class _Congregations:
    """The iqamah columns, learnt from the table's own begins times and judged on the plan's."""

    def __init__(self, plan: Plan, observed: Observed) -> None:
        self.plan = plan
        self.observed = observed
        self.taught = on_the_right_clock(observed, plan)
        self.published = published(plan, observed.days)
        self.carried: list[str] = []
        self.early_isha: tuple[date, ...] = ()

    def carry(self, prayer: Prayer, *, reused: bool, early_isha: bool) -> None:
        """Give the plan this prayer's rules, if they fit."""
        name, days = f"iqamah_{prayer}", self.observed.days
        if self.taught.known(name).sum() < MIN_DAYS:
            return
        column = self.column(prayer)
        if len(early := np.flatnonzero(early_days(column))) >= _MIN_EARLY_DAYS:
            self.early_isha = tuple(days.first + timedelta(day) for day in early.tolist())
            column = replace(column, may_be_early=early_isha)

        rules = self.rules_with(column, reused=reused)
        tried = replace(self.plan, rules=(*sorted(rules, key=lambda r: PRAYERS.index(r.prayer)),))
        found = published(tried, days)
        if score_of(self.observed, found, name).exact >= IQAMAH_FIT:
            self.plan, self.published = tried, found
            self.carried.append(name)

    def rules_with(self, column: Column, *, reused: bool) -> list[Rule]:
        """The plan's rules, with those found for the column in place of the ones they replace."""
        own = [rule for rule in self.plan.rules if rule.prayer == column.prayer]
        others = [rule for rule in self.plan.rules if rule.prayer != column.prayer]
        in_ramadan = column.scope(When(ramadan=True))[column.known]
        if own and in_ramadan.mean() > _RAMADAN_SHEET_SHARE:
            kept = [rule for rule in own if not (rule.when and rule.when.ramadan)]
            return [*others, *kept, *find_ramadan_rules(column)]
        return [*others, *find_rules(column, reused=reused)]

    def column(self, prayer: Prayer) -> Column:
        days = self.observed.days
        instants: dict[str, Floats] = {
            name: np.where(self.taught.known(name), self.taught.times[name], self.published[name])
            for name in (*MAIN_BEGINS, "iqamah_maghrib")
        }
        if prayer == Prayer.ASR and self.plan.settings.madhab != Madhab.HANAFI:
            instants[HANAFI_ASR] = hanafi_asr(self.plan, days)
        year = np.pad(np.ones(len(days) - 2 * LONGEST_HOLD_DAYS, dtype=bool), LONGEST_HOLD_DAYS)
        seen = minutes_of(days, self.taught.times[f"iqamah_{prayer}"])
        return Column(prayer, days, year, instants, seen)


def _scores(year: Observed, found: Mapping[str, Floats], names: Iterable[str]) -> dict[str, Score]:
    return {n: score_of(year, found, n) for n in names if year.known(n).sum() >= MIN_DAYS}


def _fitting(begins: Mapping[str, Score]) -> list[str]:
    return [name for name, score in begins.items() if score.within_a_minute >= BEGINS_FIT]


def _most_fit(begins: Mapping[str, Score]) -> bool:
    return len(_fitting(begins)) * 2 > len(begins)


def _replaces(matched: GivenDays, carried: list[str], table: UploadedTable) -> bool:
    """Whether a table repeats, and so would hide findings that decide all of its columns."""
    if not table.repeat:
        return False
    columns = columns_of(table.days)
    month_days = {key[5:] for key in matched}
    covered = len(matched) >= MOST_OF_A_YEAR or all(key[5:] in month_days for key in table.days)
    return bool(columns) and columns <= {*carried} and covered


def columns_of(table: GivenDays) -> set[str]:
    """A table's columns as `Year` names them, but for those that go with another, as Imsak does."""
    return {
        prefix + name
        for day in table.values()
        for group, prefix in PREFIXES.items()
        for name in day.get(group, ())
        if name in MAIN_BEGINS
    }


def _can_be_built(day: date) -> bool:
    """With the year that follows it, and the spare days around both."""
    return FIRST_YEAR < day.year < LAST_YEAR - 1


def _a_year_after(day: date) -> date:
    return date(day.year + 1, day.month, 1) + timedelta(day.day - 1)
