"""A match: what carries a table on, and how many of the table's times it would publish."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from typing import Any

from engine import InvalidInput, Location
from engine.iqamah import PRAYERS
from engine.iqamah.rules import LONGEST_HOLD_DAYS
from engine.terms import Floats
from mosques.plan import GivenDays, Plan, UploadedTable
from timetables.build import FIRST_YEAR, LAST_YEAR, MAIN_BEGINS
from timetables.build.curves import has_a_whole_year
from timetables.build.names import ADHANS, IQAMAHS, PREFIXES
from timetables.matching.begins import carry_begins
from timetables.matching.congregations import Congregations
from timetables.matching.jumuah import find_jumuah
from timetables.matching.observed import Observed, observe, on_the_right_clock, published
from timetables.matching.scores import (
    BEGINS_FIT,
    IQAMAH_FIT,
    MIN_DAYS,
    MOST_OF_A_YEAR,
    Score,
    score_of,
    together,
)

# Only a table's latest days are studied: they are what the mosque does now.
FORMULA_DAYS = 2 * 366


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
    mends_a_year: bool = False  # the mosque has a whole year, which keeps the other dates
    adhan: Mapping[str, Score] = field(default_factory=dict)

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
    def fitting_adhans(self) -> list[str]:
        return [prayer for prayer, score in self.adhan.items() if score.exact >= IQAMAH_FIT]

    @property
    def decided(self) -> set[str]:
        """The columns that the findings carry on, as `Year` names them."""
        iqamahs = (f"iqamah_{prayer}" for prayer in self.fitting_prayers)
        return {*self.fitting_begins, *iqamahs, *(f"adhan_{name}" for name in self.fitting_adhans)}

    @property
    def fits(self) -> bool:
        """Whether there is anything to adopt."""
        return self.begins_fit or bool(self.decided)

    @property
    def fits_wholly(self) -> bool:
        columns = len(self.begins_columns) + len(self.iqamah) + len(self.adhan)
        return self.fits and len(self.decided) == columns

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
        if self.fitting_adhans:
            changes["adhan"] = [rule.to_dict() for rule in self.plan.adhan]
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
    mending = len(dates) < MOST_OF_A_YEAR and has_a_whole_year(plan)
    cleaned = (on_the_right_clock(each, bare) for each in (studied, year))
    begins = carry_begins(bare, place, *cleaned, mending=mending)
    found = published(begins.plan, year.days)
    scores = _scores(year, found, MAIN_BEGINS)
    carried = _fitting(scores) if _most_fit(scores) else []

    spare = timedelta(LONGEST_HOLD_DAYS)
    congregations = Congregations(
        begins.plan if carried else bare,
        observe(bare, latest, first - spare, last + spare),
        mending=mending,
        reused=begins.reused,
    )
    for name in (*IQAMAHS, *ADHANS):
        congregations.carry(name, early_isha=early_isha)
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
        mending,
        {prayer: scores[name] for prayer in PRAYERS if (name := f"adhan_{prayer}") in scores},
    )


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
