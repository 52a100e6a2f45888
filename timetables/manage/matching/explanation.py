"""A match in a volunteer's words, for the page and the command alike."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine import Location
from mosques.plan import Plan
from timetables.manage.setup.settings_fields import OPTIONS, setting_field
from timetables.matching import Match, Score
from timetables.wording import METHOD_NAMES, NAMES
from timetables.wording.direction import signed
from timetables.wording.phrases import time_name
from timetables.wording.sentences import jumuah_sentence, labelled, listed, rule_text

KM_PER_DEGREE = 111.2
MOST_OF_A_YEAR = 300


@dataclass(frozen=True)
class Part:
    """The begins times, one prayer's iqamah, or Jumu'ah."""

    title: str
    lines: list[str]
    score: Score | None = None
    fits: bool = True

    @property
    def verdict(self) -> str:
        if self.score is None:
            return ""
        shares = {"exact": _percent(self.score.exact), "near": _percent(self.score.within_a_minute)}
        # Translators: each value is a percentage, such as "98%".
        return _("%(exact)s on the minute, %(near)s within a minute") % shares


def explain(match: Match, place: Location, hours: int) -> list[Part]:
    parts = []
    unexplained = [_("No rule explains these times.")]
    if match.begins:
        lines = list(_calculation(match.plan, place)) if match.begins_fit else unexplained
        parts.append(Part(_("When prayers begin"), lines, match.begins, match.begins_fit))
    for prayer, score in match.iqamah.items():
        fits = prayer in match.fitting_prayers
        rules = [rule_text(rule, hours) for rule in match.plan.rules if rule.prayer == prayer]
        parts.append(
            Part(time_name(f"iqamah_{prayer}"), rules if fits else unexplained, score, fits)
        )
    if match.has_jumuah:
        lines = [jumuah_sentence(jumuah, hours) for jumuah in match.plan.jumuah]
        parts.append(Part(str(NAMES["jumuah"]), lines))
    return parts


def caution(match: Match) -> str:
    if not match.fits or match.days >= MOST_OF_A_YEAR:
        return ""
    return ngettext(
        "This is learnt from only %(count)s day. Check the other seasons afterwards.",
        "This is learnt from only %(count)s days. Check the other seasons afterwards.",
        match.days,
    ) % {"count": match.days}


def _calculation(plan: Plan, place: Location) -> Iterator[str]:
    settings = plan.settings.to_dict()
    yield labelled(setting_field("method").label, str(METHOD_NAMES[settings.pop("method")]))
    yield labelled(NAMES["asr"], str(OPTIONS["madhab"][settings.pop("madhab")]))
    adjustments = settings.pop("adjustments", {})
    for name, value in settings.items():
        if name.endswith("_interval") and name != "ramadan_isha_interval":
            label = _("Minutes from Maghrib to Isha")
            yield labelled(label, f"{value:g}")
        elif not name.startswith("hijri_"):
            unit = "°" if name.endswith(("_angle", "_latitude")) else ""
            text = OPTIONS[name][value] if name in OPTIONS else f"{value:g}{unit}"
            yield labelled(setting_field(name).label, str(text))
    if adjustments:
        added = (
            f"{setting_field(f'adjust_{name}').label} {signed(minutes)}"
            for name, minutes in adjustments.items()
        )
        yield labelled(_("Minutes to add"), listed(added))
    if (point := plan.location) != place:
        east = ((point.longitude - place.longitude + 180) % 360 - 180) * math.cos(
            math.radians(place.latitude)
        )
        km = max(round(math.hypot(point.latitude - place.latitude, east) * KM_PER_DEGREE), 1)
        yield _("Calculated for a point %(distance)s km from the mosque") % {"distance": km}


def _percent(share: float) -> str:
    """Rounded down, so that 100% means every one."""
    return f"{math.floor(share * 1000 + 1e-9) / 10:g}%"
