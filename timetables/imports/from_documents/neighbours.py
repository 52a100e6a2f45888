"""Whether the days around a recognised time bear it out.

A beginning is held against its curve, and an iqamah against its run. The less certain the
reading, the better it has to fit.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from statistics import median

from timetables.imports.from_documents.sheets import Place

# Certainties, set on the posters of benchmarks/posters.py.
_CERTAIN, _LIKELY, _POSSIBLE = 0.98, 0.9, 0.6
# Minutes from what the neighbours suggest. Rounding alone makes one, and real tables stray by two.
_CERTAIN_STRAY, _LIKELY_STRAY = 2.0, 1.0
_NEAR_DAYS = 4
_MIN_POINTS = 3  # for a line that one wrong point cannot tip
_WEEK = 7
_ROUND = 5  # minutes
_KEEPING_UP = 0.15  # of an iqamah's step, by which its beginning moves in a week
_MOSTLY = 0.8
_WIDEST_CHANGE = 75  # minutes between one iqamah and the next day's: the clocks' hour and a step


@dataclass(frozen=True)
class Time:
    day: int  # an ordinal
    place: Place
    minutes: int  # on the clock
    ahead: int  # minutes by which the clock is ahead of UTC

    @property
    def certainty(self) -> float:
        return self.place.cell.certainty or 0


@dataclass(frozen=True)
class Column:
    times: Mapping[int, Time]  # by day
    begins: Mapping[int, Time] | None = None  # the prayer's, if people set these times

    @cached_property
    def is_stepped(self) -> bool:
        """Whether the times are round, and so set by people whatever their heading."""
        round_ones = sum(each.minutes % _ROUND == 0 for each in self.times.values())
        return round_ones > len(self.times) * _MOSTLY

    def bears_out(self, time: Time, is_odd: bool) -> bool:
        """Tell whether a time can be trusted. `is_odd` says that the Sun's checks warned of it."""
        if time.certainty < _POSSIBLE:
            return False
        if self.begins is not None or self.is_stepped:
            return self._fits_its_run(time, is_odd)
        return not is_odd and self._fits_its_curve(time)

    def guess(self, day: int, ahead: int) -> int | None:
        """Return the time that the days around this one suggest, if they agree on one."""
        if not self.is_stepped:
            return next(map(round, self._guesses(day, ahead)), None)
        beside = {self.times[near].minutes for near in (day - 1, day + 1) if near in self.times}
        return beside.pop() if len(beside) == 1 else None

    def _fits_its_curve(self, time: Time) -> bool:
        strays = [abs(time.minutes - guess) for guess in self._guesses(time.day, time.ahead)]
        if time.certainty >= _CERTAIN:
            return min(strays, default=0) <= _CERTAIN_STRAY
        if time.certainty >= _LIKELY:
            return bool(strays) and strays[0] <= _LIKELY_STRAY
        # Midway between its neighbours, any other minute would put a kink in a smooth curve.
        beside = [each.minutes for each in self._others(time, -1, 1) if each.certainty >= _LIKELY]
        return len(beside) == 2 and sum(beside) == 2 * time.minutes

    @cached_property
    def _spans(self) -> dict[str, list[Time]]:
        """The days of each cell, in order. A time that is printed once holds for several."""
        spans = defaultdict(list)
        for _day, time in sorted(self.times.items()):
            spans[time.place.key].append(time)
        return spans

    def _fits_its_run(self, time: Time, is_odd: bool) -> bool:
        span = self._spans[time.place.key]

        def witnesses(days: int) -> int:
            return sum(
                other.certainty >= _LIKELY and self._is_alike(end, other)
                for end, step in ((span[0], -days), (span[-1], days))
                for other in self._others(end, step)
            )

        if witnesses(1) == 2:
            return True
        if witnesses(1) or witnesses(_WEEK):
            return time.certainty >= (_CERTAIN if is_odd else _LIKELY)
        if is_odd or time.certainty < _LIKELY:
            return False
        if not self.is_stepped and len(span) == 1:
            return self._fits_its_curve(time)
        return time.certainty >= _CERTAIN and self._can_stand_alone(span)

    def _can_stand_alone(self, span: list[Time]) -> bool:
        """Tell whether a time that no other cell repeats is round, and a likely step."""
        time = span[0]
        around = self._others(time, -1) + self._others(span[-1], 1)
        steps = [other.minutes - time.minutes for other in around]
        if time.minutes % _ROUND or any(abs(step) > _WIDEST_CHANGE for step in steps):
            return False
        if len(span) > 1 or not around:
            return True
        if len(around) == 2:
            return steps[0] * steps[1] <= 0
        # On a table's first or last day, the step has to go the way that the beginning goes.
        begins, inward = self.begins or {}, around[0].day - time.day
        here, there = begins.get(time.day), begins.get(time.day + inward * _WEEK)
        if not (here and there and steps[0]):
            return True
        return (there.minutes - here.minutes) / steps[0] >= _KEEPING_UP

    def _is_alike(self, one: Time, other: Time) -> bool:
        """Tell whether two iqamahs are at one time, or as long after their beginnings."""
        begins = self.begins or {}
        if self.is_stepped or one.day not in begins or other.day not in begins:
            return one.minutes == other.minutes
        change = begins[other.day].minutes - begins[one.day].minutes
        return other.minutes - one.minutes in (0, change)

    def _others(self, time: Time, *steps: int) -> list[Time]:
        """Return the times so many days away that were read from other cells."""
        near = (self.times.get(time.day + step) for step in steps)
        return [each for each in near if each and each.place.key != time.place.key]

    def _guesses(self, day: int, ahead: int) -> Iterator[float]:
        """Yield the time that all the near days suggest, then each side's: a rule may change."""
        before, after = (
            [
                (step, other.minutes - other.ahead + ahead)
                for step in range(way, way * (_NEAR_DAYS + 1), way)
                if (other := self.times.get(day + step)) and other.certainty >= _POSSIBLE
            ]
            for way in (-1, 1)
        )
        both = before[:2] + after[:2] if before and after else before + after
        for points in (both, before, after):
            if len(points) >= _MIN_POINTS:
                slope = median((b - a) / (y - x) for x, a in points for y, b in points if y > x)
                yield median(minutes - slope * step for step, minutes in points)
