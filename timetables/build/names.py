"""The names of a year's rows, and where a day keeps each: `adhan_asr` is `asr` under `adhan`."""

from engine.terms import PRAYERS

IQAMAHS = tuple(f"iqamah_{prayer}" for prayer in PRAYERS)
ADHANS = tuple(f"adhan_{prayer}" for prayer in PRAYERS)
SUHOOR = "suhoor_ends"
# Each prayer that can be combined with the one before it, and that one.
JOINS = {"asr": "dhuhr", "isha": "maghrib"}

# The groups of a `Day` and of a given day, each with what its rows' names start with.
PREFIXES = {"begins": "", "iqamah": "iqamah_", "adhan": "adhan_", "fast": ""}


def place_of(name: str) -> tuple[str, str]:
    """Return the group and the key under which a day keeps the named time."""
    if name in (SUHOOR, "iftar"):
        return "fast", name
    group, _, key = name.partition("_")
    return (group, key) if group in PREFIXES else ("begins", name)


def beginning_of(name: str) -> str:
    """Return the beginning beside which the named time falls."""
    return {SUHOOR: "fajr", "iftar": "maghrib"}.get(name) or place_of(name)[1]
