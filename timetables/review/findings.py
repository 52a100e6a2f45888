"""What the check of a year can find."""

from dataclasses import dataclass
from datetime import date
from enum import IntEnum, StrEnum, auto

from timetables.wording.phrases import dates_text


class Kind(StrEnum):
    """Causes come before their effects."""

    UNDEFINED = auto()
    OUT_OF_ORDER = auto()
    AGAINST_THE_SUN = auto()
    TOO_EARLY = auto()
    RAISED = auto()
    TOO_LATE = auto()
    NEAR_END = auto()
    JUMP = auto()
    ESTIMATED = auto()
    NO_IQAMAH = auto()
    TABLE_ENDS = auto()


class Level(IntEnum):
    ERROR = auto()  # people would pray outside the prayer's time
    WARNING = auto()
    NOTE = auto()  # nothing is wrong, but the admin should know


class Fix(StrEnum):
    """The admins' page on which to mend it, by its URL name."""

    CALCULATION = auto()
    IQAMAH = auto()
    OCCASIONS = auto()
    GRID = auto()
    TABLES = auto()


@dataclass(frozen=True)
class Finding:
    """`str(finding)` is its sentence with its dates."""

    kind: Kind
    name: str  # of the time concerned, such as `fajr`, `iqamah_fajr` or `jumuah`
    level: Level
    text: str
    dates: tuple[date, ...]
    fix: Fix

    def __str__(self) -> str:
        return f"{self.text} ({self.when})"

    @property
    def when(self) -> str:
        return dates_text(self.dates)
