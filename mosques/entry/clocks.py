"""Reading an entry that was written on a 12-hour clock, as the forms would."""

from collections.abc import Callable, Mapping
from datetime import datetime
from functools import cache
from typing import Any

from engine import InvalidInput, Location, checks
from engine.iqamah.halves import meant_reading
from engine.terms import DAY, HOUR
from engine.zones import get_zone
from mosques.clock import today_in

# From the name of a time and a value, to the value on the 24-hour clock.
Reader = Callable[[object, Any], Any]

_RULE_CLOCKS = ("at", "earliest", "latest")
_JUMUAH_CLOCKS = ("khutbah", "iqamah")


def with_24_hour_clocks(given: Mapping[str, Any]) -> dict[str, Any]:
    """Return an unchecked entry with "1:30" for Dhuhr as "13:30", and likewise every other time.

    This comes before the check, which would refuse an iqamah at 1:15 after a khutbah at 12:45.
    Whatever is malformed is left for the check to name.
    """
    try:
        read = _reader(_clock_of_noon(given))
    except InvalidInput:
        return dict(given)

    def clocks(item: Any, name: object, keys: tuple[str, ...]) -> Any:
        return _values(item, lambda key, value: read(name, value) if key in keys else value)

    def jumuah(held: Any) -> Any:
        return clocks(held, "dhuhr", _JUMUAH_CLOCKS)

    def group(key: str, times: Any) -> Any:
        if key == "jumuah":
            return _items(times, jumuah)
        return clocks(times, "imsak", ("suhoor_ends",)) if key == "fast" else _values(times, read)

    def days(dated: Any) -> Any:
        return _values(dated, lambda _date, day: _values(day, group))

    def table(held: Any) -> Any:
        return _values(held, lambda key, value: days(value) if key == "days" else value)

    lists: dict[str, Callable[[Any], Any]] = {
        "iqamah": lambda rule: clocks(rule, rule.get("prayer"), _RULE_CLOCKS),
        "adhan": lambda rule: clocks(rule, rule.get("prayer"), _RULE_CLOCKS),
        "jumuah": jumuah,
        "taraweeh": lambda held: clocks(held, "isha", ("at",)),
        "tables": table,
    }
    entry = {key: _items(given[key], lists[key]) if key in lists else given[key] for key in given}
    return entry | ({"own_times": days(given["own_times"])} if "own_times" in given else {})


def _clock_of_noon(given: Mapping[str, Any]) -> float:
    """Return mean solar noon in seconds on the wall clock, halfway between winter and summer."""
    place = Location(given.get("latitude"), given.get("longitude"), given.get("timezone"))  # type: ignore[arg-type]
    zone, year = get_zone(place.timezone), today_in(place.timezone).year
    offsets = [datetime(year, month, 1, tzinfo=zone).utcoffset() for month in (1, 7)]
    offset = sum(each.total_seconds() for each in offsets if each) / 2
    return DAY / 2 + offset - place.longitude / 360 * DAY


def _reader(noon: float) -> Reader:
    @cache
    def read(name: str, text: str) -> str:
        try:
            written = checks.clock_time(name, text)
        except InvalidInput:
            return text
        seconds = int(meant_reading(name, written.hour * HOUR + written.minute * 60, noon))
        return f"{seconds // HOUR:02}:{written.minute:02}"

    return lambda name, text: (
        read(name, text) if isinstance(name, str) and isinstance(text, str) else text
    )


def _items(items: Any, change: Callable[[Any], Any]) -> Any:
    if not isinstance(items, list):
        return items
    return [change(item) if isinstance(item, dict) else item for item in items]


def _values(values: Any, change: Callable[[str, Any], Any]) -> Any:
    if not isinstance(values, dict):
        return values
    return {key: change(key, value) for key, value in values.items()}
