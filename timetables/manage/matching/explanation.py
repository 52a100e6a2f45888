"""A match in a volunteer's words, for the page and the command alike."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from engine import Location, Settings
from engine.iqamah import Rule, When
from engine.terms import Madhab
from mosques.entry.curves import CALCULATED
from mosques.plan import Plan
from timetables.build import MAIN_BEGINS
from timetables.manage.history.settings_words import calculation_words
from timetables.matching import Match, Score
from timetables.wording import MADHAB_NAMES, METHOD_NAMES, NAMES
from timetables.wording.direction import signed
from timetables.wording.joining import labelled
from timetables.wording.phrases import time_name
from timetables.wording.sentences import jumuah_sentence, rule_text, when_text

KM_PER_DEGREE = 111.2


@dataclass(frozen=True)
class Part:
    """One column of the table, all of its begins times, or Jumu'ah."""

    title: str
    lines: list[str]
    score: Score | None = None
    fits: bool = True

    @property
    def verdict(self) -> str:
        if self.score is None:
            return ""
        shares = {"exact": percent(self.score.exact), "near": percent(self.score.within_a_minute)}
        # Translators: each value is a percentage, such as "98%".
        return _("%(exact)s on the minute, %(near)s within a minute") % shares

    @property
    def short_verdict(self) -> str:
        """Without the second share where it says nothing more."""
        if self.score is None or self.score.exact != self.score.within_a_minute:
            return self.verdict
        return _("%(exact)s on the minute") % {"exact": percent(self.score.exact)}


def explain(match: Match, place: Location, hours: int) -> list[Part]:
    """The begins times as one part, then each adhan and iqamah, and Jumu'ah."""
    parts = []
    if match.begins:
        lines = [
            labelled(NAMES[name], line)
            for name in match.begins_columns
            for line in begins_part(match, name).lines
        ]
        lines = [*lines, *settings_lines(match, place)] if match.begins_fit else _unexplained()
        parts.append(Part(_("When prayers begin"), lines, match.begins, match.begins_fit))
    parts += [ruled_part(match, "adhan", prayer, hours) for prayer in match.adhan]
    parts += [ruled_part(match, "iqamah", prayer, hours) for prayer in match.iqamah]
    return [*parts, jumuah_part(match, hours)] if match.has_jumuah else parts


def begins_part(match: Match, name: str) -> Part:
    fits = name in match.fitting_begins
    lines = list(_begins_lines(match, name)) if fits else _unexplained()
    return Part(str(NAMES[name]), lines, match.begins_columns[name], fits)


def ruled_part(match: Match, group: str, prayer: str, hours: int) -> Part:
    """`group` is `iqamah` or `adhan`."""
    name, rules = f"{group}_{prayer}", match.plan.adhan if group == "adhan" else match.plan.rules
    own = [rule for rule in rules if rule.prayer == prayer]
    lines = list(_rule_lines(own, hours)) if name in match.decided else _unexplained()
    return Part(time_name(name), lines, getattr(match, group)[prayer], name in match.decided)


def jumuah_part(match: Match, hours: int) -> Part:
    return Part(str(NAMES["jumuah"]), [jumuah_sentence(held, hours) for held in match.plan.jumuah])


def settings_lines(match: Match, place: Location) -> list[str]:
    """The settings behind the calculated times, where the mosque's curves leave any."""
    plan = match.plan
    if not match.begins_fit or all(_wholly_own(plan, name) for name in MAIN_BEGINS):
        return []
    chosen = {k: v for k, v in plan.settings.to_dict().items() if not k.startswith("hijri_")}
    method, madhab, *others = calculation_words(chosen)
    plain = dict(calculation_words({"method": "mwl", "madhab": "standard"}))
    words = [method, madhab, *(pair for pair in others if plain.get(pair[0]) != pair[1])]
    lines = [labelled(*pair) for pair in words]
    if (point := plan.location) != place:
        east = ((point.longitude - place.longitude + 180) % 360 - 180) * math.cos(
            math.radians(place.latitude)
        )
        km = max(round(math.hypot(point.latitude - place.latitude, east) * KM_PER_DEGREE), 1)
        lines.append(_("Calculated for a point %(distance)s km from the mosque") % {"distance": km})
    return lines


