"""The steps from the Sun to a calculated time: definition or estimate, margins, rounding."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from math import floor, isnan

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import Estimate, Settings, calculate
from engine.hijri import RAMADAN
from engine.terms import PRAYERS, Madhab, Rounding
from engine.zones import get_zone
from mosques.plan import Plan
from timetables.build import Day
from timetables.wording import ESTIMATES, METHOD_NAMES, NAMES, REASONS
from timetables.wording.direction import signed
from timetables.wording.method import zone_sentence

_ROUNDINGS = {
    Rounding.NEAREST: gettext_lazy("Rounded to the nearest minute"),
    Rounding.UP: gettext_lazy("Rounded up to the minute"),
    Rounding.DOWN: gettext_lazy("Rounded down to the minute"),
}


@dataclass(frozen=True)
class Step:
    text: str
    at: datetime | None = None  # the time that has been reached


def sun_steps(plan: Plan, day: Day, name: str) -> Iterator[Step]:
    settings, time = plan.settings, day.begins[name]
    if name in ("fajr", "isha"):
        yield Step(_("Calculation method: %(method)s.") % {"method": METHOD_NAMES[settings.method]})
    if (zone := settings.prayer_zone) and name in (*PRAYERS, "sunrise"):
        yield Step(zone_sentence(zone))
    if time.at is None:
        yield Step(str(REASONS[time.reason]) if time.reason else "")
        return
    if time.estimate is Estimate.KEPT_IN_ORDER:
        yield Step(str(ESTIMATES[time.estimate]), time.at)
        return
    margin = settings.recipe.margins.get(name, 0)
    if name == "maghrib" and day.hijri.month == RAMADAN:
        margin += settings.recipe.ramadan_maghrib_margin
    adjustment = settings.adjustments.get(name, 0)
    start = ESTIMATES[time.estimate] if time.estimate else _definition(settings, day, name)
    yield Step(str(start), _unrounded(plan, day, name, -margin))
    if margin:
        text = _("The method’s margin: %(minutes)s min") % {"minutes": signed(margin)}
        yield Step(text, _unrounded(plan, day, name, 0))
    if adjustment:
        text = _("Your adjustment: %(minutes)s min") % {"minutes": signed(adjustment)}
        yield Step(text, _unrounded(plan, day, name, adjustment))
    if rounding := _ROUNDINGS.get(settings.resolved.rounding_of(name)):
        yield Step(str(rounding), time.at)


def _unrounded(plan: Plan, day: Day, name: str, adjustment: float) -> datetime | None:
    given = plan.settings.to_dict() | {"rounding": Rounding.NONE}
    if name != "sunset":
        given["adjustments"] = {**plan.settings.adjustments, name: adjustment}
    instant = calculate([plan.location], day.date, day.date, Settings.from_dict(given))[name].item()
    zone = get_zone(plan.location.timezone)
    return None if isnan(instant) else datetime.fromtimestamp(floor(instant), zone)


def _definition(settings: Settings, day: Day, name: str) -> str:
    method = settings.resolved
    if name == "imsak":
        return _("%(minutes)s min before Fajr") % {"minutes": f"{settings.imsak_minutes:g}"}
    if name == "duha":
        if settings.duha_minutes is None:
            return _("After sunrise, by a third of the time from Fajr to sunrise")
        return _after(settings.duha_minutes, "sunrise")
    if name == "dhuhr":
        return _("The Sun passes its highest point")
    if name == "asr":
        if settings.madhab == Madhab.HANAFI:
            return _("A shadow has grown by twice its object’s height since noon (Hanafi)")
        return _("A shadow has grown by its object’s height since noon (standard)")
    if name == "isha" and method.ramadan_isha_interval is not None and day.hijri.month == RAMADAN:
        minutes = f"{method.ramadan_isha_interval:g}"
        return _("In Ramadan, %(minutes)s min after Maghrib") % {"minutes": minutes}
    if name == "isha" and method.isha_interval is not None:
        return _after(method.isha_interval, "maghrib")
    if name == "maghrib" and method.maghrib_interval:
        return _after(method.maghrib_interval, "sunset")
    return _by_angle(settings, day, name)


def _by_angle(settings: Settings, day: Day, name: str) -> str:
    method = settings.resolved
    until, former = method.former_fajr_angle or (0, 0)
    angle = {
        "fajr": former if day.hijri.year < until else method.fajr_angle,
        "maghrib": method.maghrib_angle,
        "isha": method.isha_angle,
    }.get(name)
    if angle is None:
        text = _("The Sun rises") if name == "sunrise" else _("The Sun sets")
        if not settings.elevation:
            return text
        values = {"event": text, "metres": f"{settings.elevation:g}"}
        # Translators: "event" is "The Sun rises" or "The Sun sets".
        return _("%(event)s, seen from a height of %(metres)s m") % values
    if method.seasonal_twilight and name != "maghrib":
        text = _(
            "The season’s twilight, or the Sun %(angle)s° below the horizon if that is shorter"
        )
    else:
        text = _("The Sun is %(angle)s° below the horizon")
    return text % {"angle": f"{angle:g}"}


def _after(minutes: float, name: str) -> str:
    return _("%(minutes)s min after %(name)s") % {"minutes": f"{minutes:g}", "name": NAMES[name]}
