"""Mawaqit's clients work the Hijri date out themselves, so we send what makes them reach ours."""

from datetime import date

from engine import HijriDate

MAX_ADJUSTMENT = 2

_DAY_BEFORE_YEAR_ZERO = 226_659  # as an ordinal, for a year 1 that begins on 15 July 622 (Julian)


def hijri_settings(day: date, ours: HijriDate) -> dict[str, int | bool]:
    """The nearest that the format allows, where the calendars are over two days apart."""
    wanted = _kuwaiti_ordinal(ours.year, ours.month, ours.day)
    next_month = _kuwaiti_ordinal(ours.year + ours.month // 12, ours.month % 12 + 1, 1)
    out_of_reach = wanted == next_month or abs(wanted - day.toordinal()) > MAX_ADJUSTMENT
    forced = ours.day == 30 and out_of_reach
    adjustment = wanted - forced - day.toordinal()
    return {
        "hijriAdjustment": max(-MAX_ADJUSTMENT, min(adjustment, MAX_ADJUSTMENT)),
        "hijriDateForceTo30": forced,
    }


def _kuwaiti_ordinal(year: int, month: int, day: int) -> int:
    """Their tabular calendar starts a day before the engine's, and leaps in year 15, not 16."""
    before_year = 354 * year + (11 * year + 4) // 30
    return _DAY_BEFORE_YEAR_ZERO + before_year + (59 * (month - 1) + 1) // 2 + day
