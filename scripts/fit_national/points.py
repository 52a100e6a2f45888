"""Fitting a zone: for each event, the one to three points whose latest time is the printed one.

A printed minute says only that the true time lies within half a minute of it, so the loss is flat
across that minute and rises outside it. It is a logistic likelihood, whose corners are sharpened
for as long as that makes the table likelier.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.events import Events
from engine.frozen import FrozenMapping
from engine.recipe import EVENTS, Dip, Method, Point
from engine.sky import Sky
from engine.terms import Floats, Rounding, SunModel
from scripts.fit_national.tables import COLUMNS, PrintedTable, settings_with

_NORTH = np.linspace(-2, 2, 81)  # degrees from the table's town, between which times are linear
_MINUTES_PER_DEGREE = 4
_MAX_POINTS = 3
_SOFTNESS = (0.3, 0.15, 0.08, 0.04, 0.02)  # minutes
_STEPS = 8
# The loss that another fitted number must save, so that the fit does not follow the rounding.
_PRICE = 4
# How far a number is expected to be from zero: degrees north, days of lag, degrees of horizon.
_SPREAD = 0.5
_ROUNDING_MINUTES = {Rounding.NEAREST: 0, Rounding.UP: 0.5, Rounding.DOWN: -0.5}
_MISPRINT_MINUTES = 5


@dataclass(frozen=True)
class _Event:
    """One column of a zone's tables, and how our time for it answers each fitted number."""

    late: Floats  # our minutes less the printed ones, for each of _NORTH and each day
    effects: dict[str, Floats]  # minutes for each unit of a lag or a dip
    sign: int  # 1 where the latest point decides, -1 where the earliest does


@dataclass(frozen=True)
class _Fit:
    extras: tuple[str, ...]
    # Each point's degrees north and minutes later, and then a value for each of `extras`.
    values: Floats
    loss: float = np.inf

    @property
    def points(self) -> Floats:
        return self.values[: len(self.values) - len(self.extras)].reshape(-1, 2)

    @property
    def cost(self) -> float:
        return self.loss + _PRICE * len(self.values)


def fit_zone(method: Method, tables: Sequence[PrintedTable], own_horizon: bool) -> dict[str, Any]:
    """The zone's `centre`, `points`, `sun_lags` and `dips`, as engine/fitted.json holds them."""
    centre = Point(tables[0].place.latitude, tables[0].place.longitude)
    method = replace(method, dips=FrozenMapping())
    points, lags, dips = {}, dict(method.sun_lags), {}
    for name in EVENTS:
        lowered = own_horizon and name in ("sunrise", "sunset")
        fit = _best_fit(_event(method, tables, centre, name, lowered))
        points[name] = [
            [
                round(centre.latitude + north, 3),
                round(centre.longitude - later / _MINUTES_PER_DEGREE, 3),
            ]
            for north, later in fit.points.tolist()
        ]
        for extra, value in zip(fit.extras, fit.values[fit.points.size :].tolist(), strict=True):
            if extra == "dip":
                dips[name] = round(value, 3)
            else:
                lags[extra] = lags.get(extra, 0) + value
    lags = {name: round(days, 2) for name, days in lags.items()}
    found = {"centre": [round(degrees, 2) for degrees in centre], "points": points}
    return found | {key: value for key, value in (("sun_lags", lags), ("dips", dips)) if value}


def _event(
    method: Method, tables: Sequence[PrintedTable], centre: Point, name: str, lowered: bool
) -> _Event:
    row = EVENTS.index(name)
    column = COLUMNS[row]
    added = method.margins.get(column, 0) + _ROUNDING_MINUTES[method.rounding_of(column)]

    def late(recipe: Method, north: Floats) -> Floats:
        parts = []
        for table in tables:
            first, days = int(table.days[0]), int(table.days[-1] - table.days[0]) + 1
            latitudes = centre.latitude + north[:, None]
            longitudes = np.full_like(latitudes, centre.longitude)
            sky = Sky.over(SunModel.IAU, latitudes, longitudes, first, days)
            events = Events(sky, settings_with(recipe, **table.calculation))
            ours = events(name).at / 60
            if name == "sunset" and recipe.ramadan_maghrib_margin:
                ours += recipe.ramadan_maghrib_margin * events.in_ramadan
            parts.append(ours[:, table.days - first] + added - table.minutes[row])
        return np.hstack(parts)

    def lagging(key: str, days: float) -> Method:
        lags = {**method.sun_lags, key: method.sun_lags.get(key, 0) + days}
        return replace(method, sun_lags=FrozenMapping(lags))

    here = np.zeros(1)
    effects = {
        key: (late(lagging(key, 0.5), here) - late(lagging(key, -0.5), here))[0]
        for key in ((name, "shadow") if name == "asr" else (name,))
    }
    at_centre = late(method, here)[0]
    if lowered:
        dipped = replace(method, dips=FrozenMapping({name: Dip(1)}))
        effects["dip"] = late(dipped, here)[0] - at_centre
    sound = np.abs(at_centre - np.median(at_centre)) < _MISPRINT_MINUTES
    effects = {key: effect[sound] for key, effect in effects.items()}
    return _Event(late(method, _NORTH)[:, sound], effects, -1 if name == "sunrise" else 1)


