"""What mosques in a country mostly follow. These are suggestions: the admin decides."""

from engine.terms import Madhab

# An authority's own recipe where the engine has it, since people compare with the national table.
_METHODS = {
    "algeria": "DZ",
    "diyanet": "TR",
    "dubai": "AE",
    "egypt_survey": "EG",
    "egyptian": "LY SD SS",
    "france": "FR",
    "habous": "MA EH",
    "isna": "US CA",
    "jakim": "MY",
    "jordan": "JO PS",
    "karachi": "PK IN BD AF NP",
    "kemenag": "ID",
    "kuwait": "KW",
    "moonsighting": "GB",
    "portugal": "PT",
    "qatar_calendar": "QA",
    "russia": "RU",
    "saudi_calendar": "SA",
    "singapore": "SG BN",
    "tehran": "IR",
    "tunisia": "TN",
    "umm_al_qura": "YE",
}
# By the Asr that is printed, not by the school: Türkiye is Hanafi, and Diyanet prints the earlier.
_MADHABS = {
    Madhab.HANAFI: "AF BD IN KG KZ PK TJ UZ",
    Madhab.STANDARD: "AE BH BN DZ EG ID JO KW LY MA MR MY OM PS QA SA SD SG SO TN TR YE",
}

_TWELVE_HOURS = "AE AU BD BH CA EG IN IQ JO KW MY NZ OM PH PK QA SA SD US YE"


def suggested_method(country: str) -> str:
    return next((method for method, codes in _METHODS.items() if country in codes.split()), "mwl")


def customary_madhab(country: str) -> Madhab | None:
    """The Asr of most timetables there; None where both are common."""
    return next((madhab for madhab, codes in _MADHABS.items() if country in codes.split()), None)


def customary_clock(country: str) -> int:
    return 12 if country in _TWELVE_HOURS.split() else 24
