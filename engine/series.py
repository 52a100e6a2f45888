"""One time over places and days, with a note on each cell that is estimated or undefined."""

from typing import NamedTuple

import numpy as np

from engine.terms import DAY, Codes, Estimate, Flags, Floats, Reason

# Reasons rank above estimates, so the greater of two notes suits a time made from both.
REASONS_FROM = 128
NOTES: dict[Estimate | Reason, int] = {
    **{estimate: code for code, estimate in enumerate(Estimate, 1)},
    **{reason: code for code, reason in enumerate(Reason, REASONS_FROM + 1)},
}
_SHIFTS = {1: (np.s_[:-1], np.s_[1:], -1), -1: (np.s_[1:], np.s_[:-1], 0)}


class Series(NamedTuple):
    """Arrays of (places, days). Operations make new arrays, so series may share them."""

    at: Floats
    notes: Codes

    @classmethod
    def exact(cls, at: Floats) -> "Series":
        return cls(at, np.zeros(at.shape, np.uint8))

    @property
    def is_exact(self) -> bool:
        return not np.count_nonzero(self.notes)

    def plus(self, seconds: Floats | float) -> "Series":
        return Series(self.at + seconds, self.notes)

    def towards(self, other: "Series", share: Floats | float) -> "Series":
        return Series(self.at + (other.at - self.at) * share, np.maximum(self.notes, other.notes))

    def replaced(self, where: Flags, other: "Series") -> "Series":
        return Series(np.where(where, other.at, self.at), np.where(where, other.notes, self.notes))

    def estimated(self, where: Flags, at: Floats, how: Estimate) -> "Series":
        """With `at` in the chosen cells, as far as it is defined."""
        where = where & ~np.isnan(at)
        if not np.count_nonzero(where):
            return self
        mended = Series(self.at.copy(), self.notes.copy())
        mended.at[where], mended.notes[where] = at[where], NOTES[how]
        return mended

    def shifted(self, days: int) -> "Series":
        """Each cell holds the next day's time (1) or the previous day's (-1)."""
        at, notes = np.empty(self.at.shape), np.empty(self.notes.shape, np.uint8)
        into, source, end = _SHIFTS[days]
        # Moving all rows as one is quicker. The end of each then has another row's time.
        at.ravel()[into], notes.ravel()[into] = self.at.ravel()[source], self.notes.ravel()[source]
        at[:, end], notes[:, end] = self.at[:, end] + days * float(DAY), self.notes[:, end]
        return Series(at, notes)