def method_named(match: Match) -> str:
    """The method's name, where its own Fajr or Isha is what the table has."""
    plan, name = match.plan, str(METHOD_NAMES[match.plan.settings.method])
    overridden = {key.partition("_")[0] for key in plan.settings.to_dict()}
    by_method = ({"fajr", "isha"} & {*match.fitting_begins}) - overridden - {*plan.curves}
    return _("Calculation method: %(method)s.") % {"method": name} if by_method else ""


def percent(share: float) -> str:
    """Rounded down, so that 100% means every one."""
    return f"{math.floor(share * 1000 + 1e-9) / 10:g}%"


def _unexplained() -> list[str]:
    return [_("No rule explains these times.")]


def _wholly_own(plan: Plan, name: str) -> bool:
    return name in plan.curves and CALCULATED not in plan.curves[name]["times"]


def _begins_lines(match: Match, name: str) -> Iterator[str]:
    plan = match.plan
    if curve := plan.curves.get(name):
        if _wholly_own(plan, name):
            yield _("your timetable’s own times for each time of year")
        else:
            yield _("your timetable’s own times on its dates, easing into calculated ones")
        if minutes := curve.get("in_ramadan"):
            yield _on_days(When(ramadan=True), _("%(minutes)s min") % {"minutes": signed(minutes)})
    else:
        text = _formula(plan.settings, name)
        method = plan.settings.resolved
        interval = (method.maghrib_interval or 0) * (name == "maghrib")
        if margin := round(method.margins.get(name, 0) + interval):
            text += " ({})".format(_("%(minutes)s min") % {"minutes": signed(margin)})
        yield text
        if name == "isha" and (longer := method.ramadan_isha_interval):
            yield _on_days(When(ramadan=True), _after_maghrib(longer))
    if name == "fajr" and plan.settings.suhoor_ends == "imsak":
        own = _("your timetable’s own times for each time of year")
        before = _("%(minutes)s min before Fajr") % {"minutes": f"{plan.settings.imsak_minutes:g}"}
        yield labelled(NAMES["suhoor_ends"], own if "imsak" in plan.curves else before)


def _formula(settings: Settings, name: str) -> str:
    """What decides a calculated time, in a few words."""
    method = settings.resolved
    if name == "isha" and method.isha_interval is not None:
        return _after_maghrib(method.isha_interval)
    if name in ("fajr", "isha") and method.seasonal_twilight:
        return str(METHOD_NAMES[settings.method])
    horizon = settings.horizon_angle if name in ("sunrise", "maghrib") else None
    if angle := getattr(method, f"{name}_angle", None) or horizon:
        return _("The Sun is %(angle)s° below the horizon") % {"angle": f"{angle:g}"}
    return {
        "sunrise": _("The Sun rises"),
        "dhuhr": _("The Sun passes its highest point"),
        "asr": labelled(_("Calculated"), str(MADHAB_NAMES[Madhab(settings.madhab)])),
        "maghrib": _("The Sun sets"),
    }[name]


def _after_maghrib(minutes: float) -> str:
    return _("%(minutes)s min after %(name)s") % {
        "minutes": f"{minutes:g}",
        "name": NAMES["maghrib"],
    }


def _rule_lines(rules: Sequence[Rule], hours: int) -> Iterator[str]:
    """A line for each kind of day, with its winter and summer rules together."""
    waiting = list(rules)
    while waiting:
        rule = waiting.pop(0)
        text = rule_text(replace(rule, when=None), hours)
        if waiting and waiting[0].when == replace(rule.when or When(), summer_time=True):
            seasons = {
                "winter": text,
                "summer": rule_text(replace(waiting.pop(0), when=None), hours),
            }
            # Translators: each is a rule, such as "at 13:30".
            text = _("%(winter)s in winter time; %(summer)s in summer time") % seasons
        yield _on_days(rule.when, text)


def _on_days(when: When | None, text: str) -> str:
    days = when_text(when)
    return labelled(capfirst(days), text) if days else text
