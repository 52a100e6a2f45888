"""How often a suggestion gave the printed minute, as scripts/fit_national measured it."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

EVIDENCE_FILE = Path(__file__).with_name("lists") / "evidence.json"


@dataclass(frozen=True)
class Evidence:
    """Percentages of times, rounded down."""

    on_the_minute: int
    within_a_minute: int
    tables: int
    days: int
    # True if measured on this zone's own table; false if on other towns of the authority, each
    # left out of the fit.
    of_zone: bool


def evidence_for(method: str, country: str, zone: str | None) -> Evidence | None:
    """None where we have compared no table of this authority in this country."""
    measured = _measured()
    if zone and zone in measured["zones"]:
        return Evidence(**measured["zones"][zone], of_zone=True)
    towns = measured["towns"].get(method)
    if towns is None or country not in towns["countries"]:
        return None
    return Evidence(**towns["figures"], of_zone=False)


@cache
def _measured() -> dict[str, Any]:
    return json.loads(EVIDENCE_FILE.read_bytes())
