"""The calculation behind a table's begins times.

From each of the likeliest methods, one setting at a time is changed for as long as that shortens
the explanation (see `trials`).
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from engine import METHODS, Location, Method, Settings
from engine.terms import Floats, HighLatitudeRule, Madhab, PolarRule, Shafaq
from timetables.matching.margins import fit_margins
from timetables.matching.observed import Observed
from timetables.matching.trials import ANGLES, OF_PLACE, Guess, Trial, Trials, by_bits

# Another country's name would puzzle the admin. It is tried only where the methods at home miss
# the minute too often, and taken only if it explains every column, and much better than they do.
_EXACT_SHARE = 0.97
_WHOLLY_NEAR_SHARE = 0.995
# A column that no formula puts this near is the mosque's own, and must not bend the others'
# settings.
_NEAR_SHARE = 0.9
_STARTS = 3
_FOREIGN_STARTS = 2
_ROUNDS = 4


@dataclass(frozen=True)
class Calculation:
    settings: Settings
    location: Location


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
            search.best_of(search.at_home, 1),
            search.descend(search.best([best.guess])),
            key=by_bits,
        )
    kept = {name: minutes for name, minutes in own.adjustments.items() if name not in best.misses}
    found = best.settings.to_dict()
    found |= {"rounding": best.margins.rounding, "adjustments": kept | {**best.margins.adjustments}}
    return Calculation(Settings.from_dict(found), best.location)


def _worst(trial: Trial, share: str) -> float:
    return float(min(getattr(each, share) for each in trial.misses.values()))


class _Search(Trials):
    """The moves, each of which returns the best trial that one kind of change can reach."""

    methods: Sequence[Method] = ()  # those that the present search may name

    def best_of(self, methods: Collection[str], starts: int) -> Trial:
        # A stand-in for a table without a formula explains nothing.
        self.methods = [m for m in METHODS.values() if m.id in methods and not m.approximate]
        return min(map(self.descend, self.starts()[:starts]), key=by_bits)

    def starts(self) -> list[Trial]:
        """The methods, the best first, without those that work like a better one."""
        seed = self.best([{"method": "mwl", "madhab": madhab} for madhab in Madhab])
        methods = [{"method": method.id} for method in self.methods]
        # An authority's table is often for another point, which would mislead the choice of method.
        north = self.north(self.vary(seed, methods)).guess.get("north")
        guesses = [
            {**seed.guess, **method, "north": n} for method in methods for n in {None, north}
        ]
        guesses += [{**seed.guess, **national} for national in self.national()]
        likeliest = sorted(filter(None, map(self.attempt, guesses)), key=by_bits)
        families: dict[object, Trial] = {}
        for trial in sorted([*map(self.east, likeliest[:12]), *likeliest[12:]], key=by_bits):
            families.setdefault(_family(trial.settings.resolved), trial)
        return list(families.values())

    def national(self) -> list[Guess]:
        """The methods with a zone or a height: the mosque's own, and those suggested here."""
        return [
            {key: calculation.get(key) for key in ("method", *OF_PLACE)}
            for calculation in self.local
            if calculation.keys() & {*OF_PLACE} and METHODS[calculation["method"]] in self.methods
        ]

    def descend(self, trial: Trial) -> Trial:
        moves: tuple[Callable[[Trial], Trial], ...] = (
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

    def high_latitudes(self, trial: Trial) -> Trial:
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

    def fajr(self, trial: Trial) -> Trial:
        return self.scan(trial, "fajr_angle", 12, 20, 1, 0.5, 0.2, 0.1)

    def isha(self, trial: Trial) -> Trial:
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

    def maghrib(self, trial: Trial) -> Trial:
        each = trial.misses.get("maghrib")
        if each and (each.best > 8 * 60 or trial.settings.resolved.maghrib_angle):
            return self.scan(trial, "maghrib_angle", 3, 6, 1, 0.5, 0.25)
        return trial

    def method(self, trial: Trial) -> Trial:
        """Another method may say in its own right what overrides have been saying."""
        now = trial.settings.resolved
        changes: list[Guess] = []
        for method in self.methods:
            if _family(method) == _family(now):
                differing = [key for key in ANGLES if getattr(method, key) != getattr(now, key)]
                if method.fajr_angle is None or {"fajr_angle", "isha_angle"} - {*differing}:
                    overrides = dict.fromkeys(ANGLES) | {
                        key: getattr(now, key) for key in differing
                    }
                    changes += [{"method": method.id}, {"method": method.id, **overrides}]
        return self.vary(trial, changes)

    def north(self, trial: Trial) -> Trial:
        return self.scan(trial, "north", -1, 1, 0.25, 0.12, 0.06, 0.03, 0.01)

    def horizon(self, trial: Trial) -> Trial:
        return self.scan(trial, "horizon_angle", 1, 2, 0.5, 0.2, 0.1, 0.05, 0.02)

    def east(self, trial: Trial) -> Trial:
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

    def details(self, trial: Trial) -> Trial:
        changes: list[Guess] = [{"madhab": madhab} for madhab in Madhab]
        changes.append({"sun_model": "usno"})
        if trial.settings.resolved.seasonal_twilight:
            changes += [{"shafaq": shafaq} for shafaq in Shafaq]
        return self.vary(trial, changes)

    def without_each(self, trial: Trial) -> Trial:
        dropped = [{key: None} for key in trial.guess if key not in ("method", "madhab")]
        return self.vary(trial, [*dropped, {"north": None, "east": None}])

    def scan(
        self, trial: Trial, key: str, low: float, high: float, *steps: float, **also: None
    ) -> Trial:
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


def _family(method: Method) -> object:
    """What no setting can override."""
    summer = method.summer_scheme, method.summer_from_latitude, method.white_night_minutes
    sun = method.sun_taken, method.sun_lags, method.table_year, method.refracted_asr
    return sun, summer, method.seasonal_twilight, method.twilight_latitude, method.points


def _usual_minutes(gaps: Floats) -> int | None:
    return None if np.isnan(gaps).all() else round(np.nanmedian(gaps) / 60)
