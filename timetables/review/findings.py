"""What the check of a year can find."""

from dataclasses import dataclass
from datetime import date
from enum import IntEnum, StrEnum, auto

from django.utils.translation import gettext as _

from timetables.wording.phrases import dates_text
from timetables.wording.sentences import minutes_text


class Kind(StrEnum):
    """Causes come before their effects."""

    UNDEFINED = auto()
    OUT_OF_ORDER = auto()
    AGAINST_THE_SUN = auto()
    AFTER_DAWN = auto()
    BEFORE_METHOD = auto()
    CLOSE_NIGHT = auto()
    TOO_EARLY = auto()
    RAISED = auto()
    TOO_LATE = auto()
    NEAR_END = auto()
    JUMP = auto()
    ESTIMATED = auto()
    NO_IQAMAH = auto()
    TABLE_ENDS = auto()
    RAMADAN_EVENING = auto()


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
    ADHAN = auto()


# Where the rules of each group of a day's times are changed.
RULES_PAGES = {"iqamah": Fix.IQAMAH, "adhan": Fix.ADHAN}


@dataclass(frozen=True)
class Finding:
    """`str(finding)` is its sentence with its dates."""

    kind: Kind
    name: str  # of the time concerned, such as `fajr`, `iqamah_fajr` or `jumuah`
    level: Level
    text: str
    dates: tuple[date, ...]
    fix: Fix
    minutes: int = 0  # how far out the time is on its worst day, where that is measured

    def __str__(self) -> str:
        return f"{self.text} ({self.details})"

    @property
    def details(self) -> str:
        """The dates, and how far out the time is."""
        if not self.minutes:
            return self.when
        by = _("by %(minutes)s") if len(self.dates) == 1 else _("by up to %(minutes)s")
        return f"{self.when} · {by % {'minutes': minutes_text(self.minutes)}}"

    @property
    def when(self) -> str:
        return dates_text(self.dates)
