"""The rules behind one prayer's iqamah column.

One rule is found for every day, then exceptions are added for as long as each explains more days
than it costs to state.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from engine.iqamah import LocalDays, Prayer, Rule, Weekday, When
from engine.iqamah.when import MonthDay, applies
from engine.terms import Flags, Floats
from timetables.matching.shapes import NONE, Minutes, as_time, shapes_for

_MAX_RULES = 8
_LIMIT_COST = 1.5
_DATES_COST = 8.0
# What a rule loses for each day beyond the table on which its time could not be prayed. So a
# January's fixed Fajr is not carried on into June, where the Sun has long risen.
_UNSOUND_DAY = 0.3
_ENDS = {"fajr": "sunrise", "dhuhr": "asr", "asr": "maghrib", "maghrib": "isha"}
_BEFORE_SUNRISE = 15
_LONGEST_WAIT = {"maghrib": 30}


@dataclass(frozen=True)
class _Choice:
    rule: Rule
    cost: float
    worth: Floats  # on each day, were this rule to win it
    scope: Flags


def find_rules(
    prayer: str, days: LocalDays, year: Flags, times: Mapping[str, Minutes], seen: Minutes
) -> list[Rule]:
    """`year` marks one round of the seasons within `days`; `seen` is the table's column."""
    search = _Search(prayer, days, year, times, np.where(year, seen, NONE).astype(np.int16))
    chosen = [search.best_rule(None, 0, np.ones(len(days), dtype=bool))]
    while len(chosen) < _MAX_RULES:
        longer = max(map(search.polished, search.extensions(chosen)), key=_value)
        # An exception needs evidence: none is made up for the days beyond the table.
        if any(_value(longer, on) <= _value(chosen, on) for on in (year, seen != NONE)):
            break
        chosen = longer
    return [choice.rule for choice in chosen]


def _worth(chosen: list[_Choice]) -> Floats:
    worth = chosen[0].worth
    for choice in chosen[1:]:
        worth = np.where(choice.scope, choice.worth, worth)
    return worth


def _value(chosen: list[_Choice], on: Flags | slice = np.s_[:]) -> float:
    return float(_worth(chosen)[on].sum()) - sum(choice.cost for choice in chosen)


