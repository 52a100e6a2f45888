"""Scoring what `suggest` gives against each table: as shipped, and with that table left out."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from enum import StrEnum
from functools import cached_property
from math import floor
from typing import Any, Self

import numpy as np

from engine import METHODS, Settings
from engine.recipe import Method
from engine.terms import Floats
from mosques.places import Evidence, Suggestion, suggest
from scripts.fit_national.fitting import fitted_recipe
from scripts.fit_national.tables import COLUMNS, PrintedTable, named, settings_with
from scripts.fit_national.zone_list import LISTED, zones_of

_FAJR, _MAGHRIB = COLUMNS.index("fajr"), COLUMNS.index("maghrib")
_UNSAFE_MINUTES = 2
# Kemenag has since put Dhuhr a minute later, so these say nothing of what a mosque gets today.
SUPERSEDED = ("kemenag-bandung-2022", "kemenag-jakarta-2022", "kemenag-surabaya-2022")


class LeftOut(StrEnum):
    """What a refit is kept from seeing before it is scored on a table."""

    TOWN = "the town"
    YEAR = "the year"
    MONTHS = "alternate months"  # for a zone's only table, where every zone has to have one
    NOT_FITTED = "nothing is fitted"


@dataclass(frozen=True)
class Score:
    errors: Floats  # our minutes less the printed ones, by column and day
    tables: int = 1

    @classmethod
    def total(cls, scores: Iterable[Self]) -> Self:
        listed = list(scores)
        return cls(np.hstack([score.errors for score in listed]), len(listed))

    @property
    def exact(self) -> float:
        return float(np.mean(self.errors == 0))

    @property
    def near(self) -> float:
        return float(np.mean(np.abs(self.errors) <= 1))

    @property
    def unsafe(self) -> float:
        """The share of days with Fajr late, or Maghrib early, by two minutes or more."""
        worst = np.maximum(self.errors[_FAJR], -self.errors[_MAGHRIB])
        return float(np.mean(worst >= _UNSAFE_MINUTES))


@dataclass(frozen=True)
class Comparison:
    """One table beside the suggestion for its town. `tables` is all that we have."""

    table: PrintedTable
    tables: Sequence[PrintedTable]

    @cached_property
    def suggestion(self) -> Suggestion:
        return suggest(self.table.place.latitude, self.table.place.longitude)

    @property
    def method(self) -> Method:
        return METHODS[self.suggestion.method]

    @property
    def zone(self) -> str | None:
        return self.suggestion.calculation.get("zone")

    @cached_property
    def shipped(self) -> Score:
        calculation = {"madhab": self.table.madhab, **self.suggestion.calculation}
        return Score(self.table.errors(Settings.from_dict(calculation)))

    @property
    def zone_tables(self) -> list[PrintedTable]:
        """Those that its zone is fitted to."""
        listed = zones_of(self.method.id).get(self.zone or "", {})
        return named(self.tables, listed.get("tables", ()))

    @property
    def left_out(self) -> LeftOut:
        listed = LISTED.get(self.method.id, {})
        for_margins = named(self.tables, listed.get("margins_from", ()))
        others = [table for table in self.zone_tables if table is not self.table]
        if others:
            return LeftOut.YEAR if others[0].place == self.table.place else LeftOut.TOWN
        if self.zone_tables:
            return LeftOut.MONTHS if listed.get("whole") else LeftOut.TOWN
        if for_margins:
            return LeftOut.TOWN if len(for_margins) > 1 else LeftOut.MONTHS
        return LeftOut.TOWN if self.zone and listed.get("whole") else LeftOut.NOT_FITTED

    @cached_property
    def held_out(self) -> Score:
        others = [table for table in self.tables if table is not self.table]
        if self.left_out is LeftOut.NOT_FITTED:
            return self.shipped
        if self.left_out is not LeftOut.MONTHS:
            return Score(self._refitted(self.table, others, self._unseen_zone(others)))
        odd = self.table.days.astype("datetime64[D]").astype("datetime64[M]").astype(int) % 2 == 1
        halves = [
            self._refitted(self.table.only(half), [*others, self.table.only(~half)], self.zone)
            for half in (odd, ~odd)
        ]
        return Score(np.hstack(halves))

    def _unseen_zone(self, others: Sequence[PrintedTable]) -> str | None:
        """The zone that the town would be in, had we never seen its table."""
        zones = zones_of(self.method.id)
        if "like" in zones.get(self.zone or "", {}):
            east = self.table.place.longitude
            return min(zones, key=lambda id: abs(zones[id]["places"]["Meridian"][1] - east))
        return self.zone if any(table in others for table in self.zone_tables) else None

    def _refitted(
        self, table: PrintedTable, seen: Sequence[PrintedTable], zone: str | None
    ) -> Floats:
        found = suggest(table.place.latitude, table.place.longitude, zone=zone or "")
        recipe = fitted_recipe(self.method.id, zone, seen)
        return table.errors(settings_with(recipe, **{"madhab": table.madhab, **found.calculation}))


def comparisons(tables: Sequence[PrintedTable]) -> list[Comparison]:
    return [Comparison(table, tables) for table in tables]


def evidence_file(compared: Sequence[Comparison]) -> dict[str, Any]:
    """All that mosques/places/lists/evidence.json holds."""
    by_zone, by_method = defaultdict(list), defaultdict(list)
    for each in compared:
        if each.zone:
            by_zone[each.zone].append(each.shipped)
        # Where every place has a zone, one zone's table says nothing of another's.
        whole = LISTED.get(each.method.id, {}).get("whole")
        if not whole and each.table.name not in SUPERSEDED:
            by_method[each.method.id].append(each)
    towns = {
        method: {
            "countries": sorted({each.suggestion.country for each in own}),
            "figures": _figures([each.held_out for each in own]),
        }
        for method, own in by_method.items()
    }
    return {"zones": {zone: _figures(scores) for zone, scores in by_zone.items()}, "towns": towns}


def _figures(scores: Sequence[Score]) -> dict[str, int]:
    score = Score.total(scores)
    shares = floor(100 * score.exact), floor(100 * score.near)
    figures = asdict(Evidence(*shares, score.tables, score.errors.shape[1], of_zone=False))
    del figures["of_zone"]
    return figures
