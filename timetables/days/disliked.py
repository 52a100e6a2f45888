"""The three spans of a day in which voluntary prayer is disliked (Sahih Muslim 831).

The hadith names the Sun's rising, its height and its setting, and gives no minutes. Those here
are cautious round figures, and no span runs into a prayer that the timetable says has begun.
"""

import numpy as np

from engine import Location, Settings, calculate
from engine.terms import Floats
from timetables.build.stretch import Stretch

MINUTE = 60
# A mosque may time Duha for the middle of the morning, long after the Sun is clear of the horizon.
MAX_AFTER_SUNRISE = 45 * MINUTE
AROUND_NOON = 5 * MINUTE
BEFORE_SUNSET = 20 * MINUTE
# A Dhuhr or Maghrib that is later than this has a reason of its own, such as a fixed hour.
MAX_MARGIN = 20 * MINUTE


def disliked_spans(place: Location, stretch: Stretch) -> dict[str, Floats]:
    """Return the `sunrise`, `zawal` and `sunset` of each day, or NaN where it has none.

    A span's first row is its first instant, and its second the instant after its last.
    """
    any_settings = Settings(method="mwl", madhab="standard")
    noon = calculate([place], stretch.first, stretch.last, any_settings).noon[0]
    noon = np.round(noon / MINUTE) * MINUTE
    # An estimated sunrise or sunset is not one that the Sun makes.
    sunrise, sunset = (
        np.where(stretch.is_estimated(name), np.nan, stretch[name])
        for name in ("sunrise", "sunset")
    )
    dhuhr, maghrib = stretch["dhuhr"], stretch["maghrib"]
    after_noon = np.where(dhuhr > noon + MAX_MARGIN, noon + AROUND_NOON, dhuhr)
    after_sunset = np.where(maghrib > sunset + MAX_MARGIN, sunset, maghrib)
    spans = {
        "sunrise": (sunrise, np.minimum(stretch["duha"], sunrise + MAX_AFTER_SUNRISE)),
        "zawal": (np.minimum(noon, after_noon) - AROUND_NOON, after_noon),
        "sunset": (np.minimum(sunset, after_sunset) - BEFORE_SUNSET, after_sunset),
    }
    return {name: np.where(span[0] < span[1], span, np.nan) for name, span in spans.items()}