def _best_fit(event: _Event) -> _Fit:
    """The cheapest of the fits with and without lags, and with one point or more."""
    needed = tuple(key for key in event.effects if key == "dip")
    later = -np.median(event.late[len(_NORTH) // 2])
    fits = []
    for extras in dict.fromkeys((needed, tuple(event.effects))):
        start = np.array([0, later, *[0] * len(extras)])
        if needed:  # the whole of the difference is put down to the horizon
            start[1], start[2 + extras.index("dip")] = 0, later / event.effects["dip"].mean()
        fit = _descend(event, _Fit(extras, start))
        fits.append(fit)
        while len(fit.points) < _MAX_POINTS and np.ptp(event.late, axis=0).max() > 0.01:
            wider = min((_descend(event, start) for start in _split(fit, event.sign)), key=_cost)
            if wider.cost >= fit.cost:
                break
            fits.append(fit := wider)
    return min(fits, key=_cost)


def _cost(fit: _Fit) -> float:
    return fit.cost


def _split(fit: _Fit, sign: int) -> list[_Fit]:
    """Starts with one more point: each point in turn is parted into a northern and a southern."""
    starts = []
    for index, (north, later) in enumerate(fit.points):
        pair = [[north + step, later - sign * 0.1] for step in (-0.2, 0.2)]
        points = np.vstack([np.delete(fit.points, index, axis=0), pair])
        starts.append(_Fit(fit.extras, np.append(points, fit.values[fit.points.size :])))
    return starts


def _descend(event: _Event, fit: _Fit) -> _Fit:
    """Newton's method, halving each step until it helps."""
    stiffness = np.full(len(fit.values), 1 / _SPREAD**2)
    stiffness[1 : fit.points.size : 2] = 0.01  # minutes are all but free
    if "dip" in fit.extras:
        stiffness[fit.points.size + fit.extras.index("dip")] = 0.01
        stiffness[1 : fit.points.size : 2] = 1 / _SPREAD**2

    def loss(errors: Floats, values: Floats, softness: float) -> float:
        outside = np.logaddexp(0, (np.array([errors, -errors]) - 0.5) / softness)
        return float(outside.sum() + stiffness @ values**2 / 2)

    values, best = fit.values, _Fit(fit.extras, fit.values)
    errors, slopes = _errors(event, fit)
    for softness in _SOFTNESS:
        current = loss(errors, values, softness)
        for _ in range(_STEPS):
            over, under = (1 + np.tanh((np.array([errors, -errors]) - 0.5) / softness / 2)) / 2
            weights = (over * (1 - over) + under * (1 - under)) / softness**2
            gradient = slopes @ (over - under) / softness + stiffness * values
            step = np.linalg.solve((slopes * weights) @ slopes.T + np.diag(stiffness + 1), gradient)
            for share in (1, 0.5, 0.2, 0.05):
                tried = values - share * step
                found = _errors(event, _Fit(fit.extras, tried))
                if (saved := current - loss(found[0], tried, softness)) > 0:
                    values, (errors, slopes), current = tried, found, current - saved
                    break
            if saved < 0.05:
                break
        if current >= best.loss:
            break  # the table is rougher than this
        best = _Fit(fit.extras, values, current)
    return best


def _errors(event: _Event, fit: _Fit) -> tuple[Floats, Floats]:
    """Each day's error, and its slope in each of the fit's values."""
    north, later = fit.points.T
    below = np.clip(np.searchsorted(_NORTH, north) - 1, 0, len(_NORTH) - 2)
    per_degree = (event.late[below + 1] - event.late[below]) / (_NORTH[1] - _NORTH[0])
    at_points = event.late[below] + per_degree * (north - _NORTH[below])[:, None] + later[:, None]
    decides = (event.sign * at_points).argmax(axis=0) == np.arange(len(north))[:, None]
    errors = (at_points * decides).sum(axis=0)
    slopes = np.empty((len(fit.values), len(errors)))
    slopes[0 : fit.points.size : 2], slopes[1 : fit.points.size : 2] = per_degree * decides, decides
    for index, extra in enumerate(fit.extras, fit.points.size):
        slopes[index] = event.effects[extra]
        errors += fit.values[index] * slopes[index]
    return errors, slopes
