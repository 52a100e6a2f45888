"""What mosques in a country mostly follow. These are suggestions: the admin decides."""

from engine.terms import PRAYERS, HijriBasis, Madhab
from mosques.places.authorities import methods_of_country

# By the Asr that is printed, not by the school: Türkiye is Hanafi, and Diyanet prints the earlier.
_MADHABS = {
    Madhab.HANAFI: "AF BD IN KG KZ PK TJ UZ",
    Madhab.STANDARD: "AE BH BN DZ EG ID JO KW LY MA MR MY OM PS QA SA SD SG SO TN TR YE",
}

_WITH_OWN_CALENDAR = "BD ID IR MA MY OM PK SA SG TR ZA"
# Britain's and North America's sighting committees are single communities, and so no country's.
_CALENDARS = {
    **{code: HijriBasis(code.lower()) for code in _WITH_OWN_CALENDAR.split()},
    "EH": HijriBasis.MOROCCO,
    **dict.fromkeys(("CA", "US"), HijriBasis("fcna")),
}
# A mosque's `time_names`, by the authority that it follows or else by its country.
_TIME_NAMES = {
    "albanian": "kosovo XK",
    "bosnian": "bosnia BA",
    "bruneian": "BN",
    "indonesian": "ID",
    "malay": "MY SG",
    "tatar": "dum_rt",
    "turkish": "diyanet diyanet_abroad diyanet_europe TR",
    "uzbek": "UZ",
}
# Minutes from each prayer's beginning to its iqamah. These are rough customs, model-labelled, and
# only fill the boxes of set-up.
_USUAL_GAPS = (20, 15, 15, 5, 15)
_GAPS = {
    (25, 20, 20, 10, 20): "BH EG JO KW QA SA",
    (25, 20, 20, 5, 20): "AE OM",
    (30, 10, 10, 5, 10): "BA TR XK",
    (15, 10, 10, 10, 10): "BN ID MY SG",
    (20, 15, 15, 5, 10): "DZ MA TN",
    (30, 30, 15, 5, 15): "BD CA GB IN PK US ZA",
}
# Where the languages that the admins' pages lack are at home.
_LANGUAGES = {
    "az": "AZ",
    "bs": "BA HR ME RS",
    "ckb": "IQ",
    "da": "DK",
    "es": "AR CL CO ES MX PE VE",
    "fa": "AF IR",
    "gu": "IN",
    "ha": "GH NE NG",
    "hi": "IN",
    "it": "IT",
    "kk": "KZ",
    "ml": "IN",
    "nb": "NO",
    "nl": "BE NL SR",
    "ps": "AF PK",
    "pt": "AO BR GW MZ PT",
    "ru": "BY KG KZ RU TJ UZ",
    "so": "DJ SO",
    "sq": "AL MK XK",
    "sv": "SE",
    "sw": "KE TZ",
    "ta": "IN LK",
    "uz": "UZ",
}
_TWELVE_HOURS = "AE AF AU BD BH BN CA EG IN IQ JO KW LK MY NZ OM PH PK QA SA SD SO US YE"


def suggested_method(country: str) -> str:
    """The first choice in most of a country. `suggest` knows its regions and zones too."""
    return methods_of_country(country)[0]


def customary_madhab(country: str) -> Madhab | None:
    """The Asr of most timetables there; None where both are common."""
    return next((madhab for madhab, codes in _MADHABS.items() if country in codes.split()), None)


def customary_calendar(country: str) -> HijriBasis | None:
    """The country's own Hijri calendar, where we have it."""
    return _CALENDARS.get(country)


def customary_time_names(method: str, country: str) -> str:
    """Whose names the times go by there; empty where they are the language's own."""
    users = {user: names for names, each in _TIME_NAMES.items() for user in each.split()}
    return users.get(method) or users.get(country, "")


def customary_gaps(country: str) -> dict[str, int]:
    """The minutes until each prayer's iqamah that are usual there."""
    found = (gaps for gaps, codes in _GAPS.items() if country in codes.split())
    return dict(zip(PRAYERS, next(found, _USUAL_GAPS), strict=True))


def customary_clock(country: str) -> int:
    return 12 if country in _TWELVE_HOURS.split() else 24


def local_languages(country: str) -> list[str]:
    """The languages of that country in which only the public pages come."""
    return [language for language, codes in _LANGUAGES.items() if country in codes.split()]
