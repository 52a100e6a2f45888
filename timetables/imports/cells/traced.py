"""Cells that remember where in a document they were read."""

from collections.abc import Hashable
from typing import Self


class TracedCell(str):
    """A cell's text with its origin, which means something only to whoever made the cell.

    Every stage takes it for plain text, so it keeps its origin through turning, splitting and
    sorting. A ditto mark, or a blank that is filled from above, takes the origin of its time.
    """

    __slots__ = ("origin",)
    origin: Hashable

    def __new__(cls, text: str, origin: Hashable = None) -> Self:
        cell = super().__new__(cls, text)
        cell.origin = origin
        return cell


def origin_of(cell: str) -> Hashable | None:
    return cell.origin if isinstance(cell, TracedCell) else None


def with_text(cell: str, text: str) -> str:
    """Return the new text with the cell's origin, for a stage that rewrites a cell."""
    return TracedCell(text, cell.origin) if isinstance(cell, TracedCell) else text
