"""The sentences that tell a congregant how the times were made."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext, ngettext

from engine import PrayerZone, Settings
from engine.hijri import RAMADAN
from engine.terms import PRAYERS, HijriBasis, Madhab
from timetables.build import Day, Source
from timetables.wording.direction import left_to_right, signed
from timetables.wording.names import CALENDAR_NAMES, MADHAB_NAMES, METHOD_NAMES, NAMES
from timetables.wording.speaking import own_digits


def how_times_are_made(settings: Settings, days: Sequence[Day]) -> list[str]:
    """Sentences that are true of these days, whether calculated, uploaded or typed."""
    return [*_source_sentences(settings, days), *_calendar_sentences(settings, days)]


def _calendar_sentences(settings: Settings, days: Sequence[Day]) -> Iterator[str]:
    if settings.hijri_calendar not in (HijriBasis.UMM_AL_QURA, HijriBasis.TABULAR):
        name = CALENDAR_NAMES[settings.hijri_calendar]
        yield gettext("Hijri calendar: %(calendar)s.") % {"calendar": name}
    if any(day.hijri_forecast for day in days):
        yield gettext("Hijri dates are a forecast until the month is announced.")


def _source_sentences(settings: Settings, days: Sequence[Day]) -> list[str]:
    times = [(prayer, day.begins[prayer]) for day in days for prayer in PRAYERS]
    calculated = {prayer for prayer, time in times if not time.source.is_given}
    if not calculated:
        return [gettext("These times are from the mosque’s own timetable.")]
    sentences = []
    if any(time.source.is_given for _prayer, time in times):
        sentences.append(
            gettext("Some times are from the mosque’s own timetable, and the rest are calculated.")
        )
    method = METHOD_NAMES[settings.method]
    sentences.append(gettext("Calculation method: %(method)s.") % {"method": method})
    if zone := settings.prayer_zone:
        sentences.append(zone_sentence(zone))
    if "asr" in calculated:
        madhab = MADHAB_NAMES[Madhab(settings.madhab)]
        sentences.append(gettext("Asr: %(madhab)s.") % {"madhab": madhab})
    sentences += map(own_digits, twilight_sentences(settings, days))
    adjusted = [
        f"{NAMES[name]} {own_digits(signed(minutes))}"
        for name, minutes in settings.adjustments.items()
        if name in calculated
    ]
    if adjusted:
        # Translators: the list is like "Fajr +2, Isha -1".
        text = gettext("The mosque adjusts these by minutes: %(list)s.")
        sentences.append(text % {"list": ", ".join(adjusted)})
    return sentences


def zone_sentence(zone: PrayerZone) -> str:
    return gettext("The times are those of the zone %(zone)s.") % {"zone": left_to_right(zone.name)}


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
