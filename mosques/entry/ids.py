"""Ids, which the items of an entry's lists keep through every edit.

By them two equal items stay two, and a form finds its item whatever others have done meanwhile.
An id is the revision at which the item first appeared and its position then, such as `7-3`.
"""

import re
from collections.abc import Mapping, Sequence
from itertools import count
from typing import Annotated, Any

from pydantic import AfterValidator

from engine import InvalidInput, checks
from mosques.entry.values import checked

LISTS = (
    *("iqamah", "jumuah", "eid", "taraweeh", "adhan"),
    *("notices", "events", "screens", "own_texts"),
)
ID_PATTERN = "[A-Za-z0-9_-]{1,40}"

Item = Mapping[str, Any]


def check_id(field: str, value: object) -> str:
    if not (isinstance(value, str) and re.fullmatch(ID_PATTERN, value)):
        problem = f"must be up to 40 letters, digits and hyphens, not {checks.shown(value)}"
        raise InvalidInput(field, problem)
    return value


Id = Annotated[str, checked(check_id)]


def item_read_by(kind: Any) -> AfterValidator:
    """A validator for an item that an engine class reads. The id is kept beside what it writes."""

    def validate(given: dict[str, Any]) -> dict[str, Any]:
        read = kind.from_dict(given).to_dict()
        return read if given.get("id") is None else {"id": check_id("id", given["id"]), **read}

    return AfterValidator(validate)


def without_id(item: Item) -> dict[str, Any]:
    return {key: value for key, value in item.items() if key != "id"}


def with_ids(
    items: Sequence[Item], before: Sequence[Item] = (), revision: int = 1
) -> list[dict[str, Any]]:
    """The items, each with an id of its own.

    One that has none takes that of an equal item in `before`, so that loading the same file again
    changes nothing, or else that of the item which it replaces. A copy of another item, id and
    all, counts as having none.
    """
    ids: dict[int, str] = {}
    for position, item in enumerate(items):
        if item.get("id") and item["id"] not in ids.values():
            ids[position] = item["id"]
    unclaimed = {at: old for at, old in enumerate(before) if old["id"] not in ids.values()}
    for position, item in enumerate(items):
        equal = (at for at, old in unclaimed.items() if old == {**item, "id": old["id"]})
        if position not in ids and (at := next(equal, None)) is not None:
            ids[position] = unclaimed.pop(at)["id"]
    taken = {*ids.values(), *(old["id"] for old in before)}
    for position in sorted(set(range(len(items))) - ids.keys()):
        old = unclaimed.get(position) if len(items) == len(before) else None
        if old and old.get("prayer") == items[position].get("prayer"):
            ids[position] = old["id"]
        else:
            fresh = (f"{revision}-{number}" for number in count(position + 1))
            ids[position] = next(each for each in fresh if each not in taken)
            taken.add(ids[position])
    return [{"id": ids[position], **without_id(item)} for position, item in enumerate(items)]


def position_of(items: Sequence[Item], item_id: str | None) -> int | None:
    """Where the item with this id stands; None if it is not there."""
    return next(
        (at for at, item in enumerate(items) if item_id and item.get("id") == item_id), None
    )
