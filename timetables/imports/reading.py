"""What the reader is told, and what it answers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any


class Unreadable(Exception):
    """No answer can make this a timetable. The message is one sentence for the admin."""


@dataclass(frozen=True)
class Options:
    """The admin's answers."""

    year: int | None = None
    month: int | None = None
    start: date | None = None
    holds: str | None = None
    clock: str | None = None


@dataclass(frozen=True)
class Question:
    option: str
    text: str


@dataclass(frozen=True)
class Remark:
    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Reading:
    """`days` is that of an uploaded table in the entry. Do not use it while a question is open."""

    days: Mapping[str, Any] = field(default_factory=dict)
    warnings: tuple[Remark, ...] = ()
    questions: tuple[Question, ...] = ()
