"""The year ahead as shapes for `manage/dashboard/chart.html`.

Paths are in days across and minutes of the wall clock down. Labels are placed in per cent, so
that the drawing stretches to any screen while its words keep their size.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import time
from itertools import pairwise

import numpy as np
from django.utils.formats import date_format

from engine import Reason
from engine.iqamah import PRAYERS
from engine.terms import Flags, Floats
from timetables.build import MAIN_BEGINS
from timetables.build.year import ESTIMATE, REASON
from timetables.review.findings import Finding, Level
from timetables.review.outlook import Outlook, on_any
from timetables.wording import NAMES, clock_text

HOURS_BETWEEN_LINES = 3


@dataclass(frozen=True)
class Label:
    text: str
    x: str = "0"
    y: str = "0"


class Chart:
    def __init__(self, outlook: Outlook, findings: list[Finding], hours: int) -> None:
        self._outlook, self._findings, self._hours = outlook, findings, hours
        self._begins = {name: outlook.clock(outlook[name]) / 60 for name in MAIN_BEGINS}
        self._iqamahs = [outlook.clock(outlook[f"iqamah_{name}"]) / 60 for name in PRAYERS]
        drawn = np.array([*self._begins.values(), *self._iqamahs])
        self.width = len(outlook)
        self.top = int(np.nanmin(drawn) // 60 - 1) * 60
        self.height = int(np.nanmax(drawn) // 60 + 2) * 60 - self.top

    def bands(self) -> Iterator[tuple[str, str]]:
        """Each part of the day, from one time to the next, over a night that fills the rest."""
        yield "sunrise", self._midnight_sun()
        for (name, start), (_next, end) in pairwise(self._begins.items()):
            outlines = (
                f"M{_points(start, run)} {_points(end, run[::-1])}Z"
                for run in runs_of(~np.isnan(start + end))
            )
            yield name, "".join(outlines)

    def begins(self) -> str:
        return self._begins_lines(estimated=False)

    def estimates(self) -> str:
        return self._begins_lines(estimated=True)

    def iqamahs(self) -> str:
        return "".join(_line(minutes, ~np.isnan(minutes)) for minutes in self._iqamahs)

    def ramadan(self) -> list[tuple[str, str]]:
        return self._stretches(self._outlook.ramadan)

    def warnings(self) -> list[tuple[str, str]]:
        grave = [found for found in self._findings if found.level < Level.NOTE]
        dates = {day for found in grave for day in found.dates}
        return self._stretches(np.array([day in dates for day in self._outlook.dates]))

    def hour_lines(self) -> Iterator[Label]:
        for hour in range(self.top // 60 + 1, (self.top + self.height) // 60):
            if hour % HOURS_BETWEEN_LINES == 0:
                text = clock_text(time(hour % 24), self._hours)
                short = text if self._hours == 24 else text.replace(":00", "")
                yield Label(short, y=self._down(hour * 60))

    def months(self) -> Iterator[Label]:
        for column, day in enumerate(self._outlook.dates):
            if day.day == 1:
                name = date_format(day, "M") if column < self.width - 15 else ""
                yield Label(name, x=self._across(column))

    def names(self) -> Iterator[Label]:
        """Above each line, on the day when it has the most room there."""
        above = np.full(self.width, float(self.top))
        inner = slice(self.width // 8, -self.width // 8)
        for name, minutes in self._begins.items():
            room = np.nan_to_num(minutes - above, nan=-1)[inner]
            slope = np.nan_to_num(np.abs(minutes[:-20] - minutes[20:]), nan=999)
            steep = np.pad(slope, 10, "edge")[inner]
            column = inner.start + int(np.argmax(np.minimum(room, 80) - steep))
            if not np.isnan(minutes[column]):
                yield Label(str(NAMES[name]), self._across(column), self._down(minutes[column]))
            above = np.fmax(above, minutes)

    def _midnight_sun(self) -> str:
        polar_day = list(Reason).index(Reason.POLAR_DAY) + 1
        reasons = [self._outlook.note(REASON, name) for name in ("sunrise", "sunset")]
        return "".join(
            f"M{run.start} {self.top}H{run.stop}v{self.height}H{run.start}Z"
            for run in runs_of(on_any(np.equal(reasons, polar_day)))
        )

    def _begins_lines(self, *, estimated: bool) -> str:
        return "".join(
            _line(
                minutes,
                ~np.isnan(minutes) & ((self._outlook.note(ESTIMATE, name) > 0) == estimated),
            )
            for name, minutes in self._begins.items()
        )

    def _stretches(self, flags: Flags) -> list[tuple[str, str]]:
        return [(self._across(run[0]), self._across(len(run))) for run in runs_of(flags)]

    def _across(self, days: int) -> str:
        return f"{days / self.width:.2%}"

    def _down(self, minutes: float) -> str:
        return f"{(minutes - self.top) / self.height:.2%}"


def runs_of(flags: Flags) -> list[range]:
    """The stretches of days that are flagged."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return [range(start, stop) for start, stop in edges.reshape(-1, 2)]


def _points(minutes: Floats, run: range) -> str:
    """A point at the start of each day, and one that closes the last."""
    last = max(run)
    points = [f"{column} {minutes[column]:.0f}" for column in run]
    points.insert(len(points) if run.step > 0 else 0, f"{last + 1} {minutes[last]:.0f}")
    return " ".join(points)


def _line(minutes: Floats, where: Flags) -> str:
    return "".join(f"M{_points(minutes, run)}" for run in runs_of(where))
