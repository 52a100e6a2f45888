"""One prayer's times on the sheet, and what would be published then and for a year after it.

Paths are in days across and minutes of the wall clock down. Labels are placed in per cent, so
that the drawing stretches to any screen while its words keep their size.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import time, timedelta
from functools import cached_property

import numpy as np

from engine.iqamah import LocalDays
from engine.terms import Flags, Floats
from mosques.plan import GivenDays
from timetables.build import MAIN_BEGINS
from timetables.manage.dashboard.chart import Label, runs_of
from timetables.matching import Match
from timetables.matching.observed import observe, published
from timetables.review.outlook import YEAR_AHEAD
from timetables.wording import clock_text, dated

_MAX_HOUR_LINES = 5
_MARGIN_MINUTES = 15
_MONTH_LABELS = 4
_MIN_GUESSED_DAYS = 14  # a shorter gap is bridged from its two sides


def charts_of(match: Match, table: GivenDays, hours: int) -> dict[str, "PrayerChart"]:
    """A chart for each time of the day. Tables are left out, to show what the findings give."""
    plan = replace(match.plan, tables=(), own_times={})
    first, last = match.dates[0], match.dates[-1]
    sheet = observe(plan, table, first, last + timedelta(YEAR_AHEAD))
    days, found = sheet.days, published(plan, sheet.days)
    covered = np.isin(days.month_days, [day.month * 100 + day.day for day in match.dates])
    guessed = np.zeros(len(days), dtype=bool)
    for run in runs_of(~covered):
        guessed[run] = len(run) >= _MIN_GUESSED_DAYS and not match.mends_a_year
    return {
        name: PrayerChart(days, name, sheet.times, found, (last - first).days + 1, guessed, hours)
        for name in MAIN_BEGINS
    }


@dataclass(frozen=True, eq=False)
class PrayerChart:
    days: LocalDays
    prayer: str
    printed: Mapping[str, Floats]  # instants by the names of `Year`, NaN beyond the sheet
    published: Mapping[str, Floats]
    sheet_days: int  # from the first day to the sheet's last
    guessed: Flags  # the seasons of which the sheet says nothing
    hours: int

    @property
    def width(self) -> int:
        return len(self.days)

    @cached_property
    def top(self) -> int:
        return int(min(self._drawn, default=0)) - _MARGIN_MINUTES

    @cached_property
    def height(self) -> int:
        return int(max(self._drawn, default=0)) + _MARGIN_MINUTES - self.top

    @property
    def sheet_end(self) -> str:
        return self._across(self.sheet_days)

    def sheet(self) -> str:
        return "".join(self._steps(self.printed[name]) for name in self._names)

    def begins(self) -> str:
        minutes = self._minutes(self.published[self.prayer])
        return "".join(
            "M" + " ".join(f"{day}.5 {minutes[day]:.0f}" for day in run)
            for run in runs_of(~np.isnan(minutes))
        )

    def iqamahs(self) -> str:
        return "".join(self._steps(self.published[name]) for name in self._names[1:])

    def ramadan(self) -> list[tuple[str, str]]:
        return self._stretches(self.days.ramadan_days)

    def guesses(self) -> list[tuple[str, str]]:
        return self._stretches(self.guessed)

    def hour_lines(self) -> Iterator[Label]:
        step = next((n for n in (30, 60, 120) if self.height <= n * _MAX_HOUR_LINES), 180)
        for minutes in range(-(-self.top // step) * step, self.top + self.height, step):
            text = clock_text(time(*divmod(minutes % 1440, 60)), self.hours)
            yield Label(text, y=f"{(minutes - self.top) / self.height:.2%}")

    def months(self) -> Iterator[Label]:
        firsts = np.flatnonzero(self.days.month_days % 100 == 1).tolist()
        year = None
        for column in firsts[: -1 : -(-len(firsts) // _MONTH_LABELS)]:
            day = self.days.first + timedelta(column)
            yield Label(dated(day, "M" if day.year == year else "M Y"), x=self._across(column))
            year = day.year

    @property
    def _names(self) -> list[str]:
        return [name for name in (self.prayer, f"iqamah_{self.prayer}") if name in self.published]

    @cached_property
    def _drawn(self) -> list[float]:
        """The published times alone set the scale, so that a slip in the sheet cannot."""
        minutes = np.concatenate([self._minutes(self.published[name]) for name in self._names])
        return list(minutes[~np.isnan(minutes)].tolist())

    def _minutes(self, instants: Floats) -> Floats:
        return np.rint(self.days.clock_of(instants) / 60)

    def _steps(self, instants: Floats) -> str:
        """A level stroke for each run of days with one time."""
        minutes = self._minutes(instants)
        starts = np.flatnonzero(np.diff(minutes, prepend=np.nan) != 0).tolist()
        return "".join(
            f"M{start} {minutes[start]:.0f}H{stop}"
            for start, stop in zip(starts, [*starts[1:], self.width], strict=True)
            if not np.isnan(minutes[start])
        )

    def _stretches(self, flags: Flags) -> list[tuple[str, str]]:
        return [(self._across(run.start), self._across(len(run))) for run in runs_of(flags)]

    def _across(self, days: int) -> str:
        return f"{days / self.width:.2%}"
