"""The three spans of a day in which voluntary prayer is disliked (Sahih Muslim 831).

The hadith names the Sun's rising, its height and its setting, and gives no minutes. Those here
are cautious round figures, and no span runs into a prayer that the timetable says has begun.
"""

from collections.abc import Sequence

from engine import Location, Settings, calculate
from timetables.build import Day

MINUTE = 60
# A mosque may time Duha for the middle of the morning, long after the Sun is clear of the horizon.
MAX_AFTER_SUNRISE = 45 * MINUTE
AROUND_NOON = 5 * MINUTE
BEFORE_SUNSET = 20 * MINUTE
# A Dhuhr or Maghrib that is later than this has a reason of its own, such as a fixed hour.
MAX_MARGIN = 20 * MINUTE

# The first instant and the one after the last, in Unix seconds.
Span = tuple[int, int]


def disliked_spans(place: Location, days: Sequence[Day]) -> list[dict[str, Span]]:
    """Return the `sunrise`, `zawal` and `sunset` of consecutive days, where they have them."""
    any_settings = Settings(method="mwl", madhab="standard")
    noons = calculate([place], days[0].date, days[-1].date, any_settings).noon[0]
    return [_spans(day, float(noons[(day.date - days[0].date).days])) for day in days]


def _spans(day: Day, noon: float) -> dict[str, Span]:
    # An estimated sunrise or sunset is not one that the Sun makes.
    at = {
        name: int(time.at.timestamp())
        for name in ("sunrise", "duha", "dhuhr", "sunset", "maghrib")
        if (time := day.begins[name]).at and not (time.estimate and name in ("sunrise", "sunset"))
    }
    spans = {}
    if "sunrise" in at and "duha" in at:
        spans["sunrise"] = (at["sunrise"], min(at["duha"], at["sunrise"] + MAX_AFTER_SUNRISE))
    if "dhuhr" in at:
        minute = round(noon / MINUTE) * MINUTE
        ends = at["dhuhr"] if at["dhuhr"] <= minute + MAX_MARGIN else minute + AROUND_NOON
        spans["zawal"] = (min(minute, ends) - AROUND_NOON, ends)
    if "sunset" in at and "maghrib" in at:
        ends = at["maghrib"] if at["maghrib"] <= at["sunset"] + MAX_MARGIN else at["sunset"]
        spans["sunset"] = (min(at["sunset"], ends) - BEFORE_SUNSET, ends)
    return {name: span for name, span in spans.items() if span[0] < span[1]}
