"""Why each time of a day is what it is, step by step.

Every time shown on the way comes from building the plan with the later steps left out, so an
explanation cannot drift from the timetable.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from engine.iqamah import Rule
from mosques.plan import Plan, UploadedTable
from timetables.build import BEGINS, Day, Source, Time, build_days
from timetables.build.names import JOINS, SUHOOR, place_of
from timetables.review.findings import RULES_PAGES, Fix
from timetables.review.sun_steps import Step, sun_steps
from timetables.wording import ESTIMATES, sentences
from timetables.wording.phrases import combined_text, time_name


@dataclass(frozen=True)
class Explanation:
    name: str  # such as `fajr`, `iqamah_fajr` or `jumuah`
    title: str
    times: tuple[datetime | None, ...]
    steps: list[Step]
    fix: Fix


_FIXES = {
    Source.OWN: Fix.GRID,
    Source.TABLE: Fix.TABLES,
    Source.CALCULATED: Fix.CALCULATION,
    Source.DERIVED: Fix.CALCULATION,
}


def explain_day(plan: Plan, on: date, hours: int = 24) -> list[Explanation]:
    day = _build(plan, on)
    explanations = []
    for name in _names_to_explain(day):
        time, steps = day.time(name), list(_steps(plan, day, *place_of(name), hours))
        fix = _FIXES.get(time.source) or RULES_PAGES[place_of(name)[0]]
        explanations.append(Explanation(name, time_name(name), (time.at,), steps, fix))
    return [*explanations, *_occasions(plan, day, hours)]


def _names_to_explain(day: Day) -> Iterator[str]:
    """Yield the day's times in order, with an adhan or end of suhoor that is the mosque's own."""
    for key in BEGINS:
        if key == "fajr" and (day.has_own_suhoor or day.fast[SUHOOR].raised):
            yield SUHOOR
        yield key
        if key in day.iqamah:
            source = day.adhan[key].source
            yield from [f"adhan_{key}"] * (source.is_given or source is Source.RULE)
            yield f"iqamah_{key}"


def _steps(plan: Plan, day: Day, group: str, key: str, hours: int) -> Iterator[Step]:
    time: Time = getattr(day, group)[key]
    if group == "fast" and not time.source.is_given:
        if time.raised:
            yield Step(
                _("The end of suhoor that you gave is after Fajr begins, so it is not used.")
            )
        yield Step(_("At Imsak") if day.has_own_suhoor else _("When Fajr begins"), time.at)
    elif time.source is Source.OWN:
        typed = plan.own_times[str(day.date)]
        yield Step(_typed_text(typed, group, key))
        others = dict(typed)
        others[group] = {each: at for each, at in typed.get(group, {}).items() if each != key}
        if group == "iqamah":
            for mark in ("cancelled", "combined"):
                others[mark] = [each for each in typed.get(mark, ()) if each != key]
        without = replace(plan, own_times={**plan.own_times, str(day.date): others})
        usual = getattr(_build(without, day.date), group)[key].at
        if usual:
            yield Step(_("Without that, it would be:"), usual)
    elif time.source is Source.TABLE:
        yield from _table_steps(plan, day.date, group, key)
    elif time.source is Source.RULE:
        yield from _rule_steps(plan, day, group, key, hours)
    elif time.source is Source.DERIVED:
        yield Step(_("Worked out from a time that was uploaded or typed."))
        if time.estimate:
            yield Step(str(ESTIMATES[time.estimate]))
    else:
        yield from sun_steps(plan, day, key)
    if group == "adhan" and time.raised:
        yield Step(_("An adhan is kept between the prayer’s beginning and its iqamah."), time.at)


def _typed_text(typed: Mapping[str, Any], group: str, key: str) -> str:
    if group == "iqamah" and key in typed.get("cancelled", ()):
        return _("Not held")
    if group == "iqamah" and key in typed.get("combined", ()):
        return combined_text(key)
    return _("Typed by hand.")


def _table_steps(plan: Plan, on: date, group: str, key: str) -> Iterator[Step]:
    """A table written for the date wins over a repeated one, and a newer over an older."""

    def holds_it(table: UploadedTable) -> bool:
        alone = _build(replace(plan, own_times={}, curves={}, tables=(table,)), on)
        return getattr(alone, group)[key].source is Source.TABLE

    dated = [table for table in plan.tables if key in table.days.get(str(on), {}).get(group, {})]
    holding = dated or [table for table in plan.tables if holds_it(table)]
    if not holding:
        yield Step(_("Your timetable’s own times, following leap years and clock changes."))
        return
    table = holding[-1]
    yield _from_table(table.name)
    if not dated:
        yield Step(_("It repeats every year, following this year’s clock changes."))
        if (on.month, on.day) == (2, 29) and not any(day[5:] == "02-29" for day in table.days):
            yield Step(_("It has no 29 February, so 28 February is used."))


def _from_table(name: str) -> Step:
    if not name:
        return Step(_("From your uploaded table."))
    isolated = f"\N{FIRST STRONG ISOLATE}{name}\N{POP DIRECTIONAL ISOLATE}"
    return Step(_("From your uploaded table “%(name)s”.") % {"name": isolated})


def _rule_steps(plan: Plan, day: Day, group: str, prayer: str, hours: int) -> Iterator[Step]:
    """Yield the steps of the rule that set an iqamah or an adhan."""
    name, field = f"{group}_{prayer}", "rules" if group == "iqamah" else "adhan"
    time, rules = day.time(name), getattr(plan, field)
    if time.rule is None:
        yield Step(_("No rule applies on this day."))
        return
    rule = rules[time.rule]
    if rule.when and (days := sentences.when_text(rule.when)):
        # Translators: "days" is, for example, "in Ramadan" or "on Fridays".
        yield Step(_("By the rule that applies %(days)s.") % {"days": days})
    if origin := _origin(rule):
        yield Step(time_name(origin), day.time(origin).at)
    others = tuple(other for other in rules if other.prayer != prayer)
    clauses = sentences.rule_steps(rule, hours)
    for done, (key, clause) in enumerate(clauses.items(), 1):
        later: dict[str, Any] = dict.fromkeys(list(clauses)[done:])
        so_far: dict[str, Any] = {field: (*others, replace(rule, **later))}
        reached = _build(replace(plan, **so_far), day.date).time(name)
        text = capfirst(clause) or ""
        if key == "hold" and not rule.by_date:
            text = sentences.labelled(text, _("one time that suits every day of the period"))
        yield Step(text, None if reached.raised else reached.at)
    if time.raised and group == "iqamah":
        yield Step(_("That is before the prayer begins, so it is moved to the beginning."), time.at)


def _origin(rule: Rule) -> str | None:
    """Return the name of the published time from which a rule counts, if there is one."""
    if rule.with_maghrib or rule.with_dhuhr:
        return JOINS[rule.prayer]
    if rule.before_iqamah is not None:
        return f"iqamah_{rule.prayer}"
    if rule.before_sunrise is not None:
        return "sunrise"
    return rule.prayer if rule.after is not None and not rule.hanafi else None


def _occasions(plan: Plan, day: Day, hours: int) -> Iterator[Explanation]:
    def in_force(field: str) -> list[Any]:
        bare = Plan(plan.location, plan.settings)
        alone: list[dict[str, Any]] = [{field: (rule,)} for rule in getattr(plan, field)]
        return [
            rules[field][0]
            for rules in alone
            if getattr(_build(replace(bare, **rules), day.date), field)
        ]

    if day.jumuah:
        tables = [table for table in plan.tables if table.days.get(str(day.date), {}).get("jumuah")]
        typed = plan.own_times.get(str(day.date), {}).get("jumuah", ())
        if any(held.get("khutbah") or held.get("iqamah") for held in typed):
            steps, fix = [Step(_("Typed by hand."))], Fix.GRID
        elif tables:
            steps, fix = [_from_table(tables[-1].name)], Fix.TABLES
        else:
            steps = [Step(sentences.jumuah_sentence(rule, hours)) for rule in in_force("jumuah")]
            fix = Fix.OCCASIONS
        starts = tuple(held.starts for held in day.jumuah)
        yield Explanation("jumuah", time_name("jumuah"), starts, steps, fix)
    if day.eid:
        steps = [Step(sentences.eid_sentence(rule, hours)) for rule in in_force("eid")]
        if any(held.get("at") for held in plan.own_times.get(str(day.date), {}).get("eid", ())):
            steps = [Step(_("Typed by hand."))]
        starts = tuple(held.at for held in day.eid)
        yield Explanation("eid", time_name(day.eid[0].eid), starts, steps, Fix.OCCASIONS)
    if day.taraweeh:
        steps = [
            Step(sentences.taraweeh_sentence(rule, hours)) for rule in in_force("taraweeh")[-1:]
        ]
        steps.append(Step(_("Taraweeh is never before Isha’s iqamah.")))
        yield Explanation("taraweeh", time_name("taraweeh"), (day.taraweeh,), steps, Fix.OCCASIONS)
    for name in ("jumuah", "taraweeh"):
        if name in day.cancelled:
            yield Explanation(name, time_name(name), (), [Step(_("Not held"))], Fix.GRID)


def _build(plan: Plan, on: date) -> Day:
    return build_days(plan, on, on)[0]
