"""Giving a plan the rules for each of a table's iqamah columns, beside the rules that it keeps."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from engine.iqamah import PRAYERS, Prayer, Rule, When
from engine.iqamah.rules import LONGEST_HOLD_DAYS
from engine.iqamah.schedule import HANAFI_ASR
from engine.terms import Floats, Madhab
from mosques.plan import Plan
from timetables.build import MAIN_BEGINS
from timetables.build.hanafi import hanafi_asr
from timetables.matching.column import Column, minutes_of
from timetables.matching.iqamah import early_days, find_ramadan_rules, find_rules
from timetables.matching.observed import Observed, on_the_right_clock, published
from timetables.matching.scores import IQAMAH_FIT, MIN_DAYS, MOST_OF_A_YEAR, score_of

# Part of a year does not unseat rules that already give this share of its times.
_ALREADY_RIGHT_SHARE = 0.9
# A sheet is Ramadan's if this share of its days are. It often starts a day early, and shows Eid.
_RAMADAN_SHEET_SHARE = 0.8
# Fewer Ishas before their time are slips, or a quarter hour held a day too long.
_MIN_EARLY_DAYS = 5


class Congregations:
    """The iqamah columns, learnt from the table's own begins times and judged on the plan's."""

    def __init__(self, plan: Plan, observed: Observed, *, mending: bool) -> None:
        """`mending` keeps the plan's rules for the dates that the table does not cover."""
        self.mending = mending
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
        partial = column.known.sum() < MOST_OF_A_YEAR
        if own and partial and column.share_right(own, column.known) >= _ALREADY_RIGHT_SHARE:
            return [*others, *own]
        if own and in_ramadan.mean() > _RAMADAN_SHEET_SHARE:
            kept = [rule for rule in own if not (rule.when and rule.when.ramadan)]
            return [*others, *kept, *find_ramadan_rules(column)]
        found = find_rules(column, reused=reused)
        return [*others, *(_mended(own, found, column) if own and self.mending else found)]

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


def _mended(own: list[Rule], found: list[Rule], column: Column) -> list[Rule]:
    """The found rules on the table's dates alone, over the mosque's own. Ramadan's stay last."""
    first, last = column.month_days_of(np.flatnonzero(column.known))
    dated = [
        rule
        if rule.when and (rule.when.first or rule.when.ramadan)
        else replace(rule, when=replace(rule.when or When(), first=first, last=last))
        for rule in found
    ]
    # Of the rules with one condition only the last can win, so the others go.
    latest = {rule.when: rule for rule in [*own, *dated]}
    return sorted(latest.values(), key=lambda rule: bool(rule.when and rule.when.ramadan))
