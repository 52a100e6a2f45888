"""The Sun at the mosque's own place, by which its published times are judged."""

from functools import cached_property
from typing import Any

import numpy as np

from engine import Settings, calculate
from engine.table import Table
from engine.terms import DAY, Floats, Madhab, Rounding
from timetables.review.outlook import Outlook

# The ends of what authorities use: 20° for dawn in Indonesia, and 12° for both twilights in France.
DEEPEST_DAWN_DEG, SHALLOWEST_TWILIGHT_DEG = 20, 12
# A mosque may well keep a method's name and take the Fajr angle of North America.
COMMON_DAWN_DEG = 15
# No method has Isha sooner after Maghrib.
MIN_ISHA_INTERVAL_MINUTES = 60
# Of the rules for short nights, this one gives the latest Fajr and the earliest Isha.
LEAST_SHARE_OF_NIGHT = 1 / 7


class OwnSky:
    """Exact instants with one column a day, whatever the plan's reference point and adjustments."""

    def __init__(self, outlook: Outlook) -> None:
        self.outlook, self.settings = outlook, outlook.plan.settings

    @property
    def noon(self) -> Floats:
        return self._sun.noon[0]

    def true(self, name: str) -> Floats:
        """Return an event with no margin or estimate, NaN on the days that lack it.

        `fajr` and `isha` are the earliest of any authority, and `asr` is the standard one.
        """
        return np.where(self._sun.estimates(name)[0], np.nan, self._sun[name][0])

    def by_method(self, name: str) -> Floats:
        """Return what the mosque's method gives, with the method's own margins and estimates."""
        return self._method[name][0]

    def dawn_without_rule(self) -> Floats:
        """Return the Fajr that the settings give with no rule for short nights; NaN if none."""
        unaided = {"high_latitude_rule": "none", "polar_rule": "unresolved"}
        return self._calculate(self.settings.to_dict() | unaided)["fajr"][0]

    def latest_fajr(self) -> Floats:
        """Return the method's Fajr; or, where that is only an estimate, the latest estimate."""
        fajr = self.by_method("fajr")
        is_exact = ~np.isnan(fajr) & (self._method.estimates("fajr")[0] == 0)
        return np.where(is_exact, fajr, np.fmax(fajr, self.true("sunrise") - self._least_share))

    def earliest_fajr(self) -> Floats:
        """Return the earliest Fajr of any method; NaN where twilight may last all night."""
        return np.minimum(self.by_method("fajr"), self.true("fajr"))

    def earliest_isha(self) -> Floats:
        """Return the earliest Isha of any method or rule for short nights."""
        least = np.minimum(self._least_share, MIN_ISHA_INTERVAL_MINUTES * 60)
        by_any = np.fmin(self.true("isha"), self.true("sunset") + least)
        return np.fmin(by_any, self.by_method("isha"))

    @property
    def _least_share(self) -> Floats:
        return (self.true("sunrise") + DAY - self.true("sunset")) * LEAST_SHARE_OF_NIGHT

    @cached_property
    def _sun(self) -> Table:
        return self._calculate(
            {
                "method": "custom",
                "madhab": Madhab.STANDARD,
                "fajr_angle": DEEPEST_DAWN_DEG,
                "isha_angle": SHALLOWEST_TWILIGHT_DEG,
                "elevation": self.settings.elevation,
                "high_latitude_rule": "none",
            }
        )

    @cached_property
    def _method(self) -> Table:
        """The mosque's own angles and intervals count as its method's, within what methods use."""
        chosen = self.settings.to_dict() | {"adjustments": None}
        latest_dawn = min(
            self.settings.recipe.fajr_angle or SHALLOWEST_TWILIGHT_DEG, COMMON_DAWN_DEG
        )
        for name, least, most in (
            ("fajr_angle", latest_dawn, DEEPEST_DAWN_DEG),
            ("isha_angle", SHALLOWEST_TWILIGHT_DEG, np.inf),
            ("isha_interval", MIN_ISHA_INTERVAL_MINUTES, np.inf),
            ("ramadan_isha_interval", MIN_ISHA_INTERVAL_MINUTES, np.inf),
        ):
            if name in chosen:
                chosen[name] = min(max(chosen[name], least), most)
        return self._calculate(chosen)

    def _calculate(self, given: dict[str, Any]) -> Table:
        plan, dates = self.outlook.plan, self.outlook.dates
        settings = Settings.from_dict(given | {"rounding": Rounding.NONE})
        return calculate([plan.own_place or plan.location], dates[0], dates[-1], settings)
