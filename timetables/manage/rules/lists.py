"""What differs between the four lists, and where one of their rules has got to."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from difflib import SequenceMatcher
from typing import Any

import numpy as np

from engine.iqamah import EidPrayer, Jumuah, Rule, Taraweeh
from mosques.models import Mosque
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
        else:
            times = alone[f"iqamah_{item['prayer']}" if "prayer" in item else self.field]
        return alone.dates_of(on_any(~np.isnan(times)))


IQAMAH = RuleList("iqamah", "rules", Rule, sentences.rule_sentence, "iqamah")
JUMUAH = RuleList("jumuah", "jumuah", Jumuah, sentences.jumuah_sentence, "occasions")
EID = RuleList("eid", "eid", EidPrayer, sentences.eid_sentence, "occasions")
TARAWEEH = RuleList("taraweeh", "taraweeh", Taraweeh, sentences.taraweeh_sentence, "occasions")


class Bookmark:
    """Keeps hold of one rule while other admins add, edit, move and remove rules around it."""

    def __init__(
        self, mosque: Mosque, field: str, items: Sequence[Item], position: int, revision: int
    ) -> None:
        """The rule stood at `position` in `items`, at `revision`."""
        self._trail: list[tuple[Sequence[Item], int | None]] = [(items, position)]
        since = mosque.revisions.filter(number__gt=revision, values__has_key=field)
        for later in since.order_by("number").values_list(f"values__{field}", flat=True):
            self._trail.append((later, _follow(*self._trail[-1], later)))

    def position_in(self, items: Sequence[Item]) -> int | None:
        """None once the rule has been removed."""
        for known, position in reversed(self._trail):
            if known == items:
                return position
        return _follow(*self._trail[-1], items)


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
        return [*rules[:position], *new, *rules[position + 1 :]]
    first = next((at for at, other in enumerate(rules) if other["prayer"] == prayer), len(rules))
    return [*rules[:first], *new, *rules[first:]]


def _follow(before: Sequence[Item], position: int | None, after: Sequence[Item]) -> int | None:
    if position is None:
        return None
    item = before[position]
    if twins := [at for at, other in enumerate(after) if other == item]:
        return twins[min(list(before[:position]).count(item), len(twins) - 1)]
    # It was edited if a new rule stands in its place.
    old, new = ([_text(other) for other in items] for items in (before, after))
    for _tag, start, stop, new_start, new_stop in SequenceMatcher(None, old, new).get_opcodes():
        if start <= position < stop:
            fresh = [at for at in range(new_start, new_stop) if new[at] not in old]
            if stop - start > 1:
                fresh = [at for at in fresh if after[at].get("prayer") == item.get("prayer")]
            return fresh[0] if fresh else None
    return None


def _text(item: Item) -> str:
    return json.dumps(item, sort_keys=True)
