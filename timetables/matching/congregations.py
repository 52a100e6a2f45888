"""Giving a plan the rules for a table's iqamah and adhan columns, beside those that it keeps."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from engine.iqamah import PRAYERS, AdhanRule, Prayer, Rule, When
from engine.iqamah.rules import LONGEST_HOLD_DAYS
from engine.iqamah.schedule import HANAFI_ASR
from engine.terms import Floats, Madhab
from mosques.plan import Plan
from timetables.build import MAIN_BEGINS
from timetables.build.hanafi import hanafi_asr
from timetables.build.names import IQAMAHS, place_of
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
    """The iqamah and adhan columns, learnt from the table's own times and judged on the plan's."""

    def __init__(self, plan: Plan, observed: Observed, *, mending: bool, reused: bool) -> None:
        """`mending` keeps the plan's rules for the dates that the table does not cover.

        `reused` says that the mosque prints the same table every year.
        """
        self.plan = plan
        self.observed = observed
        self.mending = mending
        self.reused = reused
        self.taught = on_the_right_clock(observed, plan)
        self.published = published(plan, observed.days)
        self.carried: list[str] = []
        self.early_isha: tuple[date, ...] = ()

    def carry(self, name: str, *, early_isha: bool) -> None:
        """Give the plan the rules for a column such as `iqamah_fajr`, if they fit."""
        days = self.observed.days
        if self.taught.known(name).sum() < MIN_DAYS:
            return
        column = self.column(name)
        if len(early := np.flatnonzero(early_days(column))) >= _MIN_EARLY_DAYS:
            self.early_isha = tuple(days.first + timedelta(day) for day in early.tolist())
            column = replace(column, may_be_early=early_isha)

        present = self.plan.adhan if column.is_adhan else self.plan.rules
        own = [rule for rule in present if rule.prayer == column.prayer]
        rules = [*(rule for rule in present if rule not in own), *self.rules_for(column, own)]
        rules.sort(key=lambda rule: PRAYERS.index(rule.prayer))
        if column.is_adhan:
            tried = replace(self.plan, adhan=tuple(AdhanRule(**vars(rule)) for rule in rules))
        else:
            tried = replace(self.plan, rules=tuple(rules))
        found = published(tried, days)
        if score_of(self.observed, found, name).exact >= IQAMAH_FIT:
            self.plan, self.published = tried, found
            self.carried.append(name)

    def rules_for(self, column: Column, own: list[Rule]) -> list[Rule]:
        """The rules found for a column, with those of the mosque's `own` that still serve."""
        partial = column.known.sum() < MOST_OF_A_YEAR
        if own and partial and column.share_right(own, column.known) >= _ALREADY_RIGHT_SHARE:
            return own
        in_ramadan = column.scope(When(ramadan=True))[column.known]
        if (own or column.is_adhan) and in_ramadan.mean() > _RAMADAN_SHEET_SHARE:
            kept = [rule for rule in own if not (rule.when and rule.when.ramadan)]
            return [*kept, *find_ramadan_rules(column)]
        found = find_rules(column, reused=self.reused)
        return _mended(own, found, column) if own and self.mending else found

    def column(self, name: str) -> Column:
        days, (group, prayer) = self.observed.days, place_of(name)
        instants: dict[str, Floats] = {
            each: np.where(self.taught.known(each), self.taught.times[each], self.published[each])
            for each in (*MAIN_BEGINS, *IQAMAHS)
        }
        if prayer == Prayer.ASR and self.plan.settings.madhab != Madhab.HANAFI:
            instants[HANAFI_ASR] = hanafi_asr(self.plan, days)
        year = np.pad(np.ones(len(days) - 2 * LONGEST_HOLD_DAYS, dtype=bool), LONGEST_HOLD_DAYS)
        seen = minutes_of(days, self.taught.times[name])
        return Column(Prayer(prayer), days, year, instants, seen, is_adhan=group == "adhan")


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
