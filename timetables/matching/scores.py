"""How many of a table's times a plan publishes, and where it differs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta

import numpy as np

from engine.terms import Floats
from engine.zones import get_zone
from timetables.matching.observed import Observed

MIN_DAYS = 7  # of a column, to learn anything from it
MOST_OF_A_YEAR = 300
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


def score_of(observed: Observed, found: Mapping[str, Floats], name: str) -> Score:
    zone = get_zone(observed.days.timezone)
    printed, known = observed.times[name], observed.known(name)
    differences = []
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
    return Score(int(known.sum()), tuple(differences))


def together(scores: Iterable[Score]) -> Score | None:
    """Several columns' scores as one; None for no columns."""
    count, differences = 0, list[Difference]()
    for score in scores:
        count += score.count
        differences += score.differences
    return Score(count, tuple(sorted(differences, key=lambda miss: miss.date))) if count else None
