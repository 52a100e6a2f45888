"""The names of prayers, months and methods, and of the reasons for an estimate or a gap."""

from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from engine import Estimate, Reason
from engine.iqamah import Weekday
from engine.terms import HijriBasis, Madhab
from mosques.places import country_name

NAMES = {
    "imsak": _("Imsak"),
    "suhoor_ends": _("Suhoor ends"),
    "fajr": _("Fajr"),
    "sunrise": _("Sunrise"),
    "duha": _("Duha"),
    "dhuhr": _("Dhuhr"),
    "asr": _("Asr"),
    "sunset": _("Sunset"),
    "maghrib": _("Maghrib"),
    "isha": _("Isha"),
    "jumuah": _("Jumu’ah"),
    "taraweeh": _("Taraweeh"),
    "fitr": _("Eid al-Fitr"),
    "adha": _("Eid al-Adha"),
}

HIJRI_MONTHS = (
    _("Muharram"),
    _("Safar"),
    _("Rabi al-Awwal"),
    _("Rabi al-Thani"),
    _("Jumada al-Ula"),
    _("Jumada al-Akhirah"),
    _("Rajab"),
    _("Sha’ban"),
    _("Ramadan"),
    _("Shawwal"),
    _("Dhu al-Qa’dah"),
    _("Dhu al-Hijjah"),
)

EVERY = {
    Weekday.MONDAY: _("Mondays"),
    Weekday.TUESDAY: _("Tuesdays"),
    Weekday.WEDNESDAY: _("Wednesdays"),
    Weekday.THURSDAY: _("Thursdays"),
    Weekday.FRIDAY: _("Fridays"),
    Weekday.SATURDAY: _("Saturdays"),
    Weekday.SUNDAY: _("Sundays"),
}

METHOD_NAMES = {
    "mwl": _("Muslim World League"),
    "karachi": _("University of Islamic Sciences, Karachi"),
    "isna": _("Islamic Society of North America"),
    "egyptian": _("Egyptian General Authority of Survey"),
    "umm_al_qura": _("Umm al-Qura University, Makkah"),
    "gulf": _("Gulf region"),
    "qatar": _("Qatar"),
    "kuwait": _("Kuwait"),
    "dubai": _("Dubai"),
    "turkey": _("Türkiye, as in apps"),
    "singapore": _("MUIS, Singapore"),
    "moonsighting": _("Moonsighting Committee"),
    "france": _("Musulmans de France (UOIF)"),
    "jafari": _("Ja’fari, Leva Institute, Qum"),
    "tehran": _("Institute of Geophysics, University of Tehran"),
    "russia": _("Spiritual Administration of Muslims of Russia"),
    "tunisia": _("Tunisia"),
    "algeria": _("Algeria"),
    "portugal": _("Islamic Community of Lisbon"),
    "jordan": _("Ministry of Awqaf, Jordan"),
    "diyanet": _("Diyanet, Türkiye"),
    "diyanet_europe": _("Diyanet, Europe"),
    "kemenag": _("Kemenag, Indonesia"),
    "saudi_calendar": _("Umm al-Qura calendar, Saudi Arabia"),
    "egypt_survey": _("Survey Authority’s tables, Egypt"),
    "qatar_calendar": _("Qatar Calendar House"),
    "habous": _("Ministry of Habous, Morocco"),
    "jakim": _("JAKIM, Malaysia"),
    "diyanet_abroad": _("Diyanet, outside Türkiye"),
    "ifis": _("Islamiska Förbundet, Sweden"),
    "muis": _("MUIS’s timetable, Singapore"),
    "brunei": _("Ministry of Religious Affairs, Brunei"),
    "oman": _("Ministry of Endowments, Oman"),
    "ojeiri": _("Al-Ojeiri calendar, Kuwait"),
    "morocco": _("Ministry of Habous, Morocco, by the town’s height"),
    "tunisia_inm": _("National Institute of Meteorology, Tunisia"),
    "kazakhstan": _("Muftiate of Kazakhstan"),
    "uzbekistan": _("Muslim Board of Uzbekistan"),
    "kyrgyzstan": _("Muftiate of Kyrgyzstan"),
    "dum_rf": _("Muftiate of the Russian Federation (DUM RF)"),
    "dum_rt": _("Muftiate of Tatarstan (DUM RT)"),
    "bulgaria": _("Grand Mufti’s Office, Bulgaria"),
    "uae_awqaf": _("Awqaf, United Arab Emirates"),
    "jordan_awqaf": _("Ministry of Awqaf’s timetable, Jordan"),
    "algeria_ministry": _("Ministry of Religious Affairs, Algeria"),
    "acju": _("ACJU, Sri Lanka"),
    "maldives": _("Ministry of Islamic Affairs, Maldives"),
    "jerusalem": _("Jerusalem timetable, Palestine"),
    "bosnia": _("Islamic Community of Bosnia, approximately"),
    "kosovo": _("Islamic Community of Kosovo, approximately"),
    "kurdistan": _("Kurdistan Region, approximately"),
    "london_unified": _("London Unified Timetable, approximately"),
    "custom": _("Custom"),
}

_country = lazy(country_name, str)
CALENDAR_NAMES = {
    HijriBasis.UMM_AL_QURA: _("Umm al-Qura"),
    HijriBasis.TABULAR: _("Arithmetical"),
    **{basis: _country(basis.upper()) for basis in HijriBasis if len(basis) == 2},
    HijriBasis.TURKIYE: METHOD_NAMES["diyanet"],
    # Each of these is one community's, and not its country's.
    HijriBasis.FIQH_COUNCIL: _("Fiqh Council of North America"),
    HijriBasis.NEW_CRESCENT_SOCIETY: _("New Crescent Society, United Kingdom"),
    HijriBasis.CENTRAL_HILAL_COMMITTEE: _("Central Hilal Committee of North America"),
}

MADHAB_NAMES = {
    Madhab.STANDARD: _("Standard (Shafi’i, Maliki, Hanbali)"),
    Madhab.HANAFI: _("Hanafi"),
}

# Each says how an estimated time was found.
ESTIMATES = {
    Estimate.MIDDLE_OF_NIGHT: _("Estimated from the middle of the night."),
    Estimate.SEVENTH_OF_NIGHT: _("Estimated from a seventh of the night."),
    Estimate.TWILIGHT_ANGLE: _("Estimated as a share of the night, by the twilight angle."),
    Estimate.NEAREST_LATITUDE: _("Estimated from a place nearer the equator."),
    Estimate.NEAREST_DAY: _("Estimated from the nearest day that has this time."),
    Estimate.SUMMER_SCHEME: _("Estimated by Diyanet’s rules for the far north."),
    Estimate.MID_AFTERNOON: _("Estimated between Dhuhr and Maghrib, as there is no noon shadow."),
    Estimate.SUNSET: _("Taken as sunset, as the Sun does not sink far enough."),
    Estimate.KEPT_IN_ORDER: _("Moved to keep the prayers in order."),
    Estimate.FIXED_INTERVAL: _("Set at a fixed time from sunrise or sunset, as there is no dawn."),
}

# Each says why there is no time.
REASONS = {
    Reason.TWILIGHT_ALL_NIGHT: _("Twilight lasts all night."),
    Reason.POLAR_DAY: _("The Sun does not set."),
    Reason.POLAR_NIGHT: _("The Sun does not rise."),
    Reason.SKIPPED_DATE: _("The clocks skipped this date."),
}
