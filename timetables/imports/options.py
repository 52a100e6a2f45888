"""The admin's answers to what a table leaves in doubt."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum, auto

from timetables.imports.roles import Role


class Holds(StrEnum):
    BEGINS = auto()
    IQAMAH = auto()


class Clock(StrEnum):
    LOCAL = auto()
    STANDARD = auto()  # winter's clock all year
    SUMMER = auto()  # summer's clock all year


class Order(StrEnum):
    DMY = auto()
    MDY = auto()
    YMD = auto()


class Blanks(StrEnum):
    """What an empty iqamah cell means."""

    ABOVE = auto()
    RULES = auto()


class Numbers(StrEnum):
    """What a bare number such as 10 means as an iqamah, where it could be either."""

    HOURS = auto()  # ten o'clock
    MINUTES = auto()  # ten minutes after the prayer begins


@dataclass(frozen=True)
class Options:
    """The admin's answers. Year, month and start are those of the first row."""

    year: int | None = None
    month: int | None = None
    start: date | None = None
    holds: Holds | None = None
    clock: Clock | None = None
    order: Order | None = None
    blanks: Blanks | None = None
    anyway: bool = False  # the table is the mosque's, though the Sun says otherwise
    columns: Mapping[str, Role] = field(default_factory=dict)  # by `Column.label`
    sheet: str | None = None  # one of `Reading.sheets`, where they hold different timetables
    numbers: Numbers | None = None
    # What doubtful cells really say, by `DoubtfulCell.key`.
    corrections: Mapping[str, str] = field(default_factory=dict)
