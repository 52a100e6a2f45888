"""What a mosque's own country calls the times, where that is not what its language would."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from django.utils.functional import Promise
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from mosques.models import Mosque
from mosques.places.customs import customary_time_names
from timetables.build import MAIN_BEGINS, Day
from timetables.wording.names import NAMES
from timetables.wording.speaking import kept_by_language

# These languages have no names of their own for the prayers, and a community abroad keeps its own.
_FALLBACK_LANGUAGES = ("en", "da", "de", "es", "fr", "it", "nb", "nl", "pt", "sv")
# Whoever reads a country's times in its language expects its headings, such as İmsak or Zora.
_AT_HOME = {"bs": "bosnian", "sq": "albanian", "tr": "turkish", "uz": "uzbek"}


@dataclass(frozen=True)
class TimeNames:
    """Names in place of the usual ones, on pages in one of `languages`."""

    prayers: Mapping[str, str] = field(default_factory=dict)
    # Where a timetable's heading is not the name of the prayer that is held then.
    headings: Mapping[str, str] = field(default_factory=dict)
    # What the timetable says of a time that keeps its name. It stands beside it on a day's page.
    notes: Mapping[str, Promise] = field(default_factory=dict)
    languages: tuple[str, ...] = _FALLBACK_LANGUAGES
    # Where dawn itself is called Imsak, a second and earlier one would only confuse.
    has_imsak: bool = True

    def prayer(self, key: str) -> str:
        """The name of a prayer or congregation. `key` is one of `NAMES`."""
        return self.prayers[key] if key in self.prayers and self.applies else _usual_name(key)

    def heading(self, key: str) -> str:
        """The name of the time at which it begins."""
        return self.headings[key] if key in self.headings and self.applies else self.prayer(key)

    @property
    def sample(self) -> str:
        """The six headings, whatever the language, to choose these names by."""
        names: dict[str, object] = {**NAMES, **self.prayers, **self.headings}
        names |= {key: f"{names[key]} ({note})" for key, note in self.notes.items()}
        return ", ".join(str(names[key]) for key in MAIN_BEGINS)

    @property
    def applies(self) -> bool:
        return get_language() in self.languages


@kept_by_language
def _usual_name(key: str) -> str:
    return str(NAMES[key])


def _six(names: str, **others: str) -> dict[str, str]:
    return dict(zip(MAIN_BEGINS, names.split(", "), strict=True)) | others


_MALAY_OCCASIONS = {"jumuah": "Jumaat", "taraweeh": "Tarawih"}

# By the values of a mosque's `time_names`.
TIME_NAMES = {
    "": TimeNames(),
    "albanian": TimeNames(
        _six(
            "Sabahu, Lindja e diellit, Dreka, Ikindia, Akshami, Jacia",
            jumuah="Xhumaja",
            taraweeh="Teravia",
        ),
        {"fajr": "Imsaku"},
        languages=(*_FALLBACK_LANGUAGES, "sq"),
        has_imsak=False,
    ),
    "bosnian": TimeNames(
        _six(
            "Sabah, Izlazak sunca, Podne, Ikindija, Akšam, Jacija",
            jumuah="Džuma",
            taraweeh="Teravija",
        ),
        {"fajr": "Zora"},
        languages=(*_FALLBACK_LANGUAGES, "bs"),
        has_imsak=False,
    ),
    "bruneian": TimeNames(
        _six("Subuh, Syuruk, Zuhur, Asar, Maghrib, Isya", **_MALAY_OCCASIONS),
        languages=(*_FALLBACK_LANGUAGES, "id", "ms"),
    ),
    "indonesian": TimeNames(
        _six("Subuh, Terbit, Dzuhur, Ashar, Maghrib, Isya", duha="Dhuha"), languages=("id",)
    ),
    "malay": TimeNames(
        _six("Subuh, Syuruk, Zohor, Asar, Maghrib, Isyak", **_MALAY_OCCASIONS),
        languages=(*_FALLBACK_LANGUAGES, "id"),
    ),
    # As headings, these would seem to end suhoor at Fajr's iqamah and to call a prayer at noon.
    "tatar": TimeNames(notes={"fajr": _("Suhoor ends"), "dhuhr": _("Zenith")}, has_imsak=False),
    "turkish": TimeNames(
        _six("Sabah, Güneş, Öğle, İkindi, Akşam, Yatsı"),
        {"fajr": "İmsak"},
        languages=("tr",),
        has_imsak=False,
    ),
    "uzbek": TimeNames(
        _six("Bomdod, Quyosh, Peshin, Asr, Shom, Xufton", jumuah="Juma", taraweeh="Taroveh"),
        has_imsak=False,
    ),
}


def names_of(mosque: Mosque) -> TimeNames:
    """The names that the mosque chose, or else those of its country in that country's language."""
    names = TIME_NAMES[mosque.time_names]
    if not mosque.time_names and (own := _AT_HOME.get(get_language())):
        method = mosque.calculation["method"].replace("turkey", "diyanet")
        if own in (customary_time_names(method, ""), customary_time_names("", mosque.country)):
            names = TIME_NAMES[own]
    if "fajr" in names.headings and mosque.calculation.get("suhoor_ends") == "imsak":
        # These headings say that suhoor ends at dawn, and this mosque stops sooner.
        headings = {key: name for key, name in names.headings.items() if key != "fajr"}
        return replace(names, headings=headings)
    return names


def shows_imsak(mosque: Mosque, days: Sequence[Day]) -> bool:
    """Whether Imsak stands beside Fajr: it does by custom, or if the mosque has set one itself.

    Beside the mosque's own end of suhoor, only an earlier Imsak that it gave says anything more.
    """
    if own := [day for day in days if day.has_own_suhoor]:
        pairs = [(day.begins["imsak"], day.fast["suhoor_ends"].at) for day in own]
        return any(
            imsak.source.is_given and imsak.at and suhoor and imsak.at < suhoor
            for imsak, suhoor in pairs
        )
    return (
        names_of(mosque).has_imsak
        or bool({"imsak_minutes", "suhoor_ends"} & set(mosque.calculation))
        or any(day.begins["imsak"].source.is_given for day in days)
    )


def time_names_choices() -> list[tuple[str, str]]:
    return [(key, names.sample) for key, names in TIME_NAMES.items()]
