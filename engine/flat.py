"""Each setting as one key with one value, as in a query string, a flag or a form field."""

from dataclasses import dataclass
from enum import StrEnum

from engine import checks, terms
from engine.errors import InvalidInput
from engine.methods import ALIASES, METHODS

MAX_ADJUSTMENT_MINUTES = 180


@dataclass(frozen=True)
class FlatSetting:
    name: str
    kind: type[float] | type[int] | type[str]
    help: str
    choices: tuple[str, ...] = ()
    low: float | None = None
    high: float | None = None
    required: bool = False

    def read(self, value: object) -> float | str:
        """A checked number or choice. A choice comes back as its enum's member, if it has one."""
        if self.low is not None and self.high is not None:
            if self.kind is int:
                return checks.whole_number(self.name, value, int(self.low), int(self.high))
            return checks.number(self.name, value, self.low, self.high)
        if isinstance(value, str) and value in self.choices:
            return self.choices[self.choices.index(value)]
        options = ", ".join(self.choices)
        if value is None or (isinstance(value, str) and not value):
            raise InvalidInput(self.name, f"is required; use one of {options}")
        raise InvalidInput(self.name, f"must be one of {options}, not {checks.shown(value)}")


def _number(name: str, low: float, high: float, text: str) -> FlatSetting:
    return FlatSetting(name, float, text, low=low, high=high)


def _choice(name: str, options: type[StrEnum], text: str) -> FlatSetting:
    return FlatSetting(name, str, text, tuple(options))


FLAT_SETTINGS = (
    FlatSetting("method", str, "The calculation method.", (*METHODS, *ALIASES), required=True),
    FlatSetting(
        "madhab",
        str,
        "Asr begins when a shadow has grown by one length (standard) or two (hanafi).",
        tuple(terms.Madhab),
        required=True,
    ),
    _number("fajr_angle", 1, 30, "Degrees of the Sun below the horizon at Fajr."),
    _number("isha_angle", 1, 30, "Degrees of the Sun below the horizon at Isha."),
    _number("isha_interval", 0, 240, "Minutes from Maghrib to Isha, in place of an angle."),
    _number("ramadan_isha_interval", 0, 240, "Minutes from Maghrib to Isha in Ramadan."),
    _number("maghrib_angle", 0, 10, "Degrees of the Sun below the horizon at Maghrib."),
    _number("maghrib_interval", 0, 60, "Minutes from sunset to Maghrib, in place of an angle."),
    _number("horizon_angle", 0, 5, "Degrees of the Sun below the horizon at sunrise and sunset."),
    _number("elevation", 0, 9000, "Metres above the surrounding land, not above the sea."),
    _number("imsak_minutes", 0, 120, "Minutes from Imsak to Fajr; 10 by default."),
    _choice("suhoor_ends", terms.SuhoorEnd, "When a fast's suhoor ends; fajr by default."),
    _number("duha_minutes", 0, 180, "Minutes from sunrise to Duha; by default a third of dawn."),
    _choice("rounding", terms.Rounding, "How seconds are rounded; by default as the method does."),
    _choice("sun_model", terms.SunModel, "The theory of the Sun's motion; iau by default."),
    _choice("shafaq", terms.Shafaq, "The twilight that gives the Moonsighting Committee's Isha."),
    _choice(
        "midnight_mode",
        terms.MidnightMode,
        "The night runs from sunset to sunrise (standard) or to Fajr (jafari).",
    ),
    _choice(
        "high_latitude_rule",
        terms.HighLatitudeRule,
        "Fajr and Isha where twilight lasts all night; middle_of_night by default.",
    ),
    _choice(
        "high_latitude_scope",
        terms.HighLatitudeScope,
        "Whether a fraction of the night also limits a twilight that exists (cap, the default).",
    ),
    _number("reference_latitude", 0, 65, "The latitude of nearest_latitude; 45 by default."),
    _choice(
        "polar_rule",
        terms.PolarRule,
        "Days without sunrise or sunset; unresolved, the default, leaves them undefined.",
    ),
    _choice("hijri_calendar", terms.HijriBasis, "The Hijri calendar; umm_al_qura by default."),
    FlatSetting("hijri_correction", int, "Days added to the Hijri date.", low=-2, high=2),
    FlatSetting(
        "hijri_month_starts",
        str,
        "Announced first days of months, such as 1448-09:2027-02-08, with commas between.",
    ),
    _choice(
        "hijri_day_starts", terms.HijriDayStart, "When the Hijri date turns; maghrib by default."
    ),
    FlatSetting("zone", str, "The authority's zone whose table to follow, such as WLY01."),
    _number(
        "height_above_sea",
        -500,
        9000,
        "The town's height in metres, for the methods whose authority allows for it.",
    ),
    *(
        _number(
            f"adjust_{name}",
            -MAX_ADJUSTMENT_MINUTES,
            MAX_ADJUSTMENT_MINUTES,
            f"Minutes added to {name}.",
        )
        for name in terms.ADJUSTABLE
    ),
)


def read_month_starts(text: str) -> dict[str, str]:
    starts: dict[str, str] = {}
    for item in str(text).split(","):
        month, colon, day = (part.strip() for part in item.partition(":"))
        if not colon or month in starts:
            raise InvalidInput(
                "hijri_month_starts",
                f"must list each month once, as in 1448-09:2027-02-08, not {checks.shown(text)}",
            )
        starts[month] = day
    return starts
