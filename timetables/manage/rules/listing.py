"""Each rule as a list shows it: its sentence, and how much it decides in the year ahead."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.iqamah import PRAYERS
from mosques.models import Mosque
from mosques.plan import Plan, plan_of
from timetables.build import Source
from timetables.build.year import RULE
from timetables.manage.rules.lists import JUMUAH, TARAWEEH, RuleList
from timetables.review.outlook import YEAR_AHEAD, Outlook
from timetables.wording.phrases import short_date_text
from timetables.wording.sentences import rule_text


@dataclass(frozen=True)
class ListedRule:
    position: int
    sentence: str
    remark: str
    idle: bool  # it decides no time in the year ahead
    under_table: bool = False  # an uploaded table hides it on some of its days


def prayer_listing(
    rules: RuleList, plan: Plan, today: date, hours: int
) -> dict[str, list[ListedRule]]:
    """The iqamah or adhan rules by prayer, in the list's order."""
    published = Outlook.of(plan, today)
    by_rules = Outlook.of(replace(plan, own_times={}, tables=()), today)
    listed: dict[str, list[ListedRule]] = {prayer: [] for prayer in PRAYERS}
    for position, rule in enumerate(getattr(plan, rules.in_plan)):
        name = f"{rules.field}_{rule.prayer}"
        days, wins = (
            int(np.sum(outlook.note(RULE, name) == position + 1))
            for outlook in (published, by_rules)
        )
        if days:
            remark = _days_used(days)
        elif wins:
            remark = _("Not used: uploaded or typed times cover all its days.")
        else:
            remark = _idle(applies=bool(rules.dates_of(rule.to_dict(), plan, today)))
        sentence = capfirst(rule_text(rule, hours)) or ""
        hidden = (by_rules.note(RULE, name) == position + 1) & published.comes_from(
            name, Source.TABLE
        )
        listed[rule.prayer].append(
            ListedRule(position, sentence, remark, not days, bool(hidden.any()))
        )
    return listed


def occasion_listing(rules: RuleList, mosque: Mosque) -> list[ListedRule]:
    plan, items = plan_of(mosque), getattr(mosque, rules.field)
    applying = [set(rules.dates_of(item, plan, mosque.today())) for item in items]
    listed, tabled = [], set()
    if rules is JUMUAH and plan.tables:
        published = Outlook.of(plan, mosque.today())
        tabled = set(published.dates_of(published.comes_from("jumuah", Source.TABLE)))
    for position, (item, dates) in enumerate(zip(items, applying, strict=True)):
        held = dates.difference(*applying[position + 1 :]) if rules is TARAWEEH else dates
        if held:
            remark = _("Next: %(date)s") % {"date": short_date_text(min(held))}
        else:
            remark = _idle(applies=bool(dates))
        sentence = rules.sentence(item, mosque.clock)
        listed.append(ListedRule(position, sentence, remark, not held, not held.isdisjoint(tabled)))
    return listed


def _days_used(days: int) -> str:
    if days == YEAR_AHEAD:
        return ""
    return ngettext(
        "Used on %(count)s day of the year ahead.",
        "Used on %(count)s days of the year ahead.",
        days,
    ) % {"count": days}


def _idle(*, applies: bool) -> str:
    if applies:
        return _("Not used: a rule below it wins on all its days.")
    return _("Not used: none of its days is in the year ahead.")
