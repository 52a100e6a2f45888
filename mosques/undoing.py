"""Taking one change back while keeping those that came after it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from mosques.bulk import digest_of, json_bytes
from mosques.entry.ids import LISTS, Item

_ABSENT: Any = object()


class ChangedSince(Exception):
    """A later change has altered the same thing, so this one cannot be taken back alone."""


def undone(name: str, before: Any, after: Any, current: Any) -> Any:
    """A field's current value, without what a change made of it between `before` and `after`."""
    if name in LISTS:
        return _items(before, after, current, lambda item: item["id"])
    if name == "tables":
        return _items(before, after, current, _table_key)
    return _value(before, after, current)


def _value(before: Any, after: Any, current: Any) -> Any:
    if before in (after, current):
        return current
    if current == after:
        return before
    given = [side for side in (before, after, current) if side is not _ABSENT]
    if all(isinstance(side, Mapping) for side in given):
        sides = [{} if side is _ABSENT else side for side in (before, after, current)]
        keys = {**sides[2], **sides[0]}
        merged = {key: _value(*(side.get(key, _ABSENT) for side in sides)) for key in keys}
        return {key: value for key, value in merged.items() if value not in (_ABSENT, {}, [])}
    # A list of names, such as the cancelled prayers of a day, is a set.
    if all(isinstance(side, list) and all(isinstance(e, str) for e in side) for side in given):
        was, became, now = (set(() if s is _ABSENT else s) for s in (before, after, current))
        return sorted(now - (became - was) | (was - became))
    raise ChangedSince


def _items(
    before: Sequence[Item],
    after: Sequence[Item],
    current: Sequence[Item],
    key: Callable[[Item], str],
) -> list[Item]:
    if current == after:
        return list(before)
    was, became, now = ({key(item): item for item in items} for items in (before, after, current))
    order = _order(list(was), list(became), list(now))
    items = []
    for each in order:
        sides = [side.get(each, _ABSENT) for side in (was, became, now)]
        # Half of an item that was added or removed is no item.
        if _ABSENT in sides and sides[2] != sides[1] and sides[0] not in sides[1:]:
            raise ChangedSince
        if (item := _value(*sides)) is not _ABSENT:
            items.append(item)
    if any(each in was and was[each] != became[each] for each in became.keys() - now.keys()):
        raise ChangedSince
    return items


def _order(was: list[str], became: list[str], now: list[str]) -> list[str]:
    """The current order with a move taken back, and each removed item after its old neighbour."""
    kept = set(was) & set(became) & set(now)
    then, moved, still = ([key for key in keys if key in kept] for keys in (was, became, now))
    if then != moved:
        if still not in (moved, then):
            raise ChangedSince
        places = iter(then)
        now = [next(places) if key in kept else key for key in now]
    order = list(now)
    for position, key in enumerate(was):
        if key not in became and key not in order:
            earlier = [order.index(other) for other in was[:position] if other in order]
            order.insert(max(earlier, default=-1) + 1, key)
    return order


def _table_key(table: Item) -> str:
    """What tells tables apart, which have no ids."""
    return digest_of(json_bytes([table.get("name"), table["days"]]))
