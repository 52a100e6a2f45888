"""zones.toml: which tables each method and zone is fitted to, and where the zones are."""

import tomllib
from pathlib import Path
from typing import Any

Listed = dict[str, Any]

LISTED: dict[str, Listed] = tomllib.loads(
    Path(__file__).with_name("zones.toml").read_text(encoding="utf-8")
)


def zones_of(method: str) -> dict[str, Listed]:
    return LISTED.get(method, {}).get("zones", {})
