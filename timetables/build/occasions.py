"""A year's Jumu'ahs, Eid prayers and events, given its daily times."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from engine.iqamah import PRAYERS, Eid, LocalDays, Weekday
from engine.terms import Floats
from mosques.plan import Plan
from timetables.build.given import Given
from timetables.build.particulars import ParticularsDraft


class Occasions:
    """A day with given Jumu'ahs or Eid prayers has those in place of the usual ones."""

    def __init__(
        self,
        plan: Plan,
        days: LocalDays,
        rows: Mapping[str, Floats],
        given: Given,
        particulars: ParticularsDraft,
    ) -> None:
        self._days, self._rows, self._particulars = days, rows, particulars
        self._fridays = days.weekdays == Weekday.FRIDAY.number

        usual = np.array([held.times(days, rows["dhuhr"]) for held in plan.jumuah])
        self.jumuah = _with_given(usual.reshape(-1, 2, len(days)), given.jumuah)
        self.jumuah[..., given.marks["cancelled"].get("jumuah", [])] = np.nan
        self._describe("jumuah", np.fmin(*self.jumuah.swapaxes(0, 1)), plan.jumuah, given)

        usual = np.array([prayer.times(days, rows["sunrise"]) for prayer in plan.eid])
        month_days = [eid.hijri_month_and_day for eid in Eid]
        is_eid = np.any(
            [(days.hijri[1] == m) & (days.hijri[2] == d) for m, d in month_days], axis=0
        )
        self.eid = _with_given(usual.reshape(-1, len(days)), np.where(is_eid, given.eid, np.nan))
        self._describe("eid", self.eid, plan.eid, given)

        if plan.events:
            congregations = self._congregations()
            for event in plan.events:
                particulars.add_event(event, event.times(days, congregations))

    def _describe(self, kind: str, starts: Floats, usual: Sequence[Any], given: Given) -> None:
        """Record each congregation's details. `starts` has the usual ones' rows first."""
        held = ~np.isnan(starts)
        for row, item in enumerate(usual):
            if item.details:
                for column in np.flatnonzero(held[row]).tolist():
                    self._particulars.describe(kind, row, column, item.details)
        for column, items in given.congregations[kind].items():
            rows = range(len(usual), len(starts))
            # Details that are given with no times at all are for the usual ones, in their order.
            if not held[len(usual) :, column].any():
                rows = np.argsort(starts[:, column])[: held[:, column].sum()].tolist()
            for row, item in zip(rows, items, strict=False):
                self._particulars.describe(kind, row, column, item)

    def _congregations(self) -> dict[str, Floats]:
        """What an event after each prayer follows: its iqamah, or its beginning without one."""
        times = {
            prayer: _or(self._rows[f"iqamah_{prayer}"], self._rows[prayer]) for prayer in PRAYERS
        }
        khutbahs, iqamahs = self.jumuah.swapaxes(0, 1)
        first = np.fmin.reduce(_or(iqamahs, khutbahs), axis=0, initial=np.nan)
        return times | {"jumuah": np.where(self._fridays, _or(first, times["dhuhr"]), np.nan)}


def _with_given(usual: Floats, given: Floats) -> Floats:
    usual[..., ~np.isnan(given).all(axis=tuple(range(given.ndim - 1)))] = np.nan
    return np.concatenate([usual, given])


def _or(times: Floats, otherwise: Floats) -> Floats:
    return np.where(np.isnan(times), otherwise, times)