class _Search:
    def __init__(
        self, prayer: str, days: LocalDays, year: Flags, times: Mapping[str, Minutes], seen: Minutes
    ) -> None:
        self.prayer = Prayer(prayer)
        self.days = days
        self.year = year
        self.seen = seen
        self.begins = times[prayer]
        self.beyond = year & (seen == NONE) & (self.begins != NONE)
        end = times[_ENDS[prayer]] if prayer in _ENDS else np.full_like(seen, NONE)
        longest = self.begins + _LONGEST_WAIT.get(prayer, 300)
        end = end - (_BEFORE_SUNRISE if prayer == "fajr" else 1)
        self.too_late = np.where(end <= NONE, longest, np.minimum(end, longest))
        self.shapes = shapes_for(prayer, days, times, seen)
        self.floors = np.array(
            [
                np.full_like(seen, NONE) if "with_maghrib" in r else self.begins
                for r in self.shapes.rules
            ]
        )
        self.worths = self.worth_of(self.shapes.minutes, self.floors, np.s_[:])
        self.scopes = {when: (cost, self.scope_of(when)) for when, cost in _usual_scopes()}

    def scope_of(self, when: When | None) -> Flags:
        return applies(when, self.days, at_night=self.prayer == Prayer.ISHA)

    def worth_of(self, asked: Minutes, floors: Minutes, on: Flags | slice) -> Floats:
        given = np.maximum(asked, floors)
        right = (given == self.seen[on]) & (self.seen[on] != NONE)
        unsound = self.beyond[on] & ((given > self.too_late[on]) | (asked < floors))
        return right - np.float32(_UNSOUND_DAY) * unsound

    def best_rule(self, when: When | None, scope_cost: float, wins: Flags) -> _Choice:
        """The shape and limits that do best on the days that it would win."""
        on = wins & self.year
        minutes, floors = self.shapes.minutes[:, on], self.floors[:, on]
        plain = self.worths[:, on].sum(axis=1)
        values, counts = np.unique(self.seen[on & (self.seen != NONE)], return_counts=True)
        plateaus = values[counts >= 4].tolist()
        limitable = np.array(["at" not in rule for rule in self.shapes.rules])

        def gains(limits: list[int], bound: np.ufunc) -> Floats:
            worths = [self.worth_of(bound(minutes, n), floors, on).sum(axis=1) for n in limits]
            return np.array([0 * plain, *((w - plain) * limitable - _LIMIT_COST for w in worths)])

        lows, highs = plateaus[:3], plateaus[-3:]
        low_gains, high_gains = gains(lows, np.maximum), gains(highs, np.minimum)
        totals = plain + low_gains.max(axis=0) + high_gains.max(axis=0) - self.shapes.costs

        choices = []
        for shape in np.argsort(-totals, kind="stable")[:3].tolist():
            low = [None, *lows][low_gains[:, shape].argmax()]
            high = [None, *highs][high_gains[:, shape].argmax()]
            if low is None or high is None or low < high:
                choices.append(self.choice(shape, low, high, when, scope_cost))
        choices.append(
            self.choice(int((plain - self.shapes.costs).argmax()), None, None, when, scope_cost)
        )
        return max(choices, key=lambda choice: choice.worth[on].sum() - choice.cost)

    def choice(
        self, shape: int, low: int | None, high: int | None, when: When | None, scope_cost: float
    ) -> _Choice:
        limits = {"earliest": low, "latest": high}
        given: dict[str, Any] = {
            key: as_time(limit) for key, limit in limits.items() if limit is not None
        }
        asked = self.shapes.minutes[shape]
        asked = np.where(asked == NONE, NONE, np.clip(asked, low or NONE, high or -NONE))
        return _Choice(
            Rule(self.prayer, **self.shapes.rules[shape], **given, when=when),
            self.shapes.costs[shape] + _LIMIT_COST * len(given) + scope_cost,
            self.worth_of(asked.astype(np.int16), self.floors[shape], np.s_[:]),
            self.scope_of(when),
        )

    def extensions(self, chosen: list[_Choice]) -> Iterator[list[_Choice]]:
        """The most promising few lists with one more rule."""
        gains = np.where(self.seen == NONE, -0.01, self.worths - _worth(chosen)).astype(np.float32)
        unused = [when for when in self.scopes if all(when != c.rule.when for c in chosen)]
        masks = np.array([self.scopes[when][1] for when in unused], dtype=np.float32)
        promise = (gains @ masks.T).max(axis=0) - [self.scopes[when][0] for when in unused]
        scopes = [(unused[n], self.scopes[unused[n]][0]) for n in np.argsort(-promise)[:2]]
        for when, cost in (*scopes, (self.best_dates(gains), _DATES_COST)):
            yield [*chosen, self.best_rule(when, cost, self.scope_of(when))]

    def polished(self, chosen: list[_Choice]) -> list[_Choice]:
        """The first rule chosen anew for the days that are left to it, and idle rules dropped."""
        left = ~np.any([choice.scope for choice in chosen[1:]], axis=0)
        best = max(chosen, [self.best_rule(None, 0, left), *chosen[1:]], key=_value)
        for choice in best[1:]:
            best = max(best, [kept for kept in best if kept is not choice], key=_value)
        return best

    def best_dates(self, gains: Floats) -> When:
        """The run of days, which may wrap around the year, over which some shape gains the most."""
        columns = np.flatnonzero(self.year)
        running = np.cumsum(np.pad(gains[:, columns], ((0, 0), (1, 0))), axis=1)
        rises = running - np.minimum.accumulate(running, axis=1)
        falls = np.maximum.accumulate(running, axis=1) - running
        wrapped = running[:, -1:] + falls
        wraps = wrapped.max() > rises.max() + 0.01
        best = wrapped if wraps else rises
        shape, end = map(int, np.unravel_index(best.argmax(), best.shape))
        before = running[shape, end::-1]
        start = end - int(before.argmax() if wraps else before.argmin())
        first, last = (end, start - 1) if wraps else (start, end - 1)
        month_days = self.days.month_days[columns].take([first, last], mode="wrap").tolist()
        opens, closes = (MonthDay(*divmod(number, 100)) for number in month_days)
        return When(opens, closes)


def _usual_scopes() -> Iterator[tuple[When, float]]:
    friday, saturday, sunday = list(Weekday)[-3:]
    weekdays = [(), *((day,) for day in Weekday), (saturday, sunday), (friday, saturday)]
    seasons = [When(), When(summer_time=True), When(summer_time=False), When(ramadan=True)]
    for season, days in product(seasons, weekdays):
        if days or season != When():
            yield replace(season, weekdays=days), 1.0 * (season != When()) + 2.0 * bool(days)
