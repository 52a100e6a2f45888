"""The calculation methods: the conventions of apps, and the recipes of authorities' tables."""

from collections.abc import Mapping
from dataclasses import replace

from engine.fitted import with_fitted_values
from engine.frozen import FrozenMapping
from engine.recipe import EVENTS, Dip, Method, SunTaken
from engine.terms import MidnightMode, Rounding

__all__ = ["ALIASES", "METHODS", "Method", "SunTaken"]


def _margins(**minutes: float) -> Mapping[str, float]:
    return FrozenMapping(minutes)


def _lagging(days: float) -> Mapping[str, float]:
    return FrozenMapping(dict.fromkeys(EVENTS, days))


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

_DIYANET_EUROPE = replace(
    _DIYANET, id="diyanet_europe", name="Diyanet, Europe", isha_angle=16, summer_scheme=True
)
_DIYANET_ABROAD = replace(
    _DIYANET_EUROPE, id="diyanet_abroad", name="Diyanet, outside Türkiye", summer_from_latitude=45
)
_FAJR_DOWN = FrozenMapping(fajr=Rounding.DOWN)
_HIGHLAND = Dip(1, from_metres=600)
_GEOMETRIC_DIP = Dip(per_root_metre=0.0321)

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
    _DIYANET_EUROPE,
    Method(
        "kemenag",
        "Kemenag, Indonesia",
        20,
        18,
        horizon_angle=1,
        margins=_margins(fajr=2, sunrise=-3, dhuhr=3, asr=2, maghrib=2, isha=2),
        rounding=Rounding.UP,
        sun_taken=SunTaken.SHADOW_AT_0H_UT,
        dips=FrozenMapping(sunrise=_HIGHLAND, sunset=_HIGHLAND),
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
        rounding_exceptions=_FAJR_DOWN,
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
    _DIYANET_ABROAD,
    replace(_DIYANET_ABROAD, id="ifis", name="Islamiska Förbundet, Sweden"),
    Method(
        "muis",
        "MUIS’s timetable, Singapore",
        20,
        18,
        margins=_AFTER_NOON,
        rounding=Rounding.UP,
        sun_lags=_lagging(1),
        ramadan_maghrib_margin=1,
    ),
    Method(
        "brunei",
        "Ministry of Religious Affairs, Brunei",
        20,
        18,
        margins=_margins(dhuhr=64 / 60),
        sun_taken=SunTaken.AT_0H_UT,
    ),
    Method(
        "oman",
        "Ministry of Endowments, Oman",
        18,
        18,
        margins=_margins(dhuhr=5, asr=5, maghrib=5),
        sun_taken=SunTaken.AT_0H_UT,
    ),
    Method("ojeiri", "Al-Ojeiri calendar, Kuwait", 18, 17.5, sun_lags=_lagging(-1 / 3)),
    Method(
        "morocco",
        "Ministry of Habous, Morocco, by the town’s height",
        19,
        17,
        horizon_angle=1.55,
        margins=_margins(dhuhr=5),
        rounding_exceptions=_FAJR_DOWN,
        dips=FrozenMapping(sunrise=Dip(0, 0.015), sunset=Dip(0.1, 0.021)),
        refracted_asr=True,
    ),
    Method(
        "tunisia_inm",
        "National Institute of Meteorology, Tunisia",
        18,
        18,
        margins=_margins(dhuhr=7, maghrib=2),
        dips=FrozenMapping(dict.fromkeys(("fajr", "sunrise", "sunset", "isha"), _GEOMETRIC_DIP)),
        sun_lags=FrozenMapping(dhuhr=-0.47, asr=-0.6, shadow=0.13),  # these are read at 00:00 UT
    ),
    Method(
        "kazakhstan",
        "Muftiate of Kazakhstan",
        15,
        15,
        margins=_margins(sunrise=-5, dhuhr=5, asr=5, maghrib=5),
    ),
    Method("uzbekistan", "Muslim Board of Uzbekistan", 15.5, 15.5, margins=_margins(maghrib=4)),
    Method(
        "kyrgyzstan",
        "Muftiate of Kyrgyzstan",
        18,
        16,
        margins=_margins(asr=2, maghrib=7),
        rounding_exceptions=FrozenMapping(fajr=Rounding.DOWN, sunrise=Rounding.DOWN),
    ),
    Method(
        "dum_rf",
        "Muftiate of the Russian Federation (DUM RF)",
        18,
        15,
        margins=_margins(sunrise=-5, dhuhr=5, maghrib=5),
    ),
    Method(
        "dum_rt",
        "Muftiate of Tatarstan (DUM RT)",
        18,
        15,
        horizon_angle=0.85,
        rounding=Rounding.DOWN,
        refracted_asr=True,
        white_night_minutes=(120, 90),
    ),
    Method(
        "bulgaria",
        "Grand Mufti’s Office, Bulgaria",
        18,
        17,
        margins=_margins(fajr=-1, **_TEMKIN),
        sun_taken=SunTaken.AT_NOON_BEFORE,
    ),
)

# The margins of these, and Jordan's horizons, are fitted by scripts/fit_national.
_FITTED = (
    Method(
        "uae_awqaf", "Awqaf, United Arab Emirates", 18, 18, horizon_angle=1.4, refracted_asr=True
    ),
    Method(
        "jordan_awqaf",
        "Ministry of Awqaf’s timetable, Jordan",
        18,
        18,
        refracted_asr=True,
    ),
    Method("algeria_ministry", "Ministry of Religious Affairs, Algeria", 18, 17),
    Method("acju", "ACJU, Sri Lanka", 20, 18),
    Method(
        "maldives",
        "Ministry of Islamic Affairs, Maldives",
        19.5,
        19,
        sun_lags=_lagging(-0.5),
        table_year=2026,
    ),
    Method("jerusalem", "Jerusalem timetable, Palestine", 18, 18, table_year=2024),
    Method(
        "bosnia",
        "Islamic Community of Bosnia, approximately",
        18,
        16,
        twilight_latitude=43.85,
        approximate=True,
    ),
    Method("kosovo", "Islamic Community of Kosovo, approximately", 18, 18, approximate=True),
    Method("kurdistan", "Kurdistan Region, approximately", 18, isha_interval=82, approximate=True),
    Method(
        "london_unified",
        "London Unified Timetable, approximately",
        18,
        18,
        seasonal_twilight=True,
        approximate=True,
    ),
)

METHODS: Mapping[str, Method] = FrozenMapping(
    {
        method.id: method
        for method in (
            *_CONVENTIONS,
            *(replace(recipe, official=True) for recipe in _OFFICIAL),
            *(replace(with_fitted_values(recipe), official=True) for recipe in _FITTED),
            Method("custom", "Custom"),
        )
    }
)
ALIASES: Mapping[str, str] = FrozenMapping(north_america="isna")
