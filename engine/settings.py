"""What a community chooses about its times, checked once and then frozen."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any, Self

from engine import checks, terms
from engine.errors import InvalidInput, inside
from engine.fitted import MAX_ZONE_KM, PrayerZone, prayer_zones
from engine.flat import FLAT_SETTINGS, MAX_ADJUSTMENT_MINUTES, FlatSetting, read_month_starts
from engine.frozen import FrozenMapping
from engine.hijri import HijriCalendar
from engine.methods import ALIASES, METHODS, Method

__all__ = ["FLAT_SETTINGS", "FlatSetting", "Settings"]

_FLAT = {setting.name: setting for setting in FLAT_SETTINGS}
_ANGLE_OF = {
    "fajr": "fajr_angle",
    "sunrise": "horizon_angle",
    "sunset": "horizon_angle",
    "isha": "isha_angle",
}
_NOTHING: FrozenMapping[Any] = FrozenMapping()


@dataclass(frozen=True, init=False, repr=False)
class Settings:
    """Only `method` and `madhab` are required. None means the default, or the method's own."""

    method: str = ""
    madhab: str = ""
    fajr_angle: float | None = None
    isha_angle: float | None = None
    isha_interval: float | None = None
    ramadan_isha_interval: float | None = None
    maghrib_angle: float | None = None
    maghrib_interval: float | None = None
    horizon_angle: float | None = None
    elevation: float = 0
    imsak_minutes: float = 10
    duha_minutes: float | None = None
    adjustments: Mapping[str, float] = _NOTHING
    rounding: terms.Rounding | None = None
    sun_model: terms.SunModel = terms.SunModel.IAU
    shafaq: terms.Shafaq = terms.Shafaq.GENERAL
    midnight_mode: terms.MidnightMode | None = None
    high_latitude_rule: terms.HighLatitudeRule = terms.HighLatitudeRule.MIDDLE_OF_NIGHT
    high_latitude_scope: terms.HighLatitudeScope = terms.HighLatitudeScope.CAP
    reference_latitude: float = 45
    polar_rule: terms.PolarRule = terms.PolarRule.UNRESOLVED
    hijri_calendar: terms.HijriBasis = terms.HijriBasis.UMM_AL_QURA
    hijri_correction: int = 0
    hijri_month_starts: Mapping[str, date] = _NOTHING
    hijri_day_starts: terms.HijriDayStart = terms.HijriDayStart.MAGHRIB
    suhoor_ends: terms.SuhoorEnd = terms.SuhoorEnd.FAJR
    zone: str | None = None
    height_above_sea: float = 0

    # Written out so that a missing or misspelt keyword is InvalidInput too, not a TypeError.
    def __init__(self, /, **given: Any) -> None:
        checks.known_keys(given, self.__dataclass_fields__)
        method = str(_FLAT["method"].read(given.pop("method", None)))
        values = vars(self)
        values["method"] = ALIASES.get(method, method)
        values["madhab"] = _FLAT["madhab"].read(given.pop("madhab", None))
        for name, value in given.items():
            if value is None:
                continue
            if name == "adjustments":
                values[name] = _read_adjustments(value)
            elif name == "zone":
                values[name] = _read_zone(self.method, value)
            else:
                values[name] = value if name == "hijri_month_starts" else _FLAT[name].read(value)
        values["hijri_month_starts"] = self.calendar.month_starts
        self._check_angles()

    def __repr__(self) -> str:
        return f"Settings({', '.join(f'{key}={value!r}' for key, value in self.to_dict().items())})"

    def __reduce__(self) -> tuple[object, tuple[dict[str, Any]]]:
        return self.from_dict, (self.to_dict(),)

    @classmethod
    def from_dict(cls, given: Mapping[str, Any]) -> Self:
        checks.known_keys(checks.mapping("calculation", given), cls.__dataclass_fields__)
        return cls(**given)

    @classmethod
    def from_flat(cls, given: Mapping[str, Any]) -> Self:
        """Read the keys of `FLAT_SETTINGS`. An empty value is the same as none."""
        checks.known_keys(given, _FLAT)
        values: dict[str, Any] = {"adjustments": {}}
        for name, text in given.items():
            if text is None or text == "":
                continue
            if name.startswith("adjust_"):
                values["adjustments"][name.removeprefix("adjust_")] = _FLAT[name].read(text)
            else:
                values[name] = read_month_starts(text) if name == "hijri_month_starts" else text
        return cls(**values)

    def to_dict(self) -> dict[str, Any]:
        """What differs from the defaults, ready for JSON and for `from_dict`."""
        return {
            name: _plain(getattr(self, name))
            for name, field in self.__dataclass_fields__.items()
            if getattr(self, name) != field.default
        }

    @cached_property
    def calendar(self) -> HijriCalendar:
        return HijriCalendar(self.hijri_calendar, self.hijri_correction, self.hijri_month_starts)

    @property
    def prayer_zone(self) -> PrayerZone | None:
        return prayer_zones(self.method)[self.zone] if self.zone else None

    @cached_property
    def recipe(self) -> Method:
        """The method as the authority applies it in the zone, before any override."""
        method, zone = METHODS[self.method], self.prayer_zone
        return zone.applied_to(method) if zone else method

    @cached_property
    def resolved(self) -> Method:
        """The recipe with these settings' overrides in place and adjustments in its margins."""
        method = self.recipe
        changes: dict[str, Any] = {}
        if self.fajr_angle is not None:
            changes.update(fajr_angle=self.fajr_angle, former_fajr_angle=None)
        if self.isha_angle is not None or self.isha_interval is not None:
            changes.update(
                isha_angle=self.isha_angle,
                isha_interval=self.isha_interval,
                ramadan_isha_interval=None,
            )
        if self.maghrib_angle is not None or self.maghrib_interval is not None:
            changes.update(maghrib_angle=self.maghrib_angle, maghrib_interval=self.maghrib_interval)
        if self.rounding is not None:
            changes.update(rounding=self.rounding, rounding_exceptions=_NOTHING)
        for name in ("ramadan_isha_interval", "horizon_angle", "midnight_mode"):
            if getattr(self, name) is not None:
                changes[name] = getattr(self, name)
        if method.dips:
            # An angle that the user gives is the whole angle.
            kept = {n: dip for n, dip in method.dips.items() if _ANGLE_OF[n] not in changes}
            changes["dips"] = FrozenMapping(kept)
        if self.adjustments:
            margins = dict(method.margins)
            for name, minutes in self.adjustments.items():
                margins[name] = margins.get(name, 0) + minutes
            changes["margins"] = FrozenMapping(margins)
        return replace(method, **changes) if changes else method

    @property
    def night_portions(self) -> dict[str, float]:
        """The share of the night that the high-latitude rule allows Fajr and Isha, if any."""
        angles = {"fajr": self.resolved.fajr_angle, "isha": self.resolved.isha_angle}
        return {
            name: float(portion)
            for name, angle in angles.items()
            if angle and (portion := self.high_latitude_rule.night_portion(angle))
        }

    def check_place(self, latitude: float, longitude: float) -> None:
        """Refuse a place far from the zone, which would get another part of the world's times."""
        if (zone := self.prayer_zone) and not zone.reaches(latitude, longitude):
            problem = f"{zone.id} is more than {MAX_ZONE_KM} km from {latitude:g}, {longitude:g}"
            raise InvalidInput("zone", problem)

    def _check_angles(self) -> None:
        for name in ("isha", "maghrib"):
            if None not in (getattr(self, f"{name}_angle"), getattr(self, f"{name}_interval")):
                raise InvalidInput(f"{name}_interval", f"cannot be given with {name}_angle")
        method = self.resolved
        if method.fajr_angle is None:
            raise InvalidInput("fajr_angle", f"is required by the method {method.id}")
        if method.isha_angle is None and method.isha_interval is None:
            raise InvalidInput(
                "isha_angle", f"or isha_interval is required by the method {method.id}"
            )


def _read_zone(method: str, value: object) -> str | None:
    if value == "":
        return None
    zones = {id.lower(): id for id in prayer_zones(method)}
    if not zones:
        raise InvalidInput("zone", f"cannot be given with the method {method}, which has none")
    if isinstance(value, str) and value.lower() in zones:
        return zones[value.lower()]
    options = ", ".join(zones.values())
    raise InvalidInput("zone", f"must be one of {options}, not {checks.shown(value)}")


def _read_adjustments(value: object) -> Mapping[str, float]:
    given = checks.mapping("adjustments", value)
    most = MAX_ADJUSTMENT_MINUTES
    with inside("adjustments"):
        checks.known_keys(given, terms.ADJUSTABLE)
        minutes = {name: checks.number(name, given[name], -most, most) for name in given}
    return FrozenMapping({name: minutes[name] for name in terms.ADJUSTABLE if minutes.get(name)})


def _plain(value: object) -> object:
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    return value if isinstance(value, int) else str(value)
