"""The libraries that the engine is compared with, and the places that they all calculate."""

import json
import os
import shutil
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from engine import Location

ADHAN_VERSION = "4.4.6"
YEAR = 2027
HERE = Path(__file__).parent

PLACES = {
    "Makkah": Location(21.4225, 39.8262, "Asia/Riyadh"),
    "Karachi": Location(24.8607, 67.0011, "Asia/Karachi"),
    "Dhaka": Location(23.8103, 90.4125, "Asia/Dhaka"),
    "Jakarta": Location(-6.2088, 106.8456, "Asia/Jakarta"),
    "Kuala Lumpur": Location(3.139, 101.6869, "Asia/Kuala_Lumpur"),
    "Tehran": Location(35.6892, 51.389, "Asia/Tehran"),
    "Istanbul": Location(41.0082, 28.9784, "Europe/Istanbul"),
    "Cairo": Location(30.0444, 31.2357, "Africa/Cairo"),
    "Casablanca": Location(33.5731, -7.5898, "Africa/Casablanca"),
    "Lagos": Location(6.5244, 3.3792, "Africa/Lagos"),
    "Cape Town": Location(-33.9249, 18.4241, "Africa/Johannesburg"),
    "Paris": Location(48.8566, 2.3522, "Europe/Paris"),
    "London": Location(51.5074, -0.1278, "Europe/London"),
    "Berlin": Location(52.52, 13.405, "Europe/Berlin"),
    "Oslo": Location(59.9139, 10.7522, "Europe/Oslo"),
    "New York": Location(40.7128, -74.006, "America/New_York"),
    "Toronto": Location(43.6532, -79.3832, "America/Toronto"),
    "Los Angeles": Location(34.0522, -118.2437, "America/Los_Angeles"),
    "São Paulo": Location(-23.5505, -46.6333, "America/Sao_Paulo"),
    "Sydney": Location(-33.8688, 151.2093, "Australia/Sydney"),
}


@contextmanager
def adhan_js() -> Iterator[Callable[..., dict]]:
    """A function that has one warm Node process calculate the year at every place."""
    if not (shutil.which("node") and shutil.which("npm")):
        raise SystemExit("The comparison with adhan-js needs Node and npm.")
    if not (HERE / "node_modules" / "adhan").is_dir():
        install = ["npm", "install", "--no-save", "--no-package-lock", "--ignore-scripts"]
        subprocess.run(
            [*install, "--silent", "--prefix", HERE, f"adhan@{ADHAN_VERSION}"], check=True
        )
    places = [[place.latitude, place.longitude] for place in PLACES.values()]
    with subprocess.Popen(
        ["node", HERE / "adhan.js"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"TZ": "UTC"},
    ) as node:

        def ask(
            method: str, madhab: str = "standard", with_rows: bool = False, with_night: bool = False
        ) -> dict:
            request = {"method": method, "madhab": madhab}
            request |= {"with_rows": with_rows, "with_night": with_night}
            print(
                json.dumps(request | {"places": places, "year": YEAR}), file=node.stdin, flush=True
            )
            return json.loads(node.stdout.readline())

        yield ask
