"""How times, dates and prayers are named and written, the same on every page, screen and sheet."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, time

from django.utils.dateformat import format as format_date
from django.utils.translation import gettext, ngettext, pgettext
from django.utils.translation import gettext_lazy as _

from engine import Estimate, HijriDate, Reason, Settings
from engine.hijri import RAMADAN
from engine.terms import PRAYERS, Madhab
from timetables.build import Day, Source

NAMES = {
    "imsak": _("Imsak"),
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
    "custom": _("Custom"),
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
}

# Each says why there is no time.
REASONS = {
    Reason.TWILIGHT_ALL_NIGHT: _("Twilight lasts all night."),
    Reason.POLAR_DAY: _("The Sun does not set."),
    Reason.POLAR_NIGHT: _("The Sun does not rise."),
    Reason.SKIPPED_DATE: _("The clocks skipped this date."),
}

NO_TIME = "–"


def hijri_text(hijri: HijriDate) -> str:
    # Translators: a Hijri date, such as "1 Ramadan 1448".
    return gettext("%(day)s %(month)s %(year)s") % {
        "day": hijri.day,
        "month": HIJRI_MONTHS[hijri.month - 1],
        "year": hijri.year,
    }


def date_text(day: date) -> str:
    # Translators: Django's date format for "Friday 26 March 2027".
    return format_date(day, pgettext("date format", "l j F Y"))


def day_text(day: date) -> str:
    # Translators: Django's date format for "Friday 26 March".
    return format_date(day, pgettext("date format", "l j F"))


def dated(day: date, pattern: str) -> str:
    """A shorter date by a Django format such as `j M`, with German's full stop after the day."""
    # Translators: Django's date format for the 26 of "26 March".
    return format_date(day, pattern.replace("j", pgettext("date format", "j")))


def clock_digits(at: datetime | time | None, hours: int = 24) -> str:
    """`17:05`, or `5:05`. Seconds show where a time has them: cutting them would be rounding."""
    if at is None:
        return NO_TIME
    hour = f"{at.hour:02}" if hours == 24 else f"{(at.hour - 1) % 12 + 1}"
    return f"{hour}:{at.minute:02}" + (f":{at.second:02}" if at.second else "")


def day_half(at: datetime | time) -> str:
    return pgettext("clock", "am") if at.hour < 12 else pgettext("clock", "pm")


def clock_text(at: datetime | time | None, hours: int = 24) -> str:
    """`17:05`, or `5:05 pm`."""
    digits = clock_digits(at, hours)
    return digits if at is None or hours == 24 else f"{digits}\N{NO-BREAK SPACE}{day_half(at)}"


def how_times_are_made(settings: Settings, days: Sequence[Day]) -> list[str]:
    """Sentences that are true of these days, whether calculated, uploaded or typed."""
    given = (Source.TABLE, Source.OWN)
    times = [(prayer, day.begins[prayer]) for day in days for prayer in PRAYERS]
    calculated = {prayer for prayer, time in times if time.source not in given}
    if not calculated:
        return [gettext("These times are from the mosque’s own timetable.")]
    sentences = []
    if any(time.source in given for _prayer, time in times):
        sentences.append(
            gettext("Some times are from the mosque’s own timetable, and the rest are calculated.")
        )
    method = METHOD_NAMES[settings.method]
    sentences.append(gettext("Calculation method: %(method)s.") % {"method": method})
    if "asr" in calculated:
        madhab = MADHAB_NAMES[Madhab(settings.madhab)]
        sentences.append(gettext("Asr: %(madhab)s.") % {"madhab": madhab})
    sentences += twilight_sentences(settings, days)
    adjusted = [
        f"{NAMES[name]} \N{LEFT-TO-RIGHT ISOLATE}{minutes:+g}\N{POP DIRECTIONAL ISOLATE}"
        for name, minutes in settings.adjustments.items()
        if name in calculated
    ]
    if adjusted:
        # Translators: the list is like "Fajr +2, Isha -1".
        text = gettext("The mosque adjusts these by minutes: %(list)s.")
        sentences.append(text % {"list": ", ".join(adjusted)})
    return sentences


def twilight_sentences(settings: Settings, days: Sequence[Day]) -> Iterator[str]:
    method = settings.resolved

    def by_the_sun(prayer: str) -> list[Day]:
        return [
            day
            for day in days
            if (time := day.begins[prayer]).source is Source.CALCULATED
            and time.at
            and not time.estimate
        ]

    def at_angle(prayer: str, angle: float) -> str:
        text = gettext("%(prayer)s: the Sun is %(angle)s° below the horizon.")
        return text % {"prayer": NAMES[prayer], "angle": f"{angle:g}"}

    if (dawns := by_the_sun("fajr")) and method.fajr_angle and not method.seasonal_twilight:
        until, former = method.former_fajr_angle or (0, 0)
        yield at_angle("fajr", former if dawns[-1].hijri.year < until else method.fajr_angle)
    if not (evenings := by_the_sun("isha")):
        return
    longer = method.ramadan_isha_interval
    in_ramadan = [longer is not None and day.hijri.month == RAMADAN for day in evenings]
    if method.isha_interval is not None:
        yield ngettext(
            "Isha is %(minutes)s minute after Maghrib.",
            "Isha is %(minutes)s minutes after Maghrib.",
            round(method.isha_interval),
        ) % {"minutes": f"{method.isha_interval:g}"}
    elif method.isha_angle and not method.seasonal_twilight and not all(in_ramadan):
        yield at_angle("isha", method.isha_angle)
    if longer is not None and any(in_ramadan):
        yield ngettext(
            "In Ramadan, Isha is %(minutes)s minute after Maghrib, to leave time for iftar.",
            "In Ramadan, Isha is %(minutes)s minutes after Maghrib, to leave time for iftar.",
            round(longer),
        ) % {"minutes": f"{longer:g}"}
