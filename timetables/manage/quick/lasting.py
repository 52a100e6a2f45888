"""Keeping a change for some days, or from a day on, as one rule.

Each such rule replaces those of its kind that it leaves nothing to do, so that a mosque which
changes a time every week still has a short list. The past days that those served are kept as
typed times, so that no published time moves.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from mosques.actions import Values
from mosques.entry import check_changes
from mosques.entry.ids import Item
from mosques.plan import Plan
from timetables.build import build_days
from timetables.manage.editing.over_tables import giving_way
from timetables.manage.grid.typed import Slot, typed_form, with_typed

ONE_DAY = timedelta(days=1)
# No page leads further back than last year.
KEPT_BACK = timedelta(days=366)
_STARTS = {"at", "after", "with_maghrib", "with_dhuhr"}


@dataclass(frozen=True)
class Span:
    first: date
    last: date | None  # None is "from then on"

    def __contains__(self, day: date) -> bool:
        return self.first <= day <= (self.last or date.max)

    def covers(self, other: "Span") -> bool:
        return other.first in self and (other.last or date.max) in self

    def days(self) -> Iterator[date]:
        """Each day; of a span without an end, only the first."""
        for ahead in range(((self.last or self.first) - self.first).days + 1):
            yield self.first + timedelta(ahead)

    def when(self) -> dict[str, str]:
        return {"from": str(self.first)} | ({"to": str(self.last)} if self.last else {})


def with_lasting_rule(entry: Values, field: str, rule: Item, span: Span, today: date) -> Values:
    """The changes by which `rule` of the list `field` wins over rules and tables in the span."""
    rules = [*entry[field], {**rule, "when": span.when()}]
    spans = [_span_of(each) if each["prayer"] == rule["prayer"] else None for each in rules]
    spent = {
        at for at, its in enumerate(spans[:-1]) if its and _is_spent(its, spans[at + 1 :], today)
    }
    changes = check_changes(entry, {field: [e for at, e in enumerate(rules) if at not in spent]})
    if entry["tables"]:
        changes |= giving_way(
            {**changes, "tables": entry["tables"]}, {field: [changes[field][-1]["id"]]}
        )
    name = f"{field}_{rule['prayer']}"
    cleared = {
        (day, name): None for day in map(date.fromisoformat, entry["own_times"]) if day in span
    }
    since = min((its.first for at in spent if (its := spans[at])), default=today)
    kept = past_days_kept(entry, changes, name, since, min(today, span.first))
    return changes | {"own_times": with_typed(entry["own_times"], cleared | kept)}


def past_days_kept(
    entry: Values, changes: Values, name: str, since: date, until: date
) -> dict[Slot, Any]:
    """Typed times that keep the days before `until` as they were published."""
    first, last = max(since, until - KEPT_BACK), until - ONE_DAY
    if first > last:
        return {}
    plans = (Plan.from_entry(each) for each in (entry, {**entry, **changes}))
    old, new = (build_days(plan, first, last) for plan in plans)
    return {
        (was.date, name): typed
        for was, now in zip(old, new, strict=True)
        if (typed := typed_form(was, name)) and typed != typed_form(now, name)
    }


def _span_of(rule: Item) -> Span | None:
    """The days of a plain rule from one date; None for any richer rule, which is left alone."""
    when = rule.get("when", {})
    is_plain = rule.keys() <= {"id", "prayer", "when", *_STARTS} and when.keys() <= {"from", "to"}
    if not is_plain or len(when.get("from", "")) != len("2027-01-31"):
        return None
    last = when.get("to")
    return Span(date.fromisoformat(when["from"]), date.fromisoformat(last) if last else None)


def _is_spent(span: Span, later: list[Span | None], today: date) -> bool:
    """Whether a rule has no day left from today on, given the rules that win over it."""
    left = Span(max(span.first, today), span.last)
    has_ended = span.last is not None and span.last < today
    return has_ended or any(other.covers(left) for other in later if other)
