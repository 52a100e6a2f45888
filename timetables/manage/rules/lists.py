"""What differs between the lists of rules, and which rule is a prayer's usual one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np

from engine.iqamah import AdhanRule, EidPrayer, Jumuah, LocalDays, Rule, Taraweeh
from engine.iqamah.when import applies
from mosques.plan import Plan
from timetables.review.outlook import Outlook, on_any
from timetables.wording import sentences

Item = Mapping[str, Any]  # a rule as the entry holds it


@dataclass(frozen=True)
class RuleList:
    field: str  # of the entry
    in_plan: str
    kind: Any
    write: Callable[[Any, int], str]
    section: str  # the page that shows it

    def sentence(self, item: Item, hours: int) -> str:
        return self.write(self.kind.from_dict(item), hours)

    def dates_of(self, item: Item, plan: Plan, first: date) -> tuple[date, ...]:
        """The days of the year ahead on which the rule would give a time, if it stood alone."""
        rules: dict[str, Any] = {self.in_plan: (self.kind.from_dict(item),)}
        alone = Outlook.of(replace(Plan(plan.location, plan.settings), **rules), first)
        if self.field in ("jumuah", "eid"):
            times = getattr(alone, self.field)
        elif self.field == "adhan":
            days = LocalDays(first, alone["dhuhr"], plan.location.timezone, plan.settings.calendar)
            return alone.dates_of(
                applies(rules["adhan"][0].when, days, at_night=item["prayer"] == "isha")
            )
        else:
            times = alone[f"iqamah_{item['prayer']}" if "prayer" in item else self.field]
        return alone.dates_of(on_any(~np.isnan(times)))


IQAMAH = RuleList("iqamah", "rules", Rule, sentences.rule_sentence, "iqamah")
ADHAN = RuleList("adhan", "adhan", AdhanRule, sentences.rule_sentence, "adhan")
JUMUAH = RuleList("jumuah", "jumuah", Jumuah, sentences.jumuah_sentence, "occasions")
EID = RuleList("eid", "eid", EidPrayer, sentences.eid_sentence, "occasions")
TARAWEEH = RuleList("taraweeh", "taraweeh", Taraweeh, sentences.taraweeh_sentence, "occasions")


def usual_position(rules: Sequence[Item], prayer: str) -> int | None:
    """Of the prayer's rule for every day: the last, should there be several."""
    found = [
        at for at, rule in enumerate(rules) if rule["prayer"] == prayer and not rule.get("when")
    ]
    return found[-1] if found else None


def with_usual(rules: Sequence[Item], prayer: str, rule: Item | None) -> list[Item]:
    """With another rule for every day, or none. The prayer's exceptions still win over it."""
    position = usual_position(rules, prayer)
    new = [rule] if rule else []
    if position is not None:
        new = [{"id": rules[position].get("id"), **each} for each in new]
        return [*rules[:position], *new, *rules[position + 1 :]]
    first = next((at for at, other in enumerate(rules) if other["prayer"] == prayer), len(rules))
    return [*rules[:first], *new, *rules[first:]]
