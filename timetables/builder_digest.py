"""A digest of the code and zone data that build years in this process."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

import engine
from engine.zones import ZONE_DATA_VERSION
from mosques import plan
from timetables import build


@cache
def builder_digest() -> str:
    """Changes with anything that could move a time, so that nobody has to remember a version."""
    digest = hashlib.sha256(f"{ZONE_DATA_VERSION} {version('hijridate')}".encode())
    digest.update(Path(plan.__file__).read_bytes())
    for package in (engine, build):
        for path in sorted(Path(package.__path__[0]).rglob("*")):
            if path.is_file() and path.parent.name != "__pycache__":
                digest.update(path.read_bytes())
    return digest.hexdigest()[:16]
