"""A mapping that can be a field of a frozen, hashable dataclass."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

Value = TypeVar("Value")


class FrozenMapping(Mapping[str, Value]):
    def __init__(self, items: Mapping[str, Value] | None = None, /, **named: Value) -> None:
        self._items = {**(items or {}), **named}

    def __getitem__(self, key: str) -> Value:
        return self._items[key]

    def get(self, key: str, default: Any = None, /) -> Any:
        # The inherited one raises and catches an exception for each missing key.
        return self._items.get(key, default)

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def __repr__(self) -> str:
        return repr(self._items)
