"""The plain rule behind some days of an iqamah column, or one for each season of the clock.

The choice between them, and the trust put in either, come from weeks that they were not fitted on.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.iqamah import Rule, When
from engine.terms import Flags, Floats
from timetables.matching.column import NONE, Column, Minutes
from timetables.matching.shapes import as_time, shapes_for

_FOLDS = 3
# A second rule must get this many more of the held-out days right, unless both are fixed times.
_SECOND_RULE_DAYS = 3
_LIMIT_COST = 1.5  # in days explained, as a shape's cost is
_MIN_LIMIT_DAYS = 4
# What a rule loses for each day beyond the table on which its time could not be prayed. So a
# January's fixed Fajr is not carried on into June, where the Sun has long risen.
_UNSOUND_DAY = 0.3
# And for each on which its time is unlike the table's: not a round one, or with no time to gather.
_UNLIKE_DAY = 0.02
_TIME_TO_GATHER = 5
_ENDS = {"fajr": "sunrise", "dhuhr": "asr", "asr": "maghrib", "maghrib": "isha"}
_BEFORE_SUNRISE = 15
_LONGEST_WAIT = {"maghrib": 30, "isha": 180}
_LONGEST_OTHER_WAIT = 300


@dataclass(frozen=True)
class PlainRules:
    rules: list[Rule]
    held_out: float  # the share of days that they got right without having seen them


@dataclass(frozen=True)
class _Choice:
    rule: Rule
    minutes: Minutes
    cost: float


def find_plain_rules(column: Column, on: Flags, when: When | None = None) -> PlainRules:
    """Rules with the condition `when`, fitted to the known days `on`."""
    # Ramadan comes to every season in turn, so its rule must be sound in all of them.
    reach = column.year & column.scope(when and replace(when, ramadan=None))
    search = _Search(column, on)
    summer = column.days.summer_time
    layouts = [[reach]]
    if min((on & summer).sum(), (on & ~summer).sum()) > _SECOND_RULE_DAYS:
        layouts.append([reach & ~summer, reach & summer])

    trials = [
        ([search.best(part, on) for part in parts], search.held_out(parts)) for parts in layouts
    ]
    choices, right = max(trials, key=lambda trial: trial[1] - _cost(trial[0]))
    whens = [when, replace(when or When(), summer_time=True)]
    rules = [replace(c.rule, when=w) for c, w in zip(choices, whens, strict=False)]
    return PlainRules(rules, right / on.sum())


def _cost(choices: list[_Choice]) -> float:
    fixed = all(choice.rule.at for choice in choices)
    return sum(choice.cost for choice in choices) + _SECOND_RULE_DAYS * (len(choices) - 1) * (
        not fixed
    )


class _Search:
    def __init__(self, column: Column, on: Flags) -> None:
        self.column = column
        self.on = on
        self.seen = np.where(on, column.seen, NONE).astype(np.int16)
        prayer, begins = column.prayer, column.begins
        self.beyond = ~column.known & (begins != NONE)
        if (on & column.days.ramadan_days).sum() * 2 > on.sum():
            self.beyond = ~on & (begins != NONE)
        end = column.times[_ENDS[prayer]] if prayer in _ENDS else np.full_like(begins, NONE)
        end = end - (_BEFORE_SUNRISE if prayer == "fajr" else 1)
        longest = begins + _LONGEST_WAIT.get(prayer, _LONGEST_OTHER_WAIT)
        self.too_late = np.where(end <= NONE, longest, np.minimum(end, longest))
        self.grain = column.grain(on)
        self.soonest = begins + min(_TIME_TO_GATHER, (column.seen - begins)[on].min())
        if prayer == "dhuhr":  # noon hardly moves, so no season brings its iqamah forward
            self.soonest = np.maximum(self.soonest, column.seen[on].min())

        self.shapes = shapes_for(column, self.seen)
        floor = column.times["maghrib"] if column.may_be_early else begins
        joined = np.array(["with_maghrib" in rule for rule in self.shapes.rules])
        self.floors = np.where(joined[:, None], NONE, floor).astype(np.int16)
        # A limit on an Isha joined to Maghrib would be an early Isha that nobody confirmed.
        self.limitable = np.array(["at" not in rule for rule in self.shapes.rules]) & ~joined

    def held_out(self, parts: list[Flags]) -> int:
        """The days got right when each third of the weeks is left out of the fitting in turn."""
        folds = self.column.days.numbers // 7 % _FOLDS
        right = 0
        for part in parts:
            for fold in range(_FOLDS):
                fitted = self.best(part, self.on & (folds != fold))
                right += int(
                    ((fitted.minutes == self.seen) & part & self.on & (folds == fold)).sum()
                )
        return right

    def best(self, part: Flags, taught: Flags) -> _Choice:
        """The shape and limits that do best on the `taught` days of `part`, and beyond."""
        inside, beyond = part & taught, part & self.beyond
        minutes, floors = self.shapes.minutes, self.floors
        days = (minutes[:, inside], floors[:, inside], minutes[:, beyond], floors[:, beyond])

        def worths(low: int | None, high: int | None, rows: Any = np.s_[:]) -> Floats:
            asked, floor, asked_beyond, floor_beyond = (each[rows] for each in days)
            given = np.maximum(_limited(asked, low, high), floor)
            limits = (low is not None) + (high is not None)
            worth = (given == self.seen[inside]).sum(axis=1) - _LIMIT_COST * limits
            worth -= self.doubts(_limited(asked_beyond, low, high), floor_beyond, beyond)
            return np.where(self.limitable[rows] | (not limits), worth, -np.inf)

        values, counts = np.unique(self.seen[inside], return_counts=True)
        plateaus = values[counts >= _MIN_LIMIT_DAYS].tolist()
        lows, highs = [None, *plateaus[:3]], [None, *plateaus[-3:]]
        plain = worths(None, None)
        with_low = np.array([plain, *(worths(low, None) for low in lows[1:])])
        with_high = np.array([plain, *(worths(None, high) for high in highs[1:])])
        # The two limits act on different days, so their gains nearly add up.
        promise = with_low.max(axis=0) + with_high.max(axis=0) - plain - self.shapes.costs

        trials = []
        for shape in np.argsort(-promise, kind="stable")[:3].tolist():
            low, high = lows[with_low[:, shape].argmax()], highs[with_high[:, shape].argmax()]
            trials += [(shape, low, None), (shape, None, high)]
            if low is not None and high is not None and low < high:
                trials.append((shape, low, high))
        trials.append((int((plain - self.shapes.costs).argmax()), None, None))
        shape, low, high = max(
            trials, key=lambda t: worths(t[1], t[2], [t[0]])[0] - self.shapes.costs[t[0]]
        )
        limits: dict[str, Any] = {
            key: as_time(limit)
            for key, limit in (("earliest", low), ("latest", high))
            if limit is not None
        }
        rule = Rule(self.column.prayer, **self.shapes.rules[shape], **limits)
        given = np.maximum(_limited(minutes[shape], low, high), floors[shape])
        return _Choice(rule, given, self.shapes.costs[shape] + _LIMIT_COST * len(limits))

    def doubts(self, asked: Minutes, floors: Minutes, on: Flags) -> Floats:
        """What each shape loses for the times that it would give on days beyond the table."""
        unsound = (asked > self.too_late[on]) | (asked < floors)
        unlike = (asked % self.grain > 0) | (asked < self.soonest[on])
        return np.asarray(_UNSOUND_DAY * unsound.sum(axis=1) + _UNLIKE_DAY * unlike.sum(axis=1))


def _limited(minutes: Minutes, low: int | None, high: int | None) -> Minutes:
    if low is not None:
        minutes = np.maximum(minutes, low)
    return minutes if high is None else np.minimum(minutes, high)
