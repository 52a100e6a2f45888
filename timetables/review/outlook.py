"""A plan's times on a run of days, usually the year ahead, as arrays with one column a day."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from engine.hijri import RAMADAN
from engine.iqamah.schedule import congregation
from engine.terms import Flags, Floats, utc_midnights
from engine.zones import utc_offsets
from mosques.plan import Plan
from timetables.build import Source, build_year
from timetables.build.names import JOINS
from timetables.build.stretch import Stretch
from timetables.build.year import ROWS, SOURCE, SOURCE_CODES

YEAR_AHEAD = 365


@dataclass(frozen=True, eq=False)
class Outlook:
    """The arrays are those of `Year`, whose names (`fajr`, `iqamah_fajr`) serve here too."""

    plan: Plan
    first: date
    times: Floats
    notes: NDArray[np.int16]
    hijri: NDArray[np.int16]
    jumuah: Floats
    eid: Floats
    cancellations: Mapping[date, list[str]] = field(default_factory=dict)

    @classmethod
    def of(cls, plan: Plan, first: date, days: int = YEAR_AHEAD) -> Self:
        last = first + timedelta(days - 1)
        years = [build_year(plan, year) for year in range(first.year, last.year + 1)]
        joined = Stretch(years, first, last).joined
        most = max(len(year.jumuah) for year in years)
        return cls(
            plan,
            first,
            joined([year.times for year in years]),
            joined([year.notes for year in years]),
            joined([year.hijri for year in years]),
            joined([padded(year.jumuah, most) for year in years]),
            joined([padded(year.eid, max(len(each.eid) for each in years)) for year in years]),
            {
                year.first + timedelta(column): particular["cancelled"]
                for year in years
                for column, particular in year.particulars.days.items()
                if "cancelled" in particular
            },
        )

    def __len__(self) -> int:
        return int(self.times.shape[1])

    def __getitem__(self, name: str) -> Floats:
        return self.times[ROWS[name]]

    @cached_property
    def dates(self) -> list[date]:
        return [self.first + timedelta(column) for column in range(len(self))]

    @cached_property
    def midnights(self) -> Floats:
        """Of each date in UTC."""
        return utc_midnights(self.first, len(self))

    @property
    def ramadan(self) -> Flags:
        return np.equal(self.hijri[1], RAMADAN)

    def note(self, layer: int, name: str) -> NDArray[np.int16]:
        return self.notes[layer, ROWS[name]]

    def comes_from(self, name: str, *sources: Source) -> Flags:
        """`name` may also be `jumuah`."""
        codes = self._jumuah_sources if name == "jumuah" else self.note(SOURCE, name)
        return np.isin(codes, [SOURCE_CODES[source] for source in sources])

    def given(self, name: str) -> Flags:
        return self.comes_from(name, Source.OWN, Source.TABLE)

    def cancelled(self, name: str) -> Flags:
        """Return the days on which a prayer, `jumuah` or `taraweeh` is not held."""
        return np.array([name in self.cancellations.get(day, ()) for day in self.dates])

    def combined(self, prayer: str) -> Flags:
        """Return the days on which a prayer is prayed with the one before, as `Day.combined`."""
        if prayer not in JOINS:
            return np.zeros(len(self), dtype=bool)
        earlier = JOINS[prayer]
        wait = self[f"iqamah_{prayer}"] - congregation(self[earlier], self[f"iqamah_{earlier}"])
        return (wait >= 0) & (wait < 60)

    def clock(self, instants: Floats) -> Floats:
        """The wall clock, in seconds since each day's own midnight."""
        if not instants.size:
            return instants
        return instants + utc_offsets(self.plan.location.timezone, instants) - self.midnights

    def dates_of(self, flags: Flags) -> tuple[date, ...]:
        return tuple(self.dates[column] for column in np.flatnonzero(flags))

    @cached_property
    def _jumuah_sources(self) -> NDArray[np.int16]:
        own = (self.plan.own_times.get(str(day), {}).get("jumuah", ()) for day in self.dates)
        # A khatib may be typed for a date whose times stay the usual ones.
        typed = [any(held.get("khutbah") or held.get("iqamah") for held in day) for day in own]
        given = on_any(~np.isnan(self.jumuah[len(self.plan.jumuah) :]))
        codes = [SOURCE_CODES[Source.OWN], SOURCE_CODES[Source.TABLE]]
        return np.select([np.array(typed), given], codes, SOURCE_CODES[Source.RULE])


def on_any(flags: Flags) -> Flags:
    """For each day, whether any row has the flag."""
    return np.asarray(flags.any(axis=tuple(range(flags.ndim - 1))))


def padded(congregations: Floats, count: int) -> Floats:
    """With congregations that are never held, up to `count`."""
    missing = np.full((count - len(congregations), *congregations.shape[1:]), np.nan)
    return np.concatenate([congregations, missing])
