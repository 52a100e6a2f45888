"""Which code and zone data build years in this process."""

import hashlib
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path

import engine
from engine.zones import ZONE_DATA_VERSION
from mosques import plan
from timetables import build


@dataclass(frozen=True)
class Edition:
    """The versions sort, to tell newer from older. The digest needs nobody to remember it."""

    engine_version: int
    engine_digest: str
    zone_version: int


@cache
def current_edition() -> Edition:
    digest = hashlib.sha256(version("hijridate").encode() + Path(plan.__file__).read_bytes())
    for package in (engine, build):
        for source in sorted(Path(package.__path__[0]).rglob("*.py")):
            digest.update(source.read_bytes())
    major, minor, patch = map(int, engine.__version__.split("."))  # noqa: RUF048
    year, letter = int(ZONE_DATA_VERSION[:4]), ZONE_DATA_VERSION[4]
    return Edition(
        engine_version=major * 1_000_000 + minor * 1000 + patch,
        engine_digest=digest.hexdigest()[:16],
        zone_version=year * 100 + ord(letter) - ord("a") + 1,
    )
