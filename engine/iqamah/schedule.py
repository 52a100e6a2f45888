"""The iqamah times that a list of rules gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from engine.iqamah.days import Integers, LocalDays, round_down, round_up
from engine.iqamah.rules import Prayer, Rule
from engine.iqamah.when import applies
from engine.terms import Flags, Floats

# The key in `begins` of the later Asr, where it is not the published one and a rule follows it.
HANAFI_ASR = "hanafi_asr"


@dataclass(frozen=True)
class Schedule:
    """One prayer's iqamah on each day."""

    times: Floats  # Unix seconds; NaN where there is none
    rules: Integers  # the position of the rule that won; -1 where none applies
    raised: Flags  # the rule asked for a time before the prayer begins


def schedule(
    rules: Sequence[Rule],
    prayer: str,
    days: LocalDays,
    begins: Mapping[str, Floats],
    maghrib_iqamah: Floats | None = None,
) -> Schedule:
    """For each day, the time of the last rule for `prayer` that applies.

    A held time depends on its whole period, so `days` should reach `LONGEST_HOLD_DAYS` beyond the
    days that are wanted. A rule that starts from an iqamah finds it in `begins`, by a name such
    as `iqamah_dhuhr`.
    """
    times = np.full(len(days), np.nan)
    winners = np.full(len(days), -1)
    raised = np.zeros(len(days), dtype=bool)
    beginning = round_up(begins[prayer], 1)
    for position, rule in enumerate(rules):
        if rule.prayer != prayer:
            continue
        wins = applies(rule.when, days, at_night=prayer == Prayer.ISHA)
        if not np.count_nonzero(wins):
            continue
        asked = _asked_by(rule, days, begins, maghrib_iqamah)
        floor = round_up(begins["maghrib"], 1) if rule.before_begins else beginning
        too_early = (asked < floor) & (not rule.joins)
        np.copyto(times, np.where(too_early, floor, asked), where=wins)
        np.copyto(raised, too_early, where=wins)
        winners[wins] = position
    return Schedule(times, winners, raised)


def _asked_by(
    rule: Rule, days: LocalDays, begins: Mapping[str, Floats], maghrib_iqamah: Floats | None
) -> Floats:
    instants = _unshaped(rule, days, begins, maghrib_iqamah)
    if not (rule.round_to or rule.hold or rule.earliest or rule.latest):
        return instants

    backwards = rule.counts_back
    clock = unshaped = days.clock_of(instants)
    if rule.round_to:
        clock = (round_down if backwards else round_up)(clock, rule.round_to)
    if rule.hold and not rule.by_date:
        starts = rule.hold.period_starts(days)
        held = (np.fmin if backwards else np.fmax).reduceat(clock, np.flatnonzero(starts))
        clock = np.where(np.isnan(clock), np.nan, held[np.cumsum(starts) - 1])
    if rule.earliest:
        clock = np.maximum(clock, days.clock_for(rule.prayer, rule.earliest))
    if rule.latest:
        clock = np.minimum(clock, days.clock_for(rule.prayer, rule.latest))

    # In the hour that the clock repeats, stay on the same side of the change.
    shifted = instants + clock - unshaped
    same_side = days.clock_of(shifted) == clock
    return shifted if same_side.all() else np.where(same_side, shifted, days.instant_of(clock))


def _unshaped(
    rule: Rule, days: LocalDays, begins: Mapping[str, Floats], maghrib_iqamah: Floats | None
) -> Floats:
    if rule.at is not None:
        return days.at(rule.prayer, rule.at)
    if rule.after is not None:
        origin = HANAFI_ASR if rule.hanafi and HANAFI_ASR in begins else rule.prayer
        return days.minutes_after(begins[origin], rule.after)
    if rule.by_date:
        starts = rule.hold.period_starts(days) if rule.hold else None
        return days.instant_of(rule.by_date.clocks(rule.prayer, days, begins[rule.prayer], starts))
    if rule.before_sunrise is not None:
        return round_down(begins["sunrise"], 1) - rule.before_sunrise * 60
    if rule.before_iqamah is not None:
        return begins[f"iqamah_{rule.prayer}"] - rule.before_iqamah * 60
    iqamah = maghrib_iqamah if rule.with_maghrib else begins.get("iqamah_dhuhr")
    return congregation(begins[str(rule.joins)], iqamah)


def congregation(begins: Floats, iqamah: Floats | None) -> Floats:
    """When a prayer is prayed: at its iqamah, or without one at the minute at which it begins."""
    beginning = round_up(begins, 1)
    return beginning if iqamah is None else np.where(np.isnan(iqamah), beginning, iqamah)
