"""Whose timetable the mosques of a place follow, and what it does about Asr and summer."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.terms import HighLatitudeRule, HijriBasis, Madhab
from mosques.places.cities import City, km_between

_FALLBACK = "mwl"
# Each country's methods, the first choice first. An authority's own recipe comes before an app's
# convention, since people compare with the national table.
_METHODS = {
    "AE": "uae_awqaf",
    "AF BD IN NP PK": "karachi",
    "AT DE": "diyanet_abroad mwl",
    "BA": "bosnia",
    "BE CH DK FI NL NO": "mwl diyanet_abroad",
    "BG": "bulgaria",
    "BN": "brunei",
    "CA US": "isna moonsighting",
    "DZ": "algeria_ministry",
    "EG": "egypt_survey",
    "EH MA": "morocco",
    "FR": "france mwl diyanet_abroad",
    "GB": "moonsighting mwl",
    "HR ME RS SI": "mwl bosnia",
    "ID": "kemenag",
    "IL PS": "jerusalem",
    "IQ": "mwl kurdistan",
    "IR": "tehran",
    "JO": "jordan_awqaf",
    "KG": "kyrgyzstan",
    "KW": "ojeiri",
    "KZ": "kazakhstan",
    "LK": "acju",
    "LY SD SS": "egyptian",
    "MV": "maldives",
    "MY": "jakim",
    "OM": "oman",
    "PT": "portugal",
    "QA": "qatar_calendar",
    "RU": "dum_rf dum_rt russia",
    "SA": "saudi_calendar",
    "SE": "ifis mwl",
    "SG": "muis",
    "TN": "tunisia_inm",
    "TR": "diyanet",
    "UZ": "uzbekistan",
    "XK": "kosovo",
    "YE": "umm_al_qura",
}
# Regions, as GeoNames names them, whose own authority comes first.
_REGIONAL_METHODS = {
    ("IQ", "Duhok"): "kurdistan",
    ("IQ", "Erbil"): "kurdistan",
    ("IQ", "Halabja"): "kurdistan",
    ("IQ", "Sulaymaniyah"): "kurdistan",
    ("RU", "Tatarstan Republic"): "dum_rt",
}
# The same for areas that are no region: country, centre, radius in km, and method.
_LOCAL_METHODS = (
    ("GB", (51.507, -0.128), 27, "london_unified"),  # within the ring road
    ("IQ", (36.75, 43.89), 25, "kurdistan"),  # Akre, which is run from Duhok
    ("IQ", (34.69, 44.96), 15, "kurdistan"),  # Kifri, which is run from Sulaymaniyah
)


@dataclass(frozen=True)
class Practice:
    """What an authority's table does, beyond its method."""

    madhab: Madhab | None = None
    night_rule: HighLatitudeRule | None = None
    hijri_calendar: HijriBasis | None = None


_STANDARD, _HANAFI = Practice(Madhab.STANDARD), Practice(Madhab.HANAFI)
_DIYANET = Practice(Madhab.STANDARD, hijri_calendar=HijriBasis.TURKIYE)
PRACTICES: Mapping[str, Practice] = {
    **dict.fromkeys(("acju", "bosnia", "bulgaria", "ifis", "jerusalem"), _STANDARD),
    **dict.fromkeys(("kosovo", "kurdistan", "maldives"), _STANDARD),
    **dict.fromkeys(("diyanet", "diyanet_abroad", "diyanet_europe"), _DIYANET),
    **dict.fromkeys(("dum_rt", "kyrgyzstan", "uzbekistan"), _HANAFI),
    "dum_rf": Practice(Madhab.STANDARD, HighLatitudeRule.TWILIGHT_ANGLE),
    "kazakhstan": Practice(Madhab.HANAFI, HighLatitudeRule.TWILIGHT_ANGLE),
}


def methods_of_country(country: str) -> list[str]:
    found = (methods for codes, methods in _METHODS.items() if country in codes.split())
    return next(found, _FALLBACK).split()


def methods_at(latitude: float, longitude: float, country: str, city: City) -> list[str]:
    """The methods in use at a place, the first choice first. `city` is the one around it."""
    methods = methods_of_country(country)
    if regional := _REGIONAL_METHODS.get((country, city.region)):
        methods.insert(0, regional)
    for code, centre, km, local in _LOCAL_METHODS:
        if country == code and km_between((latitude, longitude), centre) <= km:
            methods.insert(0, local)
    return list(dict.fromkeys(methods))
