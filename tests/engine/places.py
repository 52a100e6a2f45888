"""Places and short ways of asking about them, for the engine's tests."""

from datetime import date

from engine import TIMES, Location, Settings, calculate

LONDON = Location(51.5074, -0.1278, "Europe/London")
MAKKAH = Location(21.4225, 39.8262, "Asia/Riyadh")
BERLIN = Location(52.5186, 13.4092, "Europe/Berlin")
OSLO = Location(59.9139, 10.7522, "Europe/Oslo")
REYKJAVIK = Location(64.1466, -21.9426, "Atlantic/Reykjavik")
TROMSO = Location(69.6492, 18.9553, "Europe/Oslo")
APIA = Location(-13.8333, -171.7667, "Pacific/Apia")


def settings(**given):
    return Settings(**{"method": "mwl", "madhab": "standard"} | given)


def table(place, first, last=None, **given):
    first, last = date.fromisoformat(first), date.fromisoformat(last or first)
    return calculate([place], first, last, settings(**given))


def day(place, on, **given):
    return table(place, on, **given).day(0, date.fromisoformat(on))


def exact(place, on, **given):
    """The day's unrounded Unix seconds, by name."""
    found = table(place, on, rounding="none", **given)
    return {name: found[name].item() for name in TIMES} | {"noon": found.noon.item()}


def clock(time):
    return time.at.strftime("%H:%M")


def minutes_from(time, expected):
    hours, minutes = map(int, expected.split(":"))
    return abs((time.at.hour * 60 + time.at.minute - hours * 60 - minutes + 720) % 1440 - 720)
