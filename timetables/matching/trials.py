"""A guess at a table's calculation, and what it costs to explain the table by it.

The cost is in bits: those of each setting that the guess changes, and those of the times that it
still misses (see `margins`).
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from engine import InvalidInput, Location, Settings, calculate
from engine.terms import Floats, Madhab, Rounding
from mosques.places import suggest
from timetables.matching.margins import Margins, Misses, fit_margins
from timetables.matching.observed import Observed

ANGLES = (
    *("fajr_angle", "isha_angle", "isha_interval", "ramadan_isha_interval"),
    *("maghrib_angle", "maghrib_interval", "horizon_angle"),
)
# What a table decides. All other settings, such as the Hijri calendar, stay the mosque's own.
OF_PLACE = ("zone", "height_above_sea")
_DECIDED = (*ANGLES, *OF_PLACE, "elevation", "rounding", "sun_model", "shafaq", "adjustments")
# Methods whose names are at home anywhere.
_WORLDWIDE = ("mwl", "isna", "karachi", "moonsighting", "custom")
_CHOICE_BITS = 8
# Another country's name would puzzle the admin.
_FOREIGN_BITS = 20
# And a method's name on other angles than its own misleads.
_MISNAMED_BITS = 30
# A column without a formula keeps a little weight, so that the formula stays the best guess for it.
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
_FURTHEST_DEGREES = 1.5
_LOWEST_HORIZON = 0.8  # refraction and the Sun's radius alone make 0.83°

# Settings that differ from the mosque's own, and `north` and `east` in degrees from its place.
Guess = Mapping[str, Any]


@dataclass(frozen=True)
class Trial:
    guess: Guess
    bits: float
    settings: Settings
    location: Location
    misses: Mapping[str, Misses]
    margins: Margins


by_bits = attrgetter("bits")


class Trials:
    """The guesses at one table, each calculated once."""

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
        self.known_misses: dict[tuple[str, float, int], Misses] = {}
        self.tried: dict[frozenset[tuple[str, Any]], Trial | None] = {}

    def discount(self, names: Iterable[str]) -> None:
        self.weights |= dict.fromkeys(names, _UNEXPLAINED_WEIGHT)
        self.tried.clear()

    def vary(self, trial: Trial, changes: Iterable[Guess]) -> Trial:
        return self.best([trial.guess, *({**trial.guess, **change} for change in changes)])

    def best(self, guesses: Iterable[Guess]) -> Trial:
        return min(filter(None, map(self.attempt, guesses)), key=by_bits)

    def attempt(self, guess: Guess) -> Trial | None:
        guess = {key: value for key, value in guess.items() if value}
        key = frozenset(guess.items())
        if key not in self.tried:
            try:
                self.tried[key] = self.calculate(guess)
            except InvalidInput:
                self.tried[key] = None
        return self.tried[key]

    def calculate(self, guess: Guess) -> Trial:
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
        return Trial(guess, bits, settings, location, misses, margins)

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
        if key in OF_PLACE:
            return 0  # it comes with the method
        if isinstance(value, str):
            return _CHOICE_BITS * (self.base.get(key, getattr(Settings, key)) != value)
        if key == "horizon_angle" and value < _LOWEST_HORIZON:
            return math.inf
        decimals = 0 if value % 1 == 0 else 3 if value % 0.5 == 0 else 8
        return _CHOICE_BITS + decimals
