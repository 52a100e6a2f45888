"""The calculation methods. A method is data: no code branches on its name."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto

from engine.frozen import FrozenMapping
from engine.terms import MidnightMode, Rounding


class SunTaken(StrEnum):
    """When the Sun's position is read. Some authorities' tables read it once a day."""

    AT_EVENT = auto()
    AT_0H_UT = auto()
    SHADOW_AT_0H_UT = auto()
    FAJR_AND_ASR_AT_DAY_END = auto()


@dataclass(frozen=True)
class Method:
    """Angles are degrees below the horizon; intervals and margins are minutes."""

    id: str
    name: str
    fajr_angle: float | None = None
    isha_angle: float | None = None
    isha_interval: float | None = None
    ramadan_isha_interval: float | None = None
    maghrib_angle: float | None = None
    maghrib_interval: float | None = None
    horizon_angle: float = 0.8333
    margins: Mapping[str, float] = field(default_factory=FrozenMapping)
    rounding: Rounding = Rounding.NEAREST
    rounding_exceptions: Mapping[str, Rounding] = field(default_factory=FrozenMapping)
    midnight_mode: MidnightMode = MidnightMode.STANDARD
    # The Fajr angle that was used before a Hijri year: (year, angle).
    former_fajr_angle: tuple[int, float] | None = None
    seasonal_twilight: bool = False
    # Neither the angle nor a seventh of the night shortens the seasonal twilight.
    seasonal_only: bool = False
    summer_scheme: bool = False
    sun_taken: SunTaken = SunTaken.AT_EVENT
    # True for the recipe of an authority's printed table, false for an app's convention.
    official: bool = False

    def rounding_of(self, name: str) -> Rounding:
        # Imsak goes as Fajr does, so that the printed gap between them never varies.
        return self.rounding_exceptions.get("fajr" if name == "imsak" else name, self.rounding)


def _margins(**minutes: float) -> Mapping[str, float]:
    return FrozenMapping(minutes)


_AFTER_NOON = _margins(dhuhr=1)
_TEMKIN = _margins(sunrise=-7, dhuhr=5, asr=4, maghrib=7)
_SUNRISE_DOWN = FrozenMapping(sunrise=Rounding.DOWN)

_UMM_AL_QURA = Method(
    "umm_al_qura",
    "Umm al-Qura University, Makkah",
    18.5,
    isha_interval=90,
    ramadan_isha_interval=120,
    former_fajr_angle=(1430, 19),
)
_DIYANET = Method(
    "diyanet", "Diyanet, Türkiye", 18, 17, margins=_TEMKIN, sun_taken=SunTaken.AT_0H_UT
)

_CONVENTIONS = (
    Method("mwl", "Muslim World League", 18, 17, margins=_AFTER_NOON),
    Method("karachi", "University of Islamic Sciences, Karachi", 18, 18, margins=_AFTER_NOON),
    Method("isna", "Islamic Society of North America", 15, 15, margins=_AFTER_NOON),
    Method("egyptian", "Egyptian General Authority of Survey", 19.5, 17.5, margins=_AFTER_NOON),
    _UMM_AL_QURA,
    Method("gulf", "Gulf region", 19.5, isha_interval=90),
    Method("qatar", "Qatar", 18, isha_interval=90),
    Method("kuwait", "Kuwait", 18, 17.5),
    Method("dubai", "Dubai", 18.2, 18.2, margins=_margins(sunrise=-3, dhuhr=3, asr=3, maghrib=3)),
    Method("turkey", "Türkiye, as in apps", 18, 17, margins=_TEMKIN),
    Method("singapore", "MUIS, Singapore", 20, 18, margins=_AFTER_NOON, rounding=Rounding.UP),
    Method(
        "moonsighting",
        "Moonsighting Committee",
        18,
        18,
        margins=_margins(dhuhr=5, maghrib=3),
        seasonal_twilight=True,
    ),
    Method("france", "Musulmans de France (UOIF)", 12, 12),
    Method(
        "jafari",
        "Ja'fari, Leva Institute, Qum",
        16,
        14,
        maghrib_angle=4,
        midnight_mode=MidnightMode.JAFARI,
    ),
    Method(
        "tehran",
        "Institute of Geophysics, University of Tehran",
        17.7,
        14,
        maghrib_angle=4.5,
        midnight_mode=MidnightMode.JAFARI,
    ),
    Method("russia", "Spiritual Administration of Muslims of Russia", 16, 15),
    Method("tunisia", "Tunisia", 18, 18),
    Method("algeria", "Algeria", 18, 17),
    Method(
        "portugal",
        "Islamic Community of Lisbon",
        18,
        isha_interval=77,
        maghrib_interval=3,
        margins=_margins(dhuhr=5),
    ),
    Method("jordan", "Ministry of Awqaf, Jordan", 18, 18, maghrib_interval=5),
)

_OFFICIAL = (
    _DIYANET,
    replace(
        _DIYANET, id="diyanet_europe", name="Diyanet, Europe", isha_angle=16, summer_scheme=True
    ),
    Method(
        "kemenag",
        "Kemenag, Indonesia",
        20,
        18,
        horizon_angle=1,
        margins=_margins(fajr=2, sunrise=-3, dhuhr=3, asr=2, maghrib=2, isha=2),
        rounding=Rounding.UP,
        sun_taken=SunTaken.SHADOW_AT_0H_UT,
    ),
    replace(
        _UMM_AL_QURA,
        id="saudi_calendar",
        name="Umm al-Qura calendar, Saudi Arabia",
        rounding=Rounding.UP,
        rounding_exceptions=_SUNRISE_DOWN,
        sun_taken=SunTaken.FAJR_AND_ASR_AT_DAY_END,
    ),
    Method("egypt_survey", "Survey Authority's tables, Egypt", 19.5, 17.5, horizon_angle=0.845),
    Method(
        "qatar_calendar",
        "Qatar Calendar House",
        18,
        isha_interval=90,
        margins=_margins(fajr=-1, maghrib=2),
    ),
    Method(
        "habous",
        "Ministry of Habous, Morocco",
        19,
        17,
        margins=_margins(sunrise=-3, dhuhr=5, maghrib=4),
        rounding_exceptions=FrozenMapping(fajr=Rounding.DOWN),
    ),
    Method(
        "jakim",
        "JAKIM, Malaysia",
        18,
        18,
        margins=_AFTER_NOON,
        rounding=Rounding.UP,
        rounding_exceptions=_SUNRISE_DOWN,
    ),
)

METHODS: Mapping[str, Method] = FrozenMapping(
    {
        method.id: method
        for method in (
            *_CONVENTIONS,
            *(replace(recipe, official=True) for recipe in _OFFICIAL),
            Method("custom", "Custom"),
        )
    }
)
ALIASES: Mapping[str, str] = FrozenMapping(north_america="isna")
