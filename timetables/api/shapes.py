"""A Day as JSON. Plain dictionaries, as DRF's serializers take ten times as long over a year."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

from engine.iqamah.occasions import DETAILS
from timetables.build import Day, Time

EVENT_DETAILS = ("after_prayer", "funeral", "place")


def day_json(day: Day) -> dict[str, Any]:
    calculated = {
        **day.begins,
        **day.night,
        **{f"sunnah_{name}": time for name, time in day.sunnah.items()},
    }
    given = {
        **day.begins,
        **{f"iqamah_{name}": time for name, time in day.iqamah.items()},
        **{f"adhan_{name}": time for name, time in day.adhan.items()},
        "suhoor_ends": day.fast["suhoor_ends"],
    }
    return {
        "date": day.date.isoformat(),
        "hijri": {"year": day.hijri.year, "month": day.hijri.month, "day": day.hijri.day},
        **({"hijri_forecast": True} if day.hijri_forecast else {}),
        "begins": _times(day.begins),
        "adhan": _times(day.adhan),
        "iqamah": _times(day.iqamah),
        "fast": _times(day.fast),
        "jumuah": [
            {"khutbah": _iso(held.khutbah), "iqamah": _iso(held.iqamah)} | _set(held, DETAILS)
            for held in day.jumuah
        ],
        "eid": [
            {"eid": held.eid.value, "at": _iso(held.at)} | _set(held, DETAILS) for held in day.eid
        ],
        "taraweeh": _iso(day.taraweeh),
        "cancelled": list(day.cancelled),
        "combined": list(day.combined),
        "events": [
            {"title": event.title, "at": _iso(event.at)} | _set(event, EVENT_DETAILS)
            for event in day.events
        ],
        "night": _times(day.night),
        "sunnah": _times(day.sunnah),
        "estimated": {name: t.estimate.value for name, t in calculated.items() if t.estimate},
        "undefined": {name: t.reason.value for name, t in calculated.items() if t.reason},
        "given": {name: t.source.value for name, t in given.items() if t.source.is_given},
    }


def _set(item: object, names: Iterable[str]) -> dict[str, Any]:
    """Return those of the named attributes that the mosque has filled in."""
    return {name: value for name in names if (value := getattr(item, name))}


def _times(times: Mapping[str, Time]) -> dict[str, str | None]:
    return {name: _iso(time.at) for name, time in times.items()}


def _iso(at: datetime | None) -> str | None:
    return at.isoformat() if at else None
