"""An iqamah or adhan column beside the times that it may follow, in minutes on the local clock."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.iqamah import LocalDays, Prayer, Rule, When, schedule
from engine.iqamah.when import MonthDay, applies
from engine.terms import Flags, Floats

Minutes = NDArray[np.int16]

NONE = -9999
_ROUNDED_SHARE = 0.9


@dataclass(frozen=True, eq=False)
class Column:
    prayer: Prayer
    days: LocalDays
    year: Flags  # one round of the seasons within `days`, from the table's first day
    instants: Mapping[str, Floats]  # the begins times, the Hanafi Asr and the iqamahs
    seen: Minutes  # the column itself; NONE where the table has nothing
    is_adhan: bool = False
    may_be_early: bool = False  # the admin has confirmed an Isha before it begins

    @cached_property
    def times(self) -> dict[str, Minutes]:
        return {name: minutes_of(self.days, row) for name, row in self.instants.items()}

    @property
    def begins(self) -> Minutes:
        return self.times[self.prayer]

    @property
    def is_isha_iqamah(self) -> bool:
        """Whether it may be joined to Maghrib, or come before its prayer begins."""
        return self.prayer == Prayer.ISHA and not self.is_adhan

    @property
    def known(self) -> Flags:
        return np.not_equal(self.seen, NONE)

    def scope(self, when: When | None) -> Flags:
        return applies(when, self.days, at_night=self.prayer == Prayer.ISHA)

    def month_days_of(self, columns: NDArray[np.intp]) -> tuple[MonthDay, MonthDay]:
        """The first and the last of these days, as days of every year."""
        first, last = self.days.month_days[columns[[0, -1]]].tolist()
        return MonthDay(*divmod(first, 100)), MonthDay(*divmod(last, 100))

    def grain(self, on: Flags) -> int:
        """The minutes to which these days' times are rounded, but for a slip or two."""
        rounded = (n for n in (1, 5, 15) if np.mean(self.seen[on] % n == 0) >= _ROUNDED_SHARE)
        return max(rounded)

    def given_by(self, rules: Sequence[Rule]) -> Minutes:
        ruled = schedule(
            rules, self.prayer, self.days, self.instants, self.instants["iqamah_maghrib"]
        )
        return minutes_of(self.days, ruled.times)

    def share_right(self, rules: Sequence[Rule], on: Flags) -> float:
        return float(np.mean(self.given_by(rules)[on] == self.seen[on]))


def minutes_of(days: LocalDays, instants: Floats) -> Minutes:
    return np.nan_to_num(np.ceil(days.clock_of(instants) / 60), nan=NONE).astype(np.int16)
