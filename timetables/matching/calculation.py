"""The calculation behind a table's begins times.

From each of the likeliest methods, one setting at a time is changed for as long as that shortens
the explanation (see `margins`).
"""

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

import numpy as np

from engine import METHODS, InvalidInput, Location, Method, Settings, calculate
from engine.terms import Floats, HighLatitudeRule, Madhab, PolarRule, Rounding, Shafaq
from mosques.places import suggest
from timetables.matching.margins import Margins, Misses, fit_margins
from timetables.matching.observed import Observed

_ANGLES = (
    *("fajr_angle", "isha_angle", "isha_interval", "ramadan_isha_interval"),
    *("maghrib_angle", "maghrib_interval", "horizon_angle"),
)
# What a table decides. All other settings, such as the Hijri calendar, stay the mosque's own.
_OF_PLACE = ("zone", "height_above_sea")
_DECIDED = (*_ANGLES, *_OF_PLACE, "elevation", "rounding", "sun_model", "shafaq", "adjustments")
# Methods whose names are at home anywhere.
_WORLDWIDE = ("mwl", "isna", "karachi", "moonsighting", "custom")
_CHOICE_BITS = 8
# Another country's name would puzzle the admin. It is tried only where the methods at home miss
# the minute too often, and taken only if it explains every column, and much better than they do.
_EXACT_SHARE = 0.97
_WHOLLY_NEAR_SHARE = 0.995
_FOREIGN_BITS = 20
# And a method's name on other angles than its own misleads.
_MISNAMED_BITS = 30
# A column that no formula puts this near is the mosque's own, and must not bend the others'
# settings. It keeps a little weight, so that the formula stays the best guess for it.
_NEAR_SHARE = 0.9
_UNEXPLAINED_WEIGHT = 0.08
_POINT_BITS = 16
# Within one season, another point looks just like a few minutes' margin, and they part later on.
_ONE_SEASON_DAYS = 120
_ONE_SEASON_POINT_BITS = 40
# Nobody takes this much off a twilight by minutes. It can fit a month, and is far out in others.
_MAX_TWILIGHT_CUT_MINUTES = 15
_CUT_TWILIGHT_BITS = 200
# Nor is sunrise often put later or Maghrib earlier, except to cancel a horizon that is too low.
_CUT_DAY_BITS = 24
_STARTS = 3
_FOREIGN_STARTS = 2
_ROUNDS = 4
_FURTHEST_DEGREES = 1.5
_LOWEST_HORIZON = 0.8  # refraction and the Sun's radius alone make 0.83°

# Settings that differ from the mosque's own, and `north` and `east` in degrees from its place.
Guess = Mapping[str, Any]


@dataclass(frozen=True)
class Calculation:
    settings: Settings
    location: Location


@dataclass(frozen=True)
class _Trial:
    guess: Guess
    bits: float
    settings: Settings
    location: Location
    misses: Mapping[str, Misses]
    margins: Margins


_bits = attrgetter("bits")


def find_calculation(
    observed: Observed, place: Location, own: Settings, names: Sequence[str]
) -> Calculation:
    """The settings and the point that best explain the columns `names`."""
    search = _Search(observed, place, own, names)
    best = search.best_of(search.at_home, _STARTS)
    if _worst(best, "exact") < _EXACT_SHARE:
        foreign = search.best_of({*METHODS} - search.at_home, _FOREIGN_STARTS)
        if foreign.bits < best.bits and _worst(foreign, "near") >= _WHOLLY_NEAR_SHARE:
            best = foreign
    if unexplained := [name for name, each in best.misses.items() if each.near < _NEAR_SHARE]:
        search.discount(unexplained)
        best = min(
            search.best_of(search.at_home, 1), search.descend(search.best([best.guess])), key=_bits
        )
    kept = {name: minutes for name, minutes in own.adjustments.items() if name not in best.misses}
    found = best.settings.to_dict()
    found |= {"rounding": best.margins.rounding, "adjustments": kept | {**best.margins.adjustments}}
    return Calculation(Settings.from_dict(found), best.location)


