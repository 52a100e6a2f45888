"""Fitting a method and its zones to whichever tables are given, so that some can be left out."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from engine import METHODS, PrayerZone
from engine.frozen import FrozenMapping
from engine.recipe import EVENTS, Method
from scripts.fit_national.margins import fit_dips, fit_margins
from scripts.fit_national.points import fit_zone
from scripts.fit_national.tables import COLUMNS, PrintedTable, named
from scripts.fit_national.zone_list import LISTED, zones_of


def fitted_file(tables: Sequence[PrintedTable]) -> dict[str, dict[str, Any]]:
    """All that engine/fitted.json holds."""
    fitted: dict[str, dict[str, Any]] = {}
    for id, listed in LISTED.items():
        method = fitted_method(id, tables)
        fitted[id] = {"margins": dict(method.margins)} if "margins_from" in listed else {}
        if listed.get("by_height"):
            fitted[id]["dips"] = dict(method.dips)
        if zones := zones_of(id):
            fitted[id]["zones"] = {zone: fitted_zone(method, zone, tables) for zone in zones}
    return fitted


def fitted_recipe(id: str, zone: str | None, tables: Sequence[PrintedTable]) -> Method:
    method = fitted_method(id, tables)
    if zone is None:
        return method
    return PrayerZone.from_dict(zone, id, fitted_zone(method, zone, tables)).applied_to(method)


def fitted_method(id: str, tables: Sequence[PrintedTable]) -> Method:
    method = METHODS[id]
    if own := named(tables, LISTED.get(id, {}).get("margins_from", ())):
        if LISTED[id].get("by_height"):
            method = replace(method, dips=FrozenMapping(fit_dips(method, own)))
        return replace(method, margins=FrozenMapping(fit_margins(method, own)))
    return method


def fitted_zone(method: Method, id: str, tables: Sequence[PrintedTable]) -> dict[str, Any]:
    listed = zones_of(method.id)[id]
    stored = {"name": listed["name"], **listed.get("fixed", {})}
    if "like" in listed:
        margins = dict.fromkeys(COLUMNS, listed["minutes"])
        return fitted_zone(method, listed["like"], tables) | stored | {"margins": margins}
    own = named(tables, listed.get("tables", ()))
    if not own:
        return stored
    if method.approximate:
        return stored | _safe_zone(method, own)
    method = replace(method, **listed.get("fixed", {}))
    return stored | fit_zone(method, own, listed.get("own_horizon", False))


def _safe_zone(method: Method, tables: Sequence[PrintedTable]) -> dict[str, Any]:
    """One point between the towns, with margins that are safe in each of them."""
    centre = [
        round(sum(getattr(table.place, name) for table in tables) / len(tables), 2)
        for name in ("latitude", "longitude")
    ]
    stored = {"centre": centre, "points": {name: [centre] for name in EVENTS}}
    at_centre = PrayerZone.from_dict("", method.id, {"name": "", **stored}).applied_to(method)
    return stored | {"margins": fit_margins(at_centre, tables)}
