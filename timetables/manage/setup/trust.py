"""How far a suggestion can be trusted, in words and from our own measurement."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext, ngettext

from engine import Settings
from mosques.places import Evidence, Suggestion, Trust

# Evidence of less than half a year has not seen both solstices, so its days are named.
FEW_DAYS = 183
# Settings that move none of the six times that tables are compared by.
UNCOMPARED = (
    *("hijri_calendar", "hijri_correction", "hijri_month_starts", "hijri_day_starts"),
    *("imsak_minutes", "duha_minutes", "suhoor_ends", "midnight_mode", "polar_rule"),
)


def trust_text(suggestion: Suggestion) -> str:
    """What we know of these times beside the authority's printed ones."""
    if suggestion.trust is Trust.NO_FORMULA:
        return gettext(
            "The published timetable follows no formula. Our times keep to the safe side of it, "
            "and can differ by several minutes. For the exact times, upload the timetable itself."
        )
    if suggestion.evidence is None:
        return gettext(
            "We have not compared this method with a published table from your country. Check "
            "its times against the timetable that your community follows."
        )
    return _evidence_text(suggestion.evidence)


def gives_same_times(settings: Settings, suggestion: Suggestion) -> bool:
    """Whether these settings are the suggestion untouched, which is all that was measured."""
    suggested = Settings.from_dict({"madhab": settings.madhab} | suggestion.calculation)
    return _compared(settings.to_dict()) == _compared(suggested.to_dict())


def _compared(calculation: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in calculation.items() if name not in UNCOMPARED}


def _evidence_text(evidence: Evidence) -> str:
    if evidence.of_zone:
        text = gettext(
            "Matches the published table for this zone on %(exact)s%% of times, and is within a "
            "minute on %(near)s%%."
        )
    else:
        text = gettext(
            "In the towns that we compared, it matches the published table on %(exact)s%% of "
            "times, and is within a minute on %(near)s%%."
        )
    text %= {"exact": evidence.on_the_minute, "near": evidence.within_a_minute}
    if evidence.days >= FEW_DAYS:
        return text
    few = ngettext(
        "We could compare only %(days)s day.", "We could compare only %(days)s days.", evidence.days
    )
    return f"{text} {few % {'days': evidence.days}}"