def _worst(trial: _Trial, share: str) -> float:
    return float(min(getattr(each, share) for each in trial.misses.values()))


class _Search:
    def __init__(
        self, observed: Observed, place: Location, own: Settings, names: Sequence[str]
    ) -> None:
        self.observed = observed
        self.place = place
        self.own = own
        self.base = {key: value for key, value in own.to_dict().items() if key not in _DECIDED}
        self.weights = dict.fromkeys(names, 1.0)
        suggestion = suggest(place.latitude, place.longitude)
        self.local = [own.to_dict(), *(s.calculation for s in (suggestion, *suggestion.others))]
        self.at_home = {*_WORLDWIDE, *(calculation["method"] for calculation in self.local)}
        self.methods: list[Method] = []
        self.known_misses: dict[tuple[str, float, int], Misses] = {}
        self.tried: dict[frozenset[tuple[str, Any]], _Trial | None] = {}

    def discount(self, names: Iterable[str]) -> None:
        self.weights |= dict.fromkeys(names, _UNEXPLAINED_WEIGHT)
        self.tried.clear()

    def best_of(self, methods: Collection[str], starts: int) -> _Trial:
        # A stand-in for a table without a formula explains nothing.
        self.methods = [m for m in METHODS.values() if m.id in methods and not m.approximate]
        return min(map(self.descend, self.starts()[:starts]), key=_bits)

    def starts(self) -> list[_Trial]:
        """The methods, the best first, without those that work like a better one."""
        seed = self.best([{"method": "mwl", "madhab": madhab} for madhab in Madhab])
        methods = [{"method": method.id} for method in self.methods]
        # An authority's table is often for another point, which would mislead the choice of method.
        north = self.north(self.vary(seed, methods)).guess.get("north")
        guesses = [
            {**seed.guess, **method, "north": n} for method in methods for n in {None, north}
        ]
        guesses += [{**seed.guess, **national} for national in self.national()]
        likeliest = sorted(filter(None, map(self.attempt, guesses)), key=_bits)
        families: dict[object, _Trial] = {}
        for trial in sorted([*map(self.east, likeliest[:12]), *likeliest[12:]], key=_bits):
            families.setdefault(_family(trial.settings.resolved), trial)
        return list(families.values())

    def national(self) -> list[Guess]:
        """The methods with a zone or a height: the mosque's own, and those suggested here."""
        return [
            {key: calculation.get(key) for key in ("method", *_OF_PLACE)}
            for calculation in self.local
            if calculation.keys() & {*_OF_PLACE} and METHODS[calculation["method"]] in self.methods
        ]

    def descend(self, trial: _Trial) -> _Trial:
        moves: tuple[Callable[[_Trial], _Trial], ...] = (
            *(self.high_latitudes, self.north, self.fajr, self.isha, self.maghrib),
            *(self.method, self.horizon, self.east, self.details, self.without_each),
        )
        for _ in range(_ROUNDS):
            before = trial
            for move in moves:
                trial = move(trial)
            if trial is before:
                break
        return trial

    def high_latitudes(self, trial: _Trial) -> _Trial:
        if abs(self.place.latitude) < 25:
            return trial
        rules = [
            {"high_latitude_rule": rule, "high_latitude_scope": scope}
            for rule in HighLatitudeRule
            for scope in ("cap", "when_undefined")
            if rule != HighLatitudeRule.NONE
        ]
        trial = self.vary(trial, rules)
        if abs(self.place.latitude) > 65:
            trial = self.vary(trial, ({"polar_rule": rule} for rule in PolarRule))
        if "nearest_latitude" in (trial.settings.high_latitude_rule, trial.settings.polar_rule):
            trial = self.vary(trial, ({"reference_latitude": n} for n in (45, 48, 48.5, 55, 60)))
        return trial

    def fajr(self, trial: _Trial) -> _Trial:
        return self.scan(trial, "fajr_angle", 12, 20, 1, 0.5, 0.2, 0.1)

    def isha(self, trial: _Trial) -> _Trial:
        by_angle = {"isha_interval": None, "ramadan_isha_interval": None}
        trial = self.scan(trial, "isha_angle", 12, 20, 1, 0.5, 0.2, 0.1, **by_angle)
        gaps = self.observed.times["isha"] - self.observed.times["maghrib"]
        in_ramadan = self.observed.days.ramadan_days
        usual, ramadan = _usual_minutes(gaps[~in_ramadan]), _usual_minutes(gaps[in_ramadan])
        intervals = [
            {"isha_angle": None, "isha_interval": usual or ramadan, "ramadan_isha_interval": other}
            for other in (None, ramadan)
        ]
        return self.vary(trial, intervals)

    def maghrib(self, trial: _Trial) -> _Trial:
        each = trial.misses.get("maghrib")
        if each and (each.best > 8 * 60 or trial.settings.resolved.maghrib_angle):
            return self.scan(trial, "maghrib_angle", 3, 6, 1, 0.5, 0.25)
        return trial

    def method(self, trial: _Trial) -> _Trial:
        """Another method may say in its own right what overrides have been saying."""
        now = trial.settings.resolved
        changes: list[Guess] = []
        for method in self.methods:
            if _family(method) == _family(now):
                differing = [key for key in _ANGLES if getattr(method, key) != getattr(now, key)]
                if method.fajr_angle is None or {"fajr_angle", "isha_angle"} - {*differing}:
                    overrides = dict.fromkeys(_ANGLES) | {
                        key: getattr(now, key) for key in differing
                    }
                    changes += [{"method": method.id}, {"method": method.id, **overrides}]
        return self.vary(trial, changes)

    def north(self, trial: _Trial) -> _Trial:
        return self.scan(trial, "north", -1, 1, 0.25, 0.12, 0.06, 0.03, 0.01)

    def horizon(self, trial: _Trial) -> _Trial:
        return self.scan(trial, "horizon_angle", 1, 2, 0.5, 0.2, 0.1, 0.05, 0.02)

    def east(self, trial: _Trial) -> _Trial:
        """A move east makes every time earlier alike, so it is chosen without calculating."""
        east = trial.guess.get("east", 0)

        def bits(degrees: float) -> float:
            shift = round((east - degrees) * 240)
            return fit_margins(trial.misses, trial.settings.resolved, shift).bits + abs(degrees) * 8

        # The moves that leave some time in need of no adjustment, or of whole minutes.
        moves = {
            round(east - (each.best + seconds) / 240, 2)
            for each in trial.misses.values()
            for seconds in range(-120, 121, 30)
        }
        return self.vary(trial, [{"east": min(sorted(moves), key=bits)}])

    def details(self, trial: _Trial) -> _Trial:
        changes: list[Guess] = [{"madhab": madhab} for madhab in Madhab]
        changes.append({"sun_model": "usno"})
        if trial.settings.resolved.seasonal_twilight:
            changes += [{"shafaq": shafaq} for shafaq in Shafaq]
        return self.vary(trial, changes)

    def without_each(self, trial: _Trial) -> _Trial:
        dropped = [{key: None} for key in trial.guess if key not in ("method", "madhab")]
        return self.vary(trial, [*dropped, {"north": None, "east": None}])

    def scan(
        self, trial: _Trial, key: str, low: float, high: float, *steps: float, **also: None
    ) -> _Trial:
        """Across a range by the first step, then closer around the best by each of the others."""

        def at(values: Iterable[float]) -> list[Guess]:
            return [{**trial.guess, **also, key: round(float(value), 2)} for value in values]

        found = self.best(at(np.arange(low, high + steps[0] / 2, steps[0])))
        current = trial.guess.get(key, getattr(trial.settings.resolved, key, 0))
        if current is not None:
            found = self.best([found.guess, *at([current])])
        for step in steps[1:]:
            centre = found.guess.get(key, 0)
            found = self.best([found.guess, *at([centre - step, centre + step])])
        return self.best([trial.guess, found.guess])

    def vary(self, trial: _Trial, changes: Iterable[Guess]) -> _Trial:
        return self.best([trial.guess, *({**trial.guess, **change} for change in changes)])

    def best(self, guesses: Iterable[Guess]) -> _Trial:
        return min(filter(None, map(self.attempt, guesses)), key=_bits)

    def attempt(self, guess: Guess) -> _Trial | None:
        guess = {key: value for key, value in guess.items() if value}
        key = frozenset(guess.items())
        if key not in self.tried:
            try:
                self.tried[key] = self.calculate(guess)
            except InvalidInput:
                self.tried[key] = None
        return self.tried[key]

    def calculate(self, guess: Guess) -> _Trial:
        chosen = {**self.base, **guess}
        north, east = chosen.pop("north", 0), chosen.pop("east", 0)
        location = Location(
            round(self.place.latitude + north, 6) if north else self.place.latitude,
            round((self.place.longitude + east + 180) % 360 - 180, 6)
            if east
            else self.place.longitude,
            self.place.timezone,
        )
        settings = Settings.from_dict(chosen)
        days = self.observed.days
        unrounded = Settings.from_dict(chosen | {"rounding": Rounding.NONE})
        table = calculate([location], days.first, days.last, unrounded)
        misses = {name: self.misses_of(name, table[name][0]) for name in self.weights}
        margins = fit_margins(misses, settings.resolved)
        bits = margins.bits + sum(self.bits_of(key, value) for key, value in guess.items())
        adjusted = margins.adjustments
        if max(adjusted.get("fajr", 0), -adjusted.get("isha", 0)) > _MAX_TWILIGHT_CUT_MINUTES:
            bits += _CUT_TWILIGHT_BITS
        if max(adjusted.get("sunrise", 0), -adjusted.get("maghrib", 0)) > 1:
            bits += _CUT_DAY_BITS
        overridden = len(guess.keys() & {"fajr_angle", "isha_angle", "isha_interval"})
        if overridden and settings.method not in _WORLDWIDE:
            bits += _MISNAMED_BITS
        elif overridden > 1 and settings.method != "custom":
            bits += _CHOICE_BITS  # nothing of the method is left but its name
        return _Trial(guess, bits, settings, location, misses, margins)

    def misses_of(self, name: str, calculated: Floats) -> Misses:
        """Remembered, as most guesses move only one or two of the columns."""
        key = name, self.weights[name], hash(calculated.tobytes())
        if key not in self.known_misses:
            self.known_misses[key] = Misses(self.observed.times[name], calculated, key[1])
        return self.known_misses[key]

    def bits_of(self, key: str, value: Any) -> float:
        """Where the table cannot tell two choices apart, the mosque's own is the cheaper."""
        if key in ("north", "east"):
            short = len(self.observed.days) < _ONE_SEASON_DAYS and key == "north"
            bits = _ONE_SEASON_POINT_BITS if short else _POINT_BITS
            return bits + abs(value) * 8 if abs(value) <= _FURTHEST_DEGREES else math.inf
        if key in ("method", "madhab") and value == getattr(self.own, key):
            return 0
        if key in ("method", "madhab"):
            return 2 if value in (*Madhab, *self.at_home) else _FOREIGN_BITS
        if key in _OF_PLACE:
            return 0  # it comes with the method
        if isinstance(value, str):
            return _CHOICE_BITS * (self.base.get(key, getattr(Settings, key)) != value)
        if key == "horizon_angle" and value < _LOWEST_HORIZON:
            return math.inf
        decimals = 0 if value % 1 == 0 else 3 if value % 0.5 == 0 else 8
        return _CHOICE_BITS + decimals


def _family(method: Method) -> object:
    """What no setting can override."""
    summer = method.summer_scheme, method.summer_from_latitude, method.white_night_minutes
    sun = method.sun_taken, method.sun_lags, method.table_year, method.refracted_asr
    return sun, summer, method.seasonal_twilight, method.twilight_latitude, method.points


def _usual_minutes(gaps: Floats) -> int | None:
    return None if np.isnan(gaps).all() else round(np.nanmedian(gaps) / 60)
